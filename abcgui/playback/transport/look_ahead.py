"""Lets the settings of a run change although its messages are sent ahead.

heard          settled                     sent
--|---------------|-------------------------|-->      a change is made at "settled", and all after it is sent again
"""

from collections.abc import Callable
from math import inf

from ..outputs.interface import Output
from ..sequencing.sequencer import Anchor, Practice, Sequencer

_TOP_UP_SECONDS = 0.08
_LONGEST_WAIT_SECONDS = 0.25


class LookAhead:
    """One run of playing, whose messages are sent ahead.

    Two sequencers play the same music: one ahead, feeding the output, and one that keeps to what is being heard.

    A change is made to the one behind, at the first moment that the output can still take back. The output forgets
    the rest, and a copy of that sequencer runs ahead again.
    """

    def __init__(self, output: Output, sequencer: Sequencer, now: float) -> None:
        self.heard_seconds = 0.0
        """As of the last `feed`."""
        self._output = output
        self._behind = sequencer
        self._ahead = sequencer.fork()
        output.begin(now)

    @property
    def anchors(self) -> tuple[Anchor, ...]:
        return self._ahead.anchors

    @property
    def practice(self) -> Practice:
        """The practice settings that are being heard: the trainer changes their speed."""
        return self._behind.practice

    @property
    def is_over(self) -> bool:
        return self.heard_seconds >= self._ahead.end_run_seconds

    @property
    def is_ending(self) -> bool:
        """Whether its end can no longer be taken back."""
        return self._behind.end_run_seconds != inf

    @property
    def wait_seconds(self) -> float:
        """The time until it should be fed again."""
        next_message = self._ahead.next_run_seconds - self.heard_seconds
        due = _TOP_UP_SECONDS if self._output.lookahead_seconds else next_message
        return min(due, self._ahead.end_run_seconds - self.heard_seconds, _LONGEST_WAIT_SECONDS)

    def feed(self, now: float) -> None:
        """Send the output what falls due. Raises OutputError."""
        self.heard_seconds = self._output.heard_seconds(now)
        self._output.send(self._ahead.advance(self.heard_seconds + self._output.lookahead_seconds))
        self._behind.advance(self.heard_seconds)

    def amend(self, now: float, change: Callable[[Sequencer], None]) -> None:
        """Make a change as early as it can still be heard. Raises OutputError."""
        self.feed(now)
        cut_seconds = min(max(self._output.settled_seconds(now), self._behind.horizon), self._ahead.horizon)
        self._behind.advance(cut_seconds)
        change(self._behind)
        self._output.retract(cut_seconds)
        self._output.send(self._behind.advance(cut_seconds))
        self._ahead = self._behind.fork()
