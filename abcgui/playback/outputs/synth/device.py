"""Sound devices, through miniaudio."""

import threading
import time
from collections import Counter
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

import miniaudio

from ....sampler.signals import SAMPLE_RATE
from .render_ahead import AHEAD_SECONDS, RenderAhead

Source = Callable[[int, "Stream"], bytes]
"""Gives this many frames of stereo float32, for this stream."""

Backend = Any
BACKENDS = tuple(backend for backend in miniaudio.Backend if backend.name not in ("NULL", "CUSTOM"))
NO_SOUND_BACKEND = miniaudio.Backend.NULL
"""Asks for sound at the right pace, and throws it away."""

_PERIOD_MILLISECONDS = 20
_PERIODS = 4
# PulseAudio and PipeWire take the period as the whole buffer, keep a third for the sink, and ask for 20 ms at a time.
_PULSE_BUFFER_MILLISECONDS = 120
# miniaudio does not tell its latency. PulseAudio's is measured, by the endurance benchmark.
_BUFFERED_LATENCY_SECONDS = 0.070
_ONE_PERIOD_LATENCY_SECONDS = 0.030
_ONE_PERIOD_BACKENDS = ("COREAUDIO", "JACK")
_STALLED_SECONDS = 1.0
_PROVEN_FRAMES = SAMPLE_RATE // 5  # More than any buffer takes before it starts to play.


class _Device(miniaudio.PlaybackDevice):  # type: ignore[misc]
    def _make_context(self, backends: list[Backend], *others: Any) -> Any:
        # Else PulseAudio's whole buffer is asked for at once, and a control is heard that much later.
        # This is the one call between miniaudio's making its configuration and using it.
        self._devconfig.noFixedSizedCallback = backends[0].name == "PULSEAUDIO"
        return super()._make_context(backends, *others)


class Stream:
    """An open device. It plays silence while it has no `source`."""

    def __init__(self, backend: Backend, device_name: str = "") -> None:
        """Uses the default device unless the named one is there. Raises MiniaudioError."""
        device_id = _device_ids(backend).get(device_name) if device_name else None
        self._chosen_name = "" if device_id is None else device_name
        self.backend = backend
        self.is_as_chosen = device_id is not None or not device_name
        self.source: Source | None = None
        self.opened_at = time.perf_counter()
        self._ahead = RenderAhead(self._render) if backend.name in _ONE_PERIOD_BACKENDS else None
        self.latency_seconds = _ONE_PERIOD_LATENCY_SECONDS + AHEAD_SECONDS if self._ahead else _BUFFERED_LATENCY_SECONDS
        """From asking the source for a frame to its being heard."""
        self._last_asked_at = self.opened_at
        self._frames = 0
        self._device = _Device(
            miniaudio.SampleFormat.FLOAT32,
            sample_rate=SAMPLE_RATE,
            buffersize_msec=_PULSE_BUFFER_MILLISECONDS if backend.name == "PULSEAUDIO" else _PERIOD_MILLISECONDS,
            device_id=device_id,
            callback_periods=_PERIODS,
            backends=[backend],
            app_name="abcgui",
        )

    @property
    def is_alive(self) -> bool:
        """Whether the device still plays.

        A suspended or unplugged device stops; one whose server has died just never asks again.
        """
        return bool(self._device.running) and time.perf_counter() - self._last_asked_at < _STALLED_SECONDS

    @property
    def is_proven(self) -> bool:
        """Whether it has really played. Even a suspended device opens, starts and takes a buffer."""
        return self._frames > _PROVEN_FRAMES and self.is_alive

    @cached_property
    def device_name(self) -> str:
        """The chosen device's, or else that of the system's default. Empty if the system does not say."""
        with suppress(miniaudio.MiniaudioError, UnicodeDecodeError):
            return self._chosen_name or default_name(DeviceList([self.backend]).get_playbacks())
        return ""

    def start(self) -> None:
        """Start the stream. Raises MiniaudioError."""
        blocks = self._blocks()
        next(blocks)
        if self._ahead:
            self._ahead.start()
        self._last_asked_at = time.perf_counter()
        self._device.start(blocks)

    def close(self) -> None:
        """Close the stream, on a thread of its own, since a device that has gone may never answer."""
        self.source = None
        if self._ahead:
            self._ahead.close()
        threading.Thread(target=self._device.close, name="closing a device", daemon=True).start()

    def _blocks(self) -> Generator[bytes, int, None]:
        frames = yield b""
        while True:
            self._last_asked_at = time.perf_counter()
            self._frames += frames
            frames = yield self._ahead.take(frames) if self._ahead else self._render(frames)

    def _render(self, frames: int) -> bytes:
        source = self.source
        return source(frames, self) if source else b""


def start_stream(backends: Sequence[Backend], device_name: str, source: Source | None) -> Stream | None:
    """Start a stream on the first of these backends that works."""
    for backend in backends:
        try:
            stream = Stream(backend, device_name)
        except miniaudio.MiniaudioError:
            continue
        stream.source = source
        try:
            stream.start()
        except miniaudio.MiniaudioError:
            stream.close()
        else:
            return stream
    return None


def device_names() -> list[str]:
    """The playback devices of the first backend that has any."""
    for backend in BACKENDS:
        with suppress(miniaudio.MiniaudioError):
            if names := list(_device_ids(backend)):
                return names
    return []


def _device_ids(backend: Backend) -> dict[str, Any]:
    return ids_by_name(DeviceList([backend]).get_playbacks())


def ids_by_name(devices: Sequence[dict[str, Any]]) -> dict[str, Any]:
    """Return the devices' ids by name, with a number added to the second of twins."""
    seen: Counter[str] = Counter()
    ids = {}
    for device in devices:
        name = device["name"]
        seen[name] += 1
        ids[name if seen[name] == 1 else f"{name} ({seen[name]})"] = device["id"]
    return ids


def default_name(devices: Sequence[dict[str, Any]]) -> str:
    named = zip(ids_by_name(devices), devices, strict=False)
    return next((name for name, device in named if device["is_default"]), "")


class DeviceList(miniaudio.Devices):  # type: ignore[misc]
    """Lists devices without opening them."""

    def _get_info(self, kind: Any, device: Any) -> dict[str, Any]:
        """Return whether a device is the default, to go with its name and id.

        Asking for formats opens each device, and one that is busy would fail the whole list.
        """
        return {"is_default": bool(device.isDefault)}
