"""The point in a song that a frame shows, and how scrolling follows from it."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..playback.sequencing.lead_in import Countdown

_GLIDE_SECONDS = 0.45
"""By the clock, whatever the tempo."""
_SLACK_SECONDS = 1e-6


class Moment(NamedTuple):
    """All that changes from one frame to the next."""

    seconds: float = 0.0
    """In the Timeline."""
    started: bool = False
    """Nothing is lit until it has."""
    countdown: Countdown | None = None
    """The dots of a lead-in or count-in."""
    speed: float = 0.0
    """How fast the song is going, where 1 is as written; 0 while it stands still."""


def gliding_scroll(turn_seconds: Sequence[float], resting_scroll: Callable[[int], float], moment: Moment) -> float:
    """Return how far a page is scrolled, where from each turn on it glides to that turn's resting place.

    A glide that has not ended is added to the next, so there is never a jump. A song that stands still is at rest.
    """
    current = max(0, bisect_right(turn_seconds, moment.seconds + _SLACK_SECONDS) - 1)
    scroll = resting_scroll(current)
    for turn in range(current, 0, -1) if moment.speed else ():
        share_left = 1 - (moment.seconds - turn_seconds[turn]) / (_GLIDE_SECONDS * moment.speed)
        if share_left <= 0:
            break
        scroll -= (resting_scroll(turn) - resting_scroll(turn - 1)) * share_left**3
    return scroll
