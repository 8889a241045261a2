"""Changing a tune's text, with no Qt. Until a tune is pasted or edited, only `folders` and `tunebooks` are imported.

source    one tune's text within its file
pasting   finding tunes in an email or a web page
text      colours, and the places of notes and syllables, while it is typed
timing    writing fitted verses as `w:` lines
saving    writing it back, and drafts, which are kept in one of the `folders`
"""
