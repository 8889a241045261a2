"""Band pieces in the window, with the included font: the first sound, and then the heaviest piece, recorded."""

import time

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from support.servers import Recorder, pulseaudio, screen

from abcgui import build_timeline, read_tunes
from abcgui.playback.outputs.fonts import default_fonts
from abcgui.session.library.sources import ALL

from .common import family, scratch, show, spin, spin_until, spread, window
from .midi_files import FOLDER, pieces
from .recordings import dropouts, expected_sound, start_frame

BUSIEST_PIECES = 2
WINDOW_SECONDS = 5
FIRST_SOUND = 1e-4


def timeline_of(path):
    return build_timeline(read_tunes(path)[0].read())


def busiest_notes(timeline):
    """The most notes that start within a few seconds."""
    onsets = np.sort([note.seconds for note in timeline.notes])
    return int((np.searchsorted(onsets, onsets + WINDOW_SECONDS) - np.arange(len(onsets))).max())


def first_sound_seconds(main, path):
    """From a double-click to the first sample at the sink, less the silence with which the file starts."""
    table = main.songs.table
    index = table.songs.index(next(number for number, row in enumerate(table.songs.rows) if row.path == path), 0)
    table.scrollTo(index)
    centre = table.visualRect(index).center()
    silent_seconds = min(note.seconds for note in timeline_of(path).notes)
    recorder = Recorder()
    QTest.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=centre)
    spin(0.1)
    began = time.monotonic()
    QTest.mouseDClick(table.viewport(), Qt.MouseButton.LeftButton, pos=centre)
    spin(silent_seconds + 0.8)
    main.session.player.scheduler.stop()
    heard = recorder.time_of(np.flatnonzero(np.abs(recorder.stop()) > FIRST_SOUND)[0])
    spin(2.5)  # Until the room has died away.
    return heard - began - silent_seconds


def play_through(main, path):
    seconds = timeline_of(path).duration_seconds
    recorder = Recorder()
    main.session.open_files([path])
    spin(1)
    before = {process: sum(process.cpu_times()[:2]) for process in family()}
    megabytes = []
    for _ in range(10):
        spin((seconds - 1) / 10)
        megabytes.append(sum(process.memory_info().rss for process in family()) / 1e6)
    own, *helpers = ((sum(process.cpu_times()[:2]) - used) / seconds for process, used in before.items())
    recorded = recorder.stop()
    main.session.player.scheduler.stop()
    expected = expected_sound(main.session, seconds - 1)
    lost = dropouts(recorded, expected, start_frame(recorded, expected))
    cores = f"the synth {max(helpers):.0%} of a core, the window {own:.0%}"
    show(f"{path.name}, {seconds:.0f} s", f"{len(lost)} dropouts; {cores}; {max(megabytes):.0f} MB in all")


def main():
    with scratch(), pulseaudio(), screen(), window() as made:
        sound = made.session.sound
        sound.choose(sound.choice._replace(soundfont=str(default_fonts()[-1].path)))
        made.session.library.add_folder(FOLDER)
        made.session.listing.show_source(ALL)
        spin_until(lambda: {row.path for row in made.songs.table.songs.rows} >= set(pieces()), 20)
        spin(2)
        show("double-click to sound", spread([first_sound_seconds(made, path) for path in pieces()[::2]]))
        for path in sorted(pieces(), key=lambda path: busiest_notes(timeline_of(path)))[-BUSIEST_PIECES:]:
            play_through(made, path)


if __name__ == "__main__":
    main()
