"""Plays bass and chords from chord symbols.

"C" in 4/4      bass  chord  bass  chord
"C" in 3/4      bass  chord  chord
"""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ...music import Barline, Chord, ChordSymbol, Directive, Note
from ...music.pitch import name_semitones
from ...music.voice import total_length
from ..layout.instruments import Band, numbers_in, seven_bit
from ..layout.written_track import NoteEvent, Track, WrittenBar, WrittenChord
from ..model.performance import NO_WRITTEN_NOTE
from .patterns import (
    ALTERNATE_BASS,
    BASS,
    BASS_AND_CHORD,
    CHORD,
    MAX_PATTERN_CHARACTERS,
    Pattern,
    read_pattern,
    strokes_in_bar,
    usual_pattern,
)

_LOWEST_BASS = 36
_LOWEST_CHORD_NOTE = 52
_BASS_VELOCITY = 68
_CHORD_VELOCITY = 54
_SINGLE_NOTES = "ghij"
"""The strokes for a chord's notes from the bottom up. Their capitals are an octave lower."""


class Voicing(NamedTuple):
    """The MIDI pitches on which a chord is played."""

    bass: int
    other_bass: int
    """For an alternating bass line."""
    notes: tuple[int, ...]


@lru_cache(maxsize=512)
def voicing(symbol: ChordSymbol, semitones: int) -> Voicing | None:
    """The pitches of a chord moved by `semitones`; None if its name is not understood.

    Every chord lies in the same octave below the tune, so that changes move by small steps.
    """
    steps = symbol.intervals
    if not steps:
        return None
    root = name_semitones(symbol.root) + semitones
    notes = sorted({_LOWEST_CHORD_NOTE + (root + step - _LOWEST_CHORD_NOTE) % 12 for step in steps})
    bass = name_semitones(symbol.bass) + semitones if symbol.bass else root
    other_bass = root + 7 if 7 in steps and not symbol.bass else bass
    return Voicing(bass=_LOWEST_BASS + bass % 12, other_bass=_LOWEST_BASS + other_bass % 12, notes=tuple(notes))


_Strokes = dict[int, tuple[str, int]]
"""By its starting tick, each stroke's letter and ending tick."""


@dataclass
class _Hand:
    """The sound of the bass, or of the chords."""

    channel: int
    velocity: int
    program: int = 0


class ChordPlayer:
    """Gathers `events` bar by bar, in the pattern that the file asks for or else in one that suits the meter."""

    def __init__(self, chords: list[WrittenChord], melody: Track, band: Band) -> None:
        self.events: list[NoteEvent] = []
        self._chords = chords
        self._chord_ticks = [chord.tick for chord in chords]
        self._melody = melody
        self._bass_hand = _Hand(band.spare_channel(), _BASS_VELOCITY)
        self._chord_hand = _Hand(band.spare_channel(), _CHORD_VELOCITY)
        self._is_on = True
        self._asked_pattern: Pattern = ()

    def follow(self, directive: Directive) -> None:
        """Take a directive, if it is about bass or chords."""
        command = directive.words[0]
        numbers = numbers_in(directive)
        hand = self._bass_hand if command.startswith("bass") else self._chord_hand
        if command in ("bassprog", "chordprog") and numbers:
            hand.program = seven_bit(numbers[0])
        elif command in ("bassvol", "chordvol") and numbers:
            hand.velocity = seven_bit(numbers[0])
        elif command in ("gchordon", "gchordoff"):
            self._is_on = command == "gchordon"
        elif command == "gchord":
            text = "".join(directive.words[1:])[:MAX_PATTERN_CHARACTERS]
            self._asked_pattern = read_pattern(text.replace(ALTERNATE_BASS, BASS), "fcbzg-jG-J")

    def play(self, bar: WrittenBar, full_bar_ticks: int) -> None:
        """Accompany one bar. With no `full_bar_ticks` there is no beat, and each chord is held."""
        if not (self._is_on and self._chords):
            return
        strokes = self._pattern_strokes(bar, full_bar_ticks)
        if not self._asked_pattern:
            first = bisect_left(self._chord_ticks, bar.tick)
            changes = self._chord_ticks[first : bisect_left(self._chord_ticks, bar.end_tick)]
            _sound_changes_at_once(strokes, changes, bar)
            if bar is self._melody.bars[-1] or bar.measure.barline is Barline.FINAL:
                self._end_on_held_chord(strokes, changes, bar)
        for start, next_start in pairwise([*sorted(strokes), bar.end_tick]):
            letter, end = strokes[start]
            if shape := self._shape_at(start):
                self._strike(letter, shape, start, min(end, next_start) - start)

    def _pattern_strokes(self, bar: WrittenBar, full_bar_ticks: int) -> _Strokes:
        if not full_bar_ticks:
            return {bar.tick: (BASS_AND_CHORD, bar.end_tick)}
        pattern = self._asked_pattern or usual_pattern(bar.meter)
        strokes = strokes_in_bar(pattern, bar, full_bar_ticks, bar.missing_ticks)
        return {start: (pattern[index][0], end) for index, start, end in strokes}

    def _end_on_held_chord(self, strokes: _Strokes, changes: list[int], bar: WrittenBar) -> None:
        """End a tune on a held chord. From the melody's last note on, only a change of chord is struck."""
        items = bar.measure.items
        notes = [index for index, item in enumerate(items) if isinstance(item, Note | Chord)]
        last_note = bar.tick + int(bar.ticks * total_length(items[: notes[-1]]) / bar.measure.length) if notes else -1
        if last_note not in strokes:
            return
        for tick in list(strokes):
            if tick == last_note or (tick > last_note and tick in changes):
                strokes[tick] = (BASS_AND_CHORD, bar.end_tick)
            elif tick > last_note:
                del strokes[tick]

    def _shape_at(self, tick: int) -> Voicing | None:
        index = bisect_right(self._chord_ticks, tick) - 1
        if index < 0:
            return None
        chord = self._chords[index]
        return voicing(chord.symbol, chord.semitones) if chord.symbol else None

    def _strike(self, letter: str, shape: Voicing, tick: int, ticks: int) -> None:
        if letter in (BASS, BASS_AND_CHORD):
            self._add(self._bass_hand, shape.bass, tick, ticks)
        if letter == ALTERNATE_BASS:
            self._add(self._bass_hand, shape.other_bass, tick, ticks)
        if letter in (CHORD, BASS_AND_CHORD):
            for pitch in shape.notes:
                self._add(self._chord_hand, pitch, tick, ticks)
        if letter.lower() in _SINGLE_NOTES:
            octave, index = divmod(_SINGLE_NOTES.index(letter.lower()), len(shape.notes))
            if letter.isupper():
                octave -= 1
            self._add(self._chord_hand, shape.notes[index] + 12 * octave, tick, ticks)

    def _add(self, hand: _Hand, pitch: int, tick: int, ticks: int) -> None:
        if hand.velocity and ticks:
            event = NoteEvent(
                tick=tick,
                ticks=ticks,
                pitch=pitch,
                written_note=NO_WRITTEN_NOTE,
                velocity=hand.velocity,
                program=hand.program,
                channel=hand.channel,
                kind="accompaniment",
            )
            self.events.append(event)


def _sound_changes_at_once(strokes: _Strokes, changes: list[int], bar: WrittenBar) -> None:
    """Add a stroke at each change of chord. A new chord is heard where it is written, and on its root."""
    for tick in changes:
        letter, end = strokes.get(tick, (BASS_AND_CHORD, bar.end_tick))
        is_bass = letter in (BASS, ALTERNATE_BASS)
        strokes[tick] = (BASS if is_bass else BASS_AND_CHORD, end)
