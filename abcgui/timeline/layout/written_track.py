"""A voice laid out in ticks as it is written, before any repeat is unfolded."""

from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from ...music import ChordSymbol, Directive, Key, LyricLine, Measure, Meter
from ...music.terms.tempo_words import Bend, Return
from ...music.timed_source import ControlChange, SourceSyllable
from ..model.performance import Kind
from .instruments import Instrument

new_tuple = tuple.__new__
"""Fills a NamedTuple without the cost of calling its class; `plain_event` says when that is worth it."""


class NoteEvent(NamedTuple):
    """One pitch to be played, at its written tick."""

    tick: int
    ticks: int
    pitch: int
    written_note: int
    velocity: int
    program: int
    channel: int
    kind: Kind = "note"
    tied: bool = False
    staccato: bool = False
    legato: bool = False


def plain_event(
    tick: int, ticks: int, pitch: int, tied: bool, written_note: int, velocity: int, instrument: Instrument
) -> NoteEvent:
    """A written note, before any mark has coloured it.

    This runs once a note, where calling `NoteEvent` with keywords takes over twice as long
    (tests/benchmarks/timeline.py). Everywhere else, call the class.
    """
    fields = (
        tick,
        ticks,
        pitch,
        written_note,
        velocity,
        instrument.program,
        instrument.channel,
        "note",
        tied,
        False,  # staccato
        False,  # legato
    )
    return new_tuple(NoteEvent, fields)


@dataclass(slots=True)
class WrittenBar:
    """A measure at its written tick, with the meter and key in force at its start."""

    measure: Measure
    tick: int
    ticks: int
    meter: Meter
    key: Key
    missing_ticks: int = 0
    """What a pickup lacks of a full bar."""

    @property
    def end_tick(self) -> int:
        return self.tick + self.ticks


class SungNote(NamedTuple):
    """A note or chord that can take a syllable."""

    tick: int
    ticks: int
    tied: bool

    @property
    def end_tick(self) -> int:
        return self.tick + self.ticks


class WrittenChord(NamedTuple):
    """A chord symbol at its written tick."""

    tick: int
    symbol: ChordSymbol | None
    """None for "no chord"."""
    semitones: int = 0
    """How far its voice sounds from where it is written."""


class Speed(NamedTuple):
    """A tempo given as a number, or by a word that stands for one."""

    quarters_per_minute: float
    is_new_tempo: bool = False
    """It has a name such as Adagio, so a later "a tempo" does not undo it."""
    is_passing: bool = False
    """Its words, such as "slower", expect an "a tempo"."""


class BeatRatio(NamedTuple):
    """A change of beat: the quarter notes a minute are multiplied by this."""

    new_to_old: float


TempoMark: TypeAlias = Speed | BeatRatio | Bend | Return


@dataclass
class Track:
    """All that one voice has written. Each pair in its lists starts with a written tick."""

    voice: str
    lyrics: tuple[LyricLine, ...] = ()
    events: list[NoteEvent] = field(default_factory=list)
    bars: list[WrittenBar] = field(default_factory=list)
    sung: list[SungNote] = field(default_factory=list)
    """By note number; kept only where there are lyrics."""
    tempos: list[tuple[int, TempoMark]] = field(default_factory=list)
    fermatas: list[tuple[int, int]] = field(default_factory=list)
    """The start and end of each held note or rest."""
    chords: list[WrittenChord] = field(default_factory=list)
    directives: list[tuple[int, Directive]] = field(default_factory=list)
    part_labels: list[tuple[int, str]] = field(default_factory=list)
    signs: list[tuple[int, str]] = field(default_factory=list)
    """Segno, coda, Fine and the jumps to them, as `jump_signs` names them."""
    length_ticks: int = 0
    controls: list[ControlChange] = field(default_factory=list)
    timed_words: tuple[SourceSyllable, ...] = ()
    """Syllables that have times of their own, and are sung in place of `lyrics`."""
