import os
import sys

import pytest
from PySide6.QtWidgets import QFileDialog, QMessageBox
from support.songs import abc

from abcgui.ui.exporting.booklet_dialog import BookletDialog
from abcgui.ui.exporting.video_dialog import VideoDialog

DUET = abc('V:S name="Soprano"\nc4|\nV:A name="Alto"\nE4|', "Q:1/4=480", title="Duet")


@pytest.fixture
def av():
    return pytest.importorskip("av", reason="PyAV, the `video` extra, is not installed")


def save(app, monkeypatch, path):
    monkeypatch.setattr(QFileDialog, "exec", lambda _: True)
    monkeypatch.setattr(QFileDialog, "selectedFiles", lambda _: [str(path)])
    app.window.findChild(VideoDialog).save.click()


def test_the_menu_makes_a_video_at_the_tempo_that_is_set(app, av, monkeypatch, tmp_path, qtbot):
    app.open(abc("C4|"))
    app.press("-")
    app.window.commands.file.exports[".mp4"].trigger()
    dialog = app.window.findChild(VideoDialog)
    assert dialog.shown.currentText() == "Score"
    dialog.parts.setCurrentIndex(1)
    assert dialog.shown.currentText() == "Score and words"
    dialog.parts.setCurrentIndex(0)
    with qtbot.waitSignal(app.session.exporter.succeeded, timeout=60_000):
        save(app, monkeypatch, tmp_path / "out.mp4")
    with av.open(str(tmp_path / "out.mp4")) as file:
        assert file.duration / av.time_base == pytest.approx(4 + 2 / 0.95 + 1.5, abs=0.04)


def test_a_playlist_gets_a_video_for_each_part(app, av, monkeypatch, tmp_path, qtbot):
    app.open(DUET)
    library = app.session.library
    library.create_playlist("Advent", library.opened)
    app.window.sources.booklet_wanted.emit(library.playlists()[0])
    app.settle()
    app.window.findChild(BookletDialog).videos.click()
    app.window.findChild(VideoDialog).parts.setCurrentIndex(1)
    with qtbot.waitSignal(app.session.exporter.succeeded, timeout=120_000):
        save(app, monkeypatch, tmp_path)
    made = sorted(os.listdir(tmp_path / "Advent - rehearsal videos"))
    assert made == ["01 Duet - All parts.mp4", "01 Duet - Alto.mp4", "01 Duet - Soprano.mp4"]


def test_cancelling_keeps_the_old_video(app, av, monkeypatch):
    app.open(abc("CDEF|" * 50 + "\nw:la"))
    target = app.write("old.mp4", "precious")
    app.window.commands.file.exports[".mp4"].trigger()
    save(app, monkeypatch, target)
    dialogs = app.window.export_dialogs
    app.until(lambda: dialogs.progress.value() > 0)
    dialogs.progress.canceled.emit()
    assert (target.read_text(), sorted(os.listdir(app.folder))) == ("precious", ["old.mp4", "song.abc"])


def test_asking_for_another_export_does_not_cancel_the_one_under_way(app, av, monkeypatch, qtbot, tmp_path):
    app.open(DUET)
    file = app.window.commands.file
    file.exports[".mp4"].trigger()
    with qtbot.waitSignal(app.session.exporter.succeeded, timeout=120_000):
        save(app, monkeypatch, tmp_path / "duet.mp4")
        told = []
        app.session.informed.connect(told.append)
        for action in (file.exports[".mid"], file.rehearsal_tracks, file.print, file.booklet):
            action.trigger()
    assert sum("still being made" in message for message in told) == 4
    assert (tmp_path / "duet.mp4").stat().st_size


def test_without_pyav_the_menu_says_how_to_get_it(app, monkeypatch):
    monkeypatch.setitem(sys.modules, "av", None)
    app.open(DUET)
    app.window.commands.file.exports[".mp4"].trigger()
    box = app.window.findChild(QMessageBox)
    assert "pip install" in box.text() and not app.window.findChild(VideoDialog)
    box.close()
