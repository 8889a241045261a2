"""A singer's lowest and highest notes, and the key that puts a part between them."""

from collections import deque
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from ..pitch_estimate import PitchEstimate

NARROWEST_SEMITONES = 5

_HELD_ESTIMATES = 50
_STEADY_SEMITONES = 1.0
_STEADY_SHARE = 0.85
_NOTE_NAMES = ("C", "C♯", "D", "E♭", "E", "F", "F♯", "G", "A♭", "A", "B♭", "B")


class VocalRange(NamedTuple):
    """A singer's lowest and highest notes, as MIDI numbers."""

    low: int
    high: int

    def __str__(self) -> str:
        return f"{note_name(self.low)} to {note_name(self.high)}"


def note_name(pitch: int) -> str:
    """Name a MIDI pitch. Middle C is C4."""
    return f"{_NOTE_NAMES[pitch % 12]}{pitch // 12 - 1}"


class HeldNote:
    """Waits for a note to be held for a second."""

    def __init__(self) -> None:
        self.pitch: int | None = None
        """The note being sung."""
        self.progress = 0.0
        """From 0 to 1, at which it has been held for long enough."""
        self._pitches: deque[float | None] = deque(maxlen=_HELD_ESTIMATES)

    def add(self, estimate: PitchEstimate) -> None:
        self._pitches.append(estimate.pitch)
        voiced = [pitch for pitch in self._pitches if pitch is not None]
        middle = median(voiced) if voiced else 0.0
        steady = sum(abs(pitch - middle) < _STEADY_SEMITONES for pitch in voiced)
        self.pitch = round(middle) if steady else None
        self.progress = min(1.0, steady / (_STEADY_SHARE * _HELD_ESTIMATES))


def suited_transposition(pitches: Sequence[int], vocal_range: VocalRange) -> int:
    """The semitones, -6 to 5, by which to move a part with these pitches.

    The singer takes whichever octave suits. Of the keys that fit with a little room at both ends, the nearest to
    the written one is chosen. A part that is too wide overhangs at both ends alike.
    """
    room_below = min(pitches) - vocal_range.low
    room_above = vocal_range.high - max(pitches)
    wanted_room = min(2, (room_below + room_above) // 2)
    fitting = range(wanted_room - room_below, room_above - wanted_room + 1)
    return min(((shift + 6) % 12 - 6 for shift in fitting), key=lambda semitones: (abs(semitones), semitones))
