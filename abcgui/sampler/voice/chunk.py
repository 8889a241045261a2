"""Works out a voice's sound a chunk at a time, since a numpy call costs as much as thousands of frames."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..signals import SAMPLE_RATE, STEP_FRAMES, STEP_SECONDS, Curve, Samples
from .envelopes import Release, amplitude_of
from .low_pass import low_pass
from .patch import Patch, Sweep
from .waveform import FASTEST_SPEED, Looping, Waveform

_STEPS = 128
_STEP_EDGES_SECONDS = np.arange(_STEPS + 1) * STEP_SECONDS
_SHARE_OF_STEP = np.arange(1, STEP_FRAMES + 1, dtype=np.float32) / STEP_FRAMES
_INAUDIBLE_GAIN = 10 ** (-72 / 20)
_REMEMBERED_CHUNKS = 512  # 17 MB.


class Progress(NamedTuple):
    """All that one chunk hands on to the next."""

    first_frame: int
    position: float
    filter_state: complex


class Chunk(NamedTuple):
    """Up to 170 ms of one voice, in mono."""

    samples: Samples
    """Shared between voices, so never changed."""
    loudness: float
    """The most that the voice's gain can still be, roughly."""
    following: Progress | None
    """None if the voice ends with this one."""


@lru_cache(_REMEMBERED_CHUNKS)
def work_out(patch: Patch, waveform: Waveform, progress: Progress, releases: tuple[Release, ...]) -> Chunk:
    """Compute the next chunk of a voice.

    Remembered, because music plays the same few notes, for the same few lengths, again and again.
    """
    first_frame, position, filter_state = progress
    edges_seconds = _STEP_EDGES_SECONDS + first_frame / SAMPLE_RATE
    levels = patch.volume_envelope.level(edges_seconds[:-1], releases)
    loudness = patch.gain * amplitude_of(levels)
    steps = np.count_nonzero((loudness > _INAUDIBLE_GAIN) & (levels > 0))
    if not steps:
        return Chunk(np.zeros(0, np.float32), 0.0, None)
    edges_seconds = edges_seconds[: steps + 1]
    seconds = edges_seconds[1:]
    speeds = patch.root_speed * np.exp2(_cents(patch, patch.pitch, seconds, releases) / 1200)
    looped_steps = _looped_steps(waveform.looping, seconds, releases)
    rows, position = waveform.read(position, np.minimum(speeds, FASTEST_SPEED), looped_steps)
    if patch.cutoff:
        cutoff_cents = _cents(patch, patch.cutoff, seconds, releases)
        rows, filter_state = low_pass(rows, cutoff_cents, patch.filter_quality, filter_state)
    rows *= _gains(patch, edges_seconds, releases)
    goes_on = steps == _STEPS and (looped_steps == steps or position < waveform.length)
    following = Progress(first_frame + rows.size, position, filter_state) if goes_on else None
    return Chunk(rows.reshape(-1), float(loudness[0]), following)


def _looped_steps(looping: Looping, seconds: Curve, releases: tuple[Release, ...]) -> int:
    if looping is Looping.NEVER:
        return 0
    if looping is Looping.UNTIL_RELEASE and releases:
        return int(np.searchsorted(seconds, releases[0].seconds + STEP_SECONDS / 2))
    return len(seconds)


def _cents(patch: Patch, sweep: Sweep, seconds: Curve, releases: tuple[Release, ...]) -> Curve:
    cents = np.full(len(seconds), sweep.cents, np.float64)
    if sweep.envelope_cents:
        envelope = patch.mod_envelope
        own_release = (Release(releases[0].seconds, envelope.release_seconds),) if releases else ()
        cents += sweep.envelope_cents * envelope.modulation(seconds, own_release)
    if sweep.lfo_cents:
        cents += sweep.lfo_cents * patch.mod_lfo.swing(seconds)
    if sweep.vibrato_cents:
        cents += sweep.vibrato_cents * patch.vibrato.swing(seconds)
    return cents


def _gains(patch: Patch, edges_seconds: Curve, releases: tuple[Release, ...]) -> Samples:
    """Return the gain for each frame, in a straight line from one edge of its step to the other."""
    gains = patch.gain * patch.volume_envelope.amplitude(edges_seconds, releases)
    if patch.tremolo_centibels:
        gains *= np.power(10.0, patch.tremolo_centibels / 200 * patch.mod_lfo.swing(edges_seconds))
    edges = gains.astype(np.float32)[:, None]
    ramps: Samples = edges[:-1] + (edges[1:] - edges[:-1]) * _SHARE_OF_STEP
    return ramps
