"""One performance of a Piece: every note and syllable timed, and pointing back to what is written."""

from bisect import bisect_right
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

from ...music import Diagnostic, Key, Meter, Timing

if TYPE_CHECKING:
    from ..form.model import SongForm

Kind = Literal["note", "grace", "ornament", "accompaniment"]
DRUM_CHANNEL = 9
NO_WRITTEN_NOTE = -1


class TimedNote(NamedTuple):
    """One pitch as it is played."""

    tick: int
    ticks: int
    """The length after ties, before articulation."""
    held_ticks: int
    """How long it sounds."""
    pitch: int
    voice: str
    kind: Kind
    velocity: int
    program: int
    channel: int
    legato: bool
    written_note: int
    """Its note or chord, as `Voice.sung_items` numbers them; -1 for accompaniment."""
    seconds: float


class TimedSyllable(NamedTuple):
    """One syllable as it is sung, held until `end_seconds`."""

    tick: int
    text: str
    ends_word: bool
    voice: str
    verse: int
    """The verse being sung, from 1. A chorus has the number of the verse before it."""
    row: int
    """Which of the stacked `w:` lines it comes from, from 0."""
    in_chorus: bool
    ends_written_line: bool
    written_note: int
    seconds: float
    end_seconds: float
    timing: Timing = Timing.WRITTEN
    end_tick: int = 0
    step: int = 0
    """Its index in `Timeline.steps`."""
    ends_line: bool = False
    """The song's maker ends a line of the screen here. In a song with none of these, lines are chosen by phrase."""


class TimedControl(NamedTuple):
    """A change to a channel's volume, bend, pedal or the like, as `music/timed_source.py` numbers them."""

    tick: int
    channel: int
    number: int
    value: int
    seconds: float


class TimedStep(NamedTuple):
    """One singing of a section of the song, from where its music starts."""

    name: str
    title: str
    tick: int
    seconds: float


class TimedChord(NamedTuple):
    """A chord symbol, from the time that it is reached."""

    seconds: float
    text: str


class TimedBar(NamedTuple):
    """One playing of a bar."""

    tick: int
    ticks: int
    missing_ticks: int
    """What a pickup lacks of a full bar."""
    written_index: int
    """Its place among the measures of the voice that plays longest."""
    number: int
    """As printed; the same on each pass."""
    meter: Meter
    key: Key
    seconds: float


class Part(NamedTuple):
    """A voice, or the accompaniment, as a mixer sees it."""

    id: str
    name: str
    program: int
    is_accompaniment: bool = False
    split_from: str = ""
    """As in its Voice."""
    is_drums: bool = False

    @property
    def label(self) -> str:
        return self.name or f"Voice {self.id}"


@dataclass(frozen=True)
class TempoMap:
    """Spans of steady tempo, each starting at the tick and second of the same index."""

    ticks: tuple[int, ...]
    seconds: tuple[float, ...]
    seconds_per_tick: tuple[float, ...]

    def seconds_at(self, tick: float) -> float:
        index = max(0, bisect_right(self.ticks, tick) - 1)
        return self.seconds[index] + (tick - self.ticks[index]) * self.seconds_per_tick[index]

    def tick_at(self, seconds: float) -> float:
        index = max(0, bisect_right(self.seconds, seconds) - 1)
        return self.ticks[index] + (seconds - self.seconds[index]) / self.seconds_per_tick[index]


@dataclass(frozen=True)
class Timeline:
    """One performance of a Piece.

    Sound, highlight, score cursor and exports all read this, so they cannot disagree.

    Ticks are exact: `tick / ticks_per_beat` is the time in quarter notes.
    """

    title: str
    ticks_per_beat: int
    length_ticks: int
    tempo: TempoMap
    parts: tuple[Part, ...]
    notes: tuple[TimedNote, ...]
    tied_notes: tuple[TimedNote, ...]
    """Written notes that are reached but not struck, because a tie leads into them."""
    syllables: tuple[TimedSyllable, ...]
    chords: tuple[TimedChord, ...]
    bars: tuple[TimedBar, ...]
    verse_count: int
    diagnostics: tuple[Diagnostic, ...]
    """The Piece's warnings, and those found in performing it."""
    steps: tuple[TimedStep, ...]
    """One for each step of the form."""
    form: "SongForm" = field(compare=False, repr=False)
    controls: tuple[TimedControl, ...] = ()

    @property
    def duration_seconds(self) -> float:
        return self.tempo.seconds_at(self.length_ticks)

    def end_seconds(self, note: TimedNote) -> float:
        """When a note stops sounding."""
        return self.tempo.seconds_at(note.tick + note.held_ticks)

    def bar_index_at(self, seconds: float) -> int:
        """The bar being played; the first or the last outside the song."""
        return max(0, bisect_right(self.bars, seconds + 1e-6, key=lambda bar: bar.seconds) - 1)

    def step_index_at(self, seconds: float) -> int:
        return max(0, bisect_right(self.steps, seconds + 1e-6, key=lambda step: step.seconds) - 1)

    def bar_end_seconds(self, index: int) -> float:
        return self.bars[index + 1].seconds if index + 1 < len(self.bars) else self.duration_seconds
