"""Bytes to Pieces: decoding, and a reader for each of ABC, MusicXML, MIDI, SYNTH and MRL.

- `files` is the way in: it has `decoding` make text of the bytes (with `latin_encodings`), and chooses the language.
- `tune` is what every language yields: a Tune, which can be skimmed or read into a Piece.
- `abc`, `musicxml`, `midi`, `synth` and `mrl` are the languages. `recognising` tells two without loading their readers.
- `foreign` names the formats that we cannot read.
- `report` collects warnings, and `program_text` serves SYNTH and MRL.
"""

from .abc.book.contour import contour
from .files import SONG_SUFFIXES, parse_tunes, read_tunes, song_file_name
from .foreign import foreign_advice_for
from .recognising import is_other_xml
from .synth import compile_to_minisynth
from .tune import NoTune, Summary, Tune

__all__ = [
    "SONG_SUFFIXES",
    "NoTune",
    "Summary",
    "Tune",
    "compile_to_minisynth",
    "contour",
    "foreign_advice_for",
    "is_other_xml",
    "parse_tunes",
    "read_tunes",
    "song_file_name",
]
