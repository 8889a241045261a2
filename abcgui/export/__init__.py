"""A song as MIDI, karaoke MIDI, LRC, `audio` with its `tags`, ABC, `musicxml` or an engraved `score`.

`writers` chooses among them for a `request`, and `rehearsal` makes a request for each part. `written_out` spells out
a song's form.
"""

from .request import ExportError, ExportRequest
from .writers import FORMATS, file_name_for, write_format

__all__ = ["FORMATS", "ExportError", "ExportRequest", "file_name_for", "write_format"]
