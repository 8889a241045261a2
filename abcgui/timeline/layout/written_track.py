"""A voice laid out in ticks as it is written, before any repeat is unfolded."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ...music import ChordSymbol, Directive, Key, LyricLine, Measure, Meter
from ..model.performance import Kind


class Event(NamedTuple):
    tick: int
    ticks: int
    pitch: int
    tied: bool
    written_note: int
    velocity: int
    program: int
    channel: int
    kind: Kind = "note"
    staccato: bool = False
    legato: bool = False


class WrittenBar(NamedTuple):
    tick: int
    ticks: int
    measure: Measure
    meter: Meter
    key: Key
    missing_ticks: int


class SungNote(NamedTuple):
    tick: int
    ticks: int
    tied: bool


class WrittenChord(NamedTuple):
    tick: int
    symbol: ChordSymbol | None
    """None for "no chord"."""
    semitones: int = 0
    """How far its voice sounds from where it is written."""


@dataclass
class Track:
    voice: str
    lyrics: tuple[LyricLine, ...] = ()
    events: list[Event] = field(default_factory=list)
    bars: list[WrittenBar] = field(default_factory=list)
    sung: list[SungNote] = field(default_factory=list)
    """By note number; kept only where there are lyrics."""
    tempos: list[tuple[int, float]] = field(default_factory=list)
    fermatas: list[tuple[int, int]] = field(default_factory=list)
    chords: list[WrittenChord] = field(default_factory=list)
    directives: list[tuple[int, Directive]] = field(default_factory=list)
    part_labels: list[tuple[int, str]] = field(default_factory=list)
    signs: list[tuple[int, str]] = field(default_factory=list)
    """Segno, coda, Fine and the jumps to them."""
    length_ticks: int = 0


class Span(NamedTuple):
    """A stretch of written ticks that is played straight through."""

    start: int
    end: int
    is_ending: bool = False


class Placed(NamedTuple):
    """A Span, and what to add to its written ticks to get those of the performance."""

    span: Span
    shift: int
    round: int
