"""From a file's bytes to XML elements, within the limits.

`archive` unpacks an `.mxl`, `text` decodes, `document` parses, and `values` reads numbers and words from elements.
"""
