"""A voice as a singer meets it: its notes in the order sung, and what the written verses do on each."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from ...music import Chord, Decoration, Lyric, LyricLine, Meter, Note, Piece, Rest, Slur, Verse, Voice
from ...timeline import timeline_of

_LONGEST_SLUR = 20


@dataclass(slots=True)
class MelodyNote:
    """A note as a singer meets it. Times are in quarter notes."""

    number: int
    """As `Voice.sung_items` counts."""
    measure: int
    onset: float
    """From the start of the voice, as written."""
    length: float
    pitch: int
    place: float
    """How far into its bar it starts."""
    bar_length: float
    accent: int
    """3 on the first beat, 2 in mid-bar, 1 on another beat, 0 between beats."""
    tied: bool = False
    """From the note before; so are the next two."""
    slurred: bool = False
    beamed: bool = False
    rest_after: float = 0.0
    fermata: bool = False
    ends_section: bool = False


def written_notes(voice: Voice, meter: Meter) -> list[MelodyNote]:
    """The notes that can take words, which overlaid notes cannot."""
    reader = _NoteReader(meter)
    for index in range(len(voice.measures)):
        reader.read_measure(voice, index)
    return reader.notes


def played_order(piece: Piece, voice: Voice, notes: Sequence[MelodyNote]) -> list[MelodyNote]:
    """The notes in one playthrough of the song, with its repeats and jumps.

    The order is the timeline's own: it is asked to sing a verse that has a syllable on every note.
    """
    by_number = {note.number: note for note in notes}
    probe = LyricLine(0, notes[-1].number + 1, (Verse(tuple(Lyric("la", number) for number in by_number)),))
    voices = tuple(replace(other, lyrics=(probe,) if other is voice else ()) for other in piece.voices)
    parts = piece.signature.part_order
    one_cycle = parts[: (parts + parts).find(parts, 1)]  # `P:ABAB` is there for two verses.
    timeline = timeline_of(replace(piece, voices=voices, signature=replace(piece.signature, part_order=one_cycle)))
    sung_order = [by_number[syllable.written_note] for syllable in timeline.syllables]
    counts_verses = any(len(measure.endings) > 2 for other in piece.voices for measure in other.measures)
    return _last_passes(sung_order) if counts_verses else sung_order


def _last_passes(sung_order: list[MelodyNote]) -> list[MelodyNote]:
    """Keep one pass of each ending that serves several verses.

    Under an ending such as `2-9` the passes are the verses, and one verse takes only one.
    """
    kept: list[MelodyNote] = []
    for note in sung_order:
        while kept and kept[-1].number >= note.number:
            kept.pop()
        kept.append(note)
    return kept


class _NoteReader:
    def __init__(self, meter: Meter) -> None:
        self.notes: list[MelodyNote] = []
        self._meter = meter
        self._number = 0
        self._onset = Fraction()
        self._place = Fraction()
        self._slur_starts: list[int] = []
        self._tie_is_open = False
        self._fermata_is_due = False

    def read_measure(self, voice: Voice, index: int) -> None:
        measure = voice.measures[index]
        self._meter = next((item for item in measure.items if isinstance(item, Meter)), self._meter)
        bar_length = self._meter.bar_length or measure.length
        self._place = self._opening_place(voice, index, bar_length)
        for item in measure.items:
            if isinstance(item, Slur):
                self._slur(item)
            elif isinstance(item, Decoration):
                self._fermata_is_due |= "fermata" in item.name
            elif isinstance(item, Note | Chord | Rest):
                if isinstance(item, Rest):
                    self._rest(item)
                else:
                    self._note(item, index, bar_length)
                self._onset += item.length
                self._place += item.length
        self._number += sum(isinstance(item, Note | Chord) for layer in measure.overlays for item in layer)
        if self.notes and (measure.ends_section or index == len(voice.measures) - 1):
            self.notes[-1].ends_section = True

    def _opening_place(self, voice: Voice, index: int, bar_length: Fraction) -> Fraction:
        """Return how far into its bar a measure starts.

        A short bar is a pickup where it opens a section, or completes the short bar before it.
        """
        measure = voice.measures[index]
        missing = bar_length - measure.length
        if missing <= 0:
            return Fraction()
        before = voice.measures[index - 1] if index else None
        opens = before is None or not self.notes or (before.ends_section and not measure.endings)
        return missing if opens or (before is not None and before.length == missing) else Fraction()

    def _slur(self, slur: Slur) -> None:
        if slur.opens:
            self._slur_starts.append(len(self.notes))
        elif self._slur_starts:
            under = self.notes[self._slur_starts.pop() + 1 :]
            for note in under if len(under) < _LONGEST_SLUR else ():  # A longer one marks a phrase.
                note.slurred = True

    def _rest(self, rest: Rest) -> None:
        if self.notes:
            self.notes[-1].rest_after += float(rest.length)
        self._tie_is_open = self._fermata_is_due = False

    def _note(self, item: Note | Chord, measure: int, bar_length: Fraction) -> None:
        members = item.notes if isinstance(item, Chord) else (item,)
        top = max(members, key=lambda note: note.pitch.midi, default=None)
        pitch = top.pitch.midi if top else 0
        joined = self._tie_is_open and bool(self.notes)
        self.notes.append(
            MelodyNote(
                number=self._number,
                measure=measure,
                onset=float(self._onset),
                length=float(item.length),
                pitch=pitch,
                place=float(self._place % bar_length) if bar_length else 0.0,
                bar_length=float(bar_length),
                accent=_accent(self._place, self._meter),
                tied=joined and self.notes[-1].pitch == pitch,
                slurred=joined and self.notes[-1].pitch != pitch,  # A tie is often typed for a slur.
                beamed=item.beamed and item.length < 1,
                fermata=self._fermata_is_due,
            )
        )
        self._number += 1
        self._tie_is_open = bool(top and top.tied)
        self._fermata_is_due = False


def _accent(place: Fraction, meter: Meter) -> int:
    if not meter.bar_length:
        return 3 if not place else int(place.denominator == 1)
    count = place % meter.bar_length * meter.denominator / 4
    if not count:
        return 3
    if meter.numerator % 3 == 0 and meter.numerator > 3:
        return 2 if count % 3 == 0 else int(count % 3 == 2)
    if meter.numerator % 2 == 0 and count * 2 == meter.numerator:
        return 2
    steps = 2 if meter.numerator == 2 else 1
    return int((count * steps).denominator == 1)
