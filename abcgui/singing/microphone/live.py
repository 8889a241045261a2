"""Turns the microphone's sound into estimates as it comes, with an eye on what the loudspeakers are playing."""

from collections import deque
from math import inf

import numpy as np

from ...playback.outputs.interface import Played
from ...sampler.signals import Samples
from ..pitch.ear import Ear
from ..pitch.echo import EARLY_SAMPLES
from ..pitch.leak import LATEST_SAMPLES, LEAK_WINDOW_SAMPLES, Leak, LeakFinder
from ..pitch.signals import HOP_SAMPLES, RATE, WINDOW_SAMPLES, Decimator, Tape
from ..pitch_estimate import PitchEstimate

_CLOCK_BLOCKS = 50
_LATE_BLOCKS = 7
_LOST_SECONDS = 0.015
_SEARCH_EVERY_SAMPLES = RATE * 4 // 10
_SEARCH_MEMORY = 0.6
_FADE_SAMPLES = RATE // 20
_MISSES_TO_TRUST = 3
_MISSES_TO_TRUST_NEAR_LOUDSPEAKERS = 8
_MOVED_SAMPLES = RATE * 3 // 1000
_AUDIBLE_POWER = 1e-8
_LOUDER_THAN_THE_LEAK = 2.5
_LONGEST_WAIT_SAMPLES = 2 * RATE
_MOST_BUFFERED_SAMPLES = RATE // 2
_USUAL_LAG_SAMPLES = RATE // 8
_UNDERRUN_SAMPLES = RATE // 20
_KEPT_STREAMS = 4


class _PlayedStream:
    """One of the synth's streams. Its blocks follow one another exactly, however unevenly they are made."""

    def __init__(self, start: int) -> None:
        self.end = start
        self.decimator = Decimator(channels=2)


class LiveEar:
    """Give it the microphone's blocks, and the synth's, as they arrive.

    It takes a second to find our sound in the microphone's, or to be sure that it is not there.
    Until then a frame is left out, unless it is much louder than the leak is known to be.
    """

    def __init__(self, leak_gain: float = 0.0) -> None:
        self.leak_gain = leak_gain
        self.heard = Tape()
        self.origin_seconds = 0.0
        """The clock's time of the first sample heard. A block may come late but never early."""
        self._played = Tape()
        self._ear = Ear()
        self._decimator = Decimator()
        self._origins: deque[float] = deque(maxlen=_CLOCK_BLOCKS)
        self._late_blocks = 0
        self._streams: dict[float, _PlayedStream] = {}
        self._frame_end = 0
        self._search_start = 0
        self._search_end = 0
        self._finder = LeakFinder(_SEARCH_MEMORY)
        self._leak: Leak | None = None
        self._misses = 0
        """Searches in a row that did not find our sound."""

    @property
    def _is_in_doubt(self) -> bool:
        if self._leak:
            return self._misses > 0
        return self._misses < (_MISSES_TO_TRUST_NEAR_LOUDSPEAKERS if self.leak_gain else _MISSES_TO_TRUST)

    def play(self, played: Played) -> None:
        if not self._origins:
            return
        now = round((played.rendered_at - self.origin_seconds) * RATE)
        stream = self._streams.get(played.stream)
        if not stream or not -_UNDERRUN_SAMPLES < stream.end - now < _MOST_BUFFERED_SAMPLES:
            stream = self._begin_stream(played.stream, now)
        samples = stream.decimator.take(np.frombuffer(played.stereo, np.float32))
        self._played.mix_in(stream.end, samples)
        stream.end += len(samples)

    def hear(self, arrived_at: float, block: Samples) -> list[PitchEstimate]:
        self.heard.mix_in(self.heard.end, self._decimator.take(block))
        self._keep_time(arrived_at - self.heard.end / RATE)
        self._frame_end = self._frame_end or self.heard.end  # So that frames end where blocks do, and none waits.
        estimates = []
        while self._frame_end <= self.heard.end and not self._awaits_played():
            if self._frame_end >= self._search_end + _SEARCH_EVERY_SAMPLES:
                self._search()
            if estimate := self._read_frame():
                estimates.append(estimate)
            self._frame_end += HOP_SAMPLES
        return estimates

    def _begin_stream(self, name: float, start: int) -> _PlayedStream:
        self._streams = dict(list(self._streams.items())[-_KEPT_STREAMS:])
        stream = self._streams[name] = _PlayedStream(start)
        self._search_afresh(start)
        return stream

    def _keep_time(self, origin_seconds: float) -> None:
        """Keep the microphone's time in step with the clock.

        Blocks that are merely late are followed by a burst. If all of them stay late, some were lost.
        """
        self._origins.append(origin_seconds)
        self.origin_seconds = min(self._origins)
        self._late_blocks = self._late_blocks + 1 if origin_seconds > self.origin_seconds + _LOST_SECONDS else 0
        if self._late_blocks == _LATE_BLOCKS:
            self._origins = deque(list(self._origins)[-_LATE_BLOCKS:], _CLOCK_BLOCKS)
            self.origin_seconds = min(self._origins)
            self._search_afresh(self.heard.end)

    def _search_afresh(self, start: int) -> None:
        """Start looking for a leak again. The lag has changed here, so a leak must be found again."""
        self._finder = LeakFinder(_SEARCH_MEMORY)
        self._leak = None
        self._misses = 0 if self.leak_gain else self._misses
        self._search_start = start

    def _played_end(self, frame_end: int) -> int:
        """Where a frame ends in what was played."""
        return frame_end + EARLY_SAMPLES - (self._leak.lag_samples if self._leak else _USUAL_LAG_SAMPLES)

    def _windows(self, frame_end: int) -> tuple[Samples, Samples | None]:
        """What was heard in a frame and, if it leaks, what was played."""
        end = self._played_end(frame_end)
        played = self._played.between(end - WINDOW_SAMPLES, end) if self._leak else None
        return self.heard.between(frame_end - WINDOW_SAMPLES, frame_end), played

    def _awaits_played(self) -> bool:
        """Whether to wait for more of our own sound.

        The synth's sound comes by way of the window, which may be busy. A stream that has ended has died away.
        """
        end = self._played.end
        if not end < self._played_end(self._frame_end) or self.heard.end - end > _LONGEST_WAIT_SAMPLES:
            return False
        return _mean_square(self._played.between(end - HOP_SAMPLES, end)) >= _AUDIBLE_POWER

    def _search(self) -> None:
        end = self._search_end = self._frame_end
        played = _window(self._played, end, not_before=self._search_start)
        if _mean_square(played) < _AUDIBLE_POWER:
            return
        self._finder.add(_window(self.heard, end, not_before=0), played)
        found = self._finder.leak()
        self._misses = 0 if found else self._misses + 1
        self.leak_gain = found.gain if found else self.leak_gain
        if not found:
            if self._misses >= _MISSES_TO_TRUST_NEAR_LOUDSPEAKERS:  # The singer has put headphones on.
                self.leak_gain = 0.0
                self._leak = None
        elif self._leak and abs(found.lag_samples - self._leak.lag_samples) <= _MOVED_SAMPLES:
            self._ear.adjust(found.gain)
        else:
            self._adopt(found, end)

    def _adopt(self, leak: Leak, end: int) -> None:
        """Start cancelling a leak that has been found.

        The ear learns the room at once, from the frames before `end` for which all that was played is known.
        """
        self._leak = leak
        self._ear.expect(leak)
        first_known_end = self._search_start + max(0, leak.lag_samples) + WINDOW_SAMPLES
        for earlier_end in range(max(first_known_end, end - LEAK_WINDOW_SAMPLES), end, HOP_SAMPLES):
            self._ear.read(0.0, *self._windows(earlier_end))

    def _read_frame(self) -> PitchEstimate | None:
        heard, played = self._windows(self._frame_end)
        seconds = self.origin_seconds + (self._frame_end - WINDOW_SAMPLES // 2) / RATE
        estimate = self._ear.read(seconds, heard, played)
        return None if self._is_in_doubt and self._may_be_our_sound(heard) else estimate

    def _may_be_our_sound(self, heard: Samples) -> bool:
        lately = self._played.between(self._frame_end - LATEST_SAMPLES, self._frame_end)
        played_power = float(np.square(lately).reshape(-1, HOP_SAMPLES).mean(axis=1).max())
        gate = (_LOUDER_THAN_THE_LEAK * self.leak_gain) ** 2 * played_power if self.leak_gain else inf
        return played_power >= _AUDIBLE_POWER and _mean_square(heard) < gate


def _window(tape: Tape, end: int, *, not_before: int) -> Samples:
    """Return the window of a tape that ends here.

    It fades in. A cut in mid-note is a click, and a click in each sound would pass for a leak.
    """
    start = end - LEAK_WINDOW_SAMPLES
    samples = tape.between(start, end)
    if start >= not_before + _FADE_SAMPLES:
        return samples
    risen = np.clip((np.arange(start, end) - not_before) / _FADE_SAMPLES, 0, 1)
    return np.asarray(samples * np.sin(risen * np.pi / 2) ** 2, np.float32)


def _mean_square(samples: Samples) -> float:
    return float(samples @ samples) / len(samples)
