"""Works the window as a user would, with a song clock that the test moves by hand."""

from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDragMoveEvent, QDropEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from abcgui.ui.browser.song_model import Column
from abcgui.ui.main_window import MainWindow

from .session import SessionDriver

LEFT = Qt.MouseButton.LeftButton
NO_KEYS = Qt.KeyboardModifier.NoModifier


class Driver(SessionDriver):
    def make_session(self):
        self.window = MainWindow(self.places)
        self.table = self.window.songs.table
        self.window.resize(1600, 1000)
        self.activate(self.window)
        return self.window.session

    def activate(self, window):
        with self.qtbot.waitActive(window):
            window.show()
            window.activateWindow()

    def close(self):
        self.window.close()
        self.window.deleteLater()

    @property
    def view(self):
        return self.window.now_playing.words.views[0]

    def hand_over(self, paths):
        self.drop(paths)

    def open(self, text, name="song.abc"):
        """Drop a file, and then turn to the song, where letters are the player's keys."""
        path = super().open(text, name)
        if self.table.hasFocus():
            self.window.now_playing.setFocus()
        return path

    def titles(self):
        return [row.title for row in self.table.songs.rows]

    def press(self, keys):
        QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(keys))
        self.settle()

    def click(self, widget, place=None):
        QTest.mouseClick(widget, LEFT, NO_KEYS, place or (QPoint(8, widget.height() // 2)))
        self.settle()

    def row_centre(self, title):
        return self.table.visualRect(self.table.songs.index(self.titles().index(title), Column.TITLE)).center()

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
            QDragEnterEvent(at, actions, data, LEFT, NO_KEYS),
            QDragMoveEvent(at, actions, data, LEFT, NO_KEYS),
            QDropEvent(QPointF(at), actions, data, LEFT, NO_KEYS),
        ):
            QApplication.sendEvent(self.window.windowHandle(), event)
        assert (event.isAccepted(), event.dropAction()) == (True, Qt.DropAction.CopyAction)
        self.settle()
