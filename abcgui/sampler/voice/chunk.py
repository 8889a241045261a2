"""Works out a voice's sound a chunk at a time, since a numpy call costs as much as thousands of frames.

A chunk is a tone times a swell, and each is remembered. Music plays the same few keys again and again, and a note of
another length or velocity mostly differs only in its swell, which is cheap.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..signals import SAMPLE_RATE, STEP_FRAMES, STEP_SECONDS, Curve, Samples
from .envelopes import Release, amplitude_of
from .low_pass import low_pass
from .patch import Patch, Sweep, Swell, Tone
from .waveform import FASTEST_SPEED, Looping, Waveform

_STEPS = 128
_STEP_EDGES_SECONDS = np.arange(_STEPS + 1) * STEP_SECONDS
_SHARE_OF_STEP = np.arange(1, STEP_FRAMES + 1, dtype=np.float32) / STEP_FRAMES
_FROM_EDGE_TO_EDGE = np.stack((1 - _SHARE_OF_STEP, _SHARE_OF_STEP))
_INAUDIBLE_GAIN = 10 ** (-72 / 20)
_REMEMBERED_TONES = 768  # 25 MB.
_REMEMBERED_SWELLS = 2048


class Wheels(NamedTuple):
    """What the bend and modulation wheels add to a voice's pitch."""

    cents: float = 0.0
    vibrato_cents: float = 0.0


Turns = tuple[tuple[float, Wheels], ...]
"""Each with the time from which it holds. The first holds from the start."""


class Progress(NamedTuple):
    """All that one chunk hands on to the next."""

    first_frame: int
    position: float
    filter_state: complex


class Chunk(NamedTuple):
    """Up to 170 ms of one voice, in mono."""

    samples: Samples
    """Before the patch's gain."""
    loudness: float
    """The most that the voice's gain can still be, roughly."""
    following: Progress | None
    """None if the voice ends with this one."""


def work_out(
    patch: Patch, waveform: Waveform, progress: Progress, releases: tuple[Release, ...], turns: Turns
) -> Chunk:
    """Compute the next chunk of a voice."""
    amplitudes, edge_gains = _swell(patch.swell, progress.first_frame, releases)
    steps = int(np.count_nonzero(amplitudes > _INAUDIBLE_GAIN / patch.gain))
    if not steps:
        return Chunk(np.zeros(0, np.float32), 0.0, None)
    end_seconds = progress.first_frame / SAMPLE_RATE + _STEP_EDGES_SECONDS[-1]
    minds_release = patch.tone.follows_its_envelope or waveform.looping is Looping.UNTIL_RELEASE
    release_seconds = releases[0].seconds if releases and minds_release and releases[0].seconds < end_seconds else None
    rows, following = _tone(patch.tone, waveform, progress, release_seconds, turns)
    samples = edge_gains[:steps].dot(_FROM_EDGE_TO_EDGE)
    samples *= rows[:steps]
    return Chunk(samples.reshape(-1), patch.gain * float(amplitudes[0]), following if steps == _STEPS else None)


@lru_cache(_REMEMBERED_SWELLS)
def _swell(swell: Swell, first_frame: int, releases: tuple[Release, ...]) -> tuple[Curve, Samples]:
    """Return the most that the gain can still be at each step, and the gain at its two edges."""
    edges_seconds = _STEP_EDGES_SECONDS + first_frame / SAMPLE_RATE
    levels = swell.envelope.level(edges_seconds, releases)
    amplitudes = amplitude_of(levels)
    gains = amplitudes * swell.envelope.attack_share(edges_seconds, releases)
    if swell.tremolo_centibels:
        gains *= np.power(10.0, swell.tremolo_centibels / 200 * swell.lfo.swing(edges_seconds))
    return (amplitudes * (levels > 0))[:-1], np.stack((gains[:-1], gains[1:]), axis=1, dtype=np.float32)


@lru_cache(_REMEMBERED_TONES)
def _tone(
    tone: Tone, waveform: Waveform, progress: Progress, release_seconds: float | None, turns: Turns
) -> tuple[Samples, Progress | None]:
    """Return a row of frames for each step, and what follows unless the recording has run out."""
    first_frame, position, filter_state = progress
    seconds = _STEP_EDGES_SECONDS[1:] + first_frame / SAMPLE_RATE
    releases = () if release_seconds is None else (Release(release_seconds, tone.mod_envelope.release_seconds),)
    cents = _cents(tone, tone.pitch, seconds, releases)
    if len(turns) > 1 or any(turns[0][1]):
        cents += _wheel_cents(tone, seconds, turns)
    speeds = tone.root_speed * np.exp2(cents / 1200)
    looped_steps = _looped_steps(waveform.looping, seconds, releases)
    rows, position = waveform.read(position, np.minimum(speeds, FASTEST_SPEED), looped_steps)
    if tone.cutoff:
        cutoff_cents = _cents(tone, tone.cutoff, seconds, releases)
        rows, filter_state = low_pass(rows, cutoff_cents, tone.filter_quality, filter_state)
    goes_on = looped_steps == _STEPS or position < waveform.length
    return rows, Progress(first_frame + rows.size, position, filter_state) if goes_on else None


def _looped_steps(looping: Looping, seconds: Curve, releases: tuple[Release, ...]) -> int:
    if looping is Looping.NEVER:
        return 0
    if looping is Looping.UNTIL_RELEASE and releases:
        return int(np.searchsorted(seconds, releases[0].seconds + STEP_SECONDS / 2))
    return len(seconds)


def _cents(tone: Tone, sweep: Sweep, seconds: Curve, releases: tuple[Release, ...]) -> Curve:
    cents = np.full(len(seconds), sweep.cents, np.float64)
    if sweep.envelope_cents:
        cents += sweep.envelope_cents * tone.mod_envelope.modulation(seconds, releases)
    if sweep.lfo_cents:
        cents += sweep.lfo_cents * tone.mod_lfo.swing(seconds)
    if sweep.vibrato_cents:
        cents += sweep.vibrato_cents * tone.vibrato.swing(seconds)
    return cents


def _wheel_cents(tone: Tone, seconds: Curve, turns: Turns) -> Curve:
    in_force = np.searchsorted([start for start, _ in turns[1:]], seconds - STEP_SECONDS / 2)
    bend_cents, vibrato_cents = np.array([wheels for _, wheels in turns])[in_force].T
    cents: Curve = bend_cents + vibrato_cents * tone.vibrato.swing(seconds)
    return cents
