"""The voices that are sounding, and their sum."""

from dataclasses import dataclass
from math import cos, pi, sin

import numpy as np

from ..messages import Message
from ..signals import Samples
from ..voice import Patch, SamplerVoice, Waveform
from .channel import Channel

MOST_VOICES = 96
_STOLEN_FADE_SECONDS = 0.02
_CHOKED_FADE_SECONDS = 0.1
_INAUDIBLE_TAIL = 10 ** (-66 / 20)
_SHORTEST_NOTE_FRAMES = 480  # So that a drum struck and let go at once is still heard.


@dataclass(slots=True, eq=False)
class _Sounding:
    voice: SamplerVoice
    channel: Channel
    key: int
    start_frame: int
    is_key_down: bool = True
    is_caught: bool = False
    """Its key was down when the sostenuto pedal went down."""
    dying: bool = False
    """It is fading fast, and no longer counts towards the cap."""


class VoicePool:
    """The voices that are sounding.

    Frames are those of the sampler. Each change must lie within the block that is rendered next.
    """

    def __init__(self, most_voices: int = MOST_VOICES) -> None:
        self._most_voices = most_voices
        self._sounding: list[_Sounding] = []

    def __len__(self) -> int:
        return len(self._sounding)

    def start(self, frame: int, channel: Channel, key: int, sounds: list[tuple[Patch, Waveform]]) -> None:
        choked_classes = {patch.exclusive_class for patch, _ in sounds} - {0}
        for sounding in self._on(channel):
            if sounding.key == key:
                _let_go(sounding, frame)
            if sounding.voice.patch.exclusive_class in choked_classes:
                self._fade(sounding, frame, _CHOKED_FADE_SECONDS)
        for patch, waveform in sounds:
            self._make_room(frame)
            self._sounding.append(_Sounding(SamplerVoice(patch, waveform, channel.wheels), channel, key, frame))

    def release(self, frame: int, channel: Channel, key: int) -> None:
        """Lift a key. Its note goes on while a pedal holds it."""
        for sounding in self._sounding:
            if sounding.key == key and sounding.channel is channel:
                sounding.is_key_down = False
                if not (channel.is_pedal_down or sounding.is_caught):
                    _let_go(sounding, frame)

    def follow(self, frame: int, channel: Channel, message: Message) -> None:
        """Pass a message that is no note to its channel, and what comes of it to the channel's voices."""
        own = self._on(channel)
        wheels = channel.wheels
        was_sostenuto_down = channel.is_sostenuto_down
        channel.follow(message, frame, is_sounding=bool(own))
        for sounding in own:
            if channel.wheels != wheels:
                sounding.voice.turn(channel.wheels, frame - sounding.start_frame)
            if channel.is_sostenuto_down != was_sostenuto_down:
                sounding.is_caught = channel.is_sostenuto_down and sounding.is_key_down
            if not (sounding.is_key_down or channel.is_pedal_down or sounding.is_caught):
                _let_go(sounding, frame)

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
        channels = {sounding.channel for sounding in self._sounding}
        glides = {
            each: (each.gain.curve(first_frame, frames), each.pan.curve(first_frame, frames)) for each in channels
        }
        stereo = np.zeros((2, frames), np.float32)
        gains = []
        for sounding, row in zip(self._sounding, rows, strict=True):
            sounding.voice.render(row[max(0, sounding.start_frame - first_frame) :])
            channel = sounding.channel
            patch = sounding.voice.patch
            gain_curve, pan_curve = glides[channel]
            gain = patch.gain * channel.gain.target
            if gain_curve is not None:
                row *= gain_curve
                gain = patch.gain
            if pan_curve is not None:
                angles = (np.clip(patch.pan + pan_curve, -1, 1) + 1) * np.float32(pi / 4)
                stereo += np.stack((np.cos(angles), np.sin(angles))) * (gain * row)
                gain = 0.0
            angle = (min(max(patch.pan + channel.pan.target, -1), 1) + 1) * pi / 4
            gains.append((gain * cos(angle), gain * sin(angle)))
        self._sounding = [sounding for sounding in self._sounding if not _is_over(sounding)]
        if gains:
            stereo += np.array(gains, np.float32).T @ rows
        return stereo

    def _on(self, channel: Channel) -> list[_Sounding]:
        return [sounding for sounding in self._sounding if sounding.channel is channel]

    def _make_room(self, frame: int) -> None:
        """Stop a voice if there are too many. At the cap, the quietest voice gives way; of equals, the oldest."""
        if len(self._sounding) < self._most_voices:
            return
        living = [sounding for sounding in self._sounding if not sounding.dying]
        if len(living) >= self._most_voices:
            quietest = min(living, key=lambda each: each.voice.loudness * each.channel.gain.target)
            self._fade(quietest, frame, _STOLEN_FADE_SECONDS)

    def _fade(self, sounding: _Sounding, frame: int, seconds: float) -> None:
        if sounding.start_frame >= frame:
            self._sounding.remove(sounding)
        elif not sounding.dying:
            sounding.dying = True
            sounding.voice.fade(frame - sounding.start_frame, seconds)


def _let_go(sounding: _Sounding, frame: int) -> None:
    sounding.voice.release(max(frame - sounding.start_frame, _SHORTEST_NOTE_FRAMES))


def _is_over(sounding: _Sounding) -> bool:
    voice = sounding.voice
    return voice.finished or (voice.is_released and voice.loudness * sounding.channel.gain.target < _INAUDIBLE_TAIL)
