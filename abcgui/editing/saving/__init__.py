"""Keeps edited text.

`song_file` writes a tune to its file or says what is in the way, and `splicing` changes some lines of the file's bytes
and no others. `converting` makes a file UTF-8. `drafts` holds what is not saved yet.
`tunebooks` keeps one that a save or an export is about to replace.
"""
