"""How a recording was sung, and the words to say so. The window reads these, so there is no numpy here."""

from typing import NamedTuple

from .marks import LineMark

_SAME_KEY_SEMITONES = 0.25
_WHOLE_SEMITONES = 0.15
_SAME_TEMPO_PERCENT = 1


class Manner(NamedTuple):
    """The key and tempo that a singer took."""

    semitones: float
    """Above the written key, at the start."""
    tempo: float
    """As a share of the written one."""
    drift_semitones: float
    """From the first note to the last; below zero if the pitch sank, and 0 if it held."""

    @property
    def is_in_written_key(self) -> bool:
        return abs(self.semitones) < _SAME_KEY_SEMITONES

    @property
    def is_at_written_tempo(self) -> bool:
        return abs(self.tempo - 1) * 100 < _SAME_TEMPO_PERCENT

    @property
    def key_text(self) -> str:
        if self.is_in_written_key:
            return "as written"
        return f"{_interval_text(self.semitones)} {'higher' if self.semitones > 0 else 'lower'} than written"

    @property
    def tempo_text(self) -> str:
        if self.is_at_written_tempo:
            return "as written"
        return f"{abs(self.tempo - 1):.0%} {'faster' if self.tempo > 1 else 'slower'} than written"

    @property
    def drift_text(self) -> str:
        if not self.drift_semitones:
            return "held steady"
        return f"{'rose' if self.drift_semitones > 0 else 'sank'} by {_interval_text(self.drift_semitones)}"

    @property
    def departures(self) -> list[str]:
        """How it differs from the page, such as `the tempo is 5% slower than written`."""
        texts = (
            "" if self.is_in_written_key else f"the key is {self.key_text}",
            "" if self.is_at_written_tempo else f"the tempo is {self.tempo_text}",
            f"the pitch {self.drift_text}" if self.drift_semitones else "",
        )
        return [text for text in texts if text]


class Grade(NamedTuple):
    """How a recording was sung."""

    marks: list[LineMark]
    """Of the lines that count: those within the recording, in verses that were sung."""
    score: int
    manner: Manner | None = None
    """What was allowed for. None if the marks are against the written key and tempo, or no tune was found."""


class Grades(NamedTuple):
    """One recording, marked in both ways."""

    as_written: Grade
    free: Grade
    cause: str
    """Why the first is so much lower, if it is the singer's key or time and not wrong notes."""


def _interval_text(semitones: float) -> str:
    size = abs(semitones)
    if round(size) and abs(size - round(size)) < _WHOLE_SEMITONES:
        return "1 semitone" if round(size) == 1 else f"{round(size)} semitones"
    return f"{10 * round(10 * size)} cents" if size < 1 else f"{size:.1f} semitones"
