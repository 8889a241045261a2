"""Which music is written for which verses.

Most songs are one group. A song whose tune is written out again for other verses, as `1. 2.` and then `3. 4.`,
has a group for each writing.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import count, pairwise
from typing import NamedTuple

from ...layout.written_track import Track
from ...order.excerpts import THE_END
from .labels import Labels, carried_labels, own_labels, verse_numbers


class LabelledLine(NamedTuple):
    """Where a line of words lies, and the labels that hold for its rows."""

    first_tick: int
    last_tick: int
    track_index: int
    line_index: int
    depth: int
    labels: Labels
    has_own_labels: bool

    @property
    def numbers(self) -> frozenset[int]:
        return frozenset().union(*self.labels)

    @property
    def verses_covered(self) -> int:
        """The fewest verses that give each of its rows a turn."""
        return sum(len(numbers) or 1 for numbers in self.labels) or self.depth


@dataclass
class VerseGroup:
    """A segment of written ticks, with its lines of words and the verses that they are for."""

    start: int = 0
    end: int = THE_END
    lines: list[LabelledLine] = field(default_factory=list)
    numbers: set[int] = field(default_factory=set)
    """As the file numbers them. Verses with no label get the lowest numbers that are free."""
    is_numbered: bool = False


def verse_groups(tracks: list[Track], parting_before: Callable[[int], int | None]) -> list[VerseGroup]:
    """Find which music is written for which verses.

    `parting_before` gives the last place up to a tick where the music can be parted, if there is one.

    Where the labels call for groups that cannot be had, they name the rows of one group if they can.
    If not, the rows are sung in their order.
    """
    lines = sorted(_lines(tracks), key=lambda line: (line.first_tick, not line.has_own_labels))
    groups = _parted_at_new_numbers(lines, tracks)
    if _share_a_verse(groups):
        groups = [VerseGroup(lines=lines, numbers={number for group in groups for number in group.numbers})]
    if not (_can_be_followed(groups) and _part_the_music(groups, parting_before)):
        numbers = {number for group in groups for number in group.numbers}
        are_rows = len(groups) > 1 and max(numbers) <= max(line.depth for line in lines)
        groups = [VerseGroup(lines=lines, numbers=numbers) if are_rows else VerseGroup(lines=_unlabelled(lines))]
    _number_unlabelled_verses(groups)
    is_numbered = any(verse_numbers(verse.label) for track in tracks for line in track.lyrics for verse in line.verses)
    for group in groups:
        group.is_numbered = is_numbered
    return groups


def _unlabelled(lines: list[LabelledLine]) -> list[LabelledLine]:
    return [line._replace(labels=()) for line in lines]


def _lines(tracks: list[Track]) -> Iterator[LabelledLine]:
    for track_index, track in enumerate(tracks):
        for line_index, (line, labels) in enumerate(zip(track.lyrics, carried_labels(track.lyrics), strict=True)):
            ticks = [track.sung[lyric.note].tick for verse in line.verses for lyric in verse.lyrics]
            if ticks:
                yield LabelledLine(
                    first_tick=min(ticks),
                    last_tick=max(ticks),
                    track_index=track_index,
                    line_index=line_index,
                    depth=len(line.verses),
                    labels=labels,
                    has_own_labels=bool(own_labels(line)),
                )


def _parted_at_new_numbers(lines: list[LabelledLine], tracks: list[Track]) -> list[VerseGroup]:
    """Start a group wherever the verse numbers move on.

    A group starts where, after all earlier words, the labels from the top row on are of verses that are new.
    """
    groups = [VerseGroup()]
    last_tick = 0
    labels_seen = False
    for line in lines:
        is_for_new_verses = line.has_own_labels and bool(line.labels[0]) and groups[-1].numbers.isdisjoint(line.numbers)
        if is_for_new_verses and groups[-1].lines and line.first_tick > last_tick:
            groups[-1].end = _start_of_phrase(tracks[line.track_index], line)
            groups.append(VerseGroup(start=groups[-1].end))
        groups[-1].lines.append(line)
        labels_seen = labels_seen or line.has_own_labels
        if line.has_own_labels:
            groups[-1].numbers |= line.numbers
        elif not labels_seen:
            groups[-1].numbers.update(range(1, line.depth + 1))
        last_tick = max(last_tick, line.last_tick)
    return groups


def _start_of_phrase(track: Track, line: LabelledLine) -> int:
    """Return the tick at which a line's phrase starts. A phrase takes along the rests that open its bar."""
    bar = track.bars[bisect_right(track.bars, line.first_tick, key=lambda bar: bar.tick) - 1]
    first_note = min(verse.lyrics[0].note for verse in track.lyrics[line.line_index].verses if verse.lyrics)
    opens_bar = first_note == 0 or track.sung[first_note - 1].tick < bar.tick
    return bar.tick if opens_bar else line.first_tick


def _share_a_verse(groups: list[VerseGroup]) -> bool:
    numbers = [number for group in groups for number in group.numbers]
    return len(numbers) > len(set(numbers))


def _can_be_followed(groups: list[VerseGroup]) -> bool:
    """Whether the groups can be sung in order.

    Groups must come in the order of their first verses.

    Several numbers over music that never has more than one row mark the entries of a round, or a dance's figures.
    """
    for group in groups:
        if len(group.numbers) > 1 and all(line.verses_covered == 1 for line in group.lines):
            return False
    return all(min(one.numbers) < min(other.numbers) for one, other in pairwise(groups))


def _part_the_music(groups: list[VerseGroup], parting_before: Callable[[int], int | None]) -> bool:
    """Give each group the interlude that opens its repeat. False if some group cannot be played by itself."""
    for one, other in pairwise(groups):
        tick = parting_before(other.start)
        if tick is None or (tick < other.start and tick <= max(line.last_tick for line in one.lines)):
            return False
        one.end = other.start = tick
    return True


def _number_unlabelled_verses(groups: list[VerseGroup]) -> None:
    taken = {number for group in groups for number in group.numbers}
    for index, group in enumerate(groups):
        lowest = min(group.numbers) if index else 1
        free = (number for number in count(lowest) if number not in taken)
        needed = max(line.verses_covered for line in group.lines)
        while len(group.numbers) < needed:
            group.numbers.add(next(free))
        taken |= group.numbers
