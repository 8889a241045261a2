"""The transport: plays a Timeline on an output, on time. It has no Qt, and takes its clock as an argument.

scheduler.load(timeline, practice); scheduler.play()      on any thread: the commands queue up
scheduler.run()                                           on its own: obeys them, and feeds the output
"""

import threading
import time
from bisect import bisect_right
from collections import deque
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ...timeline import Timeline
from ..outputs.interface import Output, OutputError, Tap
from ..sequencing.lead_in import Countdown, LeadIn, counted_in, led_in
from ..sequencing.sequencer import Anchor, Practice, Sequencer, SequencerPlace, place_at
from .failover import Failover, Opener
from .listener import Listener, State
from .look_ahead import LookAhead

_LATE_ENOUGH_TO_RESUME_SECONDS = 2.0
_SENT_AHEAD_SONG_SECONDS = 1.0
"""More than the lookahead at the highest speed."""


class _Clockwork(NamedTuple):
    """All that another thread needs to work out the position, replaced in one step."""

    output: Output | None
    anchors: tuple[Anchor, ...]
    duration_seconds: float
    lead_in: LeadIn | None = None
    """What this run, or the one that was paused, began with."""


class Scheduler:
    """The transport: plays, pauses and moves through a Timeline.

    Commands may come from any thread. They queue up for `run`, or for a test's calls of `step`.
    """

    def __init__(
        self, output: Output, clock: Callable[[], float] = time.perf_counter, listener: Listener | None = None
    ) -> None:
        self.state = State.STOPPED
        self._clock = clock
        self._listener = listener or Listener()
        self._failover = Failover(output, self._listener)
        self._commands: deque[Callable[[], None]] = deque()
        self._wake = threading.Event()
        self._catching_up: list[threading.Event] = []
        self._quitting = False
        self._timeline: Timeline | None = None
        self._practice = Practice()
        self._run: LookAhead | None = None
        self._clockwork = _Clockwork(None, (Anchor(0, 0, 0),), 0)

    def position_seconds(self) -> float:
        """The place in the song that is being heard."""
        clockwork = self._clockwork
        return min(clockwork.duration_seconds, self._place(clockwork).seconds)

    def place_heard_at(self, clock_seconds: float) -> SequencerPlace | None:
        """Where the song was at a recent time of the clock. None unless it has been playing on ever since."""
        clockwork = self._clockwork
        run_seconds = clockwork.output.heard_seconds(clock_seconds) if clockwork.output else 0.0
        return place_at(clockwork.anchors, run_seconds) if run_seconds > 0 else None

    def countdown(self, behind_seconds: float = 0.0) -> Countdown | None:
        """Return the dots of a lead-in or count-in, as they were this much song time ago. None if there were none."""
        clockwork = self._clockwork
        wait_seconds = self._place(clockwork).wait_seconds + behind_seconds
        return clockwork.lead_in.countdown(wait_seconds) if clockwork.lead_in and wait_seconds > 0 else None

    def load(self, timeline: Timeline | None, practice: Practice) -> None:
        self.call(lambda: self._load(timeline, practice))

    def swap(self, timeline: Timeline, at_seconds: float | None = None) -> None:
        """Carry on in another performance of the same song: at the same time, unless given another.

        Where the two have kept time together so far, no note is struck again or cut short.
        """
        self.call(lambda: self._swap(timeline, at_seconds))

    def shift(self, semitones: int) -> None:
        """Sound this much higher at once, while the Timeline in the new key is being made. `swap` ends it."""
        self.call(lambda: self._shift(semitones))

    def play(self) -> None:
        self.call(self._play)

    def pause(self) -> None:
        self.call(lambda: self._pause() if self._run else None)

    def toggle(self) -> None:
        self.call(lambda: self._pause() if self._run else self._play())

    def stop(self) -> None:
        self.call(lambda: self._halt(State.STOPPED, 0.0))

    def seek(self, seconds: float) -> None:
        self.call(lambda: self._seek(seconds))

    def set_practice(self, practice: Practice) -> None:
        self.call(lambda: self._set_practice(practice))

    def set_volume(self, volume: float) -> None:
        self.call(lambda: self._failover.set_volume(volume))

    def set_tap(self, tap: Tap | None) -> None:
        """Set the function that is given a copy of the sound, by each output that can."""
        self.call(lambda: self._failover.set_tap(tap))

    def use_output(self, opener: Opener) -> None:
        """Play on another output.

        The output is opened on the scheduler's thread, since one thread must own a MIDI port.
        """
        self.call(lambda: self._change_output(partial(self._failover.open, opener)))

    def quit(self) -> None:
        self._quitting = True
        self._wake.set()

    def call(self, command: Callable[[], None]) -> None:
        self._commands.append(command)
        self._wake.set()

    def wait_to_catch_up(self, longest_seconds: float) -> None:
        """Wait until the commands so far are done and their first notes sent.

        It leaves the scheduler the GIL meanwhile.
        """
        caught_up = threading.Event()
        self.call(lambda: self._catching_up.append(caught_up))
        caught_up.wait(longest_seconds)

    def run(self) -> None:
        """Play until `quit`. However it ends, no note is left sounding."""
        try:
            while not self._quitting:
                self._wake.clear()
                deadline = self.step()
                if not self._quitting:
                    self._wake.wait(None if deadline is None else max(0.0, deadline - self._clock()))
        finally:
            self._failover.output.close()

    def step(self) -> float | None:
        """Do all that is due. Gives the clock time of the next step, or None when only a command needs one."""
        try:
            while self._commands and not self._quitting:
                self._commands.popleft()()
            return self._keep_playing()
        except OutputError as error:
            self._change_output(partial(self._failover.lose, error))
            return self._clock()
        finally:
            while self._catching_up:
                self._catching_up.pop().set()

    def _keep_playing(self) -> float | None:
        if self._run and not self._failover.output.lookahead_seconds:
            self._resume_after_stall(self._run)
        if not self._run:
            return None
        run = self._run
        now = self._clock()
        run.feed(now)
        self._publish(run)
        self._failover.pass_on_news()
        if run.is_over:
            self._halt(State.STOPPED, 0.0)
            self._listener.song_ended()
            return None
        return now + run.wait_seconds

    def _resume_after_stall(self, run: LookAhead) -> None:
        """Carry on after a stall.

        After the computer has slept, go on from where it was and do not rattle off all that was missed.
        """
        if self._failover.output.heard_seconds(self._clock()) - run.heard_seconds > _LATE_ENOUGH_TO_RESUME_SECONDS:
            place = place_at(run.anchors, run.heard_seconds)
            self._start(place.seconds, self._rest_of_lead_in(place))

    def _place(self, clockwork: _Clockwork) -> SequencerPlace:
        output = clockwork.output
        return place_at(clockwork.anchors, output.heard_seconds(self._clock()) if output else 0.0)

    def _rest_of_lead_in(self, place: SequencerPlace | None = None) -> LeadIn | None:
        """What is still to come of it, now or from a place."""
        lead_in = self._clockwork.lead_in
        wait_seconds = (place or self._place(self._clockwork)).wait_seconds
        return lead_in.last(wait_seconds) if lead_in and wait_seconds > 0 else None

    def _lead_in_for(self, start_seconds: float, *, afresh: bool) -> LeadIn | None:
        """Return what is to be played before this place.

        Starting `afresh` brings the lead-in, in place of the count-in. Resuming brings only the count-in.
        """
        assert self._timeline
        practice = self._practice
        if afresh:
            end_seconds = practice.loop[1] if practice.loop else self._timeline.duration_seconds
            span = (start_seconds, end_seconds)
            if lead_in := led_in(self._timeline, span, practice.lead_in, practice.marked_intro, practice.words_due):
                return lead_in
        return counted_in(self._timeline, start_seconds) if practice.count_in else None

    def _publish(self, run: LookAhead) -> None:
        assert self._timeline
        self._clockwork = _Clockwork(
            self._failover.output, run.anchors, self._timeline.duration_seconds, self._clockwork.lead_in
        )
        if run.practice.speed != self._practice.speed:
            self._practice = run.practice
            self._listener.speed_changed(self._practice.speed)

    def _load(self, timeline: Timeline | None, practice: Practice) -> None:
        self._timeline = timeline
        self._practice = practice
        self._halt(State.STOPPED, 0.0)

    def _swap(self, timeline: Timeline, at_seconds: float | None) -> None:
        before = self._timeline
        self._timeline = timeline
        until_seconds = self.position_seconds() + _SENT_AHEAD_SONG_SECONDS
        if at_seconds is None and self._run and before and _have_same_timing(before, timeline, until_seconds):
            self._run.amend(self._clock(), lambda sequencer: sequencer.set_timeline(timeline))
            return
        seconds = self.position_seconds() if at_seconds is None else at_seconds
        rest = self._rest_of_lead_in()
        anew = self._lead_in_for(seconds, afresh=bool(rest.notes)) if rest else None
        if rest and anew:  # The singer is still waiting, and waits as long as they would have.
            self._go_to(anew.entry_seconds, anew.last(rest.length_seconds))
        else:
            self._seek(seconds)

    def _shift(self, semitones: int) -> None:
        if self._run:
            self._run.amend(self._clock(), lambda sequencer: sequencer.shift(semitones))

    def _play(self) -> None:
        if not self._timeline or self._run:
            return
        self._failover.reopen_if_lost()
        start = self.position_seconds()
        loop = self._practice.loop
        if loop and not loop[0] <= start < loop[1]:
            start = loop[0]
        if start >= self._timeline.duration_seconds:
            start = 0.0
        rest = self._rest_of_lead_in()
        if rest and rest.notes and rest.entry_seconds == start:
            lead_in: LeadIn | None = rest
        else:
            lead_in = self._lead_in_for(start, afresh=self.state is State.STOPPED)
        self._start(lead_in.entry_seconds if lead_in else start, lead_in)

    def _pause(self) -> None:
        self._halt(State.PAUSED, self.position_seconds(), self._rest_of_lead_in())

    def _seek(self, seconds: float) -> None:
        seconds = min(max(0.0, seconds), self._timeline.duration_seconds if self._timeline else 0.0)
        self._go_to(seconds)

    def _go_to(self, seconds: float, lead_in: LeadIn | None = None) -> None:
        if self._run:
            self._start(seconds, lead_in)
        else:
            self._halt(State.PAUSED if seconds else self.state, seconds, lead_in)

    def _start(self, seconds: float, lead_in: LeadIn | None = None) -> None:
        assert self._timeline
        self._hold(seconds, lead_in)
        sequencer = Sequencer(self._timeline, self._practice, seconds, lead_in)
        self._run = LookAhead(self._failover.output, sequencer, self._clock())
        self._publish(self._run)
        self._announce(State.PLAYING)

    def _halt(self, state: State, seconds: float, lead_in: LeadIn | None = None) -> None:
        self._hold(seconds, lead_in)
        self._announce(state)

    def _hold(self, seconds: float, lead_in: LeadIn | None = None) -> None:
        """Fall silent at this place, with `lead_in` still to come before it."""
        wait_seconds = lead_in.length_seconds if lead_in else 0.0
        anchor = Anchor(run_seconds=0, song_seconds=seconds - wait_seconds, speed=0, entry_seconds=seconds)
        self._clockwork = _Clockwork(None, (anchor,), seconds, lead_in)
        if self._run:
            self._run = None
            self._failover.output.silence()

    def _announce(self, state: State) -> None:
        if state is not self.state:
            self.state = state
            self._listener.state_changed(state)
        self._listener.position_jumped()

    def _set_practice(self, practice: Practice) -> None:
        before = self._practice
        self._practice = practice
        if not self._run:
            return
        position = self.position_seconds()
        loop = practice.loop
        if loop != before.loop and loop and not loop[0] <= position < loop[1]:
            self._start(loop[0])
        elif loop != before.loop and self._run.is_ending:
            self._start(position)
        else:
            self._run.amend(self._clock(), lambda sequencer: sequencer.set_practice(practice))

    def _change_output(self, change: Callable[[], None]) -> None:
        """Fall silent, make the change, and go on from the same place."""
        playing = self._run is not None
        position = self.position_seconds()
        lead_in = self._rest_of_lead_in()
        self._hold(position, lead_in)
        change()
        if playing:
            self._start(position, lead_in)


def _have_same_timing(one: Timeline, other: Timeline, until_seconds: float) -> bool:
    """Whether as many notes have begun by a time, and the last of them together. One may go on for longer."""
    if (len(one.notes), one.tempo) == (len(other.notes), other.tempo):
        return True
    if until_seconds >= min(one.duration_seconds, other.duration_seconds):
        return False
    count = bisect_right(one.notes, until_seconds, key=lambda note: note.seconds)
    recent = slice(max(0, count - 1), count + 1)
    return [note.seconds for note in one.notes[recent]] == [note.seconds for note in other.notes[recent]]
