"""Our own sound in a recording: the song as the built-in synth plays it, and whether loudspeakers put it there."""

from collections.abc import Iterator
from math import ceil
from typing import NamedTuple

import numpy as np

from ...playback import Practice
from ...playback.outputs.fonts import FontMissing, font_to_use
from ...playback.sequencing.offline import RING_OUT_SECONDS, rendered_blocks
from ...sampler.font import FontError, SoundFont
from ...sampler.signals import Samples
from ...timeline import Timeline
from ..pitch.leak import LEAK_WINDOW_SAMPLES, Leak, LeakFinder, whitened
from ..pitch.signals import RATE, Decimator, excerpt, joined

_LATEST_START_SECONDS = 60  # How far into the song a recording may begin, and still be searched for our sound.
_VOTING_SAMPLES = 8 * RATE
_USUAL_VOTERS = 10
_FEWEST_VOTERS_IN_THE_SONG = 3
_SEARCHED_SAMPLES = 240 * RATE  # Of the song. The search takes ten times their memory.
_PLACE_SAMPLES = RATE // 100


class Backing(NamedTuple):
    """What the loudspeakers played, and how it reached the microphone."""

    samples: Samples
    start: int
    """The sample of the recording at which they began."""
    leak: Leak


def find_backing(recording: Samples, timeline: Timeline) -> Backing | None:
    seconds = min(timeline.duration_seconds + RING_OUT_SECONDS, len(recording) / RATE + _LATEST_START_SECONDS)
    try:
        played = _rendered(timeline, seconds)
    except (FontMissing, FontError):  # Then the built-in synth cannot have been playing either.
        return None
    start = _likeliest_start(recording, played[:_SEARCHED_SAMPLES])
    leaks = list(_leaks(recording, played, start))
    if not leaks:
        return None
    lag_samples = round(float(np.median([leak.lag_samples for leak in leaks])))
    gain = float(np.median([leak.gain for leak in leaks]))
    is_exact = 2 * sum(leak.is_exact for leak in leaks) > len(leaks)
    return Backing(played, start, Leak(lag_samples, gain, is_exact))


def _rendered(timeline: Timeline, seconds: float) -> Samples:
    decimator = Decimator()
    with SoundFont(font_to_use("")) as font:
        blocks = rendered_blocks(timeline, Practice(), font, seconds)
        return joined((decimator.take(block.mean(axis=1)) for block in blocks), ceil(seconds * RATE))


def _likeliest_start(recording: Samples, played: Samples) -> int:
    """Return about the sample of the recording at which the song began, if it is there at all.

    Verses sound alike, so windows from all over the recording vote. Each is matched on its own and to within
    a few milliseconds, since the clocks of two devices drift apart.
    """
    lead = ceil(len(played) / _PLACE_SAMPLES) * _PLACE_SAMPLES
    length = 1 << (lead + _VOTING_SAMPLES).bit_length()
    played_spectrum = np.fft.rfft(played, length).conj()
    votes = np.zeros((lead + len(recording) + _VOTING_SAMPLES) // _PLACE_SAMPLES + 1)
    windows = range(0, len(recording), _VOTING_SAMPLES)
    stride = 1 + min(len(windows) // _USUAL_VOTERS, len(played) // _VOTING_SAMPLES // _FEWEST_VOTERS_IN_THE_SONG)
    for first in windows[::stride]:
        cross = np.fft.rfft(recording[first : first + _VOTING_SAMPLES], length) * played_spectrum
        by_lag = np.abs(np.fft.irfft(whitened(cross, length)))
        by_place = np.concatenate((by_lag[length - lead :], by_lag[:_VOTING_SAMPLES])).reshape(-1, _PLACE_SAMPLES)
        places = slice(first // _PLACE_SAMPLES, first // _PLACE_SAMPLES + len(by_place))
        votes[places] += by_place.max(axis=1) ** 2
    return int(np.convolve(votes, (0.9, 1, 0.9), "same").argmax()) * _PLACE_SAMPLES - lead


def _leaks(recording: Samples, played: Samples, song_start: int) -> Iterator[Leak]:
    for first in range(max(0, song_start), min(len(recording), song_start + len(played)), _VOTING_SAMPLES):
        finder = LeakFinder(memory=1.0)
        for start in range(first, min(first + _VOTING_SAMPLES, len(recording)), LEAK_WINDOW_SAMPLES // 2):
            end = start + LEAK_WINDOW_SAMPLES
            finder.add(excerpt(recording, start, end), excerpt(played, start - song_start, end - song_start))
        if leak := finder.leak():
            yield leak
