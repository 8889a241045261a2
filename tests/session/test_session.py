import subprocess
import sys

from support.songs import abc

from abcgui.library import Query
from abcgui.playback import OutputChoice
from abcgui.session.library.sources import FAVOURITES, OPENED

WITH_ONLY_QT_CORE = """
import sys
from PySide6.QtCore import QCoreApplication
from abcgui.session import Session
from abcgui.system.places import Places
application = QCoreApplication([])
session = Session(Places.usual())
session.library.indexer.scanned.connect(application.quit)
application.exec()
session.shut_down()
print(*sorted(name for name in sys.modules if name.startswith(("PySide6.Qt", "abcgui.ui"))))
"""


def test_it_runs_with_nothing_of_qt_but_its_core():
    loaded = subprocess.check_output([sys.executable, "-c", WITH_ONLY_QT_CORE], text=True, timeout=120)
    assert loaded.split() == ["PySide6.QtCore"]


def test_opening_files_clears_the_search_lists_their_tunes_and_plays_the_first(app):
    app.session.listing.search(Query("grace"))
    app.open(abc("C4|", title="One") + "\n" + abc("D4|", title="Two"))
    app.open(abc("E4|", title="Three"), "other.abc")
    assert app.session.listing.source == OPENED
    assert app.titles() == ["Three", "One", "Two"]
    assert app.output.pitches() == [60, 64]


def test_opening_a_folder_adds_it_to_the_library(app):
    folder = app.write("stick/a.abc", abc("C4|", title="Far")).parent
    app.session.open_files([folder])
    app.until(lambda: app.titles() == ["Far"])
    assert app.player.song is None


def test_a_file_that_cannot_be_read_is_open_with_its_reason(app):
    app.open("DECL a\n  DIV a a", "bad.synth")
    assert app.player.performance is None
    assert ["division by zero" in problem.message for problem in app.player.problems] == [True]


def test_the_open_song_can_be_made_a_favourite(app):
    app.open(abc("C4|", title="Dear"))
    app.session.set_song_favourite(True)
    assert app.session.song_is_favourite
    app.restart()
    app.session.listing.show_source(FAVOURITES)
    app.until(lambda: app.titles() == ["Dear"])


def test_a_lost_output_gives_its_reason_until_another_is_chosen(app):
    sound = app.session.sound
    app.open(abc("C4|"))
    app.output.unplugged = True
    app.until(lambda: sound.problem == "It was unplugged.")
    sound.choose(OutputChoice(port="Keys"))
    app.until(lambda: not sound.problem)
    assert app.output.choice.port == "Keys"


def test_an_export_tells_of_its_start_and_its_end(app, qtbot):
    exporter = app.session.exporter
    app.open(abc("C4|"))
    app.session.practice.step_transposition(2)
    app.settle()
    with qtbot.waitSignals([exporter.started, exporter.ended, app.session.informed], order="simple", timeout=20_000):
        exporter.export(app.folder / "out.abc", ".abc")
    assert "K:D" in (app.folder / "out.abc").read_text()
