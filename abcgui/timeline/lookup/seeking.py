"""Finding bars, lines and written notes in a performance."""

from bisect import bisect_right

from ..model.performance import Timeline
from ..words.sung_lines import SungLine

Beats = tuple[float, float]
"""The start and end of a stretch, in quarter notes."""


def bar_beats(timeline: Timeline, first_index: int, last_index: int) -> Beats:
    first, last = timeline.bars[first_index], timeline.bars[last_index]
    return first.tick / timeline.ticks_per_beat, (last.tick + last.ticks) / timeline.ticks_per_beat


def numbered_bar_beats(timeline: Timeline, first_number: int, last_number: int, near_seconds: float) -> Beats:
    """From one written bar to another, on the pass nearest to a time."""
    bars, here = timeline.bars, timeline.bar_index_at(near_seconds)
    first = min(
        range(len(bars)), key=lambda i: (abs(bars[i].number - first_number), _jumps(timeline, i, here), abs(i - here))
    )
    last = next((index for index in range(first, len(bars)) if bars[index].number >= last_number), len(bars) - 1)
    halves = (index for index in (first - 1, last + 1) if 0 <= index < len(bars))
    for index in halves:  # A bar that is split in two is looped whole.
        first -= index < first and bars[index].number == bars[first].number and not _jumps(timeline, index, first)
        last += index > last and bars[index].number == bars[last].number and not _jumps(timeline, index, last)
    return bar_beats(timeline, first, last)


def line_beats(timeline: Timeline, lines: list[SungLine], first_index: int, last_index: int) -> Beats:
    """Some lines with the breath after them, so that a loop keeps its pulse."""
    end = timeline.bar_end_seconds(timeline.bar_index_at(lines[last_index].end_seconds - 0.001))
    end = min([end, *(line.seconds for line in lines[last_index + 1 : last_index + 2])])
    return lines[first_index].syllables[0].tick / timeline.ticks_per_beat, round(
        timeline.tempo.tick_at(end)
    ) / timeline.ticks_per_beat


def line_index_at(lines: list[SungLine], seconds: float) -> int:
    """The line being sung or, in the rest after one, the next."""
    index = max(0, bisect_right(lines, seconds + 1e-6, key=lambda line: line.seconds) - 1)
    return index + (index + 1 < len(lines) and seconds >= lines[index].end_seconds)


def verse_at(lines: list[SungLine], seconds: float) -> int:
    return lines[line_index_at(lines, seconds)].syllables[0].verse if lines else 0


def written_note_seconds(timeline: Timeline, voice: str, written_note: int, near_seconds: float) -> float | None:
    """When a written note sounds on the pass that is being played, or the nearest one."""
    found = (
        n
        for notes in (timeline.notes, timeline.tied_notes)
        for n in notes
        if (n.voice, n.written_note) == (voice, written_note)
    )
    starts: dict[int, float] = {}
    for note in found:  # Grace notes and ornaments make several notes of one, all in one bar.
        starts.setdefault(timeline.bar_index_at(note.seconds), note.seconds)
    here = timeline.bar_index_at(near_seconds)
    return starts[min(starts, key=lambda index: (_jumps(timeline, index, here), abs(index - here)))] if starts else None


def same_place(before: Timeline, seconds: float, verse: int, after: Timeline) -> float:
    """Where a place in one performance lies in another with other verses: in the same verse, if that is still sung."""
    bar = before.bars[before.bar_index_at(seconds)]
    starts = [syllable.seconds for syllable in after.syllables if syllable.verse >= verse] if seconds else []
    if not starts:
        return 0.0
    first = after.bar_index_at(starts[0])
    if any(syllable.verse == verse for syllable in after.syllables):
        for later in after.bars[first:]:
            if later.written_index == bar.written_index:
                return later.seconds + seconds - bar.seconds
    return starts[0]


def _jumps(timeline: Timeline, one_bar: int, other_bar: int) -> bool:
    """Whether a repeat or a new verse begins between two bars."""
    return timeline.bars[one_bar].written_index - timeline.bars[other_bar].written_index != one_bar - other_bar
