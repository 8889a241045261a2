"""What a listener has set for each voice."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from .performance import DRUM_CHANNEL, TimedNote

_SOFT_VOLUME = 0.45


@dataclass(frozen=True)
class Strip:
    """One voice's controls on the mixer."""

    volume: float = 1.0
    muted: bool = False
    solo: bool = False
    program: int | None = None
    """None keeps the instrument that the file asks for."""


@dataclass(frozen=True)
class Mix:
    """The strips that a listener has changed, by the id of their Part."""

    strips: Mapping[str, Strip] = field(default_factory=dict)

    def strip(self, voice: str) -> Strip:
        return self.strips.get(voice) or Strip()

    def with_strip(self, voice: str, strip: Strip) -> "Mix":
        """A copy with one strip replaced. Strips at their defaults are not kept."""
        strips = {**self.strips, voice: strip}
        return Mix({name: kept for name, kept in strips.items() if kept != Strip()})

    def featuring(self, voice: str, voices: Iterable[str]) -> "Mix":
        """One part loud and the others soft."""
        volumes = {name: 1.0 if name == voice else _SOFT_VOLUME for name in voices}
        return Mix({name: Strip(volume, program=self.strip(name).program) for name, volume in volumes.items()})

    def volume(self, voice: str) -> float:
        """Return a voice's volume from 0 to 1, after mute and solo."""
        if not self.strips:
            return 1.0
        strip = self.strip(voice)
        left_out = not strip.solo and any(other.solo for other in self.strips.values())
        return 0.0 if strip.muted or left_out else strip.volume

    def program(self, note: TimedNote) -> int:
        """The instrument that plays a note. Drums keep theirs."""
        chosen = self.strip(note.voice).program if self.strips and note.channel != DRUM_CHANNEL else None
        return note.program if chosen is None else chosen
