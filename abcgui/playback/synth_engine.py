"""The one adapter to libsonare: timed MIDI messages in, stereo samples out."""

import heapq
from collections.abc import Iterable
from itertools import count
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ..timeline import DRUM_CHANNEL
from .levels import PROGRAM_EXPRESSION
from .output import CONTROL_CHANGE, EXPRESSION_CONTROL, NOTE_OFF, NOTE_ON, Message, OutputError

SAMPLE_RATE = 48_000
Samples = NDArray[np.float32]
"""Frames by two channels."""

_LARGEST_BLOCK_FRAMES = 2048
_MESSAGES_PER_FRAME = 24
_POLYPHONY = 64
_BUILT_IN_GAIN, _SOUNDFONT_GAIN = 12.0, 9.0
_DRUM_EXPRESSION = 40
_LIMITER_CEILING, _LIMITER_RECOVERY_PER_SECOND = 0.85, 0.5
_SOFT_CLIP_KNEE, _SOFT_CLIP_ROOM = 0.85, 0.13


class SynthEngine:
    def __init__(self, soundfont: str = "", *, levelled: bool = True) -> None:
        """Raises OutputError. `levelled` is off only for measuring the levels."""
        try:
            import libsonare

            self._engine = libsonare.RealtimeEngine(SAMPLE_RATE, _LARGEST_BLOCK_FRAMES, max_channels=2)
        except (ImportError, OSError) as error:
            raise OutputError(f"The built-in synth is not available on this system ({error}).") from error
        if soundfont:
            try:
                self._engine.load_soundfont(Path(soundfont).read_bytes())
            except (OSError, ValueError, libsonare.SonareError) as error:
                reason = getattr(error, "strerror", None) or "it is not a SoundFont 2 file"
                raise OutputError(
                    f"The SoundFont “{Path(soundfont).name}” did not load: {reason}. Choose another output."
                ) from error
        self._engine.set_sf2_instrument(libsonare.Sf2InstrumentConfig(polyphony=_POLYPHONY))
        self.volume = 1.0
        self.frame = 0
        """How many have been rendered."""
        self._levelled = levelled and not soundfont
        self._gain = _SOUNDFONT_GAIN if soundfont else _BUILT_IN_GAIN if levelled else 1.0
        self._limiter_gain, self._last_gain = 1.0, -1.0
        self._queue: list[tuple[int, int, Message]] = []
        self._arrivals = count()
        self._held: set[tuple[int, int]] = set()
        self._blank = np.zeros((2, _LARGEST_BLOCK_FRAMES), np.float32)

    def schedule(self, messages: Iterable[Message], origin_frame: int) -> None:
        """Place each message on its sample, counted from `origin_frame`; a late one sounds at once."""
        for message in messages:
            heapq.heappush(
                self._queue, (origin_frame + round(message.seconds * SAMPLE_RATE), next(self._arrivals), message)
            )

    def silence(self) -> None:
        self._queue.clear()
        self.schedule([Message(0, NOTE_OFF, *key) for key in self._held], 0)

    def render(self, frames: int) -> Samples:
        blocks, end = [], self.frame + frames
        while self.frame < end:
            for _ in range(_MESSAGES_PER_FRAME):  # The engine's own queue is small.
                if not self._queue or self._queue[0][0] > self.frame:
                    break
                self._apply(heapq.heappop(self._queue)[2])
            next_message = max(self._queue[0][0], self.frame + 1) if self._queue else end
            size = min(end, next_message, self.frame + _LARGEST_BLOCK_FRAMES) - self.frame
            blocks.append(np.array(self._engine.process(self._blank[:, :size]), np.float32).T)
            self.frame += size
        return self._limited(np.concatenate(blocks))

    def _apply(self, message: Message) -> None:
        _, command, channel, number, value = message
        if command == NOTE_ON:
            self._held.add((channel, number))
            self._engine.push_midi_note_on(0, 0, channel, number, value)
        elif command == NOTE_OFF:
            self._held.discard((channel, number))
            self._engine.push_midi_note_off(0, 0, channel, number, 0)
        elif command == CONTROL_CHANGE:
            self._engine.push_midi_cc(0, 0, channel, number, value)
        else:
            self._engine.push_midi_program(0, 0, channel, number)
            if self._levelled:
                expression = _DRUM_EXPRESSION if channel == DRUM_CHANNEL else PROGRAM_EXPRESSION[number]
                self._engine.push_midi_cc(0, 0, channel, EXPRESSION_CONTROL, expression)

    def _limited(self, samples: Samples) -> Samples:
        """Turn down smoothly for loud passages, and round off any peak that comes before that takes hold."""
        peak = float(np.abs(samples).max()) * self._gain
        recovered = self._limiter_gain + _LIMITER_RECOVERY_PER_SECOND * len(samples) / SAMPLE_RATE
        self._limiter_gain = min(1.0, recovered, _LIMITER_CEILING / peak if peak else 1.0)
        gain = self._gain * self._limiter_gain * self.volume**2
        ramp = np.linspace(gain if self._last_gain < 0 else self._last_gain, gain, len(samples), dtype=np.float32)
        self._last_gain = gain
        samples = samples * ramp[:, None]
        excess = np.maximum(np.abs(samples) - _SOFT_CLIP_KNEE, 0)
        if excess.any():
            samples -= np.sign(samples) * (excess - _SOFT_CLIP_ROOM * np.tanh(excess / _SOFT_CLIP_ROOM))
        return np.ascontiguousarray(samples, np.float32)
