"""Ten minutes of a piano piece, recorded while the window indexes, searches, scrolls and engraves."""

import subprocess
import sys
import time
from itertools import cycle
from math import ceil

from PySide6.QtCore import QTimer
from support.servers import RATE, Recorder, pulseaudio, screen

from abcgui import build_timeline, read_tunes
from abcgui.session.library.sources import ALL
from abcgui.session.preferences import View
from abcgui.ui.song.words.lyrics import LyricsView

from .common import multiplied_library, scratch, show, spin, spread, window
from .recordings import dropouts, expected_sound, invention, start_frame

QUIET_SECONDS = 30
SLEEPER = """
import sys, time
end, longest = time.monotonic() + float(sys.argv[1]), 0
while (before := time.monotonic()) < end:
    time.sleep(0.01)
    longest = max(longest, time.monotonic() - before - 0.01)
print(longest)
"""


def invention_with_words(seconds):
    """A third voice has a syllable on each beat after four bars' rest, in enough verses to last this long."""
    timeline = build_timeline(read_tunes(invention())[0].read())
    sung_bars = len(timeline.bars) - 4
    words = "w:" + "one two three four " * sung_bars + "\n"
    voice = "V:words\n" + "z8|" * 4 + "c2c2c2c2|" * sung_bars + "\n"
    return invention().read_text().rstrip() + "\n" + voice + words * ceil(seconds / timeline.duration_seconds)


def keep_busy(main, folder):
    session = main.session
    session.library.add_folder(folder)
    session.listing.show_source(ALL)
    session.preferences.view.set(View.BOTH)
    texts = cycle(["t", "th", "the", "the l", "", "j", "jig", "a", ""])
    zooms = cycle([80, 100, 130])
    bar = main.songs.table.verticalScrollBar()
    for milliseconds, work in (
        (100, lambda: bar.setValue((bar.value() + 900) % (bar.maximum() + 1))),
        (700, lambda: main.songs.search.box.setText(next(texts))),
        (9000, lambda: session.preferences.score_percent.set(next(zooms))),
    ):
        timer = QTimer(main, interval=milliseconds)
        timer.timeout.connect(work)
        timer.start()


def watch_highlight():
    """Fills a dictionary with when each syllable was first painted lit, by its time in the song."""
    painted = {}
    paint = LyricsView.paintEvent

    def timed_paint(view, event):
        paint(view, event)
        if view.lit:
            painted.setdefault(view.lit.seconds, time.monotonic())

    LyricsView.paintEvent = timed_paint
    return painted


def main(seconds):
    painted = watch_highlight()
    with scratch() as folder, pulseaudio(), screen():
        multiplied_library(folder / "big", 100_000)
        song = folder / "invention.abc"
        song.write_text(invention_with_words(seconds))
        with window() as made:
            recorder = Recorder()
            sleeper = subprocess.Popen([sys.executable, "-c", SLEEPER, str(seconds)], stdout=subprocess.PIPE)
            made.session.open_files([song])
            spin(QUIET_SECONDS)
            keep_busy(made, folder / "big")
            spin(seconds - QUIET_SECONDS + 2)
            recorded = recorder.stop()
        expected = expected_sound(made.session, seconds)
    start = start_frame(recorded, expected)
    lost = dropouts(recorded, expected, start)
    described = [f"{1000 * delay / RATE:.0f} ms at {frame / RATE:.0f} s" for frame, delay in lost]
    show(f"dropouts in {seconds} s", ", ".join(described) or "none: the recording equals the offline render")
    show("longest stall of a bare sleep loop in the same run", f"{1000 * float(sleeper.communicate()[0]):.0f} ms")

    def error_seconds(song_seconds):
        frame = song_seconds * RATE
        delay = sum(delay for lost_at, delay in lost if lost_at < frame)
        return abs(painted.get(song_seconds, float("inf")) - recorder.time_of(start + frame + delay))

    onsets = [syllable.seconds for syllable in made.session.player.performance.timeline.syllables]
    for name, first, last in (("left alone", 0, QUIET_SECONDS), ("under that load", QUIET_SECONDS, seconds)):
        show(f"highlight against sound, {name}", spread([error_seconds(at) for at in onsets if first < at < last]))


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 600)
