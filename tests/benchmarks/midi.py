"""How late notes are handed to a JACK MIDI port while the window paints, beside a bare sleep loop."""

import subprocess
import sys
import time

import numpy as np
from support.servers import jack, pulseaudio, running, screen
from support.songs import abc

from abcgui.playback import OutputChoice, State
from abcgui.playback.outputs.midi_port import MidiPortOutput
from abcgui.sampler.messages import NOTE_ON

from .common import scratch, show, spin, spin_until, window

NOTES, GAP_SECONDS = 1200, 0.05
LISTENER = """
import mido, time
port = mido.Backend("mido.backends.rtmidi/UNIX_JACK").open_input("bench", virtual=True)
time.sleep(999)
"""
SLEEPER = f"""
import time
start = time.monotonic()
for step in range(1, {NOTES} + 1):
    time.sleep(max(0, start + step * {GAP_SECONDS} - time.monotonic()))
    print(time.monotonic() - start - step * {GAP_SECONDS})
"""


def lateness(seconds):
    return "median {:.2f} ms, 99th percentile {:.2f} ms".format(*np.percentile(np.array(seconds) * 1000, [50, 99]))


def main():
    late, send = [], MidiPortOutput.send

    def timed_send(output, messages):
        late.extend(output.heard_seconds(time.monotonic()) - m.seconds for m in messages if m.command == NOTE_ON)
        send(output, messages)

    MidiPortOutput.send = timed_send
    with (
        scratch() as folder,
        pulseaudio(),
        jack(),
        screen(),
        running([sys.executable, "-c", LISTENER]),
        window() as made,
    ):
        song = folder / "song.abc"
        song.write_text(
            abc("CDEF|GABc|\nw:la la la la sing it a-gain\n" * (NOTES // 8), f"Q:1/4={60 / GAP_SECONDS:.0f}")
        )
        spin(1)
        made.session.sound.choose(OutputChoice(port="bench"))
        spin_until(lambda: "bench" in made.session.sound.output_name)
        sleeper = subprocess.Popen([sys.executable, "-c", SLEEPER], stdout=subprocess.PIPE, text=True)
        made.session.open_files([song])
        spin(NOTES * GAP_SECONDS)
        spin_until(lambda: made.session.player.state is State.STOPPED)
        show(f"abcgui, {len(late)} notes", lateness(late))
        show("bare sleep loop", lateness([float(line) for line in sleeper.communicate()[0].split()]))


if __name__ == "__main__":
    main()
