"""How the marks in a voice colour its notes: dynamics, articulation, ornaments and fermatas."""

from bisect import bisect_left
from fractions import Fraction

from ...music import Chord, Graces, Key, Measure, Note
from ...music.pitch import STEPS, spelled
from .ornaments import ORNAMENTS, ornamented, spread, with_graces
from .written_track import Event, Track

DEFAULT_VELOCITY = 90
_DYNAMICS = {"pppp": 30, "ppp": 30, "pp": 45, "p": 60, "mp": 75, "mf": 90, "f": 105, "ff": 120, "fff": 127, "ffff": 127}
_HAIRPINS = {"crescendo": 1, "<": 1, "diminuendo": -1, ">": -1}
_HAIRPIN_CHANGE = 25
_ACCENTS = frozenset({">", "accent", "emphasis", "sfz", "sf", "fz", "marcato", "^"})
_ACCENT_CHANGE = 22
_SHORT = frozenset({"staccato", "wedge", "staccatissimo"})
FERMATAS = frozenset({"fermata", "invertedfermata"})
_QUICK_NOTE_SECONDS = 0.065


class Expression:
    def __init__(self, track: Track, ticks_per_beat: int, quarters_per_minute: float) -> None:
        self.velocity = DEFAULT_VELOCITY
        self.graces: Graces | None = None
        self.open_slurs = 0
        self._track, self._ticks_per_beat = track, ticks_per_beat
        self._marks: set[str] = set()
        self._trilling = False
        self._hairpin: tuple[int, int] | None = None
        """The index of its first event, and its direction."""
        self.set_tempo(quarters_per_minute)

    def set_tempo(self, quarters_per_minute: float) -> None:
        # A whole number of 48ths of a beat, which a MIDI file can hold exactly.
        share = max(1, min(12, round(48 * _QUICK_NOTE_SECONDS * quarters_per_minute / 60)))
        self._quick_ticks = self._ticks_per_beat * share // 48

    def decoration(self, name: str) -> None:
        stem, bracket = name[:-1], name[-1:]
        if name in _DYNAMICS:
            self._close_hairpin(_DYNAMICS[name])
            self.velocity = _DYNAMICS[name]
        elif stem in _HAIRPINS and bracket == "(":
            self._hairpin = len(self._track.events), _HAIRPINS[stem]
        elif stem in _HAIRPINS and bracket == ")":
            self._close_hairpin(None)
        elif stem == "trill" and bracket in "()":
            self._trilling = bracket == "("
        else:
            self._marks.add(name)

    def rest(self, tick: int, ticks: int) -> None:
        """Use up the marks on a rest, or on a bar line after a note."""
        if self._marks & FERMATAS:
            self._track.fermatas.append((tick, tick + ticks))
        self._marks.clear()

    def has_fermata(self) -> bool:
        return not self._marks.isdisjoint(FERMATAS)

    def shaped(self, events: list[Event], item: Note | Chord, ticks: int, measure: Measure, key: Key) -> list[Event]:
        """The events of one note or chord, with the marks before it applied."""
        if not (self._marks or self.graces or self._trilling or self.open_slurs) or not events:
            return events
        marks, start = self._marks | ({"trill"} if self._trilling else set()), events[0].tick
        self.rest(start, ticks)
        velocity = min(127, events[0].velocity + _ACCENT_CHANGE * bool(marks & _ACCENTS))
        short, smooth = bool(marks & _SHORT), bool(self.open_slurs or "tenuto" in marks)
        events = [event._replace(velocity=velocity, staccato=short, legato=smooth) for event in events]
        top = max(item.notes, key=lambda note: note.pitch.midi) if isinstance(item, Chord) else item
        events.sort(key=lambda event: event.pitch)
        before: list[Event] = []
        if self.graces:
            before, events = with_graces(self.graces, events, self._quick_ticks, events[-1].pitch - top.pitch.midi)
            self.graces = None
        if "arpeggio" in marks:
            events = spread(events, self._quick_ticks)
        if name := min(marks & ORNAMENTS, default=""):
            events[-1:] = ornamented(
                name, events[-1], self._quick_ticks, lambda step: _interval(top, step, measure, key)
            )
        return before + events

    def _close_hairpin(self, target: int | None) -> None:
        if not self._hairpin:
            return
        first, direction = self._hairpin
        self._hairpin = None
        if target is None:
            target = min(127, max(30, self.velocity + direction * _HAIRPIN_CHANGE))
        events = self._track.events
        for index in range(first, len(events)):
            change = (target - self.velocity) * (index - first) // max(1, len(events) - first - 1)
            events[index] = events[index]._replace(velocity=min(127, max(1, events[index].velocity + change)))
        self.velocity = target


def _interval(note: Note, step: int, measure: Measure, key: Key) -> int:
    """Semitones from a note to its neighbour in the scale, with the accidentals earlier in the bar."""
    if not step:
        return 0
    octave, index = divmod(note.pitch.staff_position + step, 7)
    alter = key.alterations()[STEPS[index]]
    for item in measure.items[:64]:
        if item is note:
            break
        if isinstance(item, Note) and item.pitch.step == STEPS[index]:
            alter = item.pitch.alter
    semitones = spelled(STEPS[index], alter, octave).midi - note.pitch.midi
    return step * min(2, max(1, step * semitones))


def swing(track: Track, ticks_per_beat: int) -> None:
    """Play pairs of even notes long and short, two to one, as in a hornpipe."""
    events = track.events
    starts = [event.tick for event in events]
    spans = {(event.tick, event.ticks) for event in events}
    sung = {(note.tick, note.ticks): number for number, note in enumerate(track.sung)}
    for bar in track.bars:
        if not bar.meter.counts or bar.meter.numerator % 2 or bar.meter.compound:
            continue
        short = ticks_per_beat // (4 if bar.meter.bar_length == Fraction(2) else 2)
        late = short // 3
        for index in range(bisect_left(starts, bar.tick), bisect_left(starts, bar.tick + bar.ticks)):
            event = events[index]
            place = (event.tick - bar.tick + bar.missing_ticks) % (2 * short)
            if event.ticks != short:
                continue
            if place == 0 and (event.tick + short, short) in spans:
                events[index] = event._replace(ticks=short + late)
            elif place == short and (event.tick - short, short) in spans:
                events[index] = event._replace(tick=event.tick + late, ticks=short - late)
            if (number := sung.get((event.tick, short))) is not None:
                track.sung[number] = track.sung[number]._replace(tick=events[index].tick, ticks=events[index].ticks)
    events.sort(key=lambda event: event.tick)
