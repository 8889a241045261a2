"""Gives tokens their pitch and length in one voice."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

from ....music import Accidentals, Barline, Chord, Clef, Graces, Item, Key, Meter, Note, Position, Rest, Tuplet, Voice
from ....music.limits import MAX_NESTING, too_deep
from ....music.pitch import Pitch, spelled
from ....music.symbols import Change, OpenTuplets, Timed, ratio
from ...report import Report
from ..header.field_parser import Properties
from ..words.underlay import Underlay
from .measure_builder import Drafts
from .music_tokens import BarRestToken, BarToken, BrokenToken, ChordToken, NoteToken, RestToken, TupletToken

_LONGEST_QUARTERS = 4096
_LOWEST_OCTAVE, _HIGHEST_OCTAVE = -8, 16
_USUAL_TIME = {2: 3, 3: 2, 4: 3, 6: 2, 8: 3}
Members = list[tuple[NoteToken | RestToken, Position]]


@dataclass
class VoiceDefaults:
    """What the header sets for every voice."""

    key: Key
    meter: Meter
    unit: Fraction
    clef: Clef
    octave: int
    accidental_reach: str


@lru_cache(maxsize=4096)
def _playable(numerator: int, denominator: int) -> Fraction | None:
    if 0 < denominator <= numerator * _LONGEST_QUARTERS and numerator <= denominator * _LONGEST_QUARTERS:
        return ratio(numerator, denominator)
    return None


def _broken_ratios(dots: int) -> tuple[tuple[int, int], tuple[int, int]]:
    parts = 1 << abs(dots)
    longer, shorter = (2 * parts - 1, parts), (1, parts)
    return (longer, shorter) if dots > 0 else (shorter, longer)


class VoiceBuilder:
    def __init__(self, voice_id: str, defaults: VoiceDefaults, report: Report) -> None:
        self.id, self.name = voice_id, ""
        self.key, self.meter, self.unit = defaults.key, defaults.meter, defaults.unit.as_integer_ratio()
        self.accidentals = Accidentals(defaults.key, defaults.accidental_reach)
        self.drafts = Drafts()
        self.underlay = Underlay()
        self.beamed = False
        self.has_chord_with_rest = False
        self._report = report
        self._first_clef = self._clef = defaults.clef
        self._octave = defaults.octave
        self._tuplets = OpenTuplets()
        self._tuplet_position = Position(1)
        self._broken: tuple[int, int] | None = None
        self._last: tuple[list[Item], int] | None = None
        """The layer and index of the latest note, chord or rest."""
        self._tie_may_jump = False
        self._main_layer_state: tuple[tuple[Pitch, ...], OpenTuplets] | None = None

    @property
    def has_music(self) -> bool:
        return self.drafts.all[0].position is not None or len(self.drafts.all) > 1

    def set_properties(self, properties: Properties) -> None:
        self.name = properties.values.get("name", self.name)
        if (octave := properties.number("octave", 8)) is not None:
            self._octave = octave
        clef = properties.applied_to(self._clef)
        if not self.has_music:
            self._first_clef = clef
        elif clef != self._clef:
            self.change(clef)
        self._clef = clef

    def change(self, change: Change) -> None:
        if isinstance(change, Key):
            self.key = change
            self.accidentals.set_key(change)
        elif isinstance(change, Meter):
            self.meter = change
        self.drafts.all[-1].layers[0].append(change)

    def note(self, token: NoteToken, position: Position) -> None:
        numerator, denominator = self._scale() if self._broken or self._tuplets.open else self.unit
        note = self._note(token, numerator, denominator, self.beamed, position)
        pitches = (note.pitch,)
        self._add(note, pitches, pitches if note.tied else ())

    def rest(self, token: RestToken, position: Position) -> None:
        self._add(Rest(self._length(token, *self._scale(), position), token.visible, position), (), ())

    def bar_rests(self, token: BarRestToken, position: Position) -> None:
        for index in range(token.bars):
            if index:
                self.bar(BarToken(Barline.SINGLE))
            self._tuplets.take()
            self._add(Rest(self.meter.bar_length or Fraction(4), token.visible, position), (), ())

    def chord(self, token: ChordToken, members: Members, position: Position) -> None:
        numerator, denominator = self._scale()
        scale = numerator * token.numerator, denominator * token.denominator
        built = tuple(
            self._note(member._replace(tied=member.tied or token.tied), *scale, False, place)
            if isinstance(member, NoteToken)
            else Rest(self._length(member, *scale, place), member.visible, place)
            for member, place in members
        )
        chord = Chord(built, built[0].length, self.beamed, position)
        notes = chord.notes
        if not notes:
            self._add(Rest(min(rest.length for rest in built), position=position), (), ())
            return
        self.has_chord_with_rest |= len(notes) < len(built)
        self._add(chord, tuple(n.pitch for n in notes), tuple(n.pitch for n in notes if n.tied))

    def graces(self, parts: list[tuple[NoteToken | BrokenToken, Position]], slashed: bool) -> None:
        notes: list[Note] = []
        scale = (1, 1)
        for token, position in parts:
            if isinstance(token, NoteToken):
                notes.append(self._note(token._replace(tied=False), scale[0], 2 * scale[1], False, position))
                scale = (1, 1)
            elif notes and scale == (1, 1):
                first, scale = _broken_ratios(token.dots)
                notes[-1] = _scaled_note(notes[-1], *first)
        if notes:
            self.drafts.layer.append(Graces(tuple(notes), slashed))

    def tuplet(self, token: TupletToken, position: Position) -> None:
        time = token.in_time_of or _USUAL_TIME.get(token.notes, 3 if self.meter.compound else 2)
        tuplet = Tuplet(token.notes, time, token.span)
        if not self._tuplets.begin(tuplet):
            self._report.warn(self._tuplet_position, "this tuplet has too few notes before the next; ended it there")
        if len(self._tuplets.open) > MAX_NESTING:
            raise too_deep("tuplets", position)
        self._tuplet_position = position
        self.drafts.layer.append(tuplet)

    def broken(self, token: BrokenToken, position: Position) -> None:
        if not self._last or self._broken:
            self._report.warn(position, "`>` and `<` go between two notes; ignored this one")
            return
        first, self._broken = _broken_ratios(token.dots)
        layer, index = self._last
        layer[index] = _scaled(layer[index], *first)

    def tie(self, position: Position) -> None:
        """A tie that stands apart from its note, as in `c2 -c2`."""
        layer, index = self._last or ([], 0)
        item = layer[index] if layer else None
        if isinstance(item, Note):
            layer[index], notes = replace(item, tied=True), [item]
        elif isinstance(item, Chord):
            members = tuple(replace(m, tied=True) if isinstance(m, Note) else m for m in item.members)
            layer[index], notes = replace(item, members=members), list(item.notes)
        elif item is None:
            self._report.warn(position, "this tie has no note before it; ignored it")
            return
        else:  # Rests are often tied in step with other voices, to no effect.
            return
        self.accidentals.tied = tuple(note.pitch for note in notes)

    def overlay(self, bars_back: int) -> None:
        self._main_layer_state = self._main_layer_state or (self.accidentals.tied, self._tuplets)
        self.drafts.overlay(bars_back)
        self.accidentals.start_bar()
        self.accidentals.tied, self._tuplets = (), OpenTuplets()
        self._last, self._broken, self.beamed = None, None, False

    def bar(self, token: BarToken) -> None:
        if self._tuplets.open:
            message = "this tuplet is unfinished at the bar line; carried it into the next bar"
            self._report.warn(self._tuplet_position, message)
        self.drafts.bar(token)
        self.accidentals.start_bar()
        self.beamed = False
        self._tie_may_jump |= bool(token.repeat_end or token.endings)
        if self._main_layer_state and self.drafts.slot[1] == 0:
            self.accidentals.tied, self._tuplets = self._main_layer_state
            self._main_layer_state = self._last = self._broken = None
        self.accidentals.start_ending(token.endings)

    def voice(self, chords_step_by_shortest: bool, words_follow_on: bool) -> Voice:
        if self._tuplets.open and self.drafts.current.position:
            self._report.warn(self._tuplet_position, "the music ends before this tuplet is finished")
        drafts = self.drafts.finished()
        self.underlay.place_symbols(drafts, words_follow_on)
        measures = tuple(draft.measure(chords_step_by_shortest) for draft in drafts)
        lyrics = self.underlay.lyric_lines(words_follow_on, self._report)
        return Voice(self.id, measures, self.name, self._first_clef, lyrics)

    def _scale(self) -> tuple[int, int]:
        """Quarter notes to a unit for the next note, as numerator and denominator."""
        broken, self._broken = self._broken or (1, 1), None
        tuplet = self._tuplets.take()
        return self.unit[0] * broken[0] * tuplet[0], self.unit[1] * broken[1] * tuplet[1]

    def _length(self, token: NoteToken | RestToken, numerator: int, denominator: int, at: Position) -> Fraction:
        length = _playable(token.numerator * numerator, token.denominator * denominator)
        if length is None:
            self._report.warn(at, "this length is zero, or too long or short to play; played one unit instead")
            return _playable(*self.unit) or Fraction(1)
        return length

    def _note(self, token: NoteToken, numerator: int, denominator: int, beamed: bool, at: Position) -> Note:
        alter, step, octave, top, bottom, tied = token
        octave += self._octave
        if not _LOWEST_OCTAVE <= octave <= _HIGHEST_OCTAVE:
            octave = min(max(octave, _LOWEST_OCTAVE), _HIGHEST_OCTAVE)
        if alter is None:
            pitch = spelled(step, self.accidentals.implied(step, octave), octave)
        else:
            self.accidentals.mark(step, octave, alter)
            pitch = spelled(step, alter, octave)
        length = _playable(top * numerator, bottom * denominator)
        if length is None:
            length = self._length(token, numerator, denominator, at)
        return Note(pitch, length, tied, beamed, alter is not None, at)

    def _add(self, item: Timed, pitches: tuple[Pitch, ...], tied: tuple[Pitch, ...]) -> None:
        if self.accidentals.tied:
            self._check_tie(pitches, item.position)
        self.accidentals.tied = tied
        self._tie_may_jump = False
        drafts = self.drafts
        if drafts.current.position is None:
            drafts.current.position = item.position
        self._last = drafts.layer, len(drafts.layer)
        drafts.layer.append(item)
        self.beamed = True
        if pitches:
            self.underlay.slots.append(drafts.slot)

    def _check_tie(self, pitches: tuple[Pitch, ...], position: Position) -> None:
        if self._tie_may_jump or self.has_chord_with_rest:
            return
        if {pitch.midi for pitch in self.accidentals.tied}.isdisjoint(pitch.midi for pitch in pitches):
            tied_from = self._last[0][self._last[1]] if self._last else None
            self._report.warn(
                tied_from.position if isinstance(tied_from, Note | Chord) else position,
                "a tie joins different pitches; played both notes. A slur is written in brackets, as (AB)"
                if pitches
                else "this note is tied to a rest; ignored the tie",
            )


def _scaled_note(note: Note, numerator: int, denominator: int) -> Note:
    top, bottom = note.length.as_integer_ratio()
    length = _playable(top * numerator, bottom * denominator) or note.length
    return Note(note.pitch, length, note.tied, note.beamed, note.accidental_shown, note.position)


def _scaled(item: Item, numerator: int, denominator: int) -> Item:
    if isinstance(item, Note):
        return _scaled_note(item, numerator, denominator)
    if isinstance(item, Chord):
        members = tuple(_scaled(member, numerator, denominator) for member in item.members)
        timed = tuple(member for member in members if isinstance(member, Note | Rest))
        return replace(item, members=timed, length=timed[0].length)
    if isinstance(item, Rest):
        top, bottom = item.length.as_integer_ratio()
        return replace(item, length=_playable(top * numerator, bottom * denominator) or item.length)
    return item
