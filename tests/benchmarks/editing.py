"""From a keystroke to the words, the score and the sound, and how long typing holds up the window."""

import time

import numpy as np
from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QTextCursor, QTextDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from support.servers import Recorder, pulseaudio, screen

from abcgui.session.preferences import View
from abcgui.ui.song.words.lyrics import LyricsView

from .common import HYMN, family, scratch, show, spin, spin_until, spread, window

KEYSTROKES = 20
SECONDS_BETWEEN_KEYS = 0.12
LONG_TUNE = "X:1\nT:Long\nM:4/4\nL:1/8\nK:G\n" + "GABc d2B2|c2A2 FGAF|GABc d2g2|fedf g4|\nw:Lord la la la\n" * 500


class Paints(QObject):
    """Notes when the words and the score are first painted with a word in them."""

    def __init__(self, main):
        super().__init__()
        self.word = ""
        self.times = {}
        self._player = main.session.player
        self._score = main.now_playing.score
        QApplication.instance().installEventFilter(self)

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Paint and self.word:
            if isinstance(watched, LyricsView) and any(self.word in line.text for line in self._player.lines):
                QTimer.singleShot(0, lambda: self.times.setdefault("words", time.monotonic()))
            elif watched is self._score.viewport() and any(self.word.encode() in p.page.svg for p in self._score.pages):
                QTimer.singleShot(0, lambda: self.times.setdefault("score", time.monotonic()))
        return False


def editing(main, path):
    session = main.session
    session.open_files([path])
    spin_until(lambda: session.player.song and session.player.song.row.path == path)
    main.editor.controller.editing.editor.open()
    spin_until(lambda: session.player.is_editing and not session.editing.editor.busy and main.now_playing.score.pages)
    spin(2)
    return main.editor.controller.pane.edit


def put_cursor_after(edit, text):
    edit.moveCursor(QTextCursor.MoveOperation.Start)
    assert edit.find(text, QTextDocument.FindFlag.FindCaseSensitively)
    QTest.keyClick(edit, Qt.Key.Key_Right)


def processor_seconds():
    return sum(sum(process.cpu_times()[:2]) for process in family())


def words_and_score(main, edit, word, what):
    """A letter is added to a word, and then taken away again."""
    put_cursor_after(edit, word)
    paints = Paints(main)
    seconds = {"words": [], "score": []}
    used = 0
    for letter in "abcdefghijklmnopqrstuvwxyz"[:KEYSTROKES]:
        paints.word = word + letter
        paints.times = {}
        used -= processor_seconds()
        began = time.monotonic()
        QTest.keyClick(edit, letter)
        spin_until(lambda: len(paints.times) == len(seconds), seconds=20)
        used += processor_seconds()
        for name, ended in paints.times.items():
            seconds[name].append(ended - began)
        paints.word = ""
        QTest.keyClick(edit, Qt.Key.Key_Backspace)
        spin(0.6)
    QApplication.instance().removeEventFilter(paints)
    for name, figures in seconds.items():
        show(f"{what}: keystroke to the {name} painted", spread(figures))
    show(f"{what}: processor time meanwhile, in all processes", f"{1000 * used / KEYSTROKES:.0f} ms a keystroke")


def sound(main, edit):
    """The hymn is given a long opening rest, and a keystroke makes the soprano's a note while it is being played."""
    editor = main.session.editing.editor
    rests = "".join(f"[V:{voice}] z64 |\n" for voice in "SATB")
    editor.replace_text(editor.text.replace("K:G\n", f"K:G\n{rests}"))
    spin(1)
    seconds = []
    for _ in range(10):
        main.session.player.play_from(1)
        spin(3)  # Until the reverb has died away.
        put_cursor_after(edit, "[V:S] ")
        QTest.keyClick(edit, Qt.Key.Key_Right, Qt.KeyboardModifier.ShiftModifier)
        recorder = Recorder()
        began = time.monotonic()
        QTest.keyClick(edit, "G")
        spin(1.5)
        seconds.append(recorder.time_of(np.flatnonzero(np.abs(recorder.stop()) > 1e-4)[0]) - began)
        QTest.keyClick(edit, Qt.Key.Key_Backspace)
        QTest.keyClick(edit, "z")
    show("hymn: keystroke to the first sample at the sink", spread(seconds))


def typing(main, edit, what):
    """Keys are due at a steady pace. Each counts from when it was due until it has been painted."""
    put_cursor_after(edit, "Lord")
    seconds = []
    for _ in range(50):
        due = time.monotonic() + SECONDS_BETWEEN_KEYS
        spin(SECONDS_BETWEEN_KEYS)
        QTest.keyClick(edit, "a")
        edit.viewport().repaint()
        seconds.append(max(0.0, time.monotonic() - due))
    show(f"{what}: a letter's delay in steady typing", spread(seconds))


def main():
    with scratch() as folder, pulseaudio(), screen(), window() as made:
        made.session.preferences.view.set(View.BOTH)
        edit = editing(made, HYMN)
        words_and_score(made, edit, "earth", "hymn")
        typing(made, edit, "hymn")
        sound(made, edit)
        long_tune = folder / "long.abc"
        long_tune.write_text(LONG_TUNE)
        typing(made, editing(made, long_tune), "2,000 bars")


if __name__ == "__main__":
    main()
