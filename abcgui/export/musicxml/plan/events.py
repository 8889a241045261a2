"""Walks one voice, and puts its notes and marks at their times."""

from collections import defaultdict
from dataclasses import replace
from fractions import Fraction
from itertools import count, groupby

from ....music import Annotation, Chord, Clef, Decoration, Graces, Item, Note, Pitch, Rest, Slur, Tuplet, Voice
from ....music.pitch import spelled
from ....music.symbols import OpenTuplets, Timed
from ....timeline import WrittenSound
from ...score.mei.staves import engraved_octaves
from ...score.preparing.spelling import NoteHead, paired_ties
from ..elements.note_marks import is_note_mark
from .model import Head, PrintedEvent, ProgramChange, TimedSign, Transposition, VoicePlan
from .words import syllables_by_note

_PRINTABLE_OCTAVES = range(10)
_MOST_OPEN_SLURS = 4


class EventCollector:
    """Makes the VoicePlan of a voice. A staff has one transposition, so notes that sound otherwise are respelled."""

    def __init__(self, voice: Voice, sounds: dict[int, WrittenSound]) -> None:
        self._voice = voice
        self._sounds = sounds
        self._syllables = syllables_by_note(voice)
        self._ties = paired_ties(voice)
        self._numbers = count()
        self._line = VoicePlan()
        self._clef = voice.clef
        self._semitones: int | None = None
        """How far the staff sounds from where it is printed, once its first note has settled that."""
        self._raised = False
        self._program: int | None = None
        self._tuplets: dict[int, OpenTuplets] = defaultdict(OpenTuplets)
        self._lane_ends: dict[int, Fraction] = {}
        self._graces: Graces | None = None
        self._marks: list[str] = []
        self._slurs_to_start = 0
        self._open_slurs: list[PrintedEvent] = []
        self._last: PrintedEvent | None = None

    def line(self) -> VoicePlan:
        """Do the walk. Call it once."""
        time = Fraction(0)
        self._line.points.append(TimedSign(time, self._clef))
        for measure in self._voice.measures:
            for depth, layer in enumerate(measure.layers):
                self._walk(layer, depth, time)
            time += measure.length
        self._line.events.sort(key=lambda event: event.start)
        self._line.points.sort(key=lambda point: point.time)
        return self._line

    def _walk(self, layer: tuple[Item, ...], depth: int, time: Fraction) -> None:
        timed_left = sum(isinstance(item, Note | Chord | Rest) for item in layer)
        tuplets = self._tuplets[depth]
        opens_tuplet = False
        for item in layer:
            if isinstance(item, Note | Chord | Rest):
                self._add(item, self._blank_event(item, time, tuplets, opens_tuplet), depth)
                opens_tuplet = False
                time += item.length
                timed_left -= 1
            elif isinstance(item, Tuplet):
                tuplets.begin(item)
                opens_tuplet = opens_tuplet or len(tuplets.open) == 1
            else:
                self._mark(item, time, at_bar_line=not timed_left)

    def _mark(self, item: Item, time: Fraction, at_bar_line: bool) -> None:
        if isinstance(item, Graces):
            self._graces = item
        elif isinstance(item, Slur):
            self._slur(item.opens)
        elif isinstance(item, Decoration) and is_note_mark(item.name) and not (at_bar_line and "fermata" in item.name):
            self._marks.append(item.name)
        else:
            self._clef = item if isinstance(item, Clef) else self._clef
            self._line.points.append(TimedSign(time, item, at_bar_line and isinstance(item, Decoration | Annotation)))

    def _slur(self, opens: bool) -> None:
        """Open or close a slur. A slur is written only once it has closed, on a later note."""
        if opens:
            self._slurs_to_start += 1
        elif self._slurs_to_start:
            self._slurs_to_start -= 1
        elif self._open_slurs and self._last:
            first = self._open_slurs.pop()
            level = len(self._open_slurs)
            if first.start < self._last.start and level < _MOST_OPEN_SLURS:
                first.slur_starts += (level,)
                self._last.slur_stops += (level,)

    def _blank_event(self, item: Timed, time: Fraction, tuplets: OpenTuplets, opens_tuplet: bool) -> PrintedEvent:
        in_tuplet = bool(tuplets.open)
        in_time_of, notes = tuplets.take()
        return PrintedEvent(
            start=time,
            length=item.length,
            visible=not isinstance(item, Rest) or item.visible,
            beamed=not isinstance(item, Rest) and item.beamed,
            ratio=Fraction(notes, in_time_of),
            tuplet_counts=(notes, in_time_of) if in_tuplet else None,
            opens_tuplet=opens_tuplet,
            closes_tuplet=in_tuplet and not tuplets.open,
        )

    def _add(self, item: Timed, event: PrintedEvent, depth: int) -> None:
        event.marks = tuple(self._marks)
        self._marks.clear()
        others = [] if isinstance(item, Rest) else self._sound(item, event)
        self._open_slurs += [event] * self._slurs_to_start
        self._slurs_to_start = 0
        self._last = event
        if event.heads or event.visible or not depth:
            self._place(event, first_lane=depth)
        for other in others:
            self._place(other, first_lane=1)

    def _place(self, event: PrintedEvent, first_lane: int) -> None:
        event.lane = next(lane for lane in count(first_lane) if self._lane_ends.get(lane, 0) <= event.start)
        self._lane_ends[event.lane] = event.end
        self._line.events.append(event)

    def _sound(self, item: Note | Chord, event: PrintedEvent) -> list[PrintedEvent]:
        """Give the event its pitches and words. Notes of a chord that have other lengths are events of their own."""
        number = next(self._numbers)
        notes = item.notes if isinstance(item, Chord) else (item,)
        shift = self._follow_sound(notes, self._sounds.get(number), event.start)
        events = {event.length: event}
        for length, alike in groupby(sorted(notes, key=lambda note: note.length), key=lambda note: note.length):
            heads = tuple(self._head(note, number, shift) for note in alike)
            own = events.setdefault(length, PrintedEvent(event.start, length, ratio=event.ratio))
            own.heads = tuple(head for head in heads if head.pitch.octave in _PRINTABLE_OCTAVES)
        event.visible = bool(event.heads)
        sung = next((each for each in events.values() if each.heads), event)
        sung.syllables = tuple(self._syllables.get(number, ()))
        if self._graces:
            graces = (replace(note, pitch=self._printed(note.pitch, shift)) for note in self._graces.notes)
            printable = tuple(note for note in graces if note.pitch.octave in _PRINTABLE_OCTAVES)
            sung.graces = replace(self._graces, notes=printable)
            self._graces = None
        return [each for each in events.values() if each is not event and each.heads]

    def _head(self, note: Note, number: int, shift: int) -> Head:
        written = NoteHead(number, note.pitch.midi)
        return Head(
            pitch=self._printed(note.pitch, shift),
            accidental_shown=note.accidental_shown,
            starts_tie=written in self._ties.starts,
            stops_tie=written in self._ties.start_of,
        )

    def _follow_sound(self, notes: tuple[Note, ...], sound: WrittenSound | None, time: Fraction) -> int:
        """Note any change of instrument or transposition. Gives the semitones by which these notes are to be moved."""
        lowest = min(note.pitch.midi for note in notes)
        is_whole = sound is not None and len(sound.pitches) == len(notes)
        sounding_shift = min(sound.pitches) - lowest if sound and is_whole else self._clef.sounding_semitones
        if self._semitones is None:
            self._semitones = sounding_shift - 12 * engraved_octaves(self._clef)
            self._line.points.append(TimedSign(Fraction(0), Transposition(self._semitones)))
        if sound and sound.program != self._program:
            self._line.points.append(
                TimedSign(Fraction(0) if self._program is None else time, ProgramChange(sound.program))
            )
            self._program = sound.program
        shift = sounding_shift - self._semitones
        must_raise = 0 <= lowest + shift < 12  # MIDI goes an octave lower than MusicXML.
        if must_raise != self._raised:
            self._line.points.append(TimedSign(time, Transposition(self._semitones - 12 * must_raise)))
            self._raised = must_raise
        return shift + 12 * must_raise

    @staticmethod
    def _printed(pitch: Pitch, shift: int) -> Pitch:
        if shift % 12:
            return Pitch.from_midi(pitch.midi + shift)
        return spelled(pitch.step, pitch.alter, pitch.octave + shift // 12)
