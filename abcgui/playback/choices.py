"""What a singer has chosen for one song, and the performance that those choices give."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from typing import NamedTuple, TypeVar

from ..music import Piece, folded, transposed
from ..music.changes.divisi import with_voices_split
from ..music.changes.likely_tempo import at_likely_tempo
from ..timeline import (
    Mix,
    Part,
    SongSection,
    Strip,
    SungLine,
    Timeline,
    sung_lines,
    swings,
    timeline_of,
    whose_words,
    worded_voices,
)
from .sequencing.sequencer import Practice

SLOWEST_PERCENT = 25
FASTEST_PERCENT = 200
WIDEST_TRANSPOSITION = 12
ALL_VOICES = "%all"
_PROGRAMS = range(128)


class SavedSection(NamedTuple):
    """A section of a saved order. Users' stores have these as pairs."""

    name: str
    first_words: str


def saved_order(sections: Iterable[SongSection]) -> tuple[SavedSection, ...]:
    return tuple(SavedSection(section.name, section.first_words) for section in sections)


def found_again(order: Sequence[SavedSection], sections: Sequence[SongSection]) -> list[SongSection]:
    """Find the sections of a saved order in a song.

    Each is found by its words, wherever those have moved, or else by its name. One that has gone is left out.
    """
    by_words: dict[SavedSection, SongSection] = {}
    for saved in dict.fromkeys(order):
        alike = [section for section in sections if folded(section.first_words) == folded(saved.first_words)]
        same_name = [section for section in alike if section.name == saved.name]
        if same_name or (alike and saved.first_words):
            by_words[saved] = (same_name or alike)[0]
    by_name = {section.name: section for section in sections if section not in by_words.values()}
    return [section for saved in order if (section := by_words.get(saved) or by_name.get(saved.name))]


_Value = TypeVar("_Value")


class Performance(NamedTuple):
    """A song in the chosen key, with the chosen verses or order."""

    piece: Piece
    """Transposed as chosen."""
    timeline: Timeline
    lines: dict[str, list[SungLine]]
    """For each voice that has words of its own."""
    words_of: dict[str, str]
    """For each part, the voice whose `lines` it sings."""

    @property
    def beats_per_minute(self) -> float:
        """The opening tempo, in the beats that the metronome clicks."""
        timeline = self.timeline
        beat = self.piece.signature.meter.pulse
        return 60 / (timeline.tempo.seconds_per_tick[0] * timeline.ticks_per_beat * float(beat))


@dataclass(frozen=True)
class Choices:
    """What a singer has chosen for one song.

    The names of these fields are those in users' stores, and so never change.
    """

    tempo_percent: int = 100
    transpose_semitones: int = 0
    verses: tuple[int, ...] = ()
    """Empty means all."""
    followed_voice: str = ""
    count_in: bool = False
    metronome: bool = False
    loop_beats: tuple[float, ...] = ()
    """The start and end of the loop, or nothing."""
    trainer_top_percent: int = 0
    """0 when the trainer is off."""
    mix: Mix = field(default_factory=Mix)
    fit_words: bool = True
    """Verses that the file gives no timing are fitted to the tune."""
    form: str = ""
    """The key of the FormOption that the singer has picked."""
    order: tuple[SavedSection, ...] = ()
    """The singer's own, which overrules `verses`."""
    flips_swing: bool = False
    """A hornpipe is played straight, and any other tune is swung."""
    likely_tempo: bool = False
    """A bare `Q:100` counts beats."""
    split_voices: tuple[str, ...] = ()
    """The ids of those to be parted into upper and lower."""

    @property
    def of_the_words(self) -> tuple[object, ...]:
        """Those that decide what is sung when."""
        return self.verses, self.fit_words, self.form, self.order

    @property
    def of_the_notes(self) -> tuple[object, ...]:
        """Those, apart from the key, that change how the notes are played."""
        return self.flips_swing, self.likely_tempo, self.split_voices

    @property
    def speed(self) -> float:
        return self.tempo_percent / 100

    def within_bounds(self) -> "Choices":
        return replace(
            self,
            tempo_percent=min(max(self.tempo_percent, SLOWEST_PERCENT), FASTEST_PERCENT),
            transpose_semitones=min(max(self.transpose_semitones, -WIDEST_TRANSPOSITION), WIDEST_TRANSPOSITION),
        )

    def without_drills(self) -> "Choices":
        """Return the choices with no loop and no trainer, and so not at the trainer's speed either."""
        tempo_percent = Choices().tempo_percent if self.trainer_top_percent else self.tempo_percent
        return replace(self, loop_beats=(), trainer_top_percent=0, tempo_percent=tempo_percent)

    def with_drills_of(self, other: "Choices") -> "Choices":
        """Undo `other.without_drills()`, unless what has been chosen since has taken their place."""
        if self.loop_beats or self.trainer_top_percent or self.of_the_words != other.of_the_words:
            return self
        is_same_tempo = self.tempo_percent == other.without_drills().tempo_percent
        return replace(
            self,
            loop_beats=other.loop_beats,
            trainer_top_percent=other.trainer_top_percent,
            tempo_percent=other.tempo_percent if is_same_tempo else self.tempo_percent,
        )

    def performance(self, written: Piece) -> Performance:
        if not self.fit_words:
            written = written.as_typed()
        piece = transposed(written.with_form(self.form), self.transpose_semitones)
        piece = with_voices_split(at_likely_tempo(piece) if self.likely_tempo else piece, self.split_voices)
        build = partial(timeline_of, piece, form=self.form, swing=swings(piece) != self.flips_swing)
        timeline = build(verses=() if self.order else self.verses)
        if sections := found_again(self.order, timeline.form.sections):
            timeline = build(order=[section.name for section in sections])
        lines = {voice: sung_lines(timeline, voice) for voice in worded_voices(timeline)}
        return Performance(piece, timeline, lines, whose_words(timeline, list(lines)))

    def following_splits(self, parts: Sequence[Part]) -> "Choices":
        """Return the choices with what was chosen for a voice handed on to the two that it has become."""
        halves = [part for part in parts if part.split_from]
        strips = dict(self.mix.strips)
        for part in halves:
            if part.split_from in self.mix.strips:
                strips.setdefault(part.id, self.mix.strips[part.split_from])
                strips.pop(part.split_from, None)
        followed = next((part.id for part in halves if part.split_from == self.followed_voice), self.followed_voice)
        return replace(self, mix=Mix(strips), followed_voice=followed)

    def loop_seconds(self, timeline: Timeline) -> tuple[float, float] | None:
        """Return the loop's start and end. None where no loop is set, or the song has been cut short of it."""
        if len(self.loop_beats) != 2:
            return None
        start, end = (timeline.tempo.seconds_at(beat * timeline.ticks_per_beat) for beat in self.loop_beats)
        if start >= timeline.duration_seconds:
            return None
        return start, min(end, timeline.duration_seconds)

    def practice(self, timeline: Timeline) -> Practice:
        """What the scheduler needs of these. With the trainer on and no loop set, the whole song goes round."""
        whole = (0.0, timeline.duration_seconds) if self.trainer_top_percent else None
        strips = {part.id: self.mix.strips[part.id] for part in timeline.parts if part.id in self.mix.strips}
        return Practice(
            speed=self.speed,
            mix=Mix(strips),
            count_in=self.count_in,
            metronome=self.metronome,
            loop=self.loop_seconds(timeline) or whole,
            trainer_top_speed=self.trainer_top_percent / 100,
        )

    def to_saved(self) -> dict[str, object]:
        """Return the choices to store: only what differs from the defaults."""
        defaults = vars(Choices())
        saved = {name: value for name, value in vars(self).items() if value != defaults[name]}
        if "mix" in saved:
            saved["mix"] = {voice: asdict(strip) for voice, strip in self.mix.strips.items()}
        return saved

    @staticmethod
    def from_saved(saved: Mapping[str, object]) -> "Choices":
        """Read stored choices. Whatever is unknown or of the wrong kind is left at its default."""
        default = Choices()
        return Choices(
            tempo_percent=_like(saved.get("tempo_percent"), default.tempo_percent),
            transpose_semitones=_like(saved.get("transpose_semitones"), default.transpose_semitones),
            verses=_list_of(saved.get("verses"), int),
            followed_voice=_like(saved.get("followed_voice"), default.followed_voice),
            count_in=_like(saved.get("count_in"), default.count_in),
            metronome=_like(saved.get("metronome"), default.metronome),
            loop_beats=_list_of(saved.get("loop_beats"), int, float),
            trainer_top_percent=_like(saved.get("trainer_top_percent"), default.trainer_top_percent),
            fit_words=_like(saved.get("fit_words"), default.fit_words),
            form=_like(saved.get("form"), default.form),
            order=_order(saved.get("order")),
            flips_swing=_like(saved.get("flips_swing"), default.flips_swing),
            likely_tempo=_like(saved.get("likely_tempo"), default.likely_tempo),
            split_voices=_list_of(saved.get("split_voices"), str),
            mix=_mix(saved.get("mix")),
        ).within_bounds()


def _like(saved: object, default: _Value) -> _Value:
    """The saved value, if it is of just the default's kind: True will not do for a number."""
    kind = type(default)
    return saved if isinstance(saved, kind) and type(saved) is kind else default


def _list_of(saved: object, *kinds: type[_Value]) -> tuple[_Value, ...]:
    if isinstance(saved, list) and all(type(item) in kinds for item in saved):
        return tuple(saved)
    return ()


def _order(saved: object) -> tuple[SavedSection, ...]:
    pairs = [_list_of(pair, str) for pair in saved] if isinstance(saved, list) else []
    return tuple(SavedSection(*pair) for pair in pairs if len(pair) == 2)


def _mix(saved: object) -> Mix:
    if not isinstance(saved, dict):
        return Mix()
    return Mix({voice: _strip(strip) for voice, strip in saved.items() if isinstance(strip, dict)})


def _strip(saved: Mapping[str, object]) -> Strip:
    default = Strip()
    program = _like(saved.get("program"), -1)
    return Strip(
        volume=min(max(_like(saved.get("volume"), default.volume), 0.0), 1.0),
        muted=_like(saved.get("muted"), default.muted),
        solo=_like(saved.get("solo"), default.solo),
        program=program if program in _PROGRAMS else None,
    )
