"""What an edit left alone at each end of a text, or of any other sequence."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple


class SharedEnds(NamedTuple):
    """How many items two sequences have in common at their start, and then at their end."""

    start: int
    end: int


def shared_ends(old: Sequence[object], new: Sequence[object]) -> SharedEnds:
    """Measure what two sequences share at each end, by halving, since comparing slices is far quicker than a loop over
    a long text.
    """
    shorter = min(len(old), len(new))
    start = bisect_left(range(1, shorter + 1), True, key=lambda size: old[:size] != new[:size])
    end = bisect_left(range(1, shorter - start + 1), True, key=lambda size: old[-size:] != new[-size:])
    return SharedEnds(start, end)


class Shift:
    """Finds where an index into `old` lies in `new`. One in the changed range stays in it."""

    def __init__(self, old: Sequence[object], new: Sequence[object]) -> None:
        shared = shared_ends(old, new)
        self._old_end = len(old) - shared.end
        self._new_end = len(new) - shared.end
        self._start = shared.start

    def __call__(self, index: int) -> int:
        if index >= self._old_end:
            return index + self._new_end - self._old_end
        return min(index, max(self._start, self._new_end - 1))
