"""Which verse is sung on each pass, and how often the song goes round to sing them all."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...music import Lyric, LyricLine
from ..layout.written_track import Placed, Span, Track
from ..model.performance import TempoMap, TimedSyllable

_LONGEST_UNMARKED_MELISMA = 8
_FEWEST_CHORUS_SYLLABLES = 3
_PHRASE_END = tuple(".,;:!?\"'”’")


class _Written(NamedTuple):
    tick: int
    end_tick: int
    lyric: Lyric
    row: int
    ends_line: bool
    in_chorus: bool


class _Cell(NamedTuple):
    """The syllables that each stacked line has within one stretch of the music."""

    rows: list[list[_Written]]

    @property
    def verses(self) -> int:
        own = [index for index, row in enumerate(self.rows) if any(not entry.in_chorus for entry in row)]
        return own[-1] + 1 if own else 1


class Verses:
    """The words of one voice, planned from the spans that it plays in one round of the song."""

    def __init__(self, track: Track, spans: list[Span], chosen: Sequence[int] | None) -> None:
        self.voice = track.voice
        self.count = max(len(line.verses) for line in track.lyrics)
        self._chosen = [verse - 1 for verse in chosen or () if 0 < verse <= self.count]
        distinct = set(spans)
        self._cuts = sorted({tick for span in distinct for tick in span[:2]})
        self._cells = self._sorted_into_cells(track)
        self._passes: Counter[int] = Counter()
        self._bodies: dict[int, int] = {}
        """For each stretch that is an ending, the stretch that leads to it."""
        body = 0
        for span in spans:
            for stretch in self._stretches(span):
                if span.is_ending:
                    self._bodies[stretch] = body
                else:
                    self._passes[stretch] += 1
                    body = stretch
        self._verses_in = {stretch: max(cell.verses for cell in cells) for stretch, cells in self._cells.items()}
        # A pickup before `|:` is passed once, yet has a syllable for each verse: it asks for no more rounds.
        pickups = {
            bisect_left(self._cuts, bar.tick)
            for bar in track.bars
            if self._is_lone_pickup(bar.tick, bar.ticks, bar.missing_ticks)
        }
        played = [s for s in self._cells if s in self._passes or s in self._bodies]
        self._deciding = [stretch for stretch in played if stretch not in pickups] or played
        # Where unrepeated music has as many verses as repeated music, the repeat lies within each verse.
        self._repeats_keep_verse = self.count > 1 and any(
            self._passes[stretch] == 1 and self._verses_in[stretch] == self.count for stretch in self._deciding
        )

    @property
    def rounds(self) -> int:
        return max((-(-self._wanted(s) // self._verses_per_round(s)) for s in self._deciding), default=1)

    def played_once_in_last_round(self, rounds: int) -> set[int]:
        """The starts of repeated sections that have only one verse left by then."""
        return {
            self._cuts[stretch]
            for stretch in self._deciding
            if self._passes[stretch] > 1
            and self._verses_in[stretch] == self.count > 1
            and self._verses_per_round(stretch) > 1
            and self._wanted(stretch) - (rounds - 1) * self._passes[stretch] == 1
        }

    def sung(self, placements: list[Placed], tempo: TempoMap) -> Iterator[TimedSyllable]:
        visits: Counter[int] = Counter()
        visit, verse = 0, self._chosen[0] if self._chosen else 0
        for span, shift, round_number in placements:
            for stretch in self._stretches(span):
                if not span.is_ending:
                    visit = visits[stretch]
                    visits[stretch] += 1
                turn = round_number if self._keeps_verse(stretch) else visit
                for cell in self._cells.get(stretch, ()):
                    row = self._row(cell, turn, stretch)
                    if len(cell.rows) == self.count and not span.is_ending:
                        verse = row
                    entries = cell.rows[row] or (next(filter(None, cell.rows)) if span.is_ending else [])
                    for tick, end_tick, lyric, written_row, ends_line, in_chorus in entries:
                        yield TimedSyllable(
                            tick + shift,
                            lyric.text,
                            lyric.ends_word,
                            self.voice,
                            (verse if in_chorus or span.is_ending else row) + 1,
                            written_row,
                            in_chorus,
                            ends_line,
                            lyric.note,
                            tempo.seconds_at(tick + shift),
                            tempo.seconds_at(min(end_tick, max(span.end, tick + 1)) + shift),
                        )

    def _row(self, cell: _Cell, turn: int, stretch: int) -> int:
        if self._chosen and (len(cell.rows) == self.count or self._passes[self._bodies.get(stretch, stretch)] == 1):
            turn = self._chosen[turn % len(self._chosen)]
        return turn % len(cell.rows)

    def _wanted(self, stretch: int) -> int:
        verses = self._verses_in[stretch]
        if self._chosen:
            return len(self._chosen) if verses == self.count else 1
        return verses

    def _keeps_verse(self, stretch: int) -> bool:
        return self._repeats_keep_verse and self._verses_in.get(self._bodies.get(stretch, stretch)) == self.count

    def _verses_per_round(self, stretch: int) -> int:
        return 1 if self._keeps_verse(stretch) else max(1, self._passes[self._bodies.get(stretch, stretch)])

    def _stretches(self, span: Span) -> range:
        return range(bisect_left(self._cuts, span.start), bisect_left(self._cuts, span.end))

    def _is_lone_pickup(self, tick: int, ticks: int, missing_ticks: int) -> bool:
        index = bisect_left(self._cuts, tick)
        return bool(missing_ticks) and self._cuts[index : index + 2] == [tick, tick + ticks]

    def _sorted_into_cells(self, track: Track) -> dict[int, list[_Cell]]:
        cells: dict[int, list[_Cell]] = {}
        for index, line in enumerate(track.lyrics):
            in_line: dict[int, _Cell] = {}
            for number, row in enumerate(_rows(track, index, self.count)):
                for entry in row:
                    stretch = bisect_right(self._cuts, entry.tick) - 1
                    if stretch not in in_line:
                        in_line[stretch] = _Cell([[] for _ in line.verses])
                        cells.setdefault(stretch, []).append(in_line[stretch])
                    in_line[stretch].rows[number].append(entry)
        return cells


def _rows(track: Track, index: int, verse_count: int) -> list[list[_Written]]:
    """A line's verses, each given any chorus that shares the line but is typed in the first verse only."""
    line = track.lyrics[index]
    alone = len(line.verses) == 1 < verse_count
    rows = [_written(track, line, verse.lyrics, row, alone) for row, verse in enumerate(line.verses)]
    others = [verse.lyrics for verse in line.verses[1:] if verse.lyrics]
    if not others:
        return rows
    first = rows[0]
    begins = min(lyrics[0].note for lyrics in others)
    ends = max(lyrics[-1].note + lyrics[-1].notes for lyrics in others)
    head = sum(entry.lyric.note < begins for entry in first)
    tail = sum(entry.lyric.note < ends for entry in first)
    if not _is_chorus(first, head, head, track.lyrics[max(0, index - 1) : index]):
        head = 0
    if not _is_chorus(first, tail, len(first) - tail, track.lyrics[index + 1 : index + 2]):
        tail = len(first)
    before, after = ([entry._replace(in_chorus=True) for entry in part] for part in (first[:head], first[tail:]))
    return [before + row + after for row in (first[head:tail], *rows[1:])]


def _is_chorus(row: list[_Written], split: int, syllables: int, beside: tuple[LyricLine, ...]) -> bool:
    if not 0 < split < len(row):
        return False
    last, following = row[split - 1].lyric, row[split].lyric
    at_phrase = last.ends_word and (last.text.endswith(_PHRASE_END) or not following.text[0].islower())
    return at_phrase and (syllables >= _FEWEST_CHORUS_SYLLABLES or any(len(line.verses) == 1 for line in beside))


def _written(track: Track, line: LyricLine, lyrics: tuple[Lyric, ...], row: int, in_chorus: bool) -> list[_Written]:
    notes, written = track.sung, []
    for lyric, following in pairwise((*lyrics, None)):
        assert lyric is not None
        limit = following.note if following else line.end_note
        last = min(lyric.note + lyric.notes, len(notes)) - 1
        # Hymnals mark a melisma with * as often as with _, so a short gap counts as one.
        unmarked = limit - lyric.note <= _LONGEST_UNMARKED_MELISMA
        while last + 1 < (limit if following else len(notes)) and (
            notes[last].tied or (unmarked and last + 1 < limit and notes[last + 1].tick == sum(notes[last][:2]))
        ):
            last += 1
        end_tick = max(note.tick + note.ticks for note in (notes[lyric.note], notes[last]))  # Overlays go back.
        written.append(_Written(notes[lyric.note].tick, end_tick, lyric, row, following is None, in_chorus))
    return written
