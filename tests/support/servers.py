"""Real PulseAudio, JACK and X servers of our own, and a recorder."""

import os
import shutil
import subprocess
import tempfile
import threading
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np

RATE = 48_000
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


class Unavailable(Exception):
    pass


def wait_until(condition, what, seconds=20):
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"gave up waiting for {what}")
        time.sleep(0.01)


@contextmanager
def environment(**values):
    before = {name: os.environ.get(name) for name in values}
    os.environ.update(values)
    try:
        yield
    finally:
        for name, value in before.items():
            os.environ.pop(name) if value is None else os.environ.update({name: value})


@contextmanager
def running(command, **options):
    process = subprocess.Popen(command, **{**QUIET, **options})
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


def _require(*programs):
    if missing := [program for program in programs if not shutil.which(program)]:
        raise Unavailable(f"not installed: {', '.join(missing)}")


class PulseAudio:
    """A server with one null sink, `out`. It can be stopped, and started again at the same address."""

    def __init__(self, folder):
        self.socket = Path(folder, "p")
        self._environment = {**os.environ, "HOME": folder, "XDG_RUNTIME_DIR": folder, "XDG_CONFIG_HOME": folder}
        self._process = None

    def start(self):
        command = ["pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", "-L", " ".join(_null_sink("out"))]
        command += ["-L", f"module-native-protocol-unix socket={self.socket} auth-anonymous=1"]
        self._process = subprocess.Popen(command, env=self._environment, **QUIET)
        wait_until(lambda: self.socket.exists() or self._process.poll() is not None, "PulseAudio")
        if self._process.poll() is not None:
            raise Unavailable("PulseAudio would not start")

    def kill(self):
        self._process.kill()
        self._process.wait()
        self.socket.unlink(missing_ok=True)

    def control(self, *words):
        command = ["pactl", "--server", f"unix:{self.socket}", *words]
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()

    def add_sink(self, name):
        """Gives the number of its module, by which it can be unloaded."""
        return self.control("load-module", *_null_sink(name))


def _null_sink(name):
    options = f"sink_name={name} sink_properties=device.description={name} norewinds=1 rate={RATE} format=float32le"
    return "module-null-sink", options


@contextmanager
def pulseaudio():
    _require("pulseaudio", "parec", "pactl")
    with tempfile.TemporaryDirectory(prefix="pulse") as folder:  # A socket's path must be short.
        server = PulseAudio(folder)
        try:
            server.start()
            with environment(PULSE_SERVER=f"unix:{server.socket}"):
                yield server
        finally:
            server.kill()


@contextmanager
def jack():
    _require("jackd", "jack_wait")
    name = "abcgui-tests"  # JACK has few slots for servers, and reuses a dead one's only under the same name.
    with (
        environment(JACK_DEFAULT_SERVER=name, JACK_NO_AUDIO_RESERVATION="1"),
        running(["jackd", "-n", name, "-r", "-d", "dummy", "-r", str(RATE), "-p", "512"]) as server,
    ):
        if subprocess.run(["jack_wait", "-s", name, "-w", "-t", "10"], **QUIET).returncode:
            raise Unavailable("JACK would not start")
        yield server


@contextmanager
def screen():
    """A 1920x1080 X server of our own."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1920x1080x24"]
    with (
        running(command, stdout=subprocess.PIPE) as server,
        environment(DISPLAY=f":{int(server.stdout.readline())}", QT_QPA_PLATFORM="xcb"),
    ):
        yield


class Recorder:
    """Records a null sink in mono."""

    def __init__(self, sink="out"):
        command = ["parec", "-d", f"{sink}.monitor", "--format=float32le", f"--rate={RATE}", "--channels=1"]
        self._process = subprocess.Popen([*command, "--latency-msec=10", "--raw"], stdout=subprocess.PIPE)
        self._chunks, self._frames, self._starts = [], 0, []
        self._thread = threading.Thread(target=self._read)
        self._thread.start()
        wait_until(lambda: self._frames > RATE // 2, "the recorder")

    def _read(self):
        while chunk := os.read(self._process.stdout.fileno(), 1 << 16):
            # A monitor gets samples as the sink begins to play them.
            self._starts.append((self._frames, time.monotonic() - self._frames / RATE))
            self._chunks.append(chunk)
            self._frames += len(chunk) / 4

    def time_of(self, frame):
        """The `time.monotonic` at which the sink played a frame."""
        return frame / RATE + float(np.median([start for at, start in self._starts if abs(at - frame) < RATE / 2]))

    def record_for(self, seconds):
        target = self._frames + seconds * RATE
        wait_until(lambda: self._frames > target, "the recorder", 20 + seconds)

    def latest(self, seconds):
        data = b"".join(self._chunks)
        return np.frombuffer(data[: len(data) // 4 * 4], np.float32)[-round(seconds * RATE) :]

    def stop(self):
        self._process.terminate()
        self._thread.join()
        self._process.wait()
        self._process.stdout.close()
        data = b"".join(self._chunks)
        return np.frombuffer(data[: len(data) // 4 * 4], np.float32)


def strongest_pitch(samples, candidates=range(48, 85)):
    """The MIDI pitch whose first harmonics hold the most energy."""
    spectrum = np.abs(np.fft.rfft(samples * np.hanning(len(samples)), 1 << 17))

    def strength(pitch):
        bins = [440 * 2 ** ((pitch - 69) / 12) * harmonic * (1 << 17) / RATE for harmonic in (1, 2, 3)]
        return sum(spectrum[int(b * 0.985) : int(b * 1.015) + 1].max() / n for n, b in enumerate(bins, 1))

    return max(candidates, key=strength)
