"""Writes a voice draft's events and signs as the measures of a Voice."""

from bisect import bisect_left, bisect_right
from collections import deque
from dataclasses import replace
from fractions import Fraction
from operator import attrgetter

from ....music import Chord, ChordSymbol, Clef, Item, Key, Measure, Meter, Note, Rest, Slur, Tempo, Tuplet
from ....music.pitch import spelled
from ....music.symbols import NO_CHORD, Timed
from ..parts.written import PartEvent, Sign
from .form import RepeatSigns
from .grid import GridBar
from .lines import VoiceDraft

_BAR_START = Fraction(0)
_TIME = attrgetter("time")


class MeasureWriter:
    """Writes one voice draft bar by bar, following its key, meter and clef."""

    def __init__(self, draft: VoiceDraft, key: Key, meter: Meter, clef: Clef) -> None:
        self.sung: list[PartEvent] = []
        """The event behind each note or chord, as `Voice.sung_items` numbers them."""
        self.first_notes: list[int] = []
        """For each bar, the number of its first note."""
        self._draft = draft
        self._settings: dict[type, Item] = {Key: key, Meter: meter, Clef: clef}
        self._clef_octaves = clef.octaves

    def measure(self, index: int, bar: GridBar, signs: list[Sign], closing: list[Item], form: RepeatSigns) -> Measure:
        """The next bar, with the `signs` that stand in it and the marks that close it."""
        self.first_notes.append(len(self.sung))
        main = _with_gaps_filled(self._draft.main.bars.get(index, []), bar, signs)
        signs, stranded = _part_stranded(signs, main)
        items = self._layer(main, signs) + closing
        overlays = []
        for line in self._draft.overlays:
            if any(event.notes for event in line.bars.get(index, ())):
                overlays.append(self._layer(_with_gaps_filled(line.bars[index], bar, []), []))
        if stranded:
            overlays.append(self._layer(_with_gaps_filled([], bar, stranded), stranded))
        return Measure(
            items=tuple(items),
            barline=form.barline,
            repeat_start=form.repeat_start,
            repeat_end=form.repeat_end,
            endings=form.endings,
            overlays=tuple(map(tuple, overlays)),
            position=bar.place.position,
        )

    def _layer(self, events: list[PartEvent], signs: list[Sign]) -> list[Item]:
        """A sign that falls within a note waits for the next."""
        items: list[Item] = []
        waiting = deque(signs)
        tuplets = tuplet_starts(events)
        may_beam = False
        for event in events:
            while waiting and waiting[0].time <= event.start:
                items += self._followed(waiting.popleft().item)
            if event in tuplets:
                items.append(tuplets[event])
            items += [Slur(opens=True) for _ in event.slur_starts]
            if event.graces:
                items.append(replace(event.graces, notes=tuple(map(self._under_clef, event.graces.notes))))
            items += event.marks
            items.append(self._timed(event, beamed=may_beam and event.beamed))
            items += [Slur(opens=False) for _ in event.slur_stops]
            may_beam = True
        for sign in waiting:
            items += self._followed(sign.item)
        return items

    def _followed(self, item: Item) -> list[Item]:
        """The item, unless it is a setting that changes nothing."""
        if type(item) in self._settings:
            if _is_same_setting(self._settings[type(item)], item):
                return []
            self._settings[type(item)] = item
        if isinstance(item, Clef):
            self._clef_octaves = item.octaves
        return [item]

    def _timed(self, event: PartEvent, beamed: bool) -> Timed:
        if not event.notes:
            return Rest(event.length, event.visible, event.position)
        self.sung.append(event)
        notes = tuple(map(self._under_clef, event.notes))
        if len(notes) > 1 or notes[0].length != event.length:
            return Chord(members=notes, length=event.length, beamed=beamed, position=event.position)
        return replace(notes[0], beamed=True) if beamed else notes[0]

    def _under_clef(self, note: Note) -> Note:
        """Move a note by its clef's octaves.

        Under a tenor's clef MusicXML gives the pitch that sounds, and the model the one that is read.
        """
        if not self._clef_octaves:
            return note
        pitch = note.pitch
        return replace(note, pitch=spelled(pitch.step, pitch.alter, pitch.octave - self._clef_octaves))


def _is_same_setting(before: Item, after: Item) -> bool:
    """Whether a key, meter or clef changes nothing.

    Many scores give the mode in their first part only, so keys are told apart by their signatures.
    """
    if isinstance(before, Key) and isinstance(after, Key):
        return before.alterations() == after.alterations()
    return before == after


def _with_gaps_filled(events: list[PartEvent], bar: GridBar, signs: list[Sign]) -> list[PartEvent]:
    """Return a line's events with unseen rests wherever the line has nothing, parted at each sign."""
    filled: list[PartEvent] = []
    time = _BAR_START
    for event in events:
        if event.start != time:
            filled += _gap(time, event.start, bar, signs)
        filled.append(event)
        time = event.end
    return filled + _gap(time, bar.length, bar, signs)


def _gap(start: Fraction, end: Fraction, bar: GridBar, signs: list[Sign]) -> list[PartEvent]:
    rests = []
    inside = signs[bisect_right(signs, start, key=_TIME) : bisect_left(signs, end, key=_TIME)]
    for cut in (*map(_TIME, inside), end):
        if start < cut:
            rests.append(
                PartEvent(start=start, length=cut - start, end=cut, position=bar.place.position, visible=False)
            )
            start = cut
    return rests


def _part_stranded(signs: list[Sign], events: list[PartEvent]) -> tuple[list[Sign], list[Sign]]:
    """The signs for the main layer, and those that need an unseen layer of their own.

    A chord symbol or a tempo cannot wait for the end of a long note. If one falls there, all of the bar's go together.
    """
    punctual = [sign for sign in signs if _is_punctual(sign)]
    if not punctual:
        return signs, []
    starts = {event.start for event in events}
    if all(sign.time in starts or sign.time >= events[-1].end for sign in punctual):
        return signs, []
    return [sign for sign in signs if not _is_punctual(sign)], punctual


def _is_punctual(sign: Sign) -> bool:
    return isinstance(sign.item, ChordSymbol | Tempo) or sign.item == NO_CHORD


def tuplet_starts(events: list[PartEvent]) -> dict[PartEvent, Tuplet]:
    """The Tuplet that starts at each of some events, which have no gaps between them. Nested ones are flattened."""
    starts = {}
    group: list[PartEvent] = []
    for event in events:
        if group and (event.ratio != group[0].ratio or event.starts_tuplet or _is_complete(group)):
            group = []
        if event.ratio:
            group.append(event)
            starts[group[0]] = Tuplet(*event.ratio, span=len(group))
    return starts


def _is_complete(group: list[PartEvent]) -> bool:
    """Whether a tuplet is complete.

    With no bracket to go by, a tuplet ends once it has its count of some plain note value.
    """
    assert group[0].ratio
    _, in_time_of = group[0].ratio
    value: Fraction = (group[-1].end - group[0].start) / in_time_of
    is_plain = (value.numerator * value.denominator).bit_count() == 1
    return is_plain and len(group) > 1 and (not group[0].starts_tuplet or len(group) >= group[0].ratio[0])
