"""Verses that are spelled out pass by pass, as fitted ones are, so that no rule need guess their way."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from math import ceil

from ...layout.written_track import Track
from ...order.excerpts import PlacedSpan
from ...order.repeats import Span, Strain
from .written_syllables import Belonging, Row, SungSyllable, WrittenSyllable, written_row


class SpelledVerse:
    """One verse in one voice. A syllable's *pass index* is how often the verse has passed its note before."""

    def __init__(self) -> None:
        self._rows: list[Row] = []
        """By pass index."""

    def add(self, pass_index: int, row: Row) -> None:
        """Add a row for one pass. Rows are added in written order."""
        self._rows += [[] for _ in range(pass_index + 1 - len(self._rows))]
        self._rows[pass_index] += row

    @property
    def own_ticks(self) -> list[int]:
        """Where it has words other than a refrain; failing that, any."""
        syllables = [syllable for row in self._rows for syllable in row]
        return sorted(syllable.tick for syllable in [s for s in syllables if not s.in_chorus] or syllables)

    def playthroughs(self, spans: list[Span]) -> int:
        """Return how many playthroughs the verse takes.

        `spans` are one playthrough. It takes another where the verse's refrain has the verse's tune.
        """
        needed = 1
        for pass_index, row in enumerate(self._rows):
            for syllable in row[:1] + row[-1:]:
                passes = sum(span.start <= syllable.tick < span.end for span in spans)
                needed = max(needed, ceil((pass_index + 1) / passes) if passes else 1)
        return needed

    def passes(self, sections: list[Strain], playthroughs: int) -> dict[int, int]:
        """Return, by the tick at which it starts, each repeat that is not taken because the verse has words for one
        pass.
        """
        return {
            section.body.start: 1
            for section in sections
            if 0 < self._pass_indexes_in(section.body) <= playthroughs
            and not any(self._pass_indexes_in(ending.span) for ending in section.endings[:-1])
        }

    def sung(self, placements: list[PlacedSpan], verse: int) -> Iterator[SungSyllable]:
        pass_indexes: Counter[int] = Counter()
        for placed in placements:
            by_tick: dict[int, dict[int, WrittenSyllable]] = {}
            for pass_index, row in enumerate(self._rows):
                for syllable in _within(row, placed.span):
                    by_tick.setdefault(syllable.tick, {})[pass_index] = syllable
            for tick, by_pass_index in sorted(by_tick.items()):
                if sung := by_pass_index.get(pass_indexes[tick]):
                    yield SungSyllable(sung, placed, verse, Belonging.REFRAIN if sung.in_chorus else Belonging.VERSE)
                pass_indexes[tick] += 1

    def _pass_indexes_in(self, span: Span) -> int:
        return max((pass_index + 1 for pass_index, row in enumerate(self._rows) if _within(row, span)), default=0)


def spelled_verses(tracks: list[Track]) -> dict[int, dict[int, SpelledVerse]]:
    """Return the spelled verses, by verse number, and then by the index of the track."""
    verses: dict[int, dict[int, SpelledVerse]] = {}
    for index, track in enumerate(tracks):
        for line in track.lyrics:
            pass_indexes: Counter[int] = Counter()
            for row, verse in enumerate(line.verses):
                if verse.number:
                    spelled = verses.setdefault(verse.number, {}).setdefault(index, SpelledVerse())
                    spelled.add(pass_indexes[verse.number], written_row(line, row, track.sung))
                    pass_indexes[verse.number] += 1
    return dict(sorted(verses.items()))


def without_spelled_verses(track: Track) -> Track:
    lines = (replace(line, verses=tuple(verse for verse in line.verses if not verse.number)) for line in track.lyrics)
    return replace(track, lyrics=tuple(line for line in lines if line.verses))


def _within(row: Row, span: Span) -> Row:
    first = bisect_left(row, span.start, key=lambda syllable: syllable.tick)
    return row[first : bisect_left(row, span.end, key=lambda syllable: syllable.tick)]
