"""How far the words are scrolled."""

import time
from math import exp

_EASE_SECONDS = 0.13
_LONGEST_STEP_SECONDS = 0.04
_NEAR_ENOUGH_PIXELS = 0.5
_HAND_HOLD_SECONDS = 4.0


class Scrolling:
    """Glides towards where the song wants it or, for a while after the wheel is turned, where the user does."""

    def __init__(self) -> None:
        self.pixels = 0.0
        self.by_hand: float | None = None
        """Where the user has scrolled to."""
        self._hand_until = 0.0
        self._stepped_at = 0.0

    def jump_to(self, pixels: float) -> None:
        self.pixels = pixels
        self.by_hand = None

    def turn_wheel(self, pixels: float, *, least: float, most: float) -> None:
        start = self.pixels if self.by_hand is None else self.by_hand
        self.by_hand = max(least, min(most, start + pixels))
        self._hand_until = time.monotonic() + _HAND_HOLD_SECONDS

    def follow_song_again_if_due(self) -> None:
        if time.monotonic() > self._hand_until:
            self.by_hand = None

    def step(self, song_pixels: float) -> bool:
        """Move on by one frame. Whether there is further to go."""
        now = time.monotonic()
        elapsed = min(now - self._stepped_at, _LONGEST_STEP_SECONDS)
        self._stepped_at = now
        target = song_pixels if self.by_hand is None else self.by_hand
        if abs(target - self.pixels) < _NEAR_ENOUGH_PIXELS:
            self.pixels = target
            return False
        self.pixels += (target - self.pixels) * (1 - exp(-elapsed / _EASE_SECONDS))
        return True
