"""Ports as each system's RtMidi names them, through a stand-in for it; and a real JACK server that stops."""

import subprocess
import sys
from types import SimpleNamespace

import pytest
from support.servers import wait_until

from abcgui.playback import OutputError
from abcgui.playback.outputs import midi_port
from abcgui.playback.outputs.midi_names import ALSA, CORE_MIDI, JACK, WINDOWS
from abcgui.playback.outputs.midi_port import MidiPortOutput, find_port, list_ports
from abcgui.sampler.messages import NOTE_ON, Message

NOTE = Message(0, NOTE_ON, 0, 60, 90)
EACH_SYSTEM = pytest.mark.parametrize("api", [ALSA, CORE_MIDI, WINDOWS])


class Device:
    def __init__(self, name, alsa_client):
        self.name = name
        self.alsa_client = alsa_client
        self.received = []


@pytest.fixture
def plug_in(monkeypatch):
    def plug_in(api, *names):
        devices = [Device(name, 20 + number) for number, name in enumerate(names)]

        class MidiOut:
            def __init__(self, api):
                self.device = None

            def get_ports(self):
                endings = {ALSA: " {client}:0", WINDOWS: " {index}", CORE_MIDI: ""}
                return [d.name + endings[api].format(client=d.alsa_client, index=i) for i, d in enumerate(devices)]

            def open_port(self, index):
                self.device = devices[index]

            def send_message(self, data):
                self.device.received.append(data)

            def close_port(self):
                self.device = None

            delete = close_port

        apis = {f"API_{each}": each for each in (ALSA, JACK, CORE_MIDI, WINDOWS)}
        rtmidi = SimpleNamespace(MidiOut=MidiOut, RtMidiError=RuntimeError, get_compiled_api=lambda: [api], **apis)
        monkeypatch.setitem(sys.modules, "rtmidi", rtmidi)
        return devices

    monkeypatch.setattr(midi_port, "_PRESENCE_CHECK_SECONDS", 0)
    monkeypatch.setattr(midi_port, "_open_connections", [])
    return plug_in


@EACH_SYSTEM
def test_only_unplugging_our_own_device_loses_the_port(plug_in, api):
    devices = plug_in(api, "Drums", "Piano 88")
    output = MidiPortOutput(find_port("Piano 88"))
    del devices[0]
    output.send([NOTE])
    assert devices.pop().received == [[NOTE_ON, 60, 90]]
    with pytest.raises(OutputError, match="has gone"):
        output.send([])


@EACH_SYSTEM
def test_twins_have_names_of_their_own_and_the_first_keeps_the_plain_one(plug_in, api):
    first, _, second = plug_in(api, "Piano", "Drums", "Piano")
    assert [port.name for port in list_ports()] == ["Piano", "Drums", "Piano (2)"]
    MidiPortOutput(find_port("Piano (2)")).send([NOTE])
    assert (len(first.received), len(second.received)) == (0, 1)
    MidiPortOutput(find_port("Piano")).send([NOTE])
    assert (len(first.received), len(second.received)) == (1, 1)


@EACH_SYSTEM
def test_a_port_opens_though_the_list_has_moved_since(plug_in, api):
    devices = plug_in(api, "Drums", "Piano", "Organ")
    port = find_port("Piano")
    del devices[0]
    MidiPortOutput(port).send([NOTE])
    assert [len(device.received) for device in devices] == [1, 0]


def test_a_twin_does_not_take_another_devices_name(plug_in):
    plug_in(WINDOWS, "Piano", "Piano", "Piano (2)")
    assert [port.name for port in list_ports()] == ["Piano", "Piano (3)", "Piano (2)"]


@pytest.mark.parametrize(
    ("api", "wanted", "system_name"),
    [
        (WINDOWS, "Synth 1", "Synth 1 2"),  # As the first release saved it.
        (WINDOWS, "Synth 1 2", "Synth 1 2"),
        (ALSA, "Synth 21:0", "Synth 21:0"),
        (ALSA, "synth", "Synth 21:0"),
        (ALSA, "", "Synth 21:0"),
    ],
)
def test_the_names_that_find_a_port(plug_in, api, wanted, system_name):
    plug_in(api, "Midi Through", "Synth", "Synth 1")
    assert find_port(wanted).system_name == system_name


# In a process of its own, since the fault that it guards against is a crash.
PLAY_UNTIL_JACK_STOPS = """
import sys, time
from abcgui.playback import OutputError
from abcgui.playback.outputs.midi_port import MidiPortOutput, find_port, list_ports
output = MidiPortOutput(find_port("midi-monitor"))
output.send([])
print("playing", flush=True)
input()
if sys.argv[1] == "listed":
    try:
        list_ports()
    except OutputError:
        pass
try:
    while True:
        output.send([])
        time.sleep(0.05)
except OutputError as error:
    print(ascii(str(error)))
output.set_volume(0.5)
output.close()
"""


@pytest.mark.parametrize("meanwhile", ["nothing", "listed"])
def test_jack_stopping_in_mid_song_is_reported(jack, meanwhile):
    synth = subprocess.Popen(["jack_midi_dump"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    player = None
    try:
        wait_until(lambda: b"midi-monitor" in subprocess.check_output(["jack_lsp"]), "the port")
        command = [sys.executable, "-c", PLAY_UNTIL_JACK_STOPS, meanwhile]
        player = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        assert player.stdout.readline() == "playing\n"
        jack.terminate()
        jack.wait()
        told, _ = player.communicate("\n", timeout=60)
    finally:
        for process in filter(None, (synth, player)):
            process.kill()
            process.wait()
    assert (player.returncode, "has gone" in told) == (0, True)
