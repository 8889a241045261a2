"""A sounding voice."""

from math import ceil
from typing import NamedTuple

import numpy as np

from ..signals import SAMPLE_RATE, STEP_FRAMES, Curve, Samples
from .envelopes import Release, amplitude_of
from .low_pass import low_pass
from .patch import Patch, Sweep
from .waveform import FASTEST_SPEED, Looping, Waveform

_STRETCH_STEPS = 128
_STRETCH_FRAMES = _STRETCH_STEPS * STEP_FRAMES
_STEP_SECONDS = STEP_FRAMES / SAMPLE_RATE
_STEP_EDGES_SECONDS = np.arange(_STRETCH_STEPS + 1) * _STEP_SECONDS
_SHARE_OF_STEP = np.arange(1, STEP_FRAMES + 1, dtype=np.float32) / STEP_FRAMES
_INAUDIBLE_GAIN = 10 ** (-72 / 20)


class _Progress(NamedTuple):
    """All that one stretch hands on to the next."""

    first_frame: int
    position: float
    filter_state: complex


class Voice:
    """Frames are counted from the start of the note.

    A numpy call costs as much as thousands of frames, so the sound is worked out a long stretch ahead, however little
    is asked for. A release that falls within the stretch in hand has it worked out again.
    """

    def __init__(self, patch: Patch, waveform: Waveform) -> None:
        self.patch = patch
        self.frame = 0
        """How many have been given out."""
        self.loudness = patch.gain
        """The most that its gain can still be, roughly."""
        self._waveform = waveform
        self._volume_releases: tuple[Release, ...] = ()
        self._mod_releases: tuple[Release, ...] = ()
        self._progress = _Progress(0, patch.start_frame, 0j)
        self._next_progress: _Progress | None = None
        self._stretch: Samples | None = None

    @property
    def finished(self) -> bool:
        if self._stretch is None or self._next_progress:
            return False
        return self.frame >= self._progress.first_frame + len(self._stretch)

    def release(self, frame: int) -> None:
        """Let go of the key. A second release changes nothing."""
        if not self._volume_releases:
            self.fade(frame, self.patch.volume_envelope.release_seconds)

    def fade(self, frame: int, seconds: float) -> None:
        """Die away within this time, whatever the font says. `frame` must not have been given out yet."""
        start_seconds = ceil(frame / STEP_FRAMES) * _STEP_SECONDS
        self._volume_releases += (Release(start_seconds, seconds),)
        self._mod_releases = self._mod_releases or (Release(start_seconds, self.patch.mod_envelope.release_seconds),)
        self._stretch = None

    def render(self, out: Samples) -> None:
        """Write the next frames into `out`, which must come filled with silence."""
        filled = 0
        while filled < len(out) and not self.finished:
            if self._stretch is None:
                self._stretch = self._work_out_stretch()
            ready = self._stretch[self.frame - self._progress.first_frame :][: len(out) - filled]
            out[filled : filled + len(ready)] = ready
            filled += len(ready)
            self.frame += len(ready)
            if self._next_progress and self.frame == self._next_progress.first_frame:
                self._progress = self._next_progress
                self._stretch = None

    def _work_out_stretch(self) -> Samples:
        first_frame, position, filter_state = self._progress
        edges_seconds = _STEP_EDGES_SECONDS + first_frame / SAMPLE_RATE
        steps = self._audible_steps(edges_seconds)
        self._next_progress = None
        if not steps:
            return np.zeros(0, np.float32)
        edges_seconds = edges_seconds[: steps + 1]
        seconds = edges_seconds[1:]
        looped_steps = self._looped_steps(seconds)
        rows, position = self._waveform.read(position, self._speeds(seconds), looped_steps)
        if self.patch.cutoff:
            cutoff_cents = self._cents(self.patch.cutoff, seconds)
            rows, filter_state = low_pass(rows, cutoff_cents, self.patch.filter_quality, filter_state)
        rows *= self._gains(edges_seconds)
        if steps == _STRETCH_STEPS and (looped_steps == steps or position < self._waveform.length):
            self._next_progress = _Progress(first_frame + _STRETCH_FRAMES, position, filter_state)
        return rows.reshape(-1)

    def _audible_steps(self, edges_seconds: Curve) -> int:
        levels = self.patch.volume_envelope.level(edges_seconds[:-1], self._volume_releases)
        loudness = self.patch.gain * amplitude_of(levels)
        self.loudness = float(loudness[0])
        return int(np.count_nonzero((loudness > _INAUDIBLE_GAIN) & (levels > 0)))

    def _looped_steps(self, seconds: Curve) -> int:
        if self._waveform.looping is Looping.NEVER:
            return 0
        if self._waveform.looping is Looping.UNTIL_RELEASE and self._volume_releases:
            return int(np.searchsorted(seconds, self._volume_releases[0].seconds + _STEP_SECONDS / 2))
        return len(seconds)

    def _speeds(self, seconds: Curve) -> Curve:
        speeds = self.patch.root_speed * np.exp2(self._cents(self.patch.pitch, seconds) / 1200)
        return np.minimum(speeds, FASTEST_SPEED)

    def _cents(self, sweep: Sweep, seconds: Curve) -> Curve:
        cents = np.full(len(seconds), sweep.cents, np.float64)
        if sweep.envelope_cents:
            cents += sweep.envelope_cents * self.patch.mod_envelope.modulation(seconds, self._mod_releases)
        if sweep.lfo_cents:
            cents += sweep.lfo_cents * self.patch.mod_lfo.swing(seconds)
        if sweep.vibrato_cents:
            cents += sweep.vibrato_cents * self.patch.vibrato.swing(seconds)
        return cents

    def _gains(self, edges_seconds: Curve) -> Samples:
        """For each frame, in a straight line from one edge of its step to the other."""
        gains = self.patch.gain * self.patch.volume_envelope.amplitude(edges_seconds, self._volume_releases)
        if self.patch.tremolo_centibels:
            gains *= np.power(10.0, self.patch.tremolo_centibels / 200 * self.patch.mod_lfo.swing(edges_seconds))
        edges = gains.astype(np.float32)[:, None]
        ramps: Samples = edges[:-1] + (edges[1:] - edges[:-1]) * _SHARE_OF_STEP
        return ramps
