"""Writes a line of notes as the items of each bar: notes, rests, ties, beams and triplets.

A note is cut into tied ones at bar lines, and wherever one value would hide a beat that a reader counts on:

    4/4   eighth, then a note of five eighths      ♪ ♪‿♩‿♩   and never   ♪ 𝅗𝅥‿♪
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from ....music import Clef, Item, Key, Note, Rest, Tuplet
from ....music.symbols import ratio
from .bars import Beat, ScoreBar
from .keys import pitch_in
from .lines import LineNote
from .rounding import Grid


class BarSpan(NamedTuple):
    """One note or rest on the page."""

    tick: int
    end_tick: int
    note: LineNote | None


class BarWriter:
    """Writes the bars of one line, in order."""

    def __init__(self, line: Sequence[LineNote], grid: Grid, ticks_per_beat: int, *, shows_rests: bool) -> None:
        self._line = line
        self._grid = grid
        self._ticks_per_beat = ticks_per_beat
        self._shows_rests = shows_rests

    def written(self, bar: ScoreBar, key: Key, clef: Clef) -> tuple[list[Item], list[BarSpan]]:
        """Return a bar's items, and the notes among them."""
        all_beats = self._grid.beats
        first, after = (bisect_left(all_beats, tick, key=lambda beat: beat.tick) for tick in (bar.tick, bar.end_tick))
        beats = all_beats[first:after]
        pieces = [piece for span in self._spans(bar) for piece in self._cut(span, bar, beats)]
        items: list[Item] = []
        for index, together in groupby(
            pieces, key=lambda piece: bisect_right(beats, piece.tick, key=lambda beat: beat.tick)
        ):
            own = list(together)
            if len(own) > 1 and self._grid.is_triplet(beats[index - 1]):
                items.append(Tuplet(3, 2, len(own)))
            items += [self._item(piece, before, key, clef) for before, piece in pairwise([None, *own]) if piece]
        return items, [piece for piece in pieces if piece.note]

    def _spans(self, bar: ScoreBar) -> Iterator[BarSpan]:
        """Yield a bar's notes, as far as they lie within it, and the rests between them."""
        first = bisect_right(self._line, bar.tick, key=lambda note: note.end_tick)
        after = bisect_left(self._line, bar.end_tick, key=lambda note: note.tick)
        tick = bar.tick
        for note in self._line[first:after]:
            if note.tick > tick:
                yield BarSpan(tick, note.tick, None)
            tick = min(note.end_tick, bar.end_tick)
            yield BarSpan(max(note.tick, bar.tick), tick, note)
        if tick < bar.end_tick:
            yield BarSpan(tick, bar.end_tick, None)

    def _cut(self, span: BarSpan, bar: ScoreBar, beats: list[Beat]) -> Iterator[BarSpan]:
        if not span.note and (span.tick, span.end_tick) == (bar.tick, bar.end_tick):
            yield span
            return
        tick = span.tick
        while tick < span.end_tick:
            ends = [*(beat.tick for beat in beats if tick < beat.tick < span.end_tick), span.end_tick]
            fitting = (
                end for end in reversed(ends) if self._is_one_value(span._replace(tick=tick, end_tick=end), bar, beats)
            )
            end = next(fitting, ends[0])  # Within a beat, the engraver ties what no one value shows.
            yield BarSpan(tick, end, span.note)
            tick = end

    def _is_one_value(self, piece: BarSpan, bar: ScoreBar, beats: list[Beat]) -> bool:
        ticks = piece.end_tick - piece.tick
        crossed = [beat for beat in beats if beat.tick < piece.end_tick and piece.tick < beat.tick + beat.ticks]
        first = crossed[0]
        last = crossed[-1]
        starts_on_beat = piece.tick == first.tick
        ends_on_beat = piece.end_tick == last.tick + last.ticks
        if len(crossed) == 1:
            return True
        if not _is_drawable(ticks, self._ticks_per_beat):
            return False
        if not (starts_on_beat and ends_on_beat):
            is_plain = not any(beat.is_dotted or self._grid.is_triplet(beat) for beat in crossed)
            is_on_eighths = not (piece.tick - first.tick) % (first.ticks // 2) and not ticks % (first.ticks // 2)
            if not (piece.note and is_plain and is_on_eighths and (len(crossed) == 2 or starts_on_beat)):
                return False
        into_bar = piece.tick - bar.tick + bar.missing_ticks
        half_ticks = 2 * self._ticks_per_beat * bar.meter.numerator // bar.meter.denominator
        hides_the_middle = bar.meter.numerator % 4 == 0 and 0 < into_bar < half_ticks < into_bar + ticks
        return not hides_the_middle or (piece.note is not None and starts_on_beat and ends_on_beat)

    def _item(self, piece: BarSpan, before: BarSpan | None, key: Key, clef: Clef) -> Item:
        length = ratio(piece.end_tick - piece.tick, self._ticks_per_beat)
        if not piece.note:
            return Rest(length, visible=self._shows_rests)
        is_beamed = before is not None and before.note is not None
        return Note(
            pitch_in(key, piece.note.pitch - clef.sounding_semitones),
            length,
            tied=piece.end_tick < piece.note.end_tick,
            beamed=is_beamed,
        )


def _is_drawable(ticks: int, ticks_per_beat: int) -> bool:
    """Whether one note, with a dot or without, has this length."""
    numerator, denominator = ratio(ticks, ticks_per_beat).as_integer_ratio()
    odd_part = numerator // (numerator & -numerator)
    return odd_part in (1, 3) and denominator.bit_count() == 1 and ticks <= 6 * ticks_per_beat
