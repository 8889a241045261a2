"""Works a Session, with a song clock that the test moves by hand."""

from PySide6.QtCore import QCoreApplication

from abcgui.playback import State
from abcgui.playback.sequencing.lead_in import LeadInStyle
from abcgui.session import Session, sound
from abcgui.system.places import Places

from .outputs import HandCrankedOutput


class SessionDriver:
    """With no window. `Driver` adds one."""

    lead_in = LeadInStyle.NONE
    """So that a test's times are those of its song. With None, the next start leaves it as a user finds it."""

    def __init__(self, qtbot, places, outputs, folder):
        self.qtbot = qtbot
        self.places = places
        self.outputs = outputs
        self.folder = folder
        self.start()

    def start(self):
        opened = len(self.outputs)
        self.session = self.make_session()
        self.player = self.session.player
        if self.lead_in:
            self.session.preferences.lead_in.set(self.lead_in)
        self.until(lambda: len(self.outputs) > opened and self.session.library.indexer.scanned_once)
        self.settle()

    def make_session(self):
        return Session(self.places)

    def close(self):
        self.session.shut_down()
        self.session.deleteLater()

    def restart(self):
        self.close()
        self.start()

    @property
    def output(self):
        return self.outputs[-1]

    def until(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=60_000)

    def settle(self):
        """Wait until the scheduler has taken all that was asked, and the session has heard of it."""
        self.until(lambda: not self.player.busy and not self.session.listing.busy)
        for _ in range(2):
            done = []
            self.player.scheduler.call(lambda done=done: done.append(True))
            self.until(lambda done=done: done)
        QCoreApplication.processEvents()

    def hear(self, seconds):
        """Move on to this many seconds after the sound last started."""
        self.settle()
        self.output.heard = seconds
        self.settle()
        self.player.moved.emit(self.player.position_seconds)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def open(self, text, name="song.abc"):
        path = self.write(name, text)
        with self.qtbot.waitSignal(self.player.song_changed, timeout=20_000):
            self.hand_over([path])
        self.settle()
        return path

    def hand_over(self, paths):
        self.session.open_files(paths)

    def titles(self):
        return [row.title for row in self.session.listing.rows]

    def playing(self, title):
        player = self.player
        self.until(lambda: player.song and player.song.row.title == title and player.state is State.PLAYING)
        self.settle()


def driven(kind, qtbot, home, tmp_path, monkeypatch):
    """The body of a fixture. Every output is hand-cranked, and must be left closed and silent."""
    outputs = []

    def open_output(choice):
        output = HandCrankedOutput()
        output.choice = choice
        outputs.append(output)
        return output

    monkeypatch.setattr(sound, "open_output", open_output)
    driver = kind(qtbot, Places.within(home), outputs, tmp_path / "files")
    yield driver
    driver.close()
    assert all(output.closed and not output.sounding for output in outputs)
