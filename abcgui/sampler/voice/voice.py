"""A sounding voice."""

from math import ceil

from ..signals import SAMPLE_RATE, STEP_FRAMES, STEP_SECONDS, Samples
from .chunk import Chunk, Progress, Turns, Wheels, work_out
from .envelopes import Release
from .patch import Patch
from .waveform import Waveform


class SamplerVoice:
    """One sample sounding for one note.

    Frames are counted from the start of the note.

    It keeps a whole chunk in hand, however little is asked for. A release or a bend has that chunk worked out again.
    """

    def __init__(self, patch: Patch, waveform: Waveform, wheels: Wheels) -> None:
        self.patch = patch
        self.loudness = patch.gain
        self.finished = False
        self._waveform = waveform
        self._releases: tuple[Release, ...] = ()
        self._turns: Turns = ((0.0, wheels),)
        self._progress = Progress(0, patch.start_frame, 0j)
        self._chunk: Chunk | None = None
        self._frames_used = 0
        """Of the chunk in hand."""

    @property
    def is_released(self) -> bool:
        return bool(self._releases)

    def release(self, frame: int) -> None:
        """Let go of the key. A second release changes nothing."""
        if not self._releases:
            self.fade(frame, self.patch.swell.envelope.release_seconds)

    def fade(self, frame: int, seconds: float) -> None:
        """Die away within this time, whatever the font says. `frame` must not have been given out yet."""
        self._releases += (Release(ceil(frame / STEP_FRAMES) * STEP_SECONDS, seconds),)
        self._chunk = None

    def turn(self, wheels: Wheels, frame: int) -> None:
        """Follow the wheels from a frame that has not been given out yet."""
        self._turns += ((ceil(frame / STEP_FRAMES) * STEP_SECONDS, wheels),)
        self._chunk = None

    def render(self, out: Samples) -> None:
        """Write the next frames into `out`, which must come filled with silence. They still lack the patch's gain."""
        while not self.finished:
            if self._chunk is None:
                self._chunk = work_out(self.patch, self._waveform, self._progress, self._releases, self._turns)
                self.loudness = self._chunk.loudness
            ready = self._chunk.samples[self._frames_used : self._frames_used + len(out)]
            if len(ready) == len(out):
                out[:] = ready
                self._frames_used += len(ready)
                return
            out[: len(ready)] = ready
            out = out[len(ready) :]
            self._move_on(self._chunk.following)

    def _move_on(self, following: Progress | None) -> None:
        self.finished = following is None
        self._progress = following or self._progress
        if len(self._turns) > 1:
            seconds = self._progress.first_frame / SAMPLE_RATE
            past = sum(start <= seconds for start, _ in self._turns)
            self._turns = ((0.0, self._turns[past - 1][1]), *self._turns[past:])
        self._chunk = None
        self._frames_used = 0
