"""The helper process that runs the built-in synth and feeds the sound card.

With an interpreter to itself, it cannot be held up by the window. It reads one JSON command a line,
writes one JSON report a line, and exits when its parent does.
"""

import gc
import json
import os
import queue
import sys
import threading
import time
from collections import deque
from collections.abc import Generator
from contextlib import suppress
from typing import Any

import miniaudio

from ..system.processes import helper_output
from .output import Message, OutputError
from .synth_engine import SAMPLE_RATE, SynthEngine

# miniaudio does not tell its latency, so the same buffer is asked of every backend: PulseAudio and PipeWire
# hold one period in all, and the others a number of them.
_BUFFERED_MILLISECONDS, _PERIODS = 80, 4
_LATENCY_SECONDS = 0.071  # What recordings show PulseAudio to hold of that: see the endurance benchmark.
_CLOCK_WINDOW_CALLBACKS = 50
_STALL_SECONDS = 0.2
_TAIL_SECONDS = 2.5
_GONE_SECONDS = 4.0
_NO_DEVICE = "No sound device was found. Plug in speakers or headphones, or start PipeWire or PulseAudio."


def _open_device() -> Any:
    for backend in miniaudio.Backend:
        if backend.name not in ("NULL", "CUSTOM"):
            period = _BUFFERED_MILLISECONDS // (1 if backend.name == "PULSEAUDIO" else _PERIODS)
            with suppress(miniaudio.MiniaudioError):
                return miniaudio.PlaybackDevice(
                    miniaudio.SampleFormat.FLOAT32,
                    sample_rate=SAMPLE_RATE,
                    buffersize_msec=period,
                    callback_periods=_PERIODS,
                    backends=[backend],
                    app_name="abcgui",
                )
    raise OutputError(_NO_DEVICE)


class _Server:
    def __init__(self, soundfont: str, reports: "queue.SimpleQueue[list[object]]") -> None:
        self._device = _open_device()
        self._engine = SynthEngine(soundfont)
        self._reports = reports
        self._for_audio_thread: deque[list[Any]] = deque()
        self._run, self._origin_frame = 0, 0
        self._stream_starts: deque[float] = deque(maxlen=_CLOCK_WINDOW_CALLBACKS)
        self._last_callback = 0.0
        self._quiet_since: float | None = None

    def serve(self, commands: "queue.SimpleQueue[list[Any]]") -> None:
        while True:
            with suppress(queue.Empty):
                self._take(commands.get(timeout=0.5 if self._device.running else None))
            now = time.perf_counter()
            if self._device.running and now - self._last_callback > _GONE_SECONDS:
                raise OutputError("The sound device has gone. Reconnect it, or choose another output.")
            if self._device.running and self._quiet_since and now - self._quiet_since > _TAIL_SECONDS:
                self._device.stop()  # A stopped player uses no processor time.

    def _take(self, command: list[Any]) -> None:
        self._for_audio_thread.append(command)
        if command[0] == "silence":
            self._quiet_since = time.perf_counter()
        elif command[0] == "begin":
            self._quiet_since = None
            if not self._device.running:
                self._stream_starts.clear()
                self._last_callback = time.perf_counter()
                stream = self._stream()
                next(stream)
                try:
                    self._device.start(stream)
                except miniaudio.MiniaudioError as error:
                    raise OutputError(_NO_DEVICE) from error

    def _stream(self) -> Generator[bytes, int, None]:
        frames = yield b""
        while True:
            self._note_callback_time()
            while self._for_audio_thread:
                self._obey(*self._for_audio_thread.popleft())
            samples = self._engine.render(frames).tobytes()
            if self._run:
                heard_at = min(self._stream_starts) + _LATENCY_SECONDS + self._origin_frame / SAMPLE_RATE
                rendered_seconds = (self._engine.frame - self._origin_frame) / SAMPLE_RATE
                self._reports.put(["clock", self._run, heard_at, rendered_seconds])
            frames = yield samples

    def _note_callback_time(self) -> None:
        """A callback can be late but never early, so the earliest of late tells the card's clock."""
        now = time.perf_counter()
        if now - self._last_callback > _STALL_SECONDS:
            self._stream_starts.clear()
        self._last_callback = now
        self._stream_starts.append(now - self._engine.frame / SAMPLE_RATE)

    def _obey(self, name: str, *values: Any) -> None:
        if name == "begin":
            self._run, self._origin_frame = values[0], self._engine.frame
        if name in ("begin", "messages"):
            self._engine.schedule(map(Message._make, values[-1]), self._origin_frame)
        elif name == "silence":
            self._run = 0
            self._engine.silence()
        elif name == "volume":
            self._engine.volume = values[0]


def _read_commands(commands: "queue.SimpleQueue[list[Any]]") -> None:
    try:
        for line in sys.stdin.buffer:
            commands.put(json.loads(line))
    finally:
        os._exit(0)


def main() -> None:
    pipe = helper_output()
    commands: queue.SimpleQueue[list[Any]] = queue.SimpleQueue()
    reports: queue.SimpleQueue[list[object]] = queue.SimpleQueue()

    def serve() -> None:
        try:
            server = _Server(commands.get()[1], reports)
            gc.freeze()  # A sweep through all that was imported would outlast the buffered sound.
            reports.put(["ready"])
            server.serve(commands)
        except OutputError as error:
            reports.put(["error", str(error)])
        except Exception as error:  # The parent must hear of it, or it would wait for ever.
            reports.put(["error", f"The built-in synth failed ({error}). Try again, or choose another output."])

    threading.Thread(target=_read_commands, args=(commands,), daemon=True).start()
    threading.Thread(target=serve, daemon=True).start()
    while True:  # Written from here so that a full pipe can never block the audio thread.
        pipe.write(json.dumps(reports.get()).encode() + b"\n")
        pipe.flush()
