"""Ten minutes of clicks, recorded while the window indexes, searches, scrolls and engraves.

A dropout delays every later click, so it would show as onset error.
"""

import subprocess
import sys
import time
from itertools import cycle

import numpy as np
from PySide6.QtCore import QTimer
from support.servers import RATE, Recorder, pulseaudio, screen
from support.songs import abc

from abcgui.ui.browser.library import ALL
from abcgui.ui.views.lyrics import LyricsView

from .common import multiplied_library, scratch, show, spin, spread, window

CLICK_FRAMES = RATE // 2
QUIET_SECONDS = 30
SLEEPER = """
import sys, time
end, longest = time.monotonic() + float(sys.argv[1]), 0
while (before := time.monotonic()) < end:
    time.sleep(0.01)
    longest = max(longest, time.monotonic() - before - 0.01)
print(longest)
"""


def onsets(samples, count):
    """Each click is looked for a beat after the last: where it first reaches a quarter of its peak."""
    found = [int(np.flatnonzero(np.abs(samples) > 0.02)[0]) - CLICK_FRAMES]
    for _ in range(count):
        start = found[-1] + CLICK_FRAMES - RATE // 20
        level = np.abs(samples[start : start + CLICK_FRAMES * 3 // 4])
        found.append(start + int(np.argmax(level > level.max() / 4)))
    return np.array(found[1:])


def keep_busy(main, folder):
    main.library.add_folder(folder)
    main.songs.show_source(ALL)
    main.commands["view_both"].trigger()
    texts, zooms = cycle(["t", "th", "the", "the l", "", "j", "jig", "a", ""]), cycle([80, 100, 130])
    bar = main.songs.table.verticalScrollBar()
    for milliseconds, work in (
        (100, lambda: bar.setValue((bar.value() + 900) % (bar.maximum() + 1))),
        (700, lambda: main.songs.search.box.setText(next(texts))),
        (9000, lambda: main.preferences.__setitem__("score_percent", next(zooms))),
    ):
        timer = QTimer(main, interval=milliseconds)
        timer.timeout.connect(work)
        timer.start()


def main(seconds):
    clicks, painted, paint = 2 * seconds, {}, LyricsView.paintEvent

    def timed_paint(view, event):
        paint(view, event)
        if view.lit:
            painted.setdefault(view.lit.written_note, time.monotonic())

    LyricsView.paintEvent = timed_paint
    with scratch() as folder, pulseaudio(), screen():
        multiplied_library(folder / "big", 100_000)
        song = folder / "clicks.abc"
        song.write_text(
            abc(
                "^c^c^c^c|\nw:tick tock tick tock\n" * (clicks // 4),
                "%%MIDI channel 10\n%%MIDI transpose 2\n%%abcgui velocity 90",
            )
        )
        with window() as made:
            recorder = Recorder()
            sleeper = subprocess.Popen([sys.executable, "-c", SLEEPER, str(seconds)], stdout=subprocess.PIPE)
            made.open_files([song])
            spin(QUIET_SECONDS)
            keep_busy(made, folder / "big")
            spin(seconds - QUIET_SECONDS + 2)
            frames = onsets(recorder.stop(), clicks)
    errors = (frames - frames[0] - CLICK_FRAMES * np.arange(clicks)) / RATE
    show(
        f"onset error over {clicks} clicks",
        f"worst {1000 * np.abs(errors).max():.3f} ms, last {1000 * errors[-1]:.3f} ms",
    )
    slips = [f"{1000 * slip:.0f} ms at {n / 2:.0f} s" for n, slip in enumerate(np.diff(errors)) if abs(slip) > 0.001]
    show("dropouts", ", ".join(slips) or "none")
    show("longest stall of a bare sleep loop in the same run", f"{1000 * float(sleeper.communicate()[0]):.0f} ms")
    for name, numbers in (
        ("", range(1, 2 * QUIET_SECONDS - 2)),
        (" under that load", range(2 * QUIET_SECONDS, clicks, 5)),
    ):
        show(
            f"highlight against sound{name}",
            spread([abs(painted[n] - recorder.time_of(frames[n])) for n in numbers if n in painted]),
        )


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 600)
