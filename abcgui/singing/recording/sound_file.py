"""Reads a sound file of any rate as mono at the rate that we listen at. Only that is ever held whole."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from ...sampler.signals import Samples
from ..pitch.signals import RATE, excerpt, joined
from .decoding import RecordingError, decoded

_LONGEST_MINUTES = 60
_RATES = range(2000, 768_001)
_BLOCK_SECONDS = 6
_MARGIN_SECONDS = 1
_LOUDEST = 1e6


def read_recording(path: Path) -> Samples:
    """Read a sound file as mono. Raises RecordingError."""
    most_samples = (_LONGEST_MINUTES * 60 + 1) * RATE  # An encoder pads an hour a little.
    with decoded(path) as (rate, blocks):
        if rate not in _RATES:
            raise RecordingError(f"its rate of {rate} samples a second is not that of a recorded voice")
        samples = joined(resampled(map(_mono, blocks), rate), most_samples + 1)
    if len(samples) > most_samples:
        raise RecordingError(f"it is longer than the limit of {_LONGEST_MINUTES} minutes")
    return samples


def _mono(block: Samples) -> Samples:
    """Mix a block down to one channel.

    Channels that are wired against each other would cancel, and then the first serves.
    """
    block = np.clip(np.nan_to_num(block), -_LOUDEST, _LOUDEST)
    channels = block.shape[1]
    mean: Samples = block @ np.full(channels, 1 / channels, np.float32)
    return mean if 10 * mean.std() >= block[:, 0].std() else block[:, 0].copy()


def resampled(blocks: Iterable[Samples], rate: int) -> Iterator[Samples]:
    """Resample to `RATE`, through the spectra of spans of whole seconds, which hold whole samples at any rate."""
    margin = _MARGIN_SECONDS * rate
    step = _BLOCK_SECONDS * rate
    waiting: list[Samples] = [np.zeros(margin, np.float32)]
    for block in blocks:
        waiting.append(block)
        while sum(map(len, waiting)) >= step + 2 * margin:
            samples = np.concatenate(waiting)
            yield _resampled_span(samples, rate)
            waiting = [samples[step:]]
    samples = np.concatenate(waiting)
    for start in range(0, len(samples) - margin, step):
        yield _resampled_span(samples[start:], rate)[: (len(samples) - margin - start) * RATE // rate]


def _resampled_span(samples: Samples, rate: int) -> Samples:
    """Resample the span that follows the first margin."""
    seconds = _BLOCK_SECONDS + 2 * _MARGIN_SECONDS
    spectrum = np.fft.rfft(excerpt(samples, 0, seconds * rate))
    span = np.fft.irfft(spectrum[: seconds * RATE // 2], seconds * RATE) * (RATE / rate)
    return span[_MARGIN_SECONDS * RATE : -_MARGIN_SECONDS * RATE].astype(np.float32)
