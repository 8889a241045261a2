"""How long the window's thread is kept from its next frame, while a piano piece plays and the user works the rest.

`python -m benchmarks.stalls [SECONDS] [SONG]`. A stall is the processor time that the thread spends between two turns
of a 1 ms timer, so other programs hardly change it. The lateness of the highlight is by the clock, so they do.
"""

import sys
import time
from itertools import cycle
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from support.servers import pulseaudio, screen
from support.songs import abc

from abcgui.session.library.sources import ALL
from abcgui.session.preferences import View

from .common import multiplied_library, scratch, show, spin, spin_until, spread, window

TEXTS = ["t", "th", "the", "the l", "", "j", "jig", "a", ""]
LONG_STALL_SECONDS = 0.012


def piano_piece():
    """Running semiquavers in both hands, for when no real piece is named."""
    right = "cedf egfa gbac' bgec|ecge c'gec dfaf bfdB|\n"
    left = "C,G,CE D,A,DF E,B,EG G,DGB|C,E,G,C E,G,CE D,F,A,D G,,B,,D,G,|\n"
    return abc(f"L:1/16\nV:1\n{right * 150}V:2 clef=bass\n{left * 150}", "Q:1/4=90")


def keep_busy(main):
    """Search, scroll and drag the list, and zoom and page the score."""
    texts = cycle(TEXTS)
    zooms = cycle([80, 100, 130])
    places = cycle([0.9, 0.3, 0.6, 0.0])
    songs = main.songs.table.verticalScrollBar()
    score = main.now_playing.score.verticalScrollBar()
    for milliseconds, work in (
        (100, lambda: songs.setValue((songs.value() + 900) % (songs.maximum() + 1))),
        (1300, lambda: songs.setValue(round(next(places) * songs.maximum()))),
        (700, lambda: main.songs.search.box.setText(next(texts))),
        (9000, lambda: main.session.preferences.score_percent.set(next(zooms))),
        (6100, lambda: score.triggerAction(score.SliderAction.SliderPageStepAdd)),
    ):
        timer = QTimer(main, interval=milliseconds)
        timer.timeout.connect(work)
        timer.start()


def watch_stalls(main):
    turns = []
    timer = QTimer(main, interval=1, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: turns.append(time.thread_time()))
    timer.start()
    return turns


class HighlightWatch(QObject):
    """For each note, how far the song was from its start when the score was first painted with it lit."""

    def __init__(self, main):
        super().__init__(main)
        self.errors_seconds = []
        self._player = main.session.player
        self._score = main.now_playing.score
        self._onsets = np.unique([note.seconds for note in self._player.performance.timeline.notes])
        self._shown = None
        self._painted = None
        self._player.moved.connect(self._take_position)
        self._score.viewport().installEventFilter(self)

    def eventFilter(self, watched, event):
        if event.type() != QEvent.Type.Paint:
            return False
        self._score.paintEvent(event)
        if self._painted is not None:
            heard = self._player.scheduler.position_seconds()
            errors = np.abs(heard - self._onsets[self._painted : self._shown])
            self.errors_seconds += [error for error in errors if error < 5]  # Not across the loop's return.
        self._painted = self._shown
        return True

    def _take_position(self, seconds):
        self._shown = np.searchsorted(self._onsets, seconds + 1e-6)


def report(turns, seconds):
    stalls = np.diff(turns)
    long = stalls[stalls > LONG_STALL_SECONDS]
    show("the window's thread is busy", f"{100 * stalls.sum() / seconds:.0f}% of a core")
    show("stalls of over 1 ms", spread(stalls[stalls > 0.001]))
    show("stalls of over 12 ms", f"{len(long)}, which fill {100 * long.sum() / seconds:.1f}% of the time")


def measure(made, song, seconds):
    session = made.session
    session.preferences.view.set(View.BOTH)
    session.open_files([song])
    spin_until(lambda: made.now_playing.score.pages)
    session.practice.set_loop(0, 100_000)
    session.listing.show_source(ALL)
    keep_busy(made)
    turns = watch_stalls(made)
    highlight = HighlightWatch(made)
    spin(seconds)
    report(turns, seconds)
    show("highlight against the player's clock", spread(highlight.errors_seconds))


def main(seconds, song):
    with scratch() as folder, pulseaudio(), screen():
        multiplied_library(folder / "big", 100_000)
        if not song:
            song = folder / "piano.abc"
            song.write_text(piano_piece())
        with window() as made:
            made.session.library.add_folder(folder / "big")
            spin_until(lambda: not made.session.library.indexer.scanning, 900)
            measure(made, song, seconds)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 60, Path(sys.argv[2]).resolve() if sys.argv[2:] else None)
