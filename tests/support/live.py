"""A scheduler playing on a real output, on a thread of its own."""

import threading
from contextlib import contextmanager

from abcgui.playback import Listener, Practice, Scheduler, SilentOutput, open_output

from .servers import wait_until


class News(Listener):
    def __init__(self):
        self.problems = []
        self.notices = []
        self.devices = []

    def output_changed(self, name, problem):
        self.problems.append(problem)

    def device_changed(self, name):
        self.devices.append(name)

    def output_noticed(self, notice):
        self.notices.append(notice)


@contextmanager
def started(timeline, choice):
    """Gives the scheduler and its `News`, once the song is under way."""
    news = News()
    scheduler = Scheduler(SilentOutput(), listener=news)
    scheduler.use_output(lambda: open_output(choice))
    scheduler.load(timeline, Practice())
    scheduler.play()
    thread = threading.Thread(target=scheduler.run)
    thread.start()
    try:
        wait_until(lambda: scheduler.position_seconds() > 0, "the song to start")
        yield scheduler, news
    finally:
        scheduler.quit()
        thread.join()


@contextmanager
def playing(timeline, choice):
    """Gives the scheduler and the list of problems that it has told, which must start with none."""
    with started(timeline, choice) as (scheduler, news):
        assert news.problems == [""]
        yield scheduler, news.problems
