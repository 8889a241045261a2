"""Envelopes and LFOs. Each is a function of the time since its note began, so it holds no state."""

from math import inf
from typing import NamedTuple

import numpy as np

from ..signals import Curve

_VOLUME_RANGE_DECIBELS = 96


class Release(NamedTuple):
    """A fall that starts at `seconds`, and would take `full_fall_seconds` from the top."""

    seconds: float
    full_fall_seconds: float


class Envelope(NamedTuple):
    """A delay, attack, hold, decay, sustain and release.

    Decay and release are the times of a fall through the whole range; a lesser fall takes less.
    """

    delay_seconds: float
    attack_seconds: float
    hold_seconds: float
    decay_seconds: float
    sustain: float
    """From 0 to 1."""
    release_seconds: float

    def modulation(self, seconds: Curve, releases: tuple[Release, ...]) -> Curve:
        """Return the curve as a modulation envelope, from 0 to 1, whose attack is convex."""
        attack_share = np.maximum(self.attack_share(seconds, releases), 1e-6)
        shortfall = -40 / _VOLUME_RANGE_DECIBELS * np.log10(attack_share)
        return np.maximum(self.level(seconds, releases) - shortfall, 0.0)

    def level(self, seconds: Curve, releases: tuple[Release, ...]) -> Curve:
        """Return the level, from 1 down to 0, as if the attack took no time."""
        decay_starts = self.delay_seconds + self.attack_seconds + self.hold_seconds
        decay_ends = decay_starts + (1 - self.sustain) * self.decay_seconds
        held_seconds = np.minimum(seconds, releases[0].seconds) if releases else seconds
        level: Curve = np.interp(held_seconds, (decay_starts, decay_ends), (1.0, self.sustain))
        for release in releases:
            level -= np.maximum(seconds - release.seconds, 0.0) / release.full_fall_seconds
        return level

    def attack_share(self, seconds: Curve, releases: tuple[Release, ...]) -> Curve:
        """Return how far the attack has risen, in a straight line from 0 to 1. A release stops it where it is."""
        held_seconds = np.minimum(seconds, releases[0].seconds if releases else inf)
        attack = (self.delay_seconds, self.delay_seconds + self.attack_seconds)
        share: Curve = np.interp(held_seconds, attack, (0.0, 1.0))
        return share


def amplitude_of(level: Curve) -> Curve:
    """A volume envelope's level spans 96 dB, so its falls are straight in decibels."""
    return np.power(10.0, (level - 1) * (_VOLUME_RANGE_DECIBELS / 20))


class Lfo(NamedTuple):
    """A triangle wave from -1 to 1 that starts upwards from 0."""

    delay_seconds: float
    hertz: float

    def swing(self, seconds: Curve) -> Curve:
        quarters = 4 * self.hertz * np.maximum(seconds - self.delay_seconds, 0.0)
        return np.abs((quarters + 3) % 4 - 2) - 1
