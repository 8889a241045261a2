"""Music that comes with its own timing, as a MIDI file's does. A Piece's voices are then a rounded copy of it.

    source   tick 0     tick 497      tick 951       what is heard
    copy     C          D             E              what is read, and fitted with words
    written  tick 0     tick 480      tick 960       how a note of the one finds its note in the other

`timeline/layout/timed_tracks.py` joins the two. Nothing after that knows where a performance came from.
"""

from dataclasses import dataclass
from typing import NamedTuple

from .lyrics import Lyric

# What a ControlChange sets. Numbers below 128 are MIDI's controllers.
BANK = 0
VOLUME = 7
EXPRESSION = 11
BANK_VARIATION = 32
PEDAL = 64
SOSTENUTO = 66
BEND = 128
"""From 0 to 16383."""
PRESSURE = 129
HEADROOM = 130
"""Decibels to turn down, plus one. Set at all, it says that the source has balanced its instruments itself."""
FIRST_PARAMETER = 256
"""This and the next two are MIDI's registered parameters, of 14 bits: bend range, fine tuning and coarse tuning."""
PARAMETERS = range(FIRST_PARAMETER, FIRST_PARAMETER + 3)

_USUAL_VALUES = {
    VOLUME: 100,
    **dict.fromkeys((8, 10, *range(70, 80)), 64),  # Balance, pan, and the sound's brightness and envelope.
    EXPRESSION: 127,
    91: 40,  # Reverb.
    BEND: 8192,
    **dict(zip(PARAMETERS, (2 << 7, 8192, 8192), strict=True)),
}


def usual_value(number: int) -> int:
    """Return the value that a control has until it is changed."""
    return _USUAL_VALUES.get(number, 0)


class ControlChange(NamedTuple):
    """A setting of a channel, which holds from its tick on."""

    tick: int
    channel: int
    number: int
    value: int


class SourceNote(NamedTuple):
    """One pitch as it was played."""

    tick: int
    ticks: int
    pitch: int
    velocity: int
    program: int
    channel: int
    written_tick: int = -1
    """Where the rounded copy has it; -1 if it does not."""


class SourceSyllable(NamedTuple):
    """A syllable at its own time. Its lyric names a note of the rounded copy, or -1."""

    lyric: Lyric
    tick: int
    end_tick: int
    starts_paragraph: bool = False


class SourcePart(NamedTuple):
    """What one player or singer has. It may be words alone."""

    id: str
    """That of its voice, or of the voice that was split in two for it. A part with neither is accompaniment."""
    name: str
    """Empty to name it for its instrument."""
    notes: tuple[SourceNote, ...]
    syllables: tuple[SourceSyllable, ...] = ()


@dataclass(frozen=True, slots=True)
class TimedSource:
    """A performance in ticks, on the same beats as the Piece that holds it."""

    ticks_per_beat: int
    """A multiple of 960, so that the rounded copy lies on whole ticks too."""
    tempos: tuple[tuple[int, float], ...]
    """Each a tick, and the quarter notes a minute from there on."""
    parts: tuple[SourcePart, ...]
    controls: tuple[ControlChange, ...] = ()
    semitones: int = 0
    """How far all but the drums have been transposed."""
    why_unreadable: str = ""
    """Set where the rounded copy is no score to sing from."""
