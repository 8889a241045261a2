"""Writes the bars that an MRL program plays as Measures, with ties, beams and tuplets."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from ...music import Barline, Chord, Item, Measure, Note, Pitch, Position, Rest, SongError, Tuplet
from ...music.pitch import STEP_SEMITONES, spelled
from ...music.symbols import ratio
from .syntax import MrlBar, MrlSound, WrittenNote

_NOTATABLE_NUMERATORS = (1, 2, 3, 4, 6)


@dataclass(slots=True)
class _Stroke:
    """A note, chord or rest that a hold may yet lengthen or tie."""

    pitches: tuple[Pitch, ...]
    length: Fraction
    beamed: bool
    position: Position
    tied: bool = False

    def item(self) -> Item:
        if not self.pitches:
            return Rest(self.length, position=self.position)
        if len(self.pitches) == 1:
            return Note(self.pitches[0], self.length, tied=self.tied, beamed=self.beamed, position=self.position)
        notes = tuple(Note(pitch, self.length, tied=self.tied, position=self.position) for pitch in self.pitches)
        return Chord(notes, self.length, beamed=self.beamed, position=self.position)


def _pitch(note: WrittenNote, octave: int) -> Pitch:
    number = 12 * (octave + note.octaves + 1) + STEP_SEMITONES[note.step] + note.sharp
    if not 0 <= number <= 127:
        raise SongError(f"found pitch {number} at octave {octave}; expected one in MIDI's 0 to 127", note.position)
    return spelled(note.step, int(note.sharp), octave + note.octaves)


def measures(bars: list[tuple[MrlBar, int]]) -> tuple[Measure, ...]:
    """A Measure for each bar, which comes with its octave."""
    writer = _StrokeWriter()
    rows = [writer.bar(bar, octave) for bar, octave in bars]
    return tuple(
        Measure(
            tuple(entry.item() if isinstance(entry, _Stroke) else entry for entry in row),
            barline=Barline.FINAL if row is rows[-1] else Barline.SINGLE,
            position=bar.position,
        )
        for row, (bar, _) in zip(rows, bars, strict=True)
    )


class _StrokeWriter:
    """Writes a bar's strokes as notes.

    A hold lengthens the stroke before it where one note can show the sum, and is tied to it elsewhere.
    """

    def __init__(self) -> None:
        self._previous: _Stroke | None = None
        self._may_lengthen = False
        """The previous stroke is in this bar, and in no tuplet."""

    def bar(self, bar: MrlBar, octave: int) -> list[_Stroke | Tuplet]:
        self._may_lengthen = False
        return [entry for beat in bar.beats for entry in self._beat(beat, octave)]

    def _beat(self, beat: tuple[MrlSound, ...], octave: int) -> Iterator[_Stroke | Tuplet]:
        share = ratio(1, len(beat))
        power_of_two = 1 << (len(beat).bit_length() - 1)
        even = len(beat) == power_of_two
        if not even:
            yield Tuplet(count=len(beat), in_time_of=power_of_two, span=len(beat))
        for index, sound in enumerate(beat):
            pitches = tuple(_pitch(note, octave) for note in sound.notes)
            if sound.holds:
                held = self._held_by(sound)
                if even and self._may_lengthen and (held.length + share).numerator in _NOTATABLE_NUMERATORS:
                    held.length += share
                    continue
                held.tied = True
                pitches = held.pitches
            self._previous = _Stroke(pitches, share, beamed=index > 0, position=sound.position)
            self._may_lengthen = even
            yield self._previous

    def _held_by(self, hold: MrlSound) -> _Stroke:
        if not self._previous or not self._previous.pitches:
            place = "after a rest" if self._previous else "before any note"
            raise SongError(f"found `.` {place}; expected a note or chord for it to hold", hold.position)
        return self._previous
