"""Decides for each frame whether someone is singing, and at what pitch."""

from ...sampler.signals import Samples
from ..pitch_estimate import PitchEstimate
from .echo import EchoCanceller
from .hum import HumFilter
from .leak import Leak
from .signals import decibels, power, spectrum_of
from .tracker import Tracker
from .voicing import QUIETEST_DECIBELS, Voicing

# Of the power that is heard, the loudspeakers alone leave about a thousandth, and a tenth in a hard, ringing room.
_LEAST_UNEXPLAINED_SHARE = 0.2
_SHARE_MEMORY = 0.6
_LEAST_LEAK_SHARE = 0.05  # A sound that is this much louder than the leak should be is no echo, however steady.
_PRESENCE_MEMORY = 0.987
_LEAST_PRESENCE = 0.3  # It takes half a second to reach.
_PLAINLY_LOUDER_LEAK_SHARE = 0.15
_NOTHING_PLAYING_LEAK_SHARE = 0.01
_INEXACT_LEAK_IMPURITY = 0.6  # Much of such a leak is left, so a pitch that is no louder than it is suspect.


class Ear:
    """Give it each frame in turn. Tell it of a leak with `expect`, and it takes no echo for a singer."""

    def __init__(self) -> None:
        self._tracker = Tracker()
        self._hum = HumFilter()
        self._voicing = Voicing()
        self._canceller: EchoCanceller | None = None
        self._unexplained_share = 0.0
        self._presence = 0.0
        """The share of the last seconds in which there was more than the echo."""
        self._leak_impurity = 0.0

    def expect(self, leak: Leak) -> None:
        """Start afresh to learn the room."""
        self._canceller = EchoCanceller(leak.gain)
        self._unexplained_share = 0.0
        self._presence = 0.0
        self._leak_impurity = 0.0 if leak.is_exact else _INEXACT_LEAK_IMPURITY

    def adjust(self, gain: float) -> None:
        """Take note that the leak that is expected has become louder or softer."""
        if self._canceller:
            self._canceller.gain = gain

    def read(self, seconds: float, heard: Samples, played: Samples | None = None) -> PitchEstimate:
        """Estimate the singer's pitch in one frame.

        Each sound is one window long. `played` is needed once a leak is expected, and is early by its lag.
        """
        spectrum = spectrum_of(heard)
        is_echo = False
        leak_share = 0.0
        if self._canceller and played is not None:
            heard_power = power(spectrum) + 1e-14
            spectrum, expected_power = self._canceller.cancel(spectrum, spectrum_of(played))
            leak_share = expected_power / heard_power
            is_echo = self._is_echo(unexplained_share=power(spectrum) / heard_power, leak_share=leak_share)
        spectrum = self._hum.without_hum(spectrum)
        level = decibels(power(spectrum))
        if is_echo or level < QUIETEST_DECIBELS:
            self._voicing.skip()
            return PitchEstimate(seconds, None, level)
        estimate = self._tracker.estimate(spectrum)
        if not self._voicing.is_voice(estimate, level):
            return PitchEstimate(seconds, None, level)
        return PitchEstimate(
            seconds, estimate.pitch, level, min(estimate.purity, 1 - self._leak_impurity * min(1.0, leak_share))
        )

    def _is_echo(self, *, unexplained_share: float, leak_share: float) -> bool:
        """Whether the latest sound is only our own.

        The canceller slips now and then, so a sound no louder than the leak counts only once it has gone on.
        """
        self._unexplained_share += (1 - _SHARE_MEMORY) * (unexplained_share - self._unexplained_share)
        is_explained = self._unexplained_share < _LEAST_UNEXPLAINED_SHARE and leak_share > _LEAST_LEAK_SHARE
        if leak_share > _NOTHING_PLAYING_LEAK_SHARE:
            self._presence += (1 - _PRESENCE_MEMORY) * ((not is_explained) - self._presence)
        return is_explained or (self._presence < _LEAST_PRESENCE and leak_share > _PLAINLY_LOUDER_LEAK_SHARE)
