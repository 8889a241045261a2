"""MIDI ports, through mido and python-rtmidi. One thread must do all the listing, opening and sending."""

import os
import re
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

from .output import (
    ALL_NOTES_OFF,
    CONTROL_CHANGE,
    NOTE_OFF,
    NOTE_ON,
    PROGRAM_CHANGE,
    VOLUME_CONTROL,
    Message,
    Output,
    OutputError,
)

_APIS = ("LINUX_ALSA", "UNIX_JACK", "MACOSX_CORE", "WINDOWS_MM")
_PRESENCE_CHECK_SECONDS = 1.0
_DRAIN_SECONDS = 0.1


class Port(NamedTuple):
    api: str
    system_name: str

    @property
    def name(self) -> str:
        """Without the numbers that ALSA and Windows add, which change from one start to the next."""
        numbering = {"LINUX_ALSA": r" \d+:\d+$", "WINDOWS_MM": r" \d+$"}.get(self.api)
        return re.sub(numbering, "", self.system_name) if numbering else self.system_name


@contextmanager
def _quietly() -> Iterator[None]:
    """ALSA and JACK write to standard error when they are merely absent."""
    saved = os.dup(2)
    try:
        with open(os.devnull, "wb") as null:
            os.dup2(null.fileno(), 2)
        yield
    finally:
        os.dup2(saved, 2)
        os.close(saved)


def _rtmidi() -> Any:
    try:
        import rtmidi
    except ImportError as error:
        advice = "Install abcgui's `midi` extra; on Python 3.13 and later that needs a C++ compiler."
        if "libasound" in str(error):
            advice = "Install ALSA's library, libasound2."
        raise OutputError(f"MIDI ports need python-rtmidi, which did not load ({error}). {advice}") from error
    return rtmidi


def list_ports() -> list[Port]:
    """Raises OutputError, with the reason, where there are none."""
    rtmidi = _rtmidi()
    ports: list[Port] = []
    reached = False
    for api in _APIS:
        if getattr(rtmidi, f"API_{api}") in rtmidi.get_compiled_api():
            with _quietly(), suppress(OSError, rtmidi.RtMidiError):
                client = rtmidi.MidiOut(getattr(rtmidi, f"API_{api}"))
                ports += [Port(api, name) for name in client.get_ports()]
                client.delete()
                reached |= api != "UNIX_JACK"  # JACK's client opens even with no server.
    if not ports:
        cause = "No MIDI port was found" if reached else "No MIDI system (ALSA sequencer or JACK) has a port"
        raise OutputError(f"{cause}. Start a synthesizer such as FluidSynth, or plug one in.")
    return ports


def find_port(wanted: str) -> Port:
    """The port with this name, or with it in its name. With no name, the likeliest to make sound."""
    ports = list_ports()
    exact = [port for port in ports if wanted in (port.name, port.system_name)]
    partial = [port for port in ports if wanted.lower() in port.name.lower() and (wanted or "Through" not in port.name)]
    if not exact + partial:
        missing = f"The MIDI port “{wanted}” is not connected" if wanted else "No MIDI synthesizer is connected"
        raise OutputError(f"{missing}. Connect it, or choose another output: {', '.join(p.name for p in ports)}.")
    return (exact + partial)[0]


class MidiPortOutput(Output):
    def __init__(self, port: Port) -> None:
        import mido

        rtmidi = _rtmidi()
        self.name = port.name
        self._system_name = port.system_name
        self._message_from_bytes = mido.Message.from_bytes
        self._errors = (OSError, ValueError, rtmidi.RtMidiError)
        try:
            with _quietly():
                self._port = mido.Backend(f"mido.backends.rtmidi/{port.api}").open_output(port.system_name)
                self._watcher = rtmidi.MidiOut(getattr(rtmidi, f"API_{port.api}"))
        except self._errors as error:
            raise OutputError(
                f"The MIDI port “{port.name}” would not open ({error}). Choose another output."
            ) from error
        self._sounding: set[tuple[int, int]] = set()
        self._channel_volumes: dict[int, int] = {}
        self._volume = 1.0
        self._next_presence_check = 0.0

    def send(self, messages: Sequence[Message]) -> None:
        try:
            for _, command, channel, number, value in messages:
                if command == NOTE_ON:
                    self._sounding.add((channel, number))
                elif command == NOTE_OFF:
                    self._sounding.discard((channel, number))
                elif command == CONTROL_CHANGE and number == VOLUME_CONTROL:
                    self._channel_volumes[channel], value = value, round(value * self._volume)
                self._write(command, channel, number, value)
            self._check_presence()
        except self._errors as error:
            raise OutputError(
                f"The MIDI port “{self.name}” has gone. Reconnect it, or choose another output."
            ) from error

    def silence(self) -> None:
        with suppress(*self._errors):
            while self._sounding:  # Each by name: not every synth obeys All Notes Off.
                self._write(NOTE_OFF, *self._sounding.pop(), 0)
            for channel in self._channel_volumes:
                self._write(CONTROL_CHANGE, channel, ALL_NOTES_OFF, 0)

    def set_volume(self, volume: float) -> None:
        self._volume = volume
        with suppress(*self._errors):
            for channel, value in self._channel_volumes.items():
                self._write(CONTROL_CHANGE, channel, VOLUME_CONTROL, round(value * volume))

    def close(self) -> None:
        if not self._port.closed:
            self.silence()
            time.sleep(_DRAIN_SECONDS)  # JACK sends on its next cycle, and closing would drop the note-offs.
            with _quietly(), suppress(*self._errors):
                self._port.close()
                self._watcher.delete()

    def _write(self, command: int, channel: int, number: int, value: int) -> None:
        data = [command | channel, number] if command == PROGRAM_CHANGE else [command | channel, number, value]
        self._port.send(self._message_from_bytes(data))  # mido refuses a closed port, where rtmidi could crash.

    def _check_presence(self) -> None:
        """Sending to an unplugged device does not fail, so look for it now and then."""
        if time.monotonic() >= self._next_presence_check:
            self._next_presence_check = time.monotonic() + _PRESENCE_CHECK_SECONDS
            if self._system_name not in self._watcher.get_ports():
                raise OSError("the port is no longer listed")
