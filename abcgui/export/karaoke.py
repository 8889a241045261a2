"""The words of a MIDI file, in the two forms that karaoke players read.

A file holds one form and one voice: TiMidity shows every syllable that it finds, in any track and of either form.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..timeline import SungLine
from .text import showable

SOFT_KARAOKE_HEADER = ("@KMIDI KARAOKE FILE", "@V0100")

_NEW_PAGE = "\\"
_NEW_LINE = "/"
_END_OF_LINE = "\r"
# Players take these for commands in either form, dmidiplayer even in mid-syllable, and there is no escape.
_WITHOUT_COMMANDS = str.maketrans({_NEW_PAGE: "|", _NEW_LINE: "|", "@": "(at)"})


class TimedText(NamedTuple):
    """The text of one event, at a tick of the Timeline."""

    tick: int
    text: str


def lyric_events(lines: Sequence[SungLine]) -> Iterator[TimedText]:
    """For `.mid`. A line's end is an event by itself, since pykaraoke sees no other."""
    for line in lines:
        yield from _syllables(line)
        yield TimedText(line.syllables[-1].tick, _END_OF_LINE)


def soft_karaoke_events(lines: Sequence[SungLine], credits: Sequence[str]) -> Iterator[TimedText]:
    """For `.kar`: the title and composer, then syllables, of which a line's first says that it starts one."""
    for credit in filter(None, credits):
        yield TimedText(0, f"@T{showable(credit)}")
    for line in lines:
        first, *others = _syllables(line)
        starts_page = line is lines[0] or line.heading
        yield TimedText(first.tick, (_NEW_PAGE if starts_page else _NEW_LINE) + first.text)
        yield from others


def _syllables(line: SungLine) -> Iterator[TimedText]:
    for syllable, text in zip(line.syllables, line.pieces, strict=True):
        yield TimedText(syllable.tick, showable(text).translate(_WITHOUT_COMMANDS))
