import threading
import time

import pytest

from abcgui.system.threads import run_side_by_side


@pytest.fixture(autouse=True)
def two_processors(monkeypatch):
    monkeypatch.setattr("os.cpu_count", lambda: 2)


def endless(progress):
    for _ in range(6000):
        progress(0.5)
        time.sleep(0.01)
    pytest.fail("it was never stopped")


def test_tasks_run_at_once_and_their_progress_comes_on_the_calling_thread():
    meeting = threading.Barrier(2, timeout=60)
    reports = []
    run_side_by_side([lambda _: meeting.wait()] * 4, lambda share: reports.append((share, threading.get_ident())))
    assert reports == sorted(reports)
    assert reports[-1][0] == 1
    assert {thread for _, thread in reports} == {threading.get_ident()}


def test_a_failure_stops_the_others_and_is_the_one_that_is_raised():
    endings = []
    has_begun = threading.Event()

    def watched(progress):
        has_begun.set()
        try:
            endless(progress)
        except BaseException as error:
            endings.append(type(error).__name__)
            raise

    def failing(_):
        has_begun.wait(60)
        raise OSError("the disk is full")

    with pytest.raises(OSError, match="the disk is full"):
        run_side_by_side([watched, failing], lambda _: None)
    assert endings == ["JobCancelled"]


def test_after_an_interrupt_no_waiting_task_is_begun():
    begun = []

    def interrupt(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_side_by_side([endless, endless, begun.append], interrupt)
    assert begun == []
