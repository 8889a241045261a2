"""The sampler: timed MIDI messages in, stereo samples out."""

import heapq
from collections.abc import Iterable
from itertools import count
from typing import NamedTuple

import numpy as np

from ..messages import NOTE_OFF, NOTE_ON, Message
from ..signals import SAMPLE_RATE, Samples
from .channel import Channel
from .instruments import Instruments
from .limiter import Limiter
from .pool import MOST_VOICES, VoicePool
from .reverb import Reverb

_STOP_FADE_SECONDS = 0.25  # To silence; it is 20 dB down in a fifth of this.
_RETRACT_FADE_SECONDS = 0.02


class _Due(NamedTuple):
    frame: int
    arrival: int
    """Keeps messages of one frame in the order given."""
    message: Message


class Sampler:
    """Notes start on their very frame, and sound the same in blocks of any size.

    Volume, expression, pan, bend, modulation and the pedals act on sounding notes. A new program or bank, and the
    controllers that only a font reads, wait for the next note.
    """

    def __init__(self, instruments: Instruments, *, reverb: bool = True, most_voices: int = MOST_VOICES) -> None:
        self.frame = 0
        """How many have been rendered."""
        self.volume = 1.0
        """From 0 to 1. Amplitude goes with its square, as with MIDI's."""
        self._instruments = instruments
        self._pool = VoicePool(most_voices)
        self._reverb = Reverb() if reverb else None
        self._limiter = Limiter()
        self._channels = _fresh_channels()
        self._foreseen_channels = _fresh_channels()
        self._queue: list[_Due] = []
        self._arrivals = count()

    @property
    def voices(self) -> int:
        """How many are sounding."""
        return len(self._pool)

    def prepare(self, messages: Iterable[Message]) -> None:
        """Fetch the samples that these will need. Another thread may do this while one renders."""
        for message in messages:
            channel = self._foreseen_channels[message.channel]
            if message.command == NOTE_ON:
                self._instruments.sounds(channel.setup, message.number, message.value)
            elif message.command != NOTE_OFF:
                channel.follow(message, 0, is_sounding=False)

    def schedule(self, messages: Iterable[Message], origin_frame: int = 0) -> None:
        """Place each message on its frame, counted from `origin_frame`. A late one sounds at once."""
        for message in messages:
            frame = origin_frame + round(message.seconds * SAMPLE_RATE)
            heapq.heappush(self._queue, _Due(frame, next(self._arrivals), message))

    def retract(self, seconds: float, origin_frame: int = 0) -> None:
        """Forget the messages due after `seconds`. A note of theirs that has started is ended, as nothing else will."""
        self._queue = [due for due in self._queue if due.message.seconds <= seconds]
        heapq.heapify(self._queue)
        self._pool.fade_since(origin_frame + round(seconds * SAMPLE_RATE) + 1, self.frame, _RETRACT_FADE_SECONDS)

    def silence(self) -> None:
        """Forget every message, fade every voice quickly, and start each channel afresh. The room rings on."""
        self._queue.clear()
        self._channels = _fresh_channels()
        self._foreseen_channels = _fresh_channels()
        self._pool.fade_since(0, self.frame, _STOP_FADE_SECONDS)

    def render(self, frames: int) -> Samples:
        """The next frames, each as left and right."""
        end_frame = self.frame + frames
        while self._queue and self._queue[0].frame < end_frame:
            due = heapq.heappop(self._queue)
            self._obey(due.message, max(due.frame, self.frame))
        stereo = self._pool.render(self.frame, frames)
        self.frame = end_frame
        if self._reverb:
            self._reverb.add_to(stereo)
        self._limiter.apply(stereo, self.volume**2)
        return np.stack((stereo[0], stereo[1]), axis=1)

    def _obey(self, message: Message, frame: int) -> None:
        _, command, number, key, velocity = message
        channel = self._channels[number]
        if command == NOTE_ON and velocity:
            self._pool.start(frame, channel, key, self._instruments.sounds(channel.setup, key, velocity))
        elif command in (NOTE_ON, NOTE_OFF):
            self._pool.release(frame, channel, key)
        else:
            self._pool.follow(frame, channel, message)


def _fresh_channels() -> list[Channel]:
    return [Channel.numbered(number) for number in range(16)]
