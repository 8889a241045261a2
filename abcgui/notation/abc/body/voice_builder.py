"""Gives tokens their pitch and length in one voice.

K:G L:1/8   F>G (3ABc      F# for 3/4 of a quarter note, G for 1/4, then A, B and c for 1/3 each
"""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from ....music import (
    Accidentals,
    Barline,
    Chord,
    Directive,
    Graces,
    Item,
    Key,
    Meter,
    Note,
    Position,
    Rest,
    SongError,
    Tuplet,
    Voice,
)
from ....music.limits import MAX_NESTING, too_deep
from ....music.pitch import Pitch, spelled
from ....music.symbols import Change, OpenTuplets, Timed
from ....music.voice import total_length
from ...report import Report
from ..header.field_values import Properties
from ..header.signature_builder import VoiceDefaults
from ..words.underlay import Underlay
from .endings import with_text_endings_numbered
from .lengths import Scale, broken_scales, playable, scaled, scaled_note
from .measure_builder import MeasureBuilder
from .music_tokens import BarRestToken, BarToken, BrokenToken, ChordToken, NoteToken, RestToken, TupletToken

_LOWEST_OCTAVE = -8
_HIGHEST_OCTAVE = 16
_MOST_REPEATED_ITEMS = 50_000
# For a tuplet of so many notes, the notes whose time it takes. The others depend on the meter.
_USUAL_TIME = {2: 3, 3: 2, 4: 3, 6: 2, 8: 3}

Members = list[tuple[NoteToken | RestToken, Position]]


class _MainLayer(NamedTuple):
    """What the main layer has open while an overlay is read."""

    tied: tuple[Pitch, ...]
    tuplets: OpenTuplets


class VoiceBuilder:
    """One voice while it is read. It has a method for each kind of token, and `voice` gives the result."""

    def __init__(self, voice_id: str, defaults: VoiceDefaults, report: Report) -> None:
        self.id = voice_id
        self.name = ""
        self.key = defaults.key
        self.meter = defaults.meter
        self.unit: Scale = defaults.unit.as_integer_ratio()
        self.accidentals = Accidentals(defaults.key, defaults.accidental_reach)
        self.bars = MeasureBuilder()
        self.underlay = Underlay()
        self.beamed = False
        """Whether the next note follows the last with no space between."""
        self.has_chord_with_rest = False
        self._report = report
        self._first_clef = self._clef = defaults.clef
        self.octave = defaults.octave
        self._tuplets = OpenTuplets()
        self._tuplet_position = Position(1)
        self._broken: Scale | None = None
        """What a `>` or `<` does to the next note."""
        self._last: tuple[list[Item], int] | None = None
        """The layer and index of the latest note, chord or rest."""
        self._tie_may_jump = False
        """After a repeat sign or an ending, the next note played need not be the next one written."""
        self._repeated_items = 0
        self._main_layer: _MainLayer | None = None
        self._overlay_start: tuple[int, Fraction] | None = None
        """The index of the measure in which a `(&` is open, and the quarter notes before it there."""
        self._overlay_position = Position(1)

    def set_properties(self, properties: Properties) -> None:
        """Take the name, clef and octave that a `V:` or `K:` field gives."""
        self.name = properties.values.get("name", self.name)
        if properties.octave is not None:
            self.octave = properties.octave
        clef = properties.applied_to(self._clef)
        if not self.bars.has_music:
            self._first_clef = clef
        elif clef != self._clef:
            self.change(clef)
        self._clef = clef

    def change(self, change: Change) -> None:
        """Write down a new key, meter, tempo, clef, directive or part, and follow it from here."""
        if isinstance(change, Key):
            self.key = change
            self.accidentals.set_key(change)
        elif isinstance(change, Meter):
            self.meter = change
        elif isinstance(change, Directive) and change.name == "propagate-accidentals":
            self.accidentals.reach = change.words[0]
        self.bars.measures[-1].layers[0].append(change)

    def note(self, token: NoteToken, position: Position) -> None:
        scale = self._take_scale() if self._broken or self._tuplets.open else self.unit
        note = self._note(token, scale, position, self.beamed)
        pitches = (note.pitch,)
        self._add(note, pitches, pitches if note.tied else ())

    def rest(self, token: RestToken, position: Position) -> None:
        self._add(Rest(self._length(token, self._take_scale(), position), token.visible, position))

    def bar_rests(self, token: BarRestToken, position: Position) -> None:
        for index in range(token.bars):
            if index:
                self.bar(BarToken(Barline.SINGLE))
            self._tuplets.take()
            self._add(Rest(self.meter.bar_length or Fraction(4), token.visible, position))

    def repeat_bars(self, count: int, position: Position) -> None:
        """Write the notes of the last bars again."""
        earlier = self.bars.measures[-1 - count : -1]
        self._repeated_items += sum(len(measure.layers[0]) for measure in earlier)
        if self._repeated_items > _MOST_REPEATED_ITEMS:
            raise SongError(f"repeat-bar signs pass the limit of {_MOST_REPEATED_ITEMS:,} notes in a voice", position)
        if len(earlier) < count or self.bars.current.position:
            self._report.warn(position, "this repeat-bar sign has no whole bar before it; ignored it")
            return
        for index, measure in enumerate(earlier):
            if index:
                self.bar(BarToken(Barline.SINGLE))
            for item in measure.layers[0]:
                if isinstance(item, Note | Chord | Rest):
                    notes = item.notes if isinstance(item, Chord) else (item,) if isinstance(item, Note) else ()
                    self._add(replace(item, position=position), tuple(note.pitch for note in notes))
                elif isinstance(item, Tuplet | Graces):
                    self.bars.layer.append(item)

    def chord(self, token: ChordToken, members: Members, position: Position) -> None:
        numerator, denominator = self._take_scale()
        scale = numerator * token.numerator, denominator * token.denominator
        built = tuple(
            self._note(member._replace(tied=member.tied or token.tied), scale, place)
            if isinstance(member, NoteToken)
            else Rest(self._length(member, scale, place), member.visible, place)
            for member, place in members
        )
        chord = Chord(built, built[0].length, self.beamed, position)
        notes = chord.notes
        if not notes:
            self._add(Rest(min(rest.length for rest in built), position=position))
            return
        self.has_chord_with_rest |= len(notes) < len(built)
        self._add(chord, tuple(note.pitch for note in notes), tuple(note.pitch for note in notes if note.tied))

    def graces(self, parts: list[tuple[NoteToken | BrokenToken, Position]], slashed: bool) -> None:
        notes: list[Note] = []
        scale = (1, 1)
        for token, position in parts:
            if isinstance(token, NoteToken):
                in_eighths = (scale[0], 2 * scale[1])
                notes.append(self._note(token._replace(tied=False), in_eighths, position))
                scale = (1, 1)
            elif notes and scale == (1, 1):
                first, scale = broken_scales(token.dots)
                notes[-1] = scaled_note(notes[-1], first)
        if notes:
            self.bars.layer.append(Graces(tuple(notes), slashed))

    def tuplet(self, token: TupletToken, position: Position) -> None:
        time = token.in_time_of or _USUAL_TIME.get(token.notes, 3 if self.meter.compound else 2)
        tuplet = Tuplet(token.notes, time, token.span)
        if not self._tuplets.begin(tuplet):
            self._report.warn(self._tuplet_position, "this tuplet has too few notes before the next; ended it there")
        if len(self._tuplets.open) > MAX_NESTING:
            raise too_deep("tuplets", position)
        self._tuplet_position = position
        self.bars.layer.append(tuplet)

    def broken(self, token: BrokenToken, position: Position) -> None:
        if not self._last or self._broken:
            self._report.warn(position, "`>` and `<` go between two notes; ignored this one")
            return
        first, self._broken = broken_scales(token.dots)
        layer, index = self._last
        layer[index] = scaled(layer[index], first)

    def tie(self, position: Position) -> None:
        """Take a tie that stands apart from its note, as in `c2 -c2`."""
        if not self._last:
            self._report.warn(position, "this tie has no note before it; ignored it")
            return
        layer, index = self._last
        item = layer[index]
        # A rest is left alone: rests are often tied in step with other voices, to no effect.
        if isinstance(item, Note):
            layer[index] = replace(item, tied=True)
            self.accidentals.tied = (item.pitch,)
        elif isinstance(item, Chord):
            members = tuple(replace(m, tied=True) if isinstance(m, Note) else m for m in item.members)
            layer[index] = replace(item, members=members)
            self.accidentals.tied = tuple(note.pitch for note in item.notes)

    def overlay(self, bars_back: int) -> None:
        self._main_layer = self._main_layer or _MainLayer(self.accidentals.tied, self._tuplets)
        if self._overlay_start:
            self.bars.overlay_from(*self._overlay_start)
        else:
            self.bars.overlay(bars_back)
        self.accidentals.start_bar()
        self.accidentals.tied = ()
        self._tuplets = OpenTuplets()
        self._last = None
        self._broken = None
        self.beamed = False

    def overlay_edge(self, opens: bool, position: Position) -> None:
        """Take the `(&` or the `&)` around layers of several bars."""
        if opens:
            self._overlay_start = self.bars.slot[0], total_length(self.bars.layer)
            self._overlay_position = position
        elif not self._overlay_start:
            self._report.warn(position, "this `&)` has no `(&` before it; ignored it")
        else:
            self._overlay_start = None
            self.bars.resume_main_layer()
            if self._main_layer:
                self._resume(self._main_layer)

    def bar(self, token: BarToken) -> None:
        if self._tuplets.open:
            message = "this tuplet is unfinished at the bar line; carried it into the next bar"
            self._report.warn(self._tuplet_position, message)
        self.bars.bar(token)
        self.accidentals.start_bar()
        self.beamed = False
        if token.repeat_end or token.endings or token.ending_text:
            self._tie_may_jump = True
        if self._main_layer and self.bars.slot[1] == 0:
            self._resume(self._main_layer)
        if token.endings:
            self.accidentals.start_ending(is_first=1 in token.endings)
        elif token.ending_text:
            self.accidentals.start_ending(is_first=not self.bars.follows_repeat_end)

    def voice(self, chords_step_by_shortest: bool, words_follow_on: bool, untimed_words: list[str]) -> Voice:
        """The finished voice, with its words."""
        if self._tuplets.open and self.bars.current.position:
            self._report.warn(self._tuplet_position, "the music ends before this tuplet is finished")
        if self._overlay_start:
            self._report.warn(self._overlay_position, "this `(&` has no `&)` after it; each later `&` went back to it")
        measures = self.bars.finished()
        self.underlay.place_symbols([measure.layers for measure in measures], words_follow_on)
        return Voice(
            id=self.id,
            measures=with_text_endings_numbered([measure.measure(chords_step_by_shortest) for measure in measures]),
            name=self.name,
            clef=self._first_clef,
            lyrics=self.underlay.lyric_lines(words_follow_on, untimed_words, self._report),
        )

    def _resume(self, main_layer: _MainLayer) -> None:
        self.accidentals.tied = main_layer.tied
        self._tuplets = main_layer.tuplets
        self._main_layer = None
        self._last = None
        self._broken = None

    def _take_scale(self) -> Scale:
        """Return the next note's quarter notes to a unit. It uses up broken rhythm and a place in each tuplet."""
        broken = self._broken or (1, 1)
        self._broken = None
        tuplet = self._tuplets.take() if self._tuplets.open else (1, 1)
        return self.unit[0] * broken[0] * tuplet[0], self.unit[1] * broken[1] * tuplet[1]

    def _length(self, token: NoteToken | RestToken, scale: Scale, position: Position) -> Fraction:
        length = playable(token.numerator * scale[0], token.denominator * scale[1])
        if length is None:
            self._report.warn(position, "this length is zero, or too long or short to play; played one unit instead")
            return playable(*self.unit) or Fraction(1)
        return length

    def _note(self, token: NoteToken, scale: Scale, position: Position, beamed: bool = False) -> Note:
        octave = token.octave + self.octave
        if not _LOWEST_OCTAVE <= octave <= _HIGHEST_OCTAVE:
            octave = min(max(octave, _LOWEST_OCTAVE), _HIGHEST_OCTAVE)
        if token.accidental is None:
            alter = self.accidentals.implied(token.step, octave)
        else:
            alter = token.accidental
            self.accidentals.mark(token.step, octave, alter)
        pitch = spelled(token.step, alter, octave)
        length = self._length(token, scale, position)
        accidental_shown = token.accidental is not None
        # By position, because keywords would slow the reading of every note.
        return Note(pitch, length, token.tied, beamed, accidental_shown, position)

    def _add(self, item: Timed, pitches: tuple[Pitch, ...] = (), tied: tuple[Pitch, ...] = ()) -> None:
        """Write down a note, chord or rest that sounds `pitches`, of which `tied` go on into the next."""
        if self.accidentals.tied:
            self._check_tie(pitches, item.position)
        self.accidentals.tied = tied
        self._tie_may_jump = False
        bars = self.bars
        if bars.current.position is None:
            bars.current.position = item.position
        self._last = bars.layer, len(bars.layer)
        bars.layer.append(item)
        self.beamed = True
        if pitches:
            self.underlay.slots.append(bars.slot)

    def _check_tie(self, pitches: tuple[Pitch, ...], position: Position) -> None:
        if self._tie_may_jump or self.has_chord_with_rest:
            return
        if not {pitch.midi for pitch in self.accidentals.tied}.isdisjoint(pitch.midi for pitch in pitches):
            return
        if self._last:
            layer, index = self._last
            if isinstance(tied_from := layer[index], Note | Chord):
                position = tied_from.position
        if pitches:
            message = "a tie joins different pitches; played both notes. A slur is written in brackets, as (AB)"
        else:
            message = "this note is tied to a rest; ignored the tie"
        self._report.warn(position, message)
