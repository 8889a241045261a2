"""Walks one voice and lays its notes, bars and marks out in ticks."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from math import lcm
from operator import itemgetter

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
    Measure,
    Meter,
    Note,
    PartLabel,
    Piece,
    Rest,
    Signature,
    Slur,
    Tempo,
    Voice,
)
from ...music.limits import MAX_NOTES, too_many_notes
from ...music.settings import DEFAULT_QUARTERS_PER_MINUTE
from ...music.source import fast_new
from . import jump_signs
from .expression import Expression, swing
from .instruments import Band, Instrument
from .written_track import Event, SungNote, Track, WrittenBar, WrittenChord

_BASE_TICKS_PER_BEAT = 960
_FINEST_TICKS_PER_BEAT = 1 << 48
_DOWNBEAT_CHANGE = 6
_MAX_RANGE_WARNINGS = 20


def opening_tempo(signature: Signature) -> float:
    return (signature.tempo.quarters_per_minute if signature.tempo else None) or DEFAULT_QUARTERS_PER_MINUTE


def survey(piece: Piece) -> tuple[int, Band]:
    """Ticks to a beat in which every length is a whole number, and who plays what."""
    denominators: set[int] = set()
    directives: list[list[Directive]] = []
    for voice in piece.voices:
        items = [item for measure in voice.measures for layer in measure.layers for item in layer]
        others = [item for item in items if type(item) is not Note]
        denominators.update([item.length.denominator for item in items if type(item) is Note])
        denominators.update(item.length.denominator for item in others if isinstance(item, Rest))
        denominators.update(m.length.denominator for item in others if isinstance(item, Chord) for m in item.members)
        directives.append([item for item in others if isinstance(item, Directive)])
    ticks_per_beat = _BASE_TICKS_PER_BEAT
    for denominator in sorted(denominators):
        if (finer := lcm(ticks_per_beat, denominator)) < _FINEST_TICKS_PER_BEAT:
            ticks_per_beat = finer
    return ticks_per_beat, Band(piece, directives)


def lay_out(piece: Piece, ticks_per_beat: int, band: Band, plain: bool, warnings: list[Diagnostic]) -> list[Track]:
    tracks = []
    for index, voice in enumerate(piece.voices):
        is_own = cache(lambda directive, index=index: band.is_for(index, directive))
        walker = _Walker(piece.signature, voice, ticks_per_beat, band.instruments[index], is_own, plain, warnings)
        tracks.append(walker.track())
        if not plain and "hornpipe" in piece.signature.credit("R").lower():
            swing(tracks[-1], ticks_per_beat)
    return tracks


class _Walker:
    def __init__(
        self,
        signature: Signature,
        voice: Voice,
        ticks_per_beat: int,
        instrument: Instrument,
        is_own: Callable[[Directive], bool],
        plain: bool,
        warnings: list[Diagnostic],
    ) -> None:
        self._voice, self._ticks_per_beat, self._plain, self._warnings = voice, ticks_per_beat, plain, warnings
        self._instrument, self._is_own = instrument, is_own
        self._track = Track(voice.id, voice.lyrics)
        self._expression = Expression(self._track, ticks_per_beat, opening_tempo(signature))
        self._meter, self._key, self._clef_shift = signature.meter, signature.key, voice.clef.sounding_semitones
        self._note_number = 0
        self._bar_start = 0
        self._bar_meter, self._bar_key = self._meter, self._key
        self._fine_waits = False

    def track(self) -> Track:
        track = self._track
        for measure in self._voice.measures:
            self._bar_meter, self._bar_key = self._meter, self._key
            for layer in measure.layers:
                self._walk(layer, measure)
            ticks = self._ticks(measure.length)
            missing = self._missing_ticks(measure, ticks)
            track.bars.append(WrittenBar(self._bar_start, ticks, measure, self._bar_meter, self._bar_key, missing))
            self._bar_start += ticks
        track.length_ticks = self._bar_start
        track.events.sort(key=itemgetter(0))
        return track

    def _ticks(self, length: Fraction) -> int:
        numerator, denominator = length.as_integer_ratio()
        return numerator * self._ticks_per_beat // denominator

    def _missing_ticks(self, measure: Measure, ticks: int) -> int:
        """A short bar is a pickup where it opens a section or finishes a bar begun before it."""
        meter = self._bar_meter
        missing = 4 * self._ticks_per_beat * meter.numerator // meter.denominator - ticks
        if missing <= 0:
            return 0
        before = self._track.bars[-1] if self._track.bars else None
        opens = not before or before.measure.ends_section or measure.repeat_start or before.ticks == missing
        return missing if opens and not measure.endings and not (before and before.missing_ticks) else 0

    def _walk(self, layer: tuple[Item, ...], measure: Measure) -> None:
        tick, ticks, ticks_per_beat = self._bar_start, 0, self._ticks_per_beat
        for item in layer:
            if isinstance(item, (Note, Chord, Rest)):
                numerator, denominator = item.length.as_integer_ratio()
                ticks = numerator * ticks_per_beat // denominator
                if isinstance(item, Rest):
                    self._expression.rest(tick, ticks)
                else:
                    self._sound(item, tick, ticks, measure)
                tick += ticks
                if self._fine_waits:
                    self._reach_fine(tick)
            else:
                self._mark(item, tick, measure)
        if self._fine_waits:
            self._reach_fine(tick)
        if not self._plain and self._expression.has_fermata():
            self._track.signs.append((tick, jump_signs.FERMATA_BAR))
            self._expression.rest(tick - ticks, ticks)

    def _reach_fine(self, tick: int) -> None:
        self._track.signs.append((tick, jump_signs.FINE))
        self._fine_waits = False

    def _sound(self, item: Note | Chord, tick: int, ticks: int, measure: Measure) -> None:
        instrument, number = self._instrument, self._note_number
        shift = self._clef_shift + instrument.transpose
        velocity = instrument.fixed_velocity or self._expression.velocity
        if tick == self._bar_start and number and not instrument.fixed_velocity:
            velocity = min(127, velocity + _DOWNBEAT_CHANGE)
        events = []
        tied = False
        for note in (item,) if isinstance(item, Note) else item.notes:
            pitch, tied = note.pitch.midi + shift, tied or note.tied
            if not 0 <= pitch <= 127:
                self._warn_of_range(note)
            elif not instrument.muted:
                length = ticks if note is item else self._ticks(note.length)
                sound = velocity, instrument.program, instrument.channel
                events.append(fast_new(Event, (tick, length, pitch, note.tied, number, *sound, "note", False, False)))
        self._track.events += (
            events if self._plain else self._expression.shaped(events, item, ticks, measure, self._key)
        )
        if len(self._track.events) > MAX_NOTES:
            raise too_many_notes(item.position)
        if self._track.lyrics:
            self._track.sung.append(SungNote(tick, ticks, tied))
        self._note_number = number + 1

    def _warn_of_range(self, note: Note) -> None:
        if len(self._warnings) < _MAX_RANGE_WARNINGS:
            message = "this note is outside the range of MIDI; played a rest instead"
            self._warnings.append(Diagnostic("warning", note.position, message))

    def _mark(self, item: Item, tick: int, measure: Measure) -> None:
        track = self._track
        if isinstance(item, Meter):
            self._meter = item
            self._bar_meter = item if tick == self._bar_start else self._bar_meter
        elif isinstance(item, Key):
            self._key = item
            self._bar_key = item if tick == self._bar_start else self._bar_key
        elif isinstance(item, Tempo) and item.quarters_per_minute:
            track.tempos.append((tick, item.quarters_per_minute))
            self._expression.set_tempo(item.quarters_per_minute)
        elif isinstance(item, Clef):
            self._clef_shift = item.sounding_semitones
        elif isinstance(item, PartLabel) and item.letter:
            track.part_labels.append((tick, item.letter))
        elif isinstance(item, Directive):
            track.directives.append((tick, item))
            if self._is_own(item):
                self._instrument.follow(item)
        elif not self._plain:
            self._expressive_mark(item, tick, measure)

    def _expressive_mark(self, item: Item, tick: int, measure: Measure) -> None:
        if isinstance(item, Slur):
            self._expression.open_slurs = max(0, self._expression.open_slurs + (1 if item.opens else -1))
        elif isinstance(item, Graces):
            self._expression.graces = item
        elif isinstance(item, ChordSymbol):
            self._track.chords.append(WrittenChord(tick, item, self._clef_shift + self._instrument.transpose))
        elif isinstance(item, Decoration):
            self._expression.decoration(item.name)
            self._sign(jump_signs.sign_named(item.name), tick, measure)
        elif isinstance(item, Annotation):
            if item.text.replace(".", "").strip().upper() == "NC":
                self._track.chords.append(WrittenChord(tick, None))
            self._sign(jump_signs.sign_named(item.text), tick, measure)

    def _sign(self, sign: str, tick: int, measure: Measure) -> None:
        """Jumps are typed anywhere over the last bar, but act at its end."""
        if sign == jump_signs.FINE and not measure.ends_section:
            self._fine_waits = True
        elif sign in (jump_signs.DA_CAPO, jump_signs.DAL_SEGNO, jump_signs.FINE) or (
            sign == jump_signs.TO_CODA and tick > self._bar_start
        ):
            self._track.signs.append((self._bar_start + self._ticks(measure.length), sign))
        elif sign:
            self._track.signs.append((tick, sign))
