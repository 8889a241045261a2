"""Which words are sung when, and how they are read.

`verses` decides the verse of each pass; `sung_lines` groups the result into lines for a singer.
"""
