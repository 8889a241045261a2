"""Opening one song while the other's file changes."""

import threading

from support.songs import abc

from abcgui.session.song.song import rows_in

UNTIMED = abc(
    "C D E F | G A G2 | F E D E | D C C2 |]\nW:1. Down the river goes the boat,\nW:Past the mill and past the moat."
)


def test_a_song_that_waits_for_its_words_still_opens_when_the_last_one_is_saved(app, monkeypatch):
    untimed = app.open(UNTIMED, "untimed.abc")
    app.session.practice.set_loop(4, 8)  # With a loop, its words are fitted before it plays.
    app.open(abc("C4|", title="Last"), "last.abc")
    looking = threading.Event()
    saved = threading.Event()

    def look_slowly(piece):
        looking.set()
        return saved.wait(20)

    monkeypatch.setattr("abcgui.session.song.word_fitter.may_have_verses", look_slowly)
    app.player.open(rows_in(untimed)[0])
    app.until(looking.is_set)
    with app.qtbot.waitSignal(app.player._file.touched, timeout=20_000):
        app.write("last.abc", abc("D4|", title="Last"))
    app.qtbot.wait(100)
    saved.set()
    app.settle()
    assert app.player.song.row.path == untimed
    assert app.player.lines
