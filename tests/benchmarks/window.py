"""Starting, the first sound, painting, idling, and 500 songs in a row."""

import gc
import shutil
import time

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from support.servers import Recorder, pulseaudio, screen

from abcgui.playback import State
from abcgui.session.library.sources import ALL
from abcgui.system.places import Places

from .common import HYMN, family, scratch, show, spin, spin_until, spread, start_seconds, window


def double_click_to_sound(main):
    table = main.songs.table
    place = next(number for number, row in enumerate(table.songs.rows) if row.path == HYMN)
    centre = table.visualRect(table.songs.index(place, 0)).center()
    recorder = Recorder()
    QTest.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=centre)
    spin(0.1)  # As between a user's two clicks.
    began = time.monotonic()
    QTest.mouseDClick(table.viewport(), Qt.MouseButton.LeftButton, pos=centre)
    spin(0.8)
    main.session.player.scheduler.stop()
    return recorder.time_of(np.flatnonzero(np.abs(recorder.stop()) > 1e-4)[0]) - began


def first_sound(main):
    from_rest = []
    for _ in range(10):
        from_rest.append(double_click_to_sound(main))
        spin(3.5)  # Until the device has been stopped again.
    show("double-click to the first sample at the sink, from rest", spread(from_rest))
    over_another = []
    for _ in range(10):
        play_another_song_muted(main.session)
        over_another.append(double_click_to_sound(main))
    show("the same while another song plays", spread(over_another))


def play_another_song_muted(session):
    player = session.player
    session.listing.play(next(number for number, row in enumerate(session.listing.rows) if row.path != HYMN))
    spin_until(lambda: player.song.row.path != HYMN)
    for part in range(len(player.performance.timeline.parts)):
        if not session.practice.strip(part).muted:
            session.practice.toggle_mute(part)
    spin_until(lambda: player.is_under_way)  # The lead-in's clicks are not muted.
    spin(2)  # Until the room has died away.


def frames(main):
    main.session.player.scheduler.play()
    main.commands.stage.open.trigger()
    spin(0.5)
    view, seconds = main.stage.song.words.views[0], []
    for _ in range(900):
        spin(0.016)
        began = time.perf_counter()
        view.repaint()
        seconds.append(time.perf_counter() - began)
    show(f"a frame of lyrics on a {main.stage.width()}x{main.stage.height()} stage", spread(seconds))
    main.stage.close()


def idle(main):
    main.session.player.scheduler.stop()
    spin(5)
    processes = family()
    before = sum(sum(process.cpu_times()[:2]) for process in processes)
    spin(10)
    show(
        "processor time in 10 s stopped", f"{sum(sum(process.cpu_times()[:2]) for process in processes) - before:.2f} s"
    )


def many_songs(main):
    main.session.listing.show_source(ALL)
    main.commands.view.show_practice.trigger()
    count = len(main.songs.table.songs.rows)
    for number in range(1, 601):
        before = main.session.player.song
        main.session.listing.play(number % count)
        spin_until(
            lambda before=before: main.session.player.song is not before and main.session.player.state is State.PLAYING
        )
        spin(0.04)
        if number in (100, 350, 600):
            spin(1)
            gc.collect()
            sizes = zip(*((p.memory_info().rss / 1e6, p.num_threads(), p.num_fds()) for p in family()), strict=True)
            show(f"after {number} songs", "{:.1f} MB, {} threads, {} handles".format(*map(sum, sizes)))


def main():
    with scratch(), pulseaudio(), screen():
        firsts = []
        for _ in range(5):
            firsts.append(start_seconds())
            shutil.rmtree(Places.usual().cache)
        show("start with no index", spread(firsts))
        start_seconds()
        show("later start", spread([start_seconds() for _ in range(10)]))
        with window(lead_in=True) as made:
            for step in (first_sound, frames, idle, many_songs):
                step(made)


if __name__ == "__main__":
    main()
