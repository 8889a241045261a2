"""The sampler: timed MIDI messages in, stereo samples out."""

import heapq
from collections.abc import Iterable
from itertools import count
from typing import NamedTuple

import numpy as np

from ..messages import CONTROL_CHANGE, NOTE_OFF, NOTE_ON, PROGRAM_CHANGE, VOLUME_CONTROL, Message
from ..signals import SAMPLE_RATE, Samples
from .instruments import USUAL_VOLUME, Instruments, Setup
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

    Channel volume acts on sounding notes, over the next block. Other controllers are read as a note starts.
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
        self._setups = [Setup.for_channel(channel) for channel in range(16)]
        self._foreseen_setups = list(self._setups)
        self._queue: list[_Due] = []
        self._arrivals = count()

    @property
    def voices(self) -> int:
        """How many are sounding."""
        return len(self._pool)

    def prepare(self, messages: Iterable[Message]) -> None:
        """Fetch the samples that these will need. Another thread may do this while one renders."""
        for message in messages:
            setup = self._foreseen_setups[message.channel]
            if message.command == NOTE_ON:
                self._instruments.sounds(setup, message.number, message.value)
            else:
                self._foreseen_setups[message.channel] = _changed(setup, message)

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
        """Forget every message, and fade every voice quickly. The room rings on."""
        self._queue.clear()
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
        _, command, channel, number, value = message
        if command == NOTE_ON and value:
            self._pool.start(frame, channel, number, self._instruments.sounds(self._setups[channel], number, value))
        elif command in (NOTE_ON, NOTE_OFF):
            self._pool.release(frame, channel, number)
        elif command == CONTROL_CHANGE and number == VOLUME_CONTROL:
            self._pool.channel_gains[channel] = (value / USUAL_VOLUME) ** 2
        else:
            self._setups[channel] = _changed(self._setups[channel], message)


def _changed(setup: Setup, message: Message) -> Setup:
    if message.command == PROGRAM_CHANGE:
        return setup._replace(program=message.number)
    if message.command == CONTROL_CHANGE and message.number != VOLUME_CONTROL:
        return setup.with_controller(message.number, message.value)
    return setup
