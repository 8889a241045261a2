import os
import subprocess
import sys
from functools import partial

import pytest

from abcgui.system import launching
from abcgui.system.jobs import Job, JobError


def job_that_evaluates(expression):
    """The progress function, which a job is given last, is in the helper's reach as `progress`."""
    return Job(Evaluated(f"lambda progress: {expression}"))


class Evaluated:
    """Becomes the value of its text when a helper unpickles it."""

    def __init__(self, text):
        self.text = text

    def __reduce__(self):
        return eval, (self.text,)


def test_a_helper_keeps_its_parents_pipe_from_libraries_that_touch_standard_input():
    assert job_that_evaluates("__import__('os').read(0, 1)").run() == b""


def test_numpy_loads_while_a_thread_waits_on_the_pipe():
    assert job_that_evaluates("[__import__('time').sleep(0.2), int(__import__('numpy').ones(3).sum())][1]").run() == 3


def test_what_a_library_prints_does_not_reach_the_parent():
    shares = []
    assert job_that_evaluates("[print('noise', flush=True), progress(0.5), 7][2]").run(shares.append) == 7
    assert shares == [0.5]


def test_a_helper_that_cannot_start_is_reported(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "gone"))
    with pytest.raises(JobError, match="did not start"):
        Job(print).run()


def test_a_download_starts_its_own_program_as_helper_and_window(monkeypatch, tmp_path):
    program = str(tmp_path / "abcgui")
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(sys, "executable", program)
    assert launching.helper_command("a.b", "c") == [program, "--helper", "a.b", "c"]
    assert launching.window_command() == [program]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux finds libraries so")
def test_a_download_keeps_its_libraries_from_other_programs(monkeypatch):
    monkeypatch.setattr(os, "environ", {"LD_LIBRARY_PATH": "/download:/mine", "LD_LIBRARY_PATH_ORIG": "/mine"})
    launching.unbundle_environment()
    assert os.environ["LD_LIBRARY_PATH"] == "/mine"


def without_console(*arguments):
    """Run Python as a file manager on Windows runs pythonw: with no standard streams at all."""
    if sys.platform == "win32":
        return subprocess.call([launching.window_command()[0], *arguments], creationflags=subprocess.DETACHED_PROCESS)
    return subprocess.call([sys.executable, *arguments], preexec_fn=partial(os.closerange, 0, 3))


WORK_WITHOUT_STREAMS = """
import sys
from abcgui.playback import list_outputs
from abcgui.system.jobs import Job
assert sys.stdout is None
list_outputs()
assert Job(callable).run() is True
"""


def test_ports_are_listed_and_helpers_run_with_no_console():
    assert without_console("-c", WORK_WITHOUT_STREAMS) == 0
