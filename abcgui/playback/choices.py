"""What a singer has chosen for one song, and the performance that those choices give."""

from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any, NamedTuple

from ..music import Piece, transposed
from ..timeline import Mix, Strip, SungLine, Timeline, build_timeline, sung_lines, worded_voices
from .sequencer import Practice

SLOWEST_PERCENT, FASTEST_PERCENT = 25, 200
WIDEST_TRANSPOSITION = 12
ALL_VOICES = "%all"


class Performance(NamedTuple):
    piece: Piece
    """Transposed as chosen."""
    timeline: Timeline
    lines: dict[str, list[SungLine]]
    """For each voice that has words of its own."""


@dataclass(frozen=True)
class Choices:
    """The names of these fields are those in users' stores, and so never change."""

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
    mix: Mix = field(default_factory=Mix)

    def within_bounds(self) -> "Choices":
        return replace(
            self,
            tempo_percent=min(max(self.tempo_percent, SLOWEST_PERCENT), FASTEST_PERCENT),
            transpose_semitones=min(max(self.transpose_semitones, -WIDEST_TRANSPOSITION), WIDEST_TRANSPOSITION),
        )

    def performance(self, written: Piece) -> Performance:
        piece = transposed(written, self.transpose_semitones)
        timeline = build_timeline(piece, verses=self.verses or None)
        return Performance(piece, timeline, {voice: sung_lines(timeline, voice) for voice in worded_voices(timeline)})

    def loop_seconds(self, timeline: Timeline) -> tuple[float, float] | None:
        if len(self.loop_beats) != 2:
            return None
        start, end = (timeline.tempo.seconds_at(beat * timeline.ticks_per_beat) for beat in self.loop_beats)
        return (start, min(end, timeline.duration_seconds)) if start < timeline.duration_seconds else None

    def practice(self, timeline: Timeline) -> Practice:
        """With the trainer on and no loop set, the whole song goes round."""
        whole = (0.0, timeline.duration_seconds) if self.trainer_top_percent else None
        mix = Mix({part.id: self.mix.strips[part.id] for part in timeline.parts if part.id in self.mix.strips})
        loop = self.loop_seconds(timeline) or whole
        return Practice(
            self.tempo_percent / 100, mix, self.count_in, self.metronome, loop, self.trainer_top_percent / 100
        )

    def to_saved(self) -> dict[str, Any]:
        """Only what differs from the defaults."""
        saved = {entry.name: getattr(self, entry.name) for entry in fields(self)}
        saved = {name: value for name, value in saved.items() if value != getattr(Choices(), name)}
        if "mix" in saved:
            saved["mix"] = {voice: asdict(strip) for voice, strip in self.mix.strips.items()}
        return saved

    @staticmethod
    def from_saved(saved: dict[str, Any]) -> "Choices":
        """Whatever is unknown or of the wrong kind is left at its default."""
        values = _fitting(saved, Choices())
        for name, kinds in (("verses", (int,)), ("loop_beats", (int, float))):
            if isinstance(saved.get(name), list) and all(type(item) in kinds for item in saved[name]):
                values[name] = tuple(saved[name])
        if isinstance(saved.get("mix"), dict):
            values["mix"] = Mix(
                {voice: _strip(strip) for voice, strip in saved["mix"].items() if isinstance(strip, dict)}
            )
        return Choices(**values).within_bounds()


def _fitting(saved: dict[str, Any], default: Choices | Strip) -> dict[str, Any]:
    return {
        name: saved[name] for name, value in vars(default).items() if name in saved and type(saved[name]) is type(value)
    }


def _strip(saved: dict[str, Any]) -> Strip:
    strip, program = Strip(**_fitting(saved, Strip())), saved.get("program")
    program = program if type(program) is int and 0 <= program < 128 else None
    return replace(strip, volume=min(max(strip.volume, 0.0), 1.0), program=program)
