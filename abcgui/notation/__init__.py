"""Bytes to Pieces: decoding, and a reader for each of ABC, SYNTH and MRL."""

from .abc.book.contour import contour
from .files import SONG_SUFFIXES, parse_tunes, read_tunes, song_file_name
from .synth import compile_to_minisynth
from .tune import NoTune, Summary, Tune

__all__ = [
    "SONG_SUFFIXES",
    "NoTune",
    "Summary",
    "Tune",
    "compile_to_minisynth",
    "contour",
    "parse_tunes",
    "read_tunes",
    "song_file_name",
]
