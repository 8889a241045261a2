"""Names for MIDI ports that stay the same when other devices come and go, since the user's choice is saved by name."""

import re
from collections.abc import Iterable, Sequence
from itertools import count
from typing import NamedTuple

ALSA = "LINUX_ALSA"
JACK = "UNIX_JACK"
CORE_MIDI = "MACOSX_CORE"
WINDOWS = "WINDOWS_MM"

# RtMidi adds ALSA's client and port numbers, and on Windows the port's place in the list.
_ADDED_NUMBERS = {ALSA: r" \d+:\d+$", WINDOWS: r" \d+$"}


class Port(NamedTuple):
    """A MIDI port as it was when listed."""

    name: str
    """What the user sees, and what is saved. Twins are `Piano` and `Piano (2)`."""
    api: str
    system_name: str
    """As RtMidi lists it."""
    twins_before: int = 0
    """How many ports of the same device name are listed ahead of it."""

    def index_in(self, system_names: Sequence[str]) -> int | None:
        """Return its place in a newer list from RtMidi, or None if it has gone."""
        if self.api == ALSA:  # Whose numbers hold for as long as a device is plugged in.
            return system_names.index(self.system_name) if self.system_name in system_names else None
        device = _device_name(self.api, self.system_name)
        twins = [index for index, name in enumerate(system_names) if _device_name(self.api, name) == device]
        # With a twin unplugged, no list tells which is left. On Windows, sending to the missing one fails.
        return twins[min(self.twins_before, len(twins) - 1)] if twins else None


def named_ports(api: str, system_names: Iterable[str]) -> list[Port]:
    """One MIDI system's ports, each with a name of its own."""
    listed = [(_device_name(api, system_name), system_name) for system_name in system_names]
    devices = [device for device, _ in listed]
    taken = set(devices)
    ports = []
    for index, (device, system_name) in enumerate(listed):
        twins_before = devices[:index].count(device)
        name = _numbered(device, taken) if twins_before else device
        taken.add(name)
        ports.append(Port(name, api, system_name, twins_before))
    return ports


def best_match(ports: Sequence[Port], wanted: str) -> Port | None:
    """The port with this name, or else with it in its name. With no name, the likeliest to make sound."""
    if not wanted:
        return next((port for port in ports if "Through" not in port.name), None)
    matches = [port for port in ports if port.name == wanted]
    matches += [port for port in ports if port.system_name == wanted]
    matches += [port for port in ports if wanted.lower() in port.name.lower()]
    return next(iter(matches), None)


def _device_name(api: str, system_name: str) -> str:
    return re.sub(_ADDED_NUMBERS[api], "", system_name) if api in _ADDED_NUMBERS else system_name


def _numbered(device: str, taken: set[str]) -> str:
    names = (f"{device} ({number})" for number in count(2))
    return next(name for name in names if name not in taken)
