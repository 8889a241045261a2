"""MIDI ports, through mido and python-rtmidi. One thread must do all the listing, opening and sending."""

import time
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from typing import Any

from ...music.timed_source import BEND, PARAMETERS, PRESSURE, usual_value
from ...sampler.messages import (
    ALL_NOTES_OFF,
    CHANNEL_PRESSURE,
    COARSE_PARAMETER,
    CONTROL_CHANGE,
    DATA_ENTRY,
    FINE_DATA_ENTRY,
    FINE_PARAMETER,
    NOTE_OFF,
    NOTE_ON,
    OWN_BALANCE,
    PITCH_BEND,
    VOLUME_CONTROL,
    Message,
    midi_bytes_of,
)
from ...system.streams import errors_hidden
from ..sequencing.controls import control_messages
from .interface import Output, OutputError
from .jack_server import JackWatch
from .midi_names import ALSA, CORE_MIDI, JACK, WINDOWS, Port, best_match, named_ports

_PRESENCE_CHECK_SECONDS = 1.0
_DRAIN_SECONDS = 0.1

_open_connections: list["_Connection"] = []


def list_ports() -> list[Port]:
    """List the MIDI ports. Raises OutputError, with the reason, where there are none."""
    rtmidi = _rtmidi()
    ports: list[Port] = []
    reached = False
    for api in (ALSA, JACK, CORE_MIDI, WINDOWS):
        if getattr(rtmidi, f"API_{api}") in rtmidi.get_compiled_api():
            # ALSA and JACK write to standard error when they are merely absent.
            with errors_hidden(), suppress(OSError, rtmidi.RtMidiError):
                client = _new_client(api)
                ports += named_ports(api, client.get_ports())
                client.delete()
                reached |= api != JACK  # JACK's client can open even with no server.
    if not ports:
        cause = "No MIDI port was found" if reached else "No MIDI system (ALSA sequencer or JACK) has a port"
        raise OutputError(f"{cause}. Start a synthesizer such as FluidSynth, or plug one in.")
    return ports


def find_port(wanted: str) -> Port:
    """The port with this name, or with it in its name. With no name, the likeliest to make sound."""
    ports = list_ports()
    if port := best_match(ports, wanted):
        return port
    missing = f"The MIDI port “{wanted}” is not connected" if wanted else "No MIDI synthesizer is connected"
    raise OutputError(f"{missing}. Connect it, or choose another output: {', '.join(each.name for each in ports)}.")


class MidiPortOutput(Output):
    """Sends each message as it falls due.

    It remembers enough to scale the volume, to end every note, and to leave no pedal or bend for the next song.
    """

    def __init__(self, port: Port) -> None:
        self.name = port.name
        self._errors = (OSError, ValueError, _rtmidi().RtMidiError)
        try:
            with errors_hidden():
                self._connection = _Connection(port)
        except self._errors as error:
            problem = f"The MIDI port “{port.name}” would not open ({error}). Choose another output."
            raise OutputError(problem) from error
        self._sounding: set[tuple[int, int]] = set()
        self._channel_volumes: dict[int, int] = {}
        self._changed_controls: set[tuple[int, int]] = set()
        self._volume = 1.0

    def send(self, messages: Sequence[Message]) -> None:
        try:
            for _, command, channel, number, value in messages:
                if command == NOTE_ON:
                    self._sounding.add((channel, number))
                elif command == NOTE_OFF:
                    self._sounding.discard((channel, number))
                elif command == CONTROL_CHANGE and number == VOLUME_CONTROL:
                    self._channel_volumes[channel] = value
                    value = round(value * self._volume)
                elif command == OWN_BALANCE:
                    continue
                else:
                    self._changed_controls.update((channel, control) for control in _controls_set_by(command, number))
                self._connection.write(command, channel, number, value)
            self._connection.check_presence()
        except self._errors as error:
            problem = f"The MIDI port “{self.name}” has gone. Reconnect it, or choose another output."
            raise OutputError(problem) from error

    def silence(self) -> None:
        with suppress(*self._errors):
            while self._sounding:  # Each by name: not every synth obeys All Notes Off.
                channel, pitch = self._sounding.pop()
                self._connection.write(NOTE_OFF, channel, pitch, 0)
            while self._changed_controls:
                channel, control = self._changed_controls.pop()
                for message in control_messages(0.0, channel, control, usual_value(control)):
                    self._connection.write(*message[1:])
            for channel in self._channel_volumes:
                self._connection.write(CONTROL_CHANGE, channel, ALL_NOTES_OFF, 0)

    def set_volume(self, volume: float) -> None:
        self._volume = volume
        with suppress(*self._errors):
            self._connection.check_presence()  # With no server to empty its buffer, RtMidi would wait for ever.
            for channel, value in self._channel_volumes.items():
                self._connection.write(CONTROL_CHANGE, channel, VOLUME_CONTROL, round(value * volume))

    def close(self) -> None:
        if self._connection.is_open:
            self.silence()
            time.sleep(_DRAIN_SECONDS)  # JACK sends on its next cycle, and closing would drop the note-offs.
            with errors_hidden(), suppress(*self._errors):
                self._connection.close()


def _controls_set_by(command: int, number: int) -> Sequence[int]:
    if command == CONTROL_CHANGE:
        return PARAMETERS if number in (COARSE_PARAMETER, FINE_PARAMETER, DATA_ENTRY, FINE_DATA_ENTRY) else [number]
    return {PITCH_BEND: [BEND], CHANNEL_PRESSURE: [PRESSURE]}.get(command, [])


class _Connection:
    """An open port. It is opened by its place in the list: mido opens by name, which twins share on macOS."""

    def __init__(self, port: Port) -> None:
        import mido

        self._port = port
        self._message_from_bytes = mido.Message.from_bytes
        self._next_presence_check = 0.0
        self._jack: JackWatch | None = None
        with ExitStack() as opened:
            self._client = _new_client(port.api)
            opened.callback(self._client.delete)
            if port.api == JACK:
                self._jack = JackWatch(_rtmidi()._rtmidi.__file__)
                opened.callback(self._jack.close)
            index = port.index_in(self._client.get_ports())
            if index is None:
                raise OSError("it is no longer listed")
            self._client.open_port(index)
            opened.callback(self._client.close_port)
            _open_connections.append(self)
            opened.callback(_open_connections.remove, self)
            self._opened = opened.pop_all()

    @property
    def is_open(self) -> bool:
        return self in _open_connections

    def write(self, command: int, channel: int, number: int, value: int) -> None:
        if not self.is_open:  # RtMidi could crash.
            raise OSError("the port is closed")
        data = midi_bytes_of(command, channel, number, value)
        self._client.send_message(self._message_from_bytes(data).bytes())  # mido checks each byte's range.

    def check_presence(self) -> None:
        """Check that the port is still there.

        Sending to an unplugged device need not fail, so look for it now and then. Raises OSError.
        """
        if self.is_open and time.monotonic() < self._next_presence_check:
            return
        self.close_if_server_stopped()
        if not self.is_open or self._port.index_in(self._client.get_ports()) is None:
            raise OSError("the port is no longer listed")
        self._next_presence_check = time.monotonic() + _PRESENCE_CHECK_SECONDS

    def close_if_server_stopped(self) -> None:
        if self.is_open and self._jack and not self._jack.server_answers():
            with errors_hidden():
                self.close()

    def close(self) -> None:
        self._opened.close()


def _new_client(api: str) -> Any:
    if api == JACK:
        # A new client makes JACK's library free those of a dead server, and closing one after that crashes.
        for connection in list(_open_connections):
            connection.close_if_server_stopped()
    rtmidi = _rtmidi()
    return rtmidi.MidiOut(getattr(rtmidi, f"API_{api}"))


def _rtmidi() -> Any:
    try:
        import rtmidi
    except ImportError as error:
        advice = "Install abcgui's `midi` extra; on Python 3.13 and later that needs a C++ compiler."
        if "libasound" in str(error):
            advice = "Install ALSA's library, libasound2."
        raise OutputError(f"MIDI ports need python-rtmidi, which did not load ({error}). {advice}") from error
    return rtmidi
