"""A recording laid out so that it can be read at any speed, round its loop, with few array operations."""

from enum import Enum
from typing import NamedTuple

import numpy as np

from ..font import Sample
from ..signals import STEP_FRAMES, Curve, Samples

FASTEST_SPEED = 64
"""In frames of the recording for each frame of output."""

_MARGIN_FRAMES = 4  # The interpolation reads one frame behind and two ahead.
_LONGEST_STEP_FRAMES = FASTEST_SPEED * STEP_FRAMES + _MARGIN_FRAMES
_SHORTEST_LOOP_FRAMES = 2
_WITHIN_STEP = np.arange(STEP_FRAMES, dtype=np.float32)


class Looping(Enum):
    """When a sample goes round its loop."""

    NEVER = "never"
    ALWAYS = "always"
    UNTIL_RELEASE = "until release"


class WaveformCut(NamedTuple):
    """The part of a sample that a region plays. The offsets move its end and loop points."""

    sample: Sample
    looping: Looping
    end_offset: int
    loop_start_offset: int
    loop_end_offset: int


class Waveform:
    """A recording laid out to be read at any speed.

    Its table has the loop written out again for one step's length, so positions wrap only once a step.

    Where the sound goes on past the loop, the whole recording follows in the same table.
    """

    def __init__(self, cut: WaveformCut, frames: Samples) -> None:
        frames = frames[: max(0, len(frames) + cut.end_offset)]
        self.length = len(frames)
        self._loop_start = max(0, cut.sample.loop_start + cut.loop_start_offset)
        loop_end = min(self.length, cut.sample.loop_end + cut.loop_end_offset)
        self._loop_frames = loop_end - self._loop_start
        self.looping = cut.looping if self._loop_frames >= _SHORTEST_LOOP_FRAMES else Looping.NEVER
        parts = [np.zeros(1, np.float32)]
        if self.looping is not Looping.NEVER:
            parts.append(frames[:loop_end])
            parts.append(np.resize(frames[self._loop_start : loop_end], _LONGEST_STEP_FRAMES + 1))
        self._unlooped_offset = sum(len(part) for part in parts) - 1
        if self.looping is not Looping.ALWAYS:
            parts.append(frames)
            parts.append(np.zeros(_MARGIN_FRAMES, np.float32))
        self._table = np.concatenate(parts)

    @property
    def size_bytes(self) -> int:
        return self._table.nbytes

    def read(self, position: float, speeds: Curve, looped_steps: int) -> tuple[Samples, float]:
        """A row of frames for each speed, and the position after them. The first `looped_steps` go round the loop."""
        starts = np.empty(len(speeds) + 1)
        starts[0] = position
        np.multiply(speeds, STEP_FRAMES, out=starts[1:])
        np.cumsum(starts, out=starts)
        if looped_steps:
            # Wrapping a frame late leaves the loop's own last frame behind each position, for the interpolation.
            laps = np.maximum((starts - (self._loop_start + 1)) // self._loop_frames, 0.0)
            laps[looped_steps:] = laps[looped_steps]
            starts -= laps * self._loop_frames
        next_position = float(starts[-1])
        starts[looped_steps:] += self._unlooped_offset
        return self._interpolated(starts[:-1], speeds), next_position

    def _interpolated(self, starts: Curve, speeds: Curve) -> Samples:
        """Read the recording between its frames.

        Catmull-Rom: the cubic through the two frames on either side. Past the end, clipping reads silence.
        """
        whole_starts = np.floor(starts)
        fraction = speeds.astype(np.float32)[:, None] * _WITHIN_STEP
        fraction += (starts - whole_starts).astype(np.float32)[:, None]
        whole = np.floor(fraction)
        fraction -= whole
        index = whole.astype(np.intp)
        index += whole_starts.astype(np.intp)[:, None]
        before, here, after, beyond = (self._table[shift:].take(index, mode="clip") for shift in range(4))
        # In place, since making a new array costs as much as filling it.
        slope = np.subtract(after, before, out=before)
        slope *= 0.5
        rise = np.subtract(after, here, out=after)
        curve: Samples = np.subtract(beyond, here, out=beyond)
        curve *= 0.5
        rise_over_slope = np.subtract(rise, slope, out=whole)
        curve -= rise
        curve -= rise_over_slope  # The cubic's own coefficient.
        rise_over_slope -= curve
        for coefficient in (rise_over_slope, slope, here):
            curve *= fraction
            curve += coefficient
        return curve
