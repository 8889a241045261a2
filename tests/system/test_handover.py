import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from multiprocessing.connection import Client
from pathlib import Path

import pytest
from support.servers import wait_until
from support.songs import abc

from abcgui.system import handover
from abcgui.system.handover import HandedOver, become_the_window
from abcgui.system.places import Places

SONGS = [Path("José 山.abc").absolute(), Path("b.abc").absolute()]


@pytest.fixture
def start():
    """Starts as `abcgui FILE...` does. Gives the inbox, None for a window with none, or "handed over"."""
    inboxes = []

    def start(*paths, places=None):
        try:
            inboxes.append(inbox := become_the_window(places or Places.usual(), paths))
        except HandedOver:
            return "handed over"
        return inbox

    yield start
    for inbox in filter(None, inboxes):
        inbox.close()


def test_files_wait_for_the_window_and_then_go_straight_to_it(start):
    inbox = start()
    assert start(*SONGS) == "handed over"
    received = []
    inbox.deliver_to(received.append)
    assert start(SONGS[1]) == "handed over"
    assert received == [SONGS, SONGS[1:]]


def test_files_chosen_together_open_one_window(start):
    with ThreadPoolExecutor(6) as pool:
        outcomes = list(pool.map(start, SONGS * 3))
    assert outcomes.count("handed over") == 5


def test_a_start_with_no_file_or_another_library_opens_its_own_window(start, tmp_path):
    start()
    assert start() is None
    assert isinstance(start(*SONGS, places=Places.within(tmp_path / "other")), handover.Inbox)


def test_a_window_that_closed_or_crashed_is_not_waited_for(start):
    start().close()
    crash = "import os; from abcgui.system import handover as h; "
    crash += "os._exit(0 if h.become_the_window(h.Places.usual(), []) else 1)"
    subprocess.run([sys.executable, "-c", crash], check=True)
    assert isinstance(start(*SONGS), handover.Inbox)


def test_a_window_that_does_not_answer_is_given_up(start, monkeypatch):
    monkeypatch.setattr(handover, "_PATIENCE_SECONDS", 0.2)
    with start()._lock:
        assert start(*SONGS) is None


@pytest.mark.parametrize("message", [b"\xff", b"7", b"[7]", None])
def test_a_garbled_call_does_not_stop_the_next(start, message):
    start()
    with Client(handover._address(Places.usual())) as window:
        if message:
            window.send_bytes(message)
    assert start(*SONGS) == "handed over"


WINDOW_THAT_TELLS_ITS_SONG = """
import sys
from PySide6.QtCore import QTimer
from abcgui.cli import main
from abcgui.ui.app import application
def look():
    window = application().window
    if window.session.player.song:
        print(window.session.player.song.row.title)
        timer.stop()
        window.close()
    else:
        open("running", "w").close()
timer = QTimer(application(), interval=100)
timer.timeout.connect(look)
timer.start()
sys.exit(main([]))
"""


def test_a_second_command_plays_its_file_in_the_first_ones_window(tmp_path):
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "elsewhere/a.abc").write_text(abc("z4 C4|", title="Second"))
    with subprocess.Popen(
        [sys.executable, "-c", WINDOW_THAT_TELLS_ITS_SONG], cwd=tmp_path, stdout=subprocess.PIPE
    ) as first:
        try:
            wait_until((tmp_path / "running").exists, "the window", seconds=120)
            subprocess.run(
                [sys.executable, "-m", "abcgui", "a.abc"], cwd=tmp_path / "elsewhere", check=True, timeout=60
            )
            told, _ = first.communicate(timeout=60)
        finally:
            first.kill()
    assert (first.returncode, told.strip()) == (0, b"Second")
