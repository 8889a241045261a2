"""The voices that are sounding, and their sum."""

from dataclasses import dataclass

import numpy as np

from ..signals import Samples
from ..voice import Patch, SamplerVoice, Waveform

MOST_VOICES = 96
_STOLEN_FADE_SECONDS = 0.02
_CHOKED_FADE_SECONDS = 0.1
_SHORTEST_NOTE_FRAMES = 480  # So that a drum struck and let go at once is still heard.


@dataclass(slots=True, eq=False)
class _Sounding:
    voice: SamplerVoice
    channel: int
    key: int
    start_frame: int
    channel_gain: float
    """As last applied."""
    dying: bool = False
    """It is fading fast, and no longer counts towards the cap."""


class VoicePool:
    """The voices that are sounding.

    Frames are those of the sampler. Each change must lie within the block that is rendered next.
    """

    def __init__(self, most_voices: int = MOST_VOICES) -> None:
        self.channel_gains = [1.0] * 16
        self._most_voices = most_voices
        self._sounding: list[_Sounding] = []

    def __len__(self) -> int:
        return len(self._sounding)

    def start(self, frame: int, channel: int, key: int, sounds: list[tuple[Patch, Waveform]]) -> None:
        self.release(frame, channel, key)
        choked_classes = {patch.exclusive_class for patch, _ in sounds} - {0}
        for sounding in list(self._sounding) if choked_classes else ():
            if sounding.channel == channel and sounding.voice.patch.exclusive_class in choked_classes:
                self._fade(sounding, frame, _CHOKED_FADE_SECONDS)
        for patch, waveform in sounds:
            self._make_room(frame)
            self._sounding.append(
                _Sounding(SamplerVoice(patch, waveform), channel, key, frame, self.channel_gains[channel])
            )

    def release(self, frame: int, channel: int, key: int) -> None:
        for sounding in self._sounding:
            if sounding.key == key and sounding.channel == channel:
                sounding.voice.release(max(frame - sounding.start_frame, _SHORTEST_NOTE_FRAMES))

    def fade_since(self, since_frame: int, frame: int, seconds: float) -> None:
        """From `frame`, fade the voices that started at or after `since_frame`."""
        for sounding in list(self._sounding):
            if sounding.start_frame >= since_frame:
                self._fade(sounding, frame, seconds)

    def clear(self) -> None:
        self._sounding.clear()

    def render(self, first_frame: int, frames: int) -> Samples:
        """Two rows: left and right."""
        rows = np.zeros((len(self._sounding), frames), np.float32)
        left_gains = []
        right_gains = []
        for sounding, row in zip(self._sounding, rows, strict=True):
            sounding.voice.render(row[max(0, sounding.start_frame - first_frame) :])
            gain = self.channel_gains[sounding.channel]
            if gain != sounding.channel_gain:  # A sudden change would click.
                row *= np.linspace(sounding.channel_gain, gain, frames, dtype=np.float32)
                sounding.channel_gain = gain
                gain = 1.0
            left_gains.append(gain * sounding.voice.patch.left)
            right_gains.append(gain * sounding.voice.patch.right)
        self._sounding = [sounding for sounding in self._sounding if not sounding.voice.finished]
        return np.array([left_gains, right_gains], np.float32) @ rows

    def _make_room(self, frame: int) -> None:
        """Stop a voice if there are too many. At the cap, the quietest voice gives way; of equals, the oldest."""
        if len(self._sounding) < self._most_voices:
            return
        living = [sounding for sounding in self._sounding if not sounding.dying]
        if len(living) >= self._most_voices:
            quietest = min(living, key=lambda each: each.voice.loudness * self.channel_gains[each.channel])
            self._fade(quietest, frame, _STOLEN_FADE_SECONDS)

    def _fade(self, sounding: _Sounding, frame: int, seconds: float) -> None:
        if sounding.start_frame >= frame:
            self._sounding.remove(sounding)
        elif not sounding.dying:
            sounding.dying = True
            sounding.voice.fade(frame - sounding.start_frame, seconds)
