"""Walks one voice and lays its notes, bars and marks out in ticks.

!p! C2 "G7" D |      a soft C from tick 0 to 1920; then a chord symbol, and a soft D to 2880
"""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, partial
from operator import attrgetter

from ...music import (
    Annotation,
    Chord,
    ChordSymbol,
    Clef,
    Decoration,
    Diagnostic,
    Directive,
    Graces,
    Item,
    Key,
    Meter,
    Note,
    PartLabel,
    Rest,
    Signature,
    Slur,
    Tempo,
    Voice,
)
from ...music.limits import MAX_NOTES, too_many_notes
from ...music.terms.tempo_words import Bend
from . import jump_signs
from .expression import Expression
from .instruments import Band
from .tempo_signs import opening_tempo, tempo_mark, worded_mark
from .written_track import NoteEvent, SungNote, Track, WrittenBar, WrittenChord, plain_event

_DOWNBEAT_CHANGE = 6
_MAX_RANGE_WARNINGS = 20
_TIMED = (Note, Chord, Rest)
_EXPRESSIVE = (Slur, Graces, ChordSymbol, Decoration, Annotation)


@dataclass(frozen=True)
class WalkSettings:
    """What the walks of a piece's voices share."""

    signature: Signature
    ticks_per_beat: int
    band: Band
    plain: bool
    warnings: list[Diagnostic] = field(default_factory=list)


class VoiceWalker:
    """Goes through one voice in written order, keeping the meter, key, clef and instrument in force."""

    def __init__(self, voice: Voice, voice_index: int, settings: WalkSettings) -> None:
        self._voice = voice
        self._ticks_per_beat = settings.ticks_per_beat
        self._plain = settings.plain
        self._warnings = settings.warnings
        self._instrument = settings.band.instruments[voice_index]
        self._is_own_directive = cache(partial(settings.band.is_for, voice_index))
        self._track = Track(voice.id, voice.lyrics)
        self._expression = Expression(self._track, settings.ticks_per_beat, opening_tempo(settings.signature))
        self._meter = settings.signature.meter
        self._key = settings.signature.key
        self._clef_semitones = voice.clef.sounding_semitones
        self._note_number = 0
        self._tempo_words: list[tuple[int, Tempo | str]] = []
        """Those of this bar. They wait for its end, since its meter may be written after them."""
        self._fine_waits = False
        """A Fine was written over a note, and acts when that note ends."""

    def track(self) -> Track:
        """Do the walk. Call it once."""
        track = self._track
        for measure in self._voice.measures:
            bar = WrittenBar(measure, track.length_ticks, self._ticks(measure.length), self._meter, self._key)
            for layer in measure.layers:
                self._walk(layer, bar)
            if self._tempo_words:
                self._take_tempo_marks(bar)
            bar.missing_ticks = self._missing_ticks(bar)
            track.bars.append(bar)
            track.length_ticks += bar.ticks
        track.events.sort(key=attrgetter("tick"))
        return track

    def _take_tempo_marks(self, bar: WrittenBar) -> None:
        meters = self._meter, (self._track.bars[-1] if self._track.bars else bar).meter
        for tick, written in self._tempo_words:
            mark = tempo_mark(written, *meters) if isinstance(written, Tempo) else worded_mark(written, *meters)
            if mark and not (self._plain and isinstance(mark, Bend)):
                self._track.tempos.append((tick, mark))
        self._tempo_words.clear()

    def _ticks(self, length: Fraction) -> int:
        numerator, denominator = length.as_integer_ratio()
        return numerator * self._ticks_per_beat // denominator

    def _missing_ticks(self, bar: WrittenBar) -> int:
        """Return what a pickup lacks of a full bar, else 0.

        A short bar is a pickup where it opens a section or finishes a bar begun before it.
        """
        missing = 4 * self._ticks_per_beat * bar.meter.numerator // bar.meter.denominator - bar.ticks
        if missing <= 0 or bar.measure.endings:
            return 0
        if not self._track.bars:
            return missing
        before = self._track.bars[-1]
        opens = before.measure.ends_section or bar.measure.repeat_start or before.ticks == missing
        return missing if opens and not before.missing_ticks else 0

    def _walk(self, layer: tuple[Item, ...], bar: WrittenBar) -> None:
        tick = bar.tick
        length = None
        ticks = 0
        for item in layer:
            if not isinstance(item, _TIMED):
                self._mark(item, tick, bar)
                continue
            if item.length is not length:  # Notes come in runs, and Fractions are slow.
                length = item.length
                ticks = self._ticks(length)
            if type(item) is Note or type(item) is Chord:
                self._sound(item, tick, ticks, bar)
            else:
                self._expression.use_up_marks(tick, ticks)
            tick += ticks
            if self._fine_waits:
                self._reach_fine(tick)
        if self._fine_waits:
            self._reach_fine(tick)
        if not self._plain and self._expression.has_fermata():
            self._track.signs.append((tick, jump_signs.FERMATA_BAR))
            self._expression.use_up_marks(tick - ticks, ticks)

    def _reach_fine(self, tick: int) -> None:
        self._track.signs.append((tick, jump_signs.FINE))
        self._fine_waits = False

    def _sound(self, item: Note | Chord, tick: int, ticks: int, bar: WrittenBar) -> None:
        track = self._track
        instrument = self._instrument
        velocity = instrument.fixed_velocity or self._expression.velocity
        if tick == bar.tick and self._note_number and not instrument.fixed_velocity:
            velocity = min(127, velocity + _DOWNBEAT_CHANGE)
        events: list[NoteEvent] = []
        any_tied = False
        for note in (item,) if isinstance(item, Note) else item.notes:
            pitch = note.pitch.midi + self._clef_semitones + instrument.transpose
            any_tied = any_tied or note.tied
            if not 0 <= pitch <= 127:
                self._warn_of_range(note)
            elif not instrument.muted:
                own_ticks = ticks if note is item else self._ticks(note.length)
                events.append(plain_event(tick, own_ticks, pitch, note.tied, self._note_number, velocity, instrument))
        if not self._plain:
            events = self._expression.shaped(events, item, ticks, bar.measure, self._key)
        track.events += events
        if len(track.events) > MAX_NOTES:
            raise too_many_notes(item.position)
        if track.lyrics:
            track.sung.append(SungNote(tick, ticks, any_tied))
        self._note_number += 1

    def _warn_of_range(self, note: Note) -> None:
        if len(self._warnings) < _MAX_RANGE_WARNINGS:
            message = "this note is outside the range of MIDI; played a rest instead"
            self._warnings.append(Diagnostic("warning", note.position, message))

    def _mark(self, item: Item, tick: int, bar: WrittenBar) -> None:
        """Follow anything that takes no time."""
        if isinstance(item, _EXPRESSIVE):
            if isinstance(item, Annotation | Decoration):
                self._tempo_words.append((tick, item.text if isinstance(item, Annotation) else item.name))
            if not self._plain:
                self._expressive_mark(item, tick, bar)
        elif isinstance(item, Meter):
            self._meter = item
            if tick == bar.tick:
                bar.meter = item
        elif isinstance(item, Key):
            self._key = item
            if tick == bar.tick:
                bar.key = item
        elif isinstance(item, Tempo):
            self._tempo_words.append((tick, item))
            if item.quarters_per_minute:
                self._expression.set_tempo(item.quarters_per_minute)
        elif isinstance(item, Clef):
            self._clef_semitones = item.sounding_semitones
        elif isinstance(item, PartLabel) and item.letter:
            self._track.part_labels.append((tick, item.letter))
        elif isinstance(item, Directive):
            self._track.directives.append((tick, item))
            if self._is_own_directive(item):
                self._instrument.follow(item)

    def _expressive_mark(self, item: Item, tick: int, bar: WrittenBar) -> None:
        if isinstance(item, Slur):
            self._expression.slur(item.opens)
        elif isinstance(item, Graces):
            self._expression.graces = item
        elif isinstance(item, ChordSymbol):
            self._track.chords.append(WrittenChord(tick, item, self._clef_semitones + self._instrument.transpose))
        elif isinstance(item, Decoration):
            self._expression.decoration(item.name)
            self._sign(jump_signs.sign_named(item.name), tick, bar)
        elif isinstance(item, Annotation):
            if item.is_no_chord:
                self._track.chords.append(WrittenChord(tick, None))
            self._sign(jump_signs.sign_named(item.text), tick, bar)
            if repeats := jump_signs.repeats_asked_for(item.text):
                self._track.signs.append((bar.end_tick, repeats))

    def _sign(self, sign: str, tick: int, bar: WrittenBar) -> None:
        """Take a jump sign. Jumps are typed anywhere over the last bar, but act at its end."""
        leaves_for_coda = sign == jump_signs.TO_CODA and tick > bar.tick
        if sign == jump_signs.FINE and not bar.measure.ends_section:
            self._fine_waits = True
        elif sign == jump_signs.FINE or sign in jump_signs.JUMPS or leaves_for_coda:
            self._track.signs.append((bar.end_tick, sign))
        elif sign:
            self._track.signs.append((tick, sign))
