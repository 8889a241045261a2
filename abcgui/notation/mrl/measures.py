"""Writes the bars that an MRL program plays as Measures, with ties, beams and tuplets."""

from dataclasses import dataclass
from fractions import Fraction

from ...music import Barline, Chord, Item, Measure, Note, Pitch, Position, Rest, SongError, Tuplet
from ...music.pitch import STEP_SEMITONES, spelled
from ...music.symbols import ratio
from .syntax import Bar, WrittenNote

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
            return Note(self.pitches[0], self.length, self.tied, self.beamed, position=self.position)
        notes = tuple(Note(pitch, self.length, self.tied, position=self.position) for pitch in self.pitches)
        return Chord(notes, self.length, self.beamed, self.position)


def _pitch(note: WrittenNote, octave: int) -> Pitch:
    number = 12 * (octave + note.octaves + 1) + STEP_SEMITONES[note.step] + note.sharp
    if not 0 <= number <= 127:
        raise SongError(f"found pitch {number} at octave {octave}; expected one in MIDI's 0 to 127", note.position)
    return spelled(note.step, int(note.sharp), octave + note.octaves)


def measures(bars: list[tuple[Bar, int]]) -> tuple[Measure, ...]:
    rows: list[list[_Stroke | Tuplet]] = []
    previous: _Stroke | None = None
    for bar, octave in bars:
        row: list[_Stroke | Tuplet] = []
        may_lengthen = False
        for beat in bar.beats:
            share, even = ratio(1, len(beat)), len(beat).bit_count() == 1
            if not even:
                row.append(Tuplet(len(beat), 1 << (len(beat).bit_length() - 1), len(beat)))
            for index, sound in enumerate(beat):
                pitches = tuple(_pitch(note, octave) for note in sound.notes)
                if sound.holds:
                    if not previous or not previous.pitches:
                        after = "after a rest" if previous else "before any note"
                        raise SongError(f"found `.` {after}; expected a note or chord for it to hold", sound.position)
                    if even and may_lengthen and (previous.length + share).numerator in _NOTATABLE_NUMERATORS:
                        previous.length += share
                        continue
                    previous.tied, pitches = True, previous.pitches
                previous, may_lengthen = _Stroke(pitches, share, index > 0, sound.position), even
                row.append(previous)
        rows.append(row)
    return tuple(
        Measure(
            tuple(entry.item() if isinstance(entry, _Stroke) else entry for entry in row),
            Barline.FINAL if row is rows[-1] else Barline.SINGLE,
            position=bar.position,
        )
        for row, (bar, _) in zip(rows, bars, strict=True)
    )
