"""A ScorePlan as XML elements, in the order that the schema demands.

`score` has the heading and the part list, and `part` the measures, with their `attributes`.
`notes` and `note_marks` write events; `directions` and `harmony` write points. `xml` makes an element.
"""
