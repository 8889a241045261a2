"""Finding bars, lines and written notes in a performance."""

from bisect import bisect_right
from difflib import SequenceMatcher

from ..model.performance import Timeline
from ..words.sung_lines import SungLine

Beats = tuple[float, float]
"""The start and end of a span, in quarter notes."""


def bar_beats(timeline: Timeline, first_index: int, last_index: int) -> Beats:
    """Return the beats from the start of one of `timeline.bars` to the end of another."""
    first = timeline.bars[first_index]
    last = timeline.bars[last_index]
    return first.tick / timeline.ticks_per_beat, (last.tick + last.ticks) / timeline.ticks_per_beat


def numbered_bar_beats(timeline: Timeline, first_number: int, last_number: int, near_seconds: float) -> Beats:
    """Return the beats from one written bar to another, on the pass nearest to a time.

    A bar that is split in two is taken whole.
    """
    bars = timeline.bars
    here = timeline.bar_index_at(near_seconds)
    first = min(
        range(len(bars)),
        key=lambda index: (abs(bars[index].number - first_number), _distance(timeline, index, here)),
    )
    last = next((index for index in range(first, len(bars)) if bars[index].number >= last_number), len(bars) - 1)
    if _is_split_after(timeline, first - 1):
        first -= 1
    if _is_split_after(timeline, last):
        last += 1
    return bar_beats(timeline, first, last)


def line_beats(timeline: Timeline, lines: list[SungLine], first_index: int, last_index: int) -> Beats:
    """Some lines with the breath after them, so that a loop keeps its pulse."""
    last_bar = timeline.bar_index_at(lines[last_index].end_seconds - 0.001)
    end_seconds = timeline.bar_end_seconds(last_bar)
    if last_index + 1 < len(lines):
        end_seconds = min(end_seconds, lines[last_index + 1].seconds)
    start_tick = lines[first_index].syllables[0].tick
    end_tick = round(timeline.tempo.tick_at(end_seconds))
    return start_tick / timeline.ticks_per_beat, end_tick / timeline.ticks_per_beat


def line_index_at(lines: list[SungLine], seconds: float) -> int:
    """The line being sung or, in the rest after one, the next."""
    index = max(0, bisect_right(lines, seconds + 1e-6, key=lambda line: line.seconds) - 1)
    if index + 1 < len(lines) and seconds >= lines[index].end_seconds:
        return index + 1
    return index


def verse_at(lines: list[SungLine], seconds: float) -> int:
    """The verse, from 1, of the line that `line_index_at` finds; 0 in a song with no words."""
    return lines[line_index_at(lines, seconds)].syllables[0].verse if lines else 0


def written_note_seconds(timeline: Timeline, voice: str, written_note: int, near_seconds: float) -> float | None:
    """When a written note sounds on the pass that is being played, or the nearest one."""
    seconds_by_bar: dict[int, float] = {}
    for note in (*timeline.notes, *timeline.tied_notes):
        if note.written_note == written_note and note.voice == voice:
            # Grace notes and ornaments make several notes of one, all in one bar.
            seconds_by_bar.setdefault(timeline.bar_index_at(note.seconds), note.seconds)
    if not seconds_by_bar:
        return None
    here = timeline.bar_index_at(near_seconds)
    return seconds_by_bar[min(seconds_by_bar, key=lambda index: _distance(timeline, index, here))]


def same_place(before: Timeline, seconds: float, after: Timeline) -> float:
    """Where a place in one performance lies in another with other steps: in its section, or the next one left."""
    if not seconds:
        return 0.0
    here = before.step_index_at(seconds)
    old, new = (_with_their_verses(timeline) for timeline in (before, after))
    blocks = SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks()
    kept = {block.a + offset: block.b + offset for block in blocks for offset in range(block.size)}
    if here not in kept and (unmatched := [at for at, step in enumerate(new) if step[0] == old[here][0]]):
        moved = [at for at in unmatched if at not in kept.values()]
        kept |= {here: min(moved, key=lambda at: abs(at - here))} if moved else {}
    if here in kept:
        step = after.steps[kept[here]]
        end = after.steps[kept[here] + 1].seconds if kept[here] + 1 < len(after.steps) else after.duration_seconds
        place = step.seconds + seconds - before.steps[here].seconds
        return place if place < end else step.seconds
    following = min((index for index in kept if index > here), default=None)
    return 0.0 if following is None else after.steps[kept[following]].seconds


def _with_their_verses(timeline: Timeline) -> list[tuple[str, int]]:
    """Return each step's name with the verse last sung, which tells one singing of a refrain from another."""
    found = []
    verse = 0
    for step in timeline.form.steps:
        verse = step.section.verse or verse
        found.append((step.section.name, verse))
    return found


def _is_split_after(timeline: Timeline, index: int) -> bool:
    """Whether a bar and the next are the two halves of one."""
    bars = timeline.bars
    if not 0 <= index < len(bars) - 1:
        return False
    return bars[index].number == bars[index + 1].number and not _jumps(timeline, index, index + 1)


def _distance(timeline: Timeline, one_bar: int, other_bar: int) -> tuple[bool, int]:
    """A key by which any bar on the same pass is nearer than one on another."""
    return _jumps(timeline, one_bar, other_bar), abs(one_bar - other_bar)


def _jumps(timeline: Timeline, one_bar: int, other_bar: int) -> bool:
    """Whether a repeat or a new verse begins between two bars."""
    return timeline.bars[one_bar].written_index - timeline.bars[other_bar].written_index != one_bar - other_bar
