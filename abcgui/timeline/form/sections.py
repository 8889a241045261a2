"""Cuts a rendition into steps, and names their sections."""

from bisect import bisect_left, bisect_right
from collections import Counter
from itertools import pairwise
from string import ascii_lowercase

from ..layout.written_track import Track
from ..order.excerpts import PlacedSpan
from .candidates.rendition import Rendition
from .evidence.written_syllables import Belonging, SungSyllable, first_words
from .model import Passage, SectionKind, SongSection, Step, StepSyllable
from .passages import part_of
from .runs import WordRun, lead_line, mark_what_is_sung_once, runs_of

TUNE = SongSection(SectionKind.TUNE, "")


class Names:
    """Gives the same words the same section, in a form and in any choice of its verses."""

    def __init__(self) -> None:
        self.refrains: set[str] = set()
        self._sections: dict[tuple[SectionKind, int, str], SongSection] = {}
        self._counts: Counter[tuple[SectionKind, int]] = Counter()
        self._first_of_verse: dict[int, SongSection] = {}
        self._is_settled = False

    def settle(self) -> None:
        """Fix the verses' names.

        From now on a verse keeps its name even where its words differ a little, as they may with another ending.
        """
        self._is_settled = True

    def section(self, kind: SectionKind, run: WordRun | None = None) -> SongSection:
        verse = run.verse if run and kind is SectionKind.VERSE else 0
        spelling = run.spelling if run else ""
        if known := self._sections.get((kind, verse, spelling)):
            return known
        if self._is_settled and verse in self._first_of_verse:
            return self._first_of_verse[verse]
        earlier = self._counts[kind, verse]
        self._counts[kind, verse] += 1
        mark = f"{verse}{_letter(earlier)}" if verse else str(earlier + 1) if earlier else ""
        words = first_words([syllable.written.lyric for syllable in run.syllables]) if run else ""
        section = self._sections[kind, verse, spelling] = SongSection(kind, mark, words, verse)
        if verse:
            self._first_of_verse.setdefault(verse, section)
        if kind is SectionKind.REFRAIN:
            self.refrains.add(spelling)
        return section


def _letter(earlier: int) -> str:
    """Return the letter of one piece of a verse.

    A verse that is sung in pieces has them lettered from the second on: 1, 1b, 1c.
    """
    return "" if not earlier else ascii_lowercase[earlier] if earlier < len(ascii_lowercase) else f".{earlier + 1}"


class SectionCut:
    """A rendition as steps, with the runs of words that they were cut by."""

    def __init__(self, rendition: Rendition, names: Names) -> None:
        self._placer = rendition.placer
        self._guide = max(range(len(rendition.words.tracks)), key=self._placer.end_tick)
        self._placements = self._placer.placements[self._guide]
        self._track = rendition.words.tracks[self._guide]
        self._jump_ticks = sorted({*self._placer.playthrough_ticks, *_jump_ticks(self._placements)})
        self.line = lead_line(rendition)
        self.runs = runs_of(self.line, self._placer.playthrough_ticks)
        mark_what_is_sung_once(self.runs, names.refrains)
        starts = [0, *(self._tick_between(before, after) for before, after in pairwise(self.runs))]
        whole = self._whole(rendition, starts)
        self.steps = self._steps(whole, starts, names) if self.runs else [Step(TUNE, whole)]

    def _steps(self, whole: Passage, starts: list[int], names: Names) -> list[Step]:
        opening_end = self._end_of_opening()
        close_start = self._start_of_close()
        steps = [Step(names.section(SectionKind.OPENING), part_of(whole, 0, opening_end))] if opening_end else []
        bounds = pairwise([opening_end, *starts[1:], close_start])
        for index, (run, (start, end)) in enumerate(zip(self.runs, bounds, strict=True)):
            section = names.section(run.kind, run)
            comes_twice = run.kind is SectionKind.REFRAIN and index and steps[-1].section == section
            if not comes_twice:  # A refrain that ends one playthrough and opens the next is sung once.
                steps.append(Step(section, part_of(whole, start, end)))
        if close_start < whole.length_ticks:
            steps.append(Step(names.section(SectionKind.CLOSE), part_of(whole, close_start, whole.length_ticks)))
        return steps

    def _whole(self, rendition: Rendition, starts: list[int]) -> Passage:
        """Return a whole rendition as one Passage.

        Each syllable gets the verse of its section, unless it plainly belongs to another in its own voice.
        """
        leading = set(map(id, self.line))

        def as_sung(sung: SungSyllable) -> StepSyllable:
            knows_better = sung.belonging is Belonging.VERSE and id(sung) not in leading
            verse = sung.verse + 1 if knows_better else self.runs[bisect_right(starts, sung.tick) - 1].verse
            return StepSyllable(sung.written, sung.tick, sung.end_tick, verse)

        by_track = (map(as_sung, rendition.sung.get(index, ())) for index in range(len(self._placer.placements)))
        syllables = tuple(sorted(own, key=lambda syllable: syllable.tick) for own in by_track)
        return Passage(self._placer.length_ticks, tuple(self._placer.placements), syllables)

    def _tick_between(self, before: WordRun, after: WordRun) -> int:
        """Where the music goes back, if it does so between the two; else where the words start."""
        last = before.syllables[-1]
        first = after.syllables[0]
        index = bisect_right(self._jump_ticks, first.tick) - 1
        if index >= 0 and self._jump_ticks[index] > last.tick:
            return self._jump_ticks[index]
        bar_tick = self._bar_start(first.tick)
        return bar_tick if bar_tick >= last.end_tick else first.tick

    def _end_of_opening(self) -> int:
        """Return the end of a wordless opening that is played once only; 0 if there is none."""
        if len(self.runs) < 2 or self.runs[0].kind is SectionKind.OPENING:
            return 0
        first_tick = self.runs[0].syllables[0].tick
        returns = [placed.span.start for placed in self._placements if placed.tick > first_tick]
        end = min(self._bar_start(first_tick), *returns, self._placements[0].span.end)
        is_straight = self._placements[0].shift == 0
        return end if is_straight and self._track.bars[0].end_tick <= end else 0

    def _start_of_close(self) -> int:
        """Return the start of a wordless close that is played once only; the end of the song if there is none."""
        if len(self.runs) > 1 and self.runs[-1].kind is not SectionKind.CLOSE:
            last = self.runs[-1].syllables[-1]
            reached = max((placed.span.end for placed in self._placements if placed.tick <= last.tick), default=0)
            for placed in self._placements:
                if placed.tick >= last.end_tick and placed.span.start >= reached and not placed.span.is_ending:
                    return placed.tick
        return self._placer.length_ticks

    def _bar_start(self, tick: int) -> int:
        """Return the start of the bar that holds a tick of the performance."""
        index = max(0, bisect_right(self._placements, tick, key=lambda placed: placed.tick) - 1)
        span, shift = self._placements[index]
        return max(span.start, _written_bar_start(self._track, tick - shift)) + shift


def _written_bar_start(track: Track, tick: int) -> int:
    return track.bars[max(0, bisect_left(track.bars, tick + 1, key=lambda bar: bar.tick) - 1)].tick


def _jump_ticks(placements: list[PlacedSpan]) -> list[int]:
    """Where the music goes back."""
    return [after.tick for before, after in pairwise(placements) if after.span.start < before.span.end]
