"""Works the window as a user would, with a song clock that the test moves by hand."""

from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDragMoveEvent, QDropEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from abcgui.playback import State
from abcgui.ui.main_window import MainWindow

LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


class Driver:
    def __init__(self, qtbot, places, outputs, folder):
        self.qtbot = qtbot
        self.places = places
        self.outputs = outputs
        self.folder = folder
        self.start()

    def start(self):
        opened = len(self.outputs)
        self.window = MainWindow(self.places)
        self.session = self.window.session
        self.player = self.session.player
        self.table = self.window.songs.table
        self.window.resize(1600, 1000)
        self.activate(self.window)
        self.until(lambda: len(self.outputs) > opened and self.session.library.indexer.scanned_once)

    def activate(self, window):
        with self.qtbot.waitActive(window):
            window.show()
            window.activateWindow()

    def close(self):
        self.window.close()
        self.window.deleteLater()

    def restart(self):
        self.close()
        self.start()

    @property
    def output(self):
        return self.outputs[-1]

    @property
    def view(self):
        return self.window.now_playing.words.views[0]

    def until(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=20_000)

    def settle(self):
        """Wait until the scheduler has taken all that was asked, and the window has heard of it."""
        self.until(lambda: not self.player.busy)
        for _ in range(2):
            done = []
            self.player.scheduler.call(lambda done=done: done.append(True))
            self.until(lambda done=done: done)
        QApplication.processEvents()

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
            self.drop([path])
        self.settle()
        return path

    def titles(self):
        return [row.title for row in self.table.songs.rows]

    def playing(self, title):
        self.until(
            lambda: self.player.song and self.player.song.row.title == title and self.player.state is State.PLAYING
        )
        self.settle()

    def press(self, keys):
        QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(keys))
        self.settle()

    def click(self, widget, place=None):
        QTest.mouseClick(widget, LEFT, NO_KEYS, place or (QPoint(8, widget.height() // 2)))
        self.settle()

    def row_centre(self, title):
        return self.table.visualRect(self.table.songs.index(self.titles().index(title), 0)).center()

    def double_click(self, title):
        QTest.mouseClick(self.table.viewport(), LEFT, NO_KEYS, self.row_centre(title))
        QTest.mouseDClick(self.table.viewport(), LEFT, NO_KEYS, self.row_centre(title))

    def source_centre(self, name):
        sources = self.window.sources
        return sources.visualItemRect(sources.findItems(name, Qt.MatchFlag.MatchExactly)[0]).center()

    def choose_source(self, name):
        self.click(self.window.sources.viewport(), self.source_centre(name))

    def drop(self, what, widget=None, place=None):
        """`what` is paths, or a mime type. The events go to the window, and Qt finds the widget under them."""
        data = QMimeData()
        if isinstance(what, str):
            data.setData(what, b"")
        else:
            data.setUrls([QUrl.fromLocalFile(str(path)) for path in what])
        widget = widget or self.window.now_playing
        at = widget.mapTo(self.window, place or widget.rect().center())
        actions = Qt.DropAction.CopyAction | Qt.DropAction.MoveAction
        for event in (
            QDragEnterEvent(QPointF(at), actions, data, LEFT, NO_KEYS),
            QDragMoveEvent(QPointF(at), actions, data, LEFT, NO_KEYS),
            QDropEvent(QPointF(at), actions, data, LEFT, NO_KEYS),
        ):
            QApplication.sendEvent(self.window.windowHandle(), event)
        assert (event.isAccepted(), event.dropAction()) == (True, Qt.DropAction.CopyAction)
