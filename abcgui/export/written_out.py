"""Writes a performance out as music with no repeats or jumps, for programs that know nothing of its form.

|: A :| B, with two rows of words under A      A(1) A(2) B, with one row
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, groupby, takewhile
from math import inf
from typing import NamedTuple

from ..music import (
    Annotation,
    Barline,
    Chord,
    ChordSymbol,
    Clef,
    Decoration,
    Directive,
    Item,
    Key,
    Lyric,
    LyricLine,
    Measure,
    Meter,
    Note,
    Piece,
    Rest,
    Tempo,
    Verse,
    Voice,
)
from ..music.symbols import NO_CHORD, TIMED_TYPES
from ..music.voice import SECTION_BARLINES
from ..timeline import PlayedVoice, Timeline, jump_signs, played_voices, tempos_of

_BARS_PER_LINE = 4
_USUAL_SOUND = (Directive("MIDI", ("program", "0")), Directive("MIDI", ("transpose", "0")))

_Setting = Key | Meter | Tempo | Clef
_Tempos = list[tuple[int, float]]
"""Written ticks in order, each with the quarter notes a minute from there on."""


class _Bar(NamedTuple):
    """A measure, or the part of one, that is played on one visit."""

    measure: Measure
    tick: int
    visit: int
    notes: list[int]
    """The written number of each of its notes."""


def written_out(
    piece: Piece, timeline: Timeline, *, numbered: bool = False, headed: bool = False, line_by_line: bool = False
) -> Piece:
    """Write a piece out as its timeline plays it.

    `numbered` puts each verse's number before its first word, and `headed` each section's title over the music.
    `line_by_line` ends the lines of words where the written ones end, and not after every few bars.
    """
    voices: list[Voice] = []
    tempos = sorted(tempos_of(piece).items())
    for voice, played in zip(piece.voices, played_voices(timeline.form), strict=False):  # Backing is not written.
        bars = list(_bars(piece, voice, played, timeline.ticks_per_beat, tempos=[] if voices else tempos))
        measures = [bar.measure for bar in bars] or list(voice.measures[:1])
        for step in timeline.steps if headed and bars and not voices and len(timeline.steps) > 1 else ():
            index = max(0, bisect_right(bars, step.tick, key=lambda bar: bar.tick) - 1)
            onset = Fraction(step.tick - bars[index].tick, timeline.ticks_per_beat)
            measures[index] = _with_heading(measures[index], onset, step.title)
        measures[-1] = replace(measures[-1], barline=Barline.FINAL)
        lyrics = tuple(_lyrics(bars, played, numbered, line_by_line))
        voices.append(replace(voice, measures=tuple(measures), lyrics=lyrics))
    return Piece(replace(piece.signature, part_order=""), tuple(voices))


def _bars(piece: Piece, voice: Voice, played: PlayedVoice, ticks_per_beat: int, tempos: _Tempos) -> Iterator[_Bar]:
    """Yield a voice's bars as played. After a jump, what is in force at that place is stated again."""
    signature = piece.signature
    playing = _settings_after({}, (signature.key, signature.meter, voice.clef, NO_CHORD, *_USUAL_SOUND))
    playing = _settings_after(playing, signature.directives)
    left_at_tick = 0
    in_force = list(accumulate((measure.items for measure in voice.measures), _settings_after, initial=playing))
    starts = [0, *accumulate(int(measure.length * ticks_per_beat) for measure in voice.measures)]
    first_notes = [0, *accumulate(map(note_count, voice.measures))]
    tick = 0
    for visit, (span, shift) in enumerate(played.visits):
        if span.start + shift > tick:
            yield _Bar(Measure((Rest(Fraction(span.start + shift - tick, ticks_per_beat)),)), tick, visit, [])
        tick = span.end + shift
        for index in range(bisect_right(starts, span.start) - 1, min(bisect_left(starts, span.end), len(starts) - 1)):
            start, end = (Fraction(edge - starts[index], ticks_per_beat) for edge in (span.start, span.end))
            layers, notes = _layers_within(voice.measures[index], start, end, first_notes[index])
            restated = [setting for kind, setting in in_force[index].items() if setting != playing[kind]]
            if start >= 0:
                restated += _tempo_after_jump(tempos, left_at_tick, span.start)
            stated = _settings_after({}, tuple(takewhile(lambda item: not isinstance(item, TIMED_TYPES), layers[0])))
            playing = _settings_after(in_force[index], layers[0])
            measure = Measure(
                items=(*(item for item in restated if _kind(item) not in stated), *layers[0]),
                barline=_barline(voice, index, ends_visit=starts[index + 1] >= span.end),
                overlays=tuple(filter(None, layers[1:])),
            )
            yield _Bar(measure, max(span.start, starts[index]) + shift, visit, notes)
        left_at_tick = span.end


def _tempo_after_jump(tempos: _Tempos, left_at_tick: int, tick: int) -> list[Item]:
    """The tempo at a written tick, if it differs from that just before the place that was left."""
    if not tempos or tick == left_at_tick:
        return []
    before, after = (tempos[bisect_right(tempos, (each, inf)) - 1][1] for each in (max(0, left_at_tick - 1), tick))
    beat = Fraction(1) if after == round(after) else Fraction(1, 4)
    return [Tempo(beat, max(1, round(after / beat)))] if after != before else []


def _barline(voice: Voice, index: int, ends_visit: bool) -> Barline:
    """Return the bar line for a bar that is written out.

    Each verse ends as the tune does, and a pickup after a jump stays one by the double bar before it.
    """
    measure = voice.measures[index]
    if index == len(voice.measures) - 1:
        return Barline.FINAL
    is_plain = measure.barline not in SECTION_BARLINES
    return Barline.DOUBLE if is_plain and (ends_visit or measure.repeat_end) else measure.barline


def note_count(measure: Measure) -> int:
    """How many of the voice's numbers it takes."""
    return sum(isinstance(item, Note | Chord) for layer in measure.layers for item in layer)


def _layers_within(
    measure: Measure, start: Fraction, end: Fraction, first_note: int
) -> tuple[list[tuple[Item, ...]], list[int]]:
    """What starts between two times in a measure, and the numbers of its notes. What began earlier becomes a rest."""
    layers = []
    notes = []
    number = first_note
    for layer in measure.layers:
        kept: list[Item] = []
        onset = Fraction()
        for item in layer:
            is_within = start <= onset and (onset < end or end >= measure.length)
            if isinstance(item, Note | Chord | Rest):
                if is_within:
                    kept.append(_cut_short(item, end - onset) if onset + item.length > end > onset else item)
                    notes += [number] * (not isinstance(item, Rest))
                elif onset < start < onset + item.length:
                    kept.append(Rest(min(end, onset + item.length) - start))
                onset += item.length
                number += not isinstance(item, Rest)
            elif (is_within or (isinstance(item, _Setting) and onset < start)) and not _steers(item):
                kept.append(item)
        layers.append(tuple(kept))
    return layers, notes


def _cut_short(item: Note | Chord | Rest, length: Fraction) -> Note | Chord | Rest:
    if isinstance(item, Chord):
        return replace(item, members=tuple(replace(member, length=length) for member in item.members), length=length)
    return replace(item, length=length)


def _kind(item: Item) -> object:
    """What an item sets, so that it replaces the last of its kind; None if it sets nothing."""
    if isinstance(item, Directive):
        return item.words[0] if item.words[0] in ("program", "transpose") else None
    if isinstance(item, Annotation):
        return ChordSymbol if item.is_no_chord else None
    return type(item) if isinstance(item, _Setting | ChordSymbol) else None


def _settings_after(before: dict[object, Item], items: tuple[Item, ...]) -> dict[object, Item]:
    return before | {_kind(item): item for item in items if _kind(item) and not isinstance(item, Tempo)}


def _steers(item: Item) -> bool:
    text = item.name if isinstance(item, Decoration) else item.text if isinstance(item, Annotation) else ""
    return bool(jump_signs.sign_named(text) or jump_signs.repeats_asked_for(text))


def _with_heading(measure: Measure, onset: Fraction, title: str) -> Measure:
    time = Fraction()
    for index, item in enumerate(measure.items):
        if time >= onset and not isinstance(item, _Setting):
            return replace(measure, items=(*measure.items[:index], Annotation(title), *measure.items[index:]))
        time += item.length if isinstance(item, Note | Chord | Rest) else 0
    return measure


def _lyrics(bars: list[_Bar], played: PlayedVoice, numbered: bool, line_by_line: bool) -> Iterator[LyricLine]:
    """Yield one row of words, with a new line for each verse."""
    sung = {(syllable.visit, syllable.lyric.note): syllable for syllable in played.syllables}
    places: list[tuple[int, int, Lyric | None]] = []
    verse = 1
    line = lines_ended = 0
    for index, bar in enumerate(bars):
        for note in bar.notes:
            syllable = sung.get((bar.visit, note))
            if syllable:
                verse = syllable.verse
                line = lines_ended
                lines_ended += syllable.ends_line
            places.append(
                (verse, line if line_by_line else index // _BARS_PER_LINE, syllable.lyric if syllable else None)
            )
    labelled_verse = 0
    end = 0
    for (verse, _), group in groupby(places, key=lambda place: place[:2]):
        lyrics = dict(enumerate((lyric for _, _, lyric in group), end))
        start = end
        end += len(lyrics)
        row = tuple(
            Lyric(lyric.text, note, min(lyric.notes, end - note), lyric.ends_word)
            for note, lyric in lyrics.items()
            if lyric
        )
        if row:
            label = f"{verse}." if numbered and verse != labelled_verse else ""
            labelled_verse = verse
            yield LyricLine(start, end, (Verse(row, label),))
