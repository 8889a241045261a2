"""A performance as music with no repeats or jumps, and one row of words, for programs that know nothing of its form."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, groupby
from typing import NamedTuple

from ..music import (
    Annotation,
    Barline,
    Chord,
    Clef,
    Decoration,
    Item,
    Key,
    Lyric,
    LyricLine,
    Measure,
    Meter,
    Note,
    PartLabel,
    Piece,
    Rest,
    Tempo,
    Verse,
    Voice,
)
from ..music.settings import DEFAULT_QUARTERS_PER_MINUTE
from ..timeline import PlayedVoice, Timeline, jump_signs, played_voices

_BARS_PER_LINE = 4

_Setting = Key | Meter | Tempo | Clef


class _Bar(NamedTuple):
    """A measure, or the part of one, that is played on one visit."""

    measure: Measure
    tick: int
    visit: int
    notes: list[int]
    """The written number of each of its notes."""


def written_out(piece: Piece, timeline: Timeline, *, numbered: bool = False, headed: bool = False) -> Piece:
    """`numbered` puts each verse's number before its first word, and `headed` each section's title over the music."""
    voices: list[Voice] = []
    for voice, played in zip(piece.voices, played_voices(timeline.form), strict=True):
        bars = list(_bars(piece, voice, played, timeline.ticks_per_beat))
        measures = [bar.measure for bar in bars] or list(voice.measures[:1])
        for step in timeline.steps if headed and bars and not voices and len(timeline.steps) > 1 else ():
            index = max(0, bisect_right(bars, step.tick, key=lambda bar: bar.tick) - 1)
            onset = Fraction(step.tick - bars[index].tick, timeline.ticks_per_beat)
            measures[index] = _with_heading(measures[index], onset, step.title)
        measures[-1] = replace(measures[-1], barline=Barline.FINAL)
        voices.append(replace(voice, measures=tuple(measures), lyrics=tuple(_lyrics(bars, played, numbered))))
    return Piece(replace(piece.signature, part_order=""), tuple(voices))


def _bars(piece: Piece, voice: Voice, played: PlayedVoice, ticks_per_beat: int) -> Iterator[_Bar]:
    """After a jump, the key, meter, tempo and clef of that place are stated again."""
    signature = piece.signature
    settings = (
        signature.key,
        signature.meter,
        signature.tempo or Tempo(per_minute=DEFAULT_QUARTERS_PER_MINUTE),
        voice.clef,
    )
    playing: dict[type, _Setting] = {type(setting): setting for setting in settings}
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
            playing = _settings_after(in_force[index], layers[0])
            measure = Measure((*restated, *layers[0]), overlays=tuple(filter(None, layers[1:])))
            yield _Bar(measure, max(span.start, starts[index]) + shift, visit, notes)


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


def _settings_after(before: dict[type, _Setting], items: tuple[Item, ...]) -> dict[type, _Setting]:
    return before | {type(item): item for item in items if isinstance(item, _Setting)}


def _steers(item: Item) -> bool:
    if isinstance(item, Decoration):
        return bool(jump_signs.sign_named(item.name))
    return isinstance(item, PartLabel) or (isinstance(item, Annotation) and bool(jump_signs.sign_named(item.text)))


def _with_heading(measure: Measure, onset: Fraction, title: str) -> Measure:
    time = Fraction()
    for index, item in enumerate(measure.items):
        if time >= onset and not isinstance(item, _Setting):
            return replace(measure, items=(*measure.items[:index], Annotation(title), *measure.items[index:]))
        time += item.length if isinstance(item, Note | Chord | Rest) else 0
    return measure


def _lyrics(bars: list[_Bar], played: PlayedVoice, numbered: bool) -> Iterator[LyricLine]:
    """A line for every few bars, and a new one for each verse."""
    sung = {(syllable.visit, syllable.lyric.note): syllable for syllable in played.syllables}
    places: list[tuple[int, int, Lyric | None]] = []
    verse = 1
    for index, bar in enumerate(bars):
        for note in bar.notes:
            syllable = sung.get((bar.visit, note))
            verse = syllable.verse if syllable else verse
            places.append((verse, index // _BARS_PER_LINE, syllable.lyric if syllable else None))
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
