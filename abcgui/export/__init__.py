"""A song as MIDI, karaoke MIDI, LRC, `audio`, ABC or an engraved `score`."""

from .request import ExportError, ExportRequest
from .writers import FORMATS, file_name_for, write_format

__all__ = ["FORMATS", "ExportError", "ExportRequest", "file_name_for", "write_format"]
