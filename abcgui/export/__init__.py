"""A song as `midi`, `lrc`, `audio`, ABC or `musicxml` (`notation`), an engraved `score`, its `pdf`, or `video`.

`formats` is the table of writers for a `request`, and `rehearsal` makes a request for each part. `written_out` spells
out a song's repeats and verses. `collection` makes booklets, tracks and videos of several songs.
"""

from .formats import FORMATS, file_name_for, write_format
from .request import ExportError, ExportRequest, Paper

__all__ = ["FORMATS", "ExportError", "ExportRequest", "Paper", "file_name_for", "write_format"]
