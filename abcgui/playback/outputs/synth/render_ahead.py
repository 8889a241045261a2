"""Keeps some sound in hand for a device that has no buffer to speak of, so that its callback only copies.

CoreAudio and JACK ask for one period at a time, and want it within that period. A block with many new notes can take
longer than that on a busy machine.

    device     |-take-|-take-|-take-|-take-|
    in hand     60 ms   40     20     60
    renderer    |--- one slow block --||||
"""

import threading
from collections import deque
from collections.abc import Callable

from ....sampler.signals import SAMPLE_RATE

AHEAD_SECONDS = 0.06
_BYTES_PER_FRAME = 8
_AHEAD_FRAMES = round(AHEAD_SECONDS * SAMPLE_RATE)
_BLOCK_FRAMES = _AHEAD_FRAMES // 3


class RenderAhead:
    """Calls `render` for so many frames of stereo float32, on a thread of its own, before they are taken."""

    def __init__(self, render: Callable[[int], bytes]) -> None:
        self._render = render
        self._blocks: deque[bytes] = deque()
        self._rest = b""
        """Of the block that is being taken."""
        self._rendered_frames = 0
        self._taken_frames = 0
        self._is_wanted = threading.Event()
        self._is_closed = False

    def start(self) -> None:
        """Fill up, so that the device's first request is met, and then keep full."""
        self._fill()
        threading.Thread(target=self._keep_full, name="rendering ahead", daemon=True).start()

    def take(self, frames: int) -> bytes:
        """Return the next frames, or as many as are ready. It never waits."""
        size_bytes = frames * _BYTES_PER_FRAME
        while len(self._rest) < size_bytes and self._blocks:
            self._rest += self._blocks.popleft()
        taken = self._rest[:size_bytes]
        self._rest = self._rest[size_bytes:]
        self._taken_frames += len(taken) // _BYTES_PER_FRAME
        self._is_wanted.set()
        return taken

    def close(self) -> None:
        self._is_closed = True
        self._is_wanted.set()

    def _keep_full(self) -> None:
        while not self._is_closed:
            self._is_wanted.wait()
            self._is_wanted.clear()
            self._fill()

    def _fill(self) -> None:
        while not self._is_closed and self._rendered_frames - self._taken_frames < _AHEAD_FRAMES:
            self._blocks.append(self._render(_BLOCK_FRAMES).ljust(_BLOCK_FRAMES * _BYTES_PER_FRAME, b"\0"))
            self._rendered_frames += _BLOCK_FRAMES
