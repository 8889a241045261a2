"""How the marks in a voice colour its notes: dynamics, articulation, ornaments and fermatas."""

from functools import partial

from ...music import Chord, Graces, Key, Measure, Note
from ...music.pitch import STEPS, spelled
from .ornaments import ORNAMENTS, ornamented, spread, with_graces
from .written_track import NoteEvent, Track

DEFAULT_VELOCITY = 90
_DYNAMICS = {"pppp": 30, "ppp": 30, "pp": 45, "p": 60, "mp": 75, "mf": 90, "f": 105, "ff": 120, "fff": 127, "ffff": 127}
_HAIRPINS = {"crescendo": 1, "<": 1, "diminuendo": -1, ">": -1}
_HAIRPIN_CHANGE = 25
_ACCENTS = frozenset({">", "accent", "emphasis", "sfz", "sf", "fz", "marcato", "^"})
_ACCENT_CHANGE = 22
_SHORT = frozenset({"staccato", "wedge", "staccatissimo"})
_FERMATAS = frozenset({"fermata", "invertedfermata"})
_QUICK_NOTE_SECONDS = 0.065


class Expression:
    """The marks in force at one place in a voice, and those that wait for its next note."""

    def __init__(self, track: Track, ticks_per_beat: int, quarters_per_minute: float) -> None:
        self.velocity = DEFAULT_VELOCITY
        self.graces: Graces | None = None
        self._open_slurs = 0
        self._track = track
        self._ticks_per_beat = ticks_per_beat
        self._marks: set[str] = set()
        self._trilling = False
        self._hairpin: tuple[int, int] | None = None
        """The index of its first event, and its direction."""
        self.set_tempo(quarters_per_minute)

    def set_tempo(self, quarters_per_minute: float) -> None:
        """Size the notes of ornaments: a whole number of 48ths of a beat, which a MIDI file can hold exactly."""
        share = max(1, min(12, round(48 * _QUICK_NOTE_SECONDS * quarters_per_minute / 60)))
        self._quick_ticks = self._ticks_per_beat * share // 48

    def slur(self, opens: bool) -> None:
        self._open_slurs = max(0, self._open_slurs + (1 if opens else -1))

    def decoration(self, name: str) -> None:
        """Take a dynamic, or the start or end of a long mark, now; keep any other for the next note."""
        stem = name[:-1]
        bracket = name[-1:]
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

    def use_up_marks(self, tick: int, ticks: int) -> None:
        """Forget the waiting marks, which fell on this note or rest; a fermata among them holds it."""
        if self._marks & _FERMATAS:
            self._track.fermatas.append((tick, tick + ticks))
        self._marks.clear()

    def has_fermata(self) -> bool:
        return not self._marks.isdisjoint(_FERMATAS)

    def shaped(
        self, events: list[NoteEvent], item: Note | Chord, ticks: int, measure: Measure, key: Key
    ) -> list[NoteEvent]:
        """The events of one note or chord, with the marks before it applied."""
        if not (self._marks or self.graces or self._trilling or self._open_slurs) or not events:
            return events
        marks = set(self._marks)
        if self._trilling:
            marks.add("trill")
        self.use_up_marks(events[0].tick, ticks)
        events = self._articulated(events, marks)
        events.sort(key=lambda event: event.pitch)
        top = max(item.notes, key=lambda note: note.pitch.midi) if isinstance(item, Chord) else item
        graces: list[NoteEvent] = []
        if self.graces:
            semitones = events[-1].pitch - top.pitch.midi
            graces, events = with_graces(self.graces, events, self._quick_ticks, semitones)
            self.graces = None
        if "arpeggio" in marks:
            events = spread(events, self._quick_ticks)
        if ornament := min(marks & ORNAMENTS, default=""):
            neighbour = partial(_interval, top, measure, key)
            events[-1:] = ornamented(ornament, events[-1], self._quick_ticks, neighbour)
        return graces + events

    def _articulated(self, events: list[NoteEvent], marks: set[str]) -> list[NoteEvent]:
        velocity = events[0].velocity
        if marks & _ACCENTS:
            velocity = min(127, velocity + _ACCENT_CHANGE)
        staccato = bool(marks & _SHORT)
        legato = self._open_slurs > 0 or "tenuto" in marks
        return [event._replace(velocity=velocity, staccato=staccato, legato=legato) for event in events]

    def _close_hairpin(self, target: int | None) -> None:
        """Spread the change over the hairpin's notes, up to a velocity or else by the usual amount."""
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


def _interval(note: Note, measure: Measure, key: Key, step: int) -> int:
    """Return the semitones from a note to its neighbour in the scale, with the accidentals earlier in the bar."""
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
