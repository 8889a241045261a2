"""The command line where its terminal, shell or output is not the usual one."""

import os
import signal
import subprocess
import sys
import time
from argparse import Namespace
from functools import partial

import mido
import pytest
from support.servers import wait_until
from support.songs import abc

from abcgui.cli import main
from abcgui.cli.terminal import CommandError
from abcgui.cli.wildcards import expand_wildcards
from abcgui.system.launching import window_command
from abcgui.system.signals import endings_as_interrupts

ABCGUI = [sys.executable, "-m", "abcgui"]
ON_LINUX = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's devices and signals")
ON_WINDOWS = pytest.mark.skipif(sys.platform != "win32", reason="only Windows does this")


@pytest.fixture(autouse=True)
def songs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("b.abc", "a [1].abc", "C.abc"):
        (tmp_path / name).write_text(abc("C ? D E F|", title="Con"))


@pytest.mark.parametrize(
    ("given", "found"),
    [
        (["*.abc", "-"], ["a [1].abc", "b.abc", "C.abc", "-"]),
        (["?.abc"], ["b.abc", "C.abc"]),
        (["a [1].*", "[b].abc"], ["a [1].abc", "[b].abc"]),
        (["*.mrl"], ["*.mrl"]),
    ],
)
def test_wildcards(given, found):
    arguments = Namespace(files=given)
    expand_wildcards(arguments)
    assert arguments.files == found


def test_a_wildcard_for_one_file_must_match_just_one():
    arguments = Namespace(file="a*")
    expand_wildcards(arguments)
    assert arguments.file == "a [1].abc"
    with pytest.raises(CommandError, match="matches 3 files"):
        expand_wildcards(Namespace(file="*.abc"))


@ON_WINDOWS
def test_check_takes_a_wildcard(capfd):
    assert main(["check", "*.abc"]) == 0
    assert len(capfd.readouterr().out.splitlines()) == 3


def test_an_export_is_not_named_after_a_device(capfd):
    assert main(["export", "b.abc"]) == 0
    assert capfd.readouterr().out.strip() == "Con_.mid"


@pytest.mark.parametrize("words", [["events", "b.abc"], ["check", "b.abc"], ["export", "b.abc", "-o", "b.svg"]])
def test_commands_run_with_no_standard_streams(words):
    if sys.platform == "win32":
        status = subprocess.call([*window_command(), *words], creationflags=subprocess.DETACHED_PROCESS)
    else:
        status = subprocess.call([*ABCGUI, *words], preexec_fn=partial(os.closerange, 0, 3))
    assert status == 0


@ON_LINUX
@pytest.mark.parametrize("words", [["events", *["b.abc"] * 50], ["check", "b.abc"], ["search", "twinkle"], ["--help"]])
def test_a_full_disk_under_the_output_is_one_line_and_a_failure(words, monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    with open("/dev/full", "w") as full:
        done = subprocess.run([*ABCGUI, *words], stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr) == (1, "abcgui: the output was not all written: No space left on device\n")


@ON_LINUX
def test_a_warning_that_cannot_be_written_does_not_stop_the_work(tmp_path):
    with open("/dev/full", "w") as full:
        assert subprocess.call([*ABCGUI, "export", "b.abc", "-o", "b.mid"], stderr=full) == 0
    assert (tmp_path / "b.mid").exists()


def test_a_reader_that_leaves_early_is_no_failure():
    with subprocess.Popen([*ABCGUI, "events", *["b.abc"] * 500], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as run:
        run.stdout.close()
        assert (run.stderr.read(), run.wait()) == (b"", 0)


@ON_LINUX
def test_only_the_first_hangup_interrupts_and_nohup_is_obeyed():
    before = signal.signal(signal.SIGHUP, signal.SIG_DFL)
    with endings_as_interrupts():
        with pytest.raises(KeyboardInterrupt):
            signal.raise_signal(signal.SIGHUP)
        signal.raise_signal(signal.SIGHUP)
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    with endings_as_interrupts():
        assert signal.getsignal(signal.SIGHUP) == signal.SIG_IGN
    signal.signal(signal.SIGHUP, before)


@ON_WINDOWS
def test_closing_the_console_interrupts(monkeypatch):
    import ctypes
    import threading

    handlers = []
    monkeypatch.setattr(ctypes.windll.kernel32, "SetConsoleCtrlHandler", lambda handler, add: handlers.append(handler))
    with pytest.raises(KeyboardInterrupt), endings_as_interrupts():
        closing = threading.Timer(0.1, handlers[0], [2])
        closing.start()
        for _ in range(2000):
            time.sleep(0.01)
    closing.join()


@ON_LINUX
def test_closing_the_terminal_leaves_no_note_on(jack, tmp_path):
    import pty

    (tmp_path / "long.abc").write_text(abc("C400|", meter="none"))
    received = []
    terminal, its_end = pty.openpty()
    with mido.Backend("mido.backends.rtmidi/UNIX_JACK").open_input("ear", virtual=True, callback=received.append):
        command = ["setsid", "--ctty", *ABCGUI, "play", "long.abc", "--port", "ear"]
        with subprocess.Popen(command, stdin=its_end, stdout=its_end, stderr=its_end):
            os.close(its_end)
            try:
                wait_until(lambda: any(message.type == "note_on" for message in received), "the note", seconds=60)
            finally:
                os.close(terminal)
        wait_until(lambda: any(message.type == "note_off" for message in received), "its end")
    assert [message.note for message in received if message.type == "note_off"] == [60]


@pytest.mark.skipif(sys.platform != "linux", reason="threads are counted in /proc")
def test_an_export_starts_no_threads_for_numpy(tmp_path):
    (tmp_path / "a.abc").write_text(abc("CDEF|"))
    program = (
        "import os, abcgui.cli;"
        "abcgui.cli.main(['export', 'a.abc', '-o', 'a.wav']);"
        "print(len(os.listdir('/proc/self/task')))"
    )
    plain = {name: value for name, value in os.environ.items() if not name.endswith("_THREADS")}
    done = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, env=plain, capture_output=True, text=True)
    assert done.stdout.split()[-1] == "1"
