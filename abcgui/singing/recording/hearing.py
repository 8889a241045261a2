"""A recording to the pitches sung in it."""

from collections.abc import Iterator
from itertools import islice

from ...sampler.signals import Samples
from ..pitch.ear import Ear
from ..pitch.echo import EARLY_SAMPLES
from ..pitch.signals import HOP_SAMPLES, RATE, WINDOW_SAMPLES, excerpt
from ..pitch_estimate import PitchEstimate
from .backing import Backing

_FORETASTE_FRAMES = 250


def estimates_of(recording: Samples, backing: Backing | None) -> list[PitchEstimate]:
    """Estimate the pitch of every frame.

    The first seconds are heard twice, so that the room's hum and the singer's level are known from the start.
    """
    ear = Ear()
    for _ in islice(_read(ear, recording, backing), _FORETASTE_FRAMES):
        pass
    return list(_read(ear, recording, backing))


def _read(ear: Ear, recording: Samples, backing: Backing | None) -> Iterator[PitchEstimate]:
    if backing:
        ear.expect(backing.leak)
    for middle in range(0, len(recording), HOP_SAMPLES):
        start = middle - WINDOW_SAMPLES // 2
        played = None
        if backing:
            played_start = start - backing.start - backing.leak.lag_samples + EARLY_SAMPLES
            played = excerpt(backing.samples, played_start, played_start + WINDOW_SAMPLES)
        yield ear.read(middle / RATE, excerpt(recording, start, start + WINDOW_SAMPLES), played)
