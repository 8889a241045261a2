"""Writes the music out in the order of play, for a part order, voices that repeat differently, or fitted verses."""

from bisect import bisect_left, bisect_right
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from ....music import Annotation, Barline, ChordSymbol, Clef, Key, Meter, Tempo
from ....timeline import Outline, PlayedVoice
from .model import Bar, Line, Point, Program, Stroke, Syllable, Transposition
from .words import syllables_as_played

_SETTINGS = (Key, Meter, Tempo, Clef, Transposition, Program)
_NO_CHORD = Annotation("N.C.")


class Visit(NamedTuple):
    """A written stretch, and how far from there it is played."""

    start: Fraction
    end: Fraction
    shift: Fraction


def visits_by_voice(outline: Outline) -> list[list[Visit]]:
    visits: list[list[Visit]] = [[] for _ in outline.voices]
    leg_start = Fraction(0)
    for leg in zip(*(voice.legs for voice in outline.voices), strict=True):
        ends = []
        for own, spans in zip(visits, leg, strict=True):
            time = leg_start
            for span in spans:
                start = Fraction(span.start, outline.ticks_per_beat)
                end = Fraction(span.end, outline.ticks_per_beat)
                own.append(Visit(start, end, shift=time - start))
                time += end - start
            ends.append(time)
        leg_start = max(ends)
    return visits


def visits_in_all_verses(voice: PlayedVoice, ticks_per_beat: int) -> list[Visit]:
    return [
        Visit(*(Fraction(tick, ticks_per_beat) for tick in (span.start, span.end, shift)))
        for span, shift in voice.visits
    ]


def unfolded_bars(bars: list[Bar], visits: list[Visit]) -> list[Bar]:
    """Numbered afresh. Where this voice waits for another, the wait is a bar."""
    found: list[Bar] = []

    def add(end: Fraction, barline: Barline) -> None:
        start = found[-1].end if found else Fraction(0)
        if end > start:
            found.append(Bar(start, end, bars[0].number + len(found), barline))

    starts = [bar.start for bar in bars]
    for visit in visits:
        add(visit.start + visit.shift, Barline.SINGLE)
        for bar in bars[max(0, bisect_right(starts, visit.start) - 1) : bisect_left(starts, visit.end)]:
            add(min(bar.end, visit.end) + visit.shift, Barline.FINAL if bar is bars[-1] else bar.barline)
        if found and found[-1].barline is Barline.SINGLE and visit.end < bars[-1].end:
            found[-1].barline = Barline.DOUBLE  # So that a pickup after it is still one.
    found[-1].barline = Barline.FINAL
    return found


def unfolded_line(line: Line, visits: list[Visit]) -> Line:
    return Line(_unfolded_strokes(line.strokes, visits), _unfolded_points(line.points, visits))


def line_in_all_verses(line: Line, visits: list[Visit], voice: PlayedVoice) -> Line:
    """Each copy of a note has just the syllable that is sung on it then."""
    syllables = syllables_as_played(voice.syllables)
    strokes = []
    for number, (visit, indexes) in enumerate(zip(visits, _reached(line.strokes, visits), strict=True)):
        for index in indexes:
            stroke = line.strokes[index]
            syllable = syllables.get((number, stroke.sung_note))
            strokes.append(replace(stroke, start=stroke.start + visit.shift, syllables=(syllable,) if syllable else ()))
    return Line(strokes, _unfolded_points(line.points, visits))


def _reached(strokes: list[Stroke], visits: list[Visit]) -> list[range]:
    """For each visit, the indexes of its strokes."""
    starts = [stroke.start for stroke in strokes]
    return [range(bisect_left(starts, visit.start), bisect_left(starts, visit.end)) for visit in visits]


def _unfolded_strokes(strokes: list[Stroke], visits: list[Visit]) -> list[Stroke]:
    reached = _reached(strokes, visits)
    passes = Counter(index for indexes in reached for index in indexes)
    turns: Counter[int] = Counter()
    found = []
    for visit, indexes in zip(visits, reached, strict=True):
        depth = 1 + max((syllable.row for index in indexes for syllable in strokes[index].syllables), default=0)
        for index in indexes:
            stroke = strokes[index]
            syllables = _verses_of_turn(stroke.syllables, turns[index], passes[index], depth)
            found.append(replace(stroke, start=stroke.start + visit.shift, syllables=syllables))
            turns[index] += 1
    return found


def _verses_of_turn(syllables: tuple[Syllable, ...], turn: int, passes: int, depth: int) -> tuple[Syllable, ...]:
    """Each copy takes the verses that its pass would have sung. Lines are left for a reader to find."""
    rows = [(turn + passes * number) % depth for number in range(ceil(depth / passes))]
    return tuple(
        syllable._replace(row=new_row, label="", ends_line=False)
        for new_row, row in enumerate(rows)
        for syllable in syllables
        if syllable.row == row
    )


def _unfolded_points(points: list[Point], visits: list[Visit]) -> list[Point]:
    """Each visit starts with the settings and chord in force at its place. Jumps have been taken, so their signs go."""
    points = [point for point in points if not point.jump_sign]
    chords = [point for point in points if _is_chord(point.item)]
    found = []
    sounding: object = _NO_CHORD
    for visit in visits:
        before = [point for point in chords if point.time <= visit.start] or [Point(Fraction(-1), _NO_CHORD)]
        if before[-1].time < visit.start and before[-1].item != sounding:
            found.append(Point(visit.start + visit.shift, before[-1].item))
        sounding = next((point.item for point in reversed(chords) if point.time < visit.end), _NO_CHORD)
        earlier = (point.item for point in points if point.time <= visit.start and isinstance(point.item, _SETTINGS))
        in_force = {type(item): item for item in earlier}
        found += [Point(visit.start + visit.shift, item) for item in in_force.values()]
        found += [point._replace(time=point.time + visit.shift) for point in points if _is_passed(point, visit)]
    return found


def _is_chord(item: object) -> bool:
    return isinstance(item, ChordSymbol) or (isinstance(item, Annotation) and item.is_no_chord)


def _is_passed(point: Point, visit: Visit) -> bool:
    """But for the settings at its start, which are given with the others in force there."""
    if point.closes_bar:
        return visit.start < point.time <= visit.end
    if isinstance(point.item, _SETTINGS):
        return visit.start < point.time < visit.end
    return visit.start <= point.time < visit.end
