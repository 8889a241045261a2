"""A microphone on our own PulseAudio server: the monitor of a null sink, into which a test plays."""

import tempfile
from contextlib import contextmanager
from pathlib import Path

from .servers import RATE, running

MICROPHONE = "Monitor of microphone"


def add_microphone(server, default=True):
    """Gives the number of its module. The loudspeakers stay out of its hearing."""
    module = server.add_sink("microphone")
    server.control("set-default-sink", "out")
    server.control("set-default-source", "microphone.monitor" if default else "out.monitor")
    return module


@contextmanager
def sounding(samples, sink="microphone"):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "voice.raw")
        path.write_bytes(samples.astype("<f4").tobytes())
        options = ["--raw", "--format=float32le", f"--rate={RATE}", "--channels=1", "--latency-msec=150"]
        with running(["paplay", "-d", sink, *options, path]) as process:
            yield process


class FakeMicrophone:
    """Stands in for the listening process. Its reports are whatever a test gives to `report`."""

    def __init__(self, opening, report):
        self.opening = opening
        self.report = report
        self.measured_on = []
        self.closed = False

    def tell_played(self, played):
        pass

    def measure(self, output_device):
        self.measured_on.append(output_device)

    def close(self):
        self.closed = True
