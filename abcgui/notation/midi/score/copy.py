"""Makes the rounded copy of a sung part: its Voice, with its words, and the links between that and what is played."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median

from ....music import Barline, Clef, Item, Key, Lyric, LyricLine, Measure, Verse, Voice
from ....music.timed_source import SourceNote, SourceSyllable
from ..words import MidiSyllable
from .bars import ScoreBar
from .lines import LineNote, top_line, without_leaps_down
from .measures import BarSpan, BarWriter
from .rounding import Grid

_STRAY_SHARE = 0.12
"""Of a part's notes, this many may lie outside its lines."""
_ON_A_NOTE_BEATS = 0.5
_LONGEST_HOLD_BEATS = 2
"""For a syllable that has no note."""
_BREATH_BEATS = 0.5
_BARS_TO_A_LINE = 4
_TENOR_PITCHES = range(56, 62)
_MOST_LETTERS_UNDER_A_NOTE = 24


@dataclass(frozen=True)
class ScoreFrame:
    """What all the parts of a score share."""

    ticks_per_beat: int
    lag_ticks: int
    bars: Sequence[ScoreBar]
    keys: Sequence[Key]


class PartCopy:
    """One part, rounded. It is written as one line or two; of a part with more, only the top is."""

    def __init__(self, notes: Sequence[SourceNote], frame: ScoreFrame) -> None:
        self._frame = frame
        self._played = notes
        beat = frame.ticks_per_beat
        self._grid = Grid(frame.bars, beat, (note.tick for note in notes), frame.lag_ticks)
        top = top_line(notes, range(len(notes)), self._grid, beat)
        others = self._left_by([top])
        self._lines = [top]
        self.is_keyboard = False
        """It has more lines than singers could share."""
        if len(others) > _STRAY_SHARE * len(notes):
            self._lines.append(top_line(notes, others, self._grid, beat))
            self.is_keyboard = len(self._left_by(self._lines)) > _STRAY_SHARE * len(notes)
        if self.is_keyboard:
            self._grid = Grid(frame.bars, beat, (notes[each.index_in_part].tick for each in top), frame.lag_ticks)
            tune = [each.index_in_part for each in without_leaps_down(top)]
            self._lines = [top_line(notes, tune, self._grid, beat)]
        self._clef = self._chosen_clef()
        self._numbers: dict[LineNote, range] = {}
        """For each note of the top line, the numbers of the tied notes that it is written as."""
        self._first_numbers: list[int] = []
        """For each bar."""
        self._note_count = 0
        self._measures = list(self._written_bars())

    @property
    def has_two_lines(self) -> bool:
        return len(self._lines) > 1

    def notes(self) -> list[SourceNote]:
        """The part's notes, each with the tick at which it is written, if it is."""
        ticks = {note.index_in_part: note.tick for line in self._lines for note in line}
        return [note._replace(written_tick=ticks.get(index, -1)) for index, note in enumerate(self._played)]

    def voice(self, voice_id: str, name: str, rows: Sequence[Sequence[SourceSyllable]]) -> Voice:
        lyrics = tuple(self._lyric_lines([_under_notes(row) for row in rows]))
        return Voice(voice_id, tuple(self._measures), name, self._clef, lyrics)

    def syllables(self, words: Sequence[MidiSyllable], scale: int) -> list[SourceSyllable]:
        """Time a part's words: each syllable has its own start, and lasts as its notes do."""
        line = self._lines[0]
        played = [self._played[note.index_in_part] for note in line]
        ticks = [syllable.tick * scale for syllable in words]
        places = list(self._places(ticks, [note.tick for note in played]))
        timed = []
        for index, (syllable, tick, place) in enumerate(zip(words, ticks, places, strict=True)):
            until_tick = ticks[index + 1] if index + 1 < len(ticks) else self._frame.bars[-1].end_tick
            lyric = Lyric(syllable.text, -1, ends_word=syllable.ends_word, ends_line=syllable.ends_line)
            end_tick = tick + _LONGEST_HOLD_BEATS * self._frame.ticks_per_beat
            if place is not None:
                until_place = next((each for each in places[index + 1 : index + 9] if each is not None), len(line))
                last = self._last_held(place, until_place, is_mid_word=not syllable.ends_word)
                first_number = self._numbers[line[place]].start
                is_melisma = last > place and line[last].tick < until_tick
                notes = self._numbers[line[last]].stop - first_number if is_melisma and not self.has_two_lines else 1
                lyric = replace(lyric, note=first_number, notes=notes)
                end_tick = line[last].end_tick + self._frame.lag_ticks
            starts_paragraph = index > 0 and words[index - 1].ends_paragraph
            timed.append(SourceSyllable(lyric, tick, max(tick + 1, min(end_tick, until_tick)), starts_paragraph))
        return timed

    def _places(self, ticks: list[int], onsets: list[int]) -> Iterator[int | None]:
        """Yield the index in the top line of each syllable's note: the nearest, or else the one being held."""
        reach = _ON_A_NOTE_BEATS * self._frame.ticks_per_beat
        line = self._lines[0]
        last = -1
        for tick, next_tick in pairwise([*ticks, self._frame.bars[-1].end_tick + 2 * int(reach)]):
            after = bisect_left(onsets, tick)
            free = [place for place in (after - 1, after, last + 1) if last < place < len(onsets) and place >= 0]
            nearest = min(free, key=lambda place: abs(onsets[place] - tick), default=None)
            if nearest is not None and abs(onsets[nearest] - tick) <= min(
                reach, abs(onsets[nearest] - next_tick) + reach / 2
            ):
                last = nearest
                yield last
            else:
                yield last if last >= 0 and tick < line[last].end_tick else None

    def _last_held(self, place: int, until_place: int, *, is_mid_word: bool) -> int:
        """Follow a melisma to the last note before a breath."""
        line = self._lines[0]
        breath_ticks = _BREATH_BEATS * self._frame.ticks_per_beat
        while place + 1 < until_place and (is_mid_word or line[place + 1].tick - line[place].end_tick < breath_ticks):
            place += 1
        return place

    def _left_by(self, lines: list[list[LineNote]]) -> list[int]:
        """The indexes of the notes that are in none of these lines, less any that are too brief to write."""
        taken = {note.index_in_part for line in lines for note in line}
        briefest = self._frame.ticks_per_beat // 8
        return [index for index, note in enumerate(self._played) if index not in taken and note.ticks > briefest]

    def _written_bars(self) -> Iterator[Measure]:
        frame = self._frame
        writers = [
            BarWriter(line, self._grid, frame.ticks_per_beat, shows_rests=not index)
            for index, line in enumerate(self._lines)
        ]
        for index, (bar, key) in enumerate(zip(frame.bars, frame.keys, strict=True)):
            before = max(0, index - 1)
            changes: list[Item] = [key] if key != frame.keys[before] else []
            changes += [bar.meter] if bar.meter != frame.bars[before].meter else []
            (items, notes), *lower = (writer.written(bar, key, self._clef) for writer in writers)
            self._first_numbers.append(self._note_count)
            self._number(notes)
            self._note_count += sum(len(own) for _, own in lower)
            barline = Barline.FINAL if index + 1 == len(frame.bars) else Barline.SINGLE
            yield Measure((*changes, *items), barline, overlays=tuple(tuple(own) for own, has in lower if has))

    def _number(self, notes: list[BarSpan]) -> None:
        for number, written in enumerate(notes, self._note_count):
            assert written.note
            self._numbers[written.note] = range(self._numbers.get(written.note, range(number, 0)).start, number + 1)
        self._note_count += len(notes)

    def _lyric_lines(self, rows: list[list[Lyric]]) -> Iterator[LyricLine]:
        """Yield the words under each few bars."""
        edges = [*self._first_numbers[::_BARS_TO_A_LINE], self._note_count]
        by_line: defaultdict[int, list[list[Lyric]]] = defaultdict(lambda: [[] for _ in rows])
        for number, row in enumerate(rows):
            for lyric in row:
                line = bisect_right(edges, lyric.note) - 1
                by_line[line][number].append(replace(lyric, notes=min(lyric.notes, edges[line + 1] - lyric.note)))
        for line, stacked in sorted(by_line.items()):
            yield LyricLine(edges[line], edges[line + 1], tuple(Verse(tuple(row)) for row in stacked))

    def _chosen_clef(self) -> Clef:
        """One clef throughout, since a singer's range is small. A tenor's line is written an octave up."""
        height = median([note.pitch for line in self._lines for note in line] or [_TENOR_PITCHES.stop])
        if height >= _TENOR_PITCHES.stop:
            return Clef("treble")
        return Clef("treble", octaves=-1) if height >= _TENOR_PITCHES.start and not self.has_two_lines else Clef("bass")


def _under_notes(row: Sequence[SourceSyllable]) -> list[Lyric]:
    """Return a row's lyrics, one to a note. Syllables that share a note, or have none, join the one before."""
    lyrics: list[Lyric] = []
    for lyric in (syllable.lyric for syllable in row):
        if lyric.note >= 0 and not (lyrics and lyrics[-1].note == lyric.note):
            lyrics.append(replace(lyric, ends_line=False))
        elif lyrics and len(lyrics[-1].text) < _MOST_LETTERS_UNDER_A_NOTE:
            before = lyrics[-1]
            text = before.text + " " * before.ends_word + lyric.text
            lyrics[-1] = replace(before, text=text, ends_word=lyric.ends_word)
    return lyrics
