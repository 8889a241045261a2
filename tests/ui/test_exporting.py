import os

import mido
import pytest
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QFileDialog
from support.songs import abc


def test_the_file_menu_exports_what_the_user_has_set(app, tmp_path, monkeypatch, qtbot):
    app.open(abc("C4|"))
    app.press("Ctrl+Up")
    app.press("-")
    monkeypatch.setattr(QFileDialog, "exec", lambda dialog: dialog.selectFile(str(tmp_path / "out")) or 1)
    with qtbot.waitSignal(app.session.exporter.succeeded, timeout=20_000):
        app.window.commands.file.exports[".mid"].trigger()
    file = mido.MidiFile(tmp_path / "out.mid")
    assert ([m.note for m in file if m.type == "note_on"], file.length) == ([61], pytest.approx(2 / 0.95, abs=0.001))


def test_a_dialog_starts_in_a_folder_that_exists(app, tmp_path, monkeypatch):
    app.open(abc("C4|"))
    app.session.preferences.last_folder.set(str(tmp_path / "unplugged"))
    started_in = []
    make = QFileDialog.__init__
    monkeypatch.setattr(QFileDialog, "__init__", lambda *given: started_in.append(given[3]) or make(*given))
    monkeypatch.setattr(QFileDialog, "exec", lambda _: 0)
    app.window.export_dialogs.ask_for_rehearsal_tracks()
    assert os.path.isdir(started_in[0])


def test_a_long_export_shows_progress_and_cancelling_keeps_the_old_file(app):
    app.open(abc("CDEF|" * 2000))
    target = app.write("old.wav", "precious")
    dialogs = app.window.export_dialogs
    app.session.exporter.export(target, ".wav")
    app.until(lambda: dialogs.progress.value() > 0)
    dialogs.progress.canceled.emit()
    assert (dialogs.progress, target.read_text(), sorted(os.listdir(app.folder))) == (
        None,
        "precious",
        ["old.wav", "song.abc"],
    )


def test_a_failed_export_says_why_and_changes_nothing(app):
    source = app.open(abc("C4|"))
    target = app.write("old.lrc", "precious")
    app.session.exporter.export(target, ".lrc")
    app.until(lambda: "no words" in app.window.notice.message.text())
    app.session.exporter.export(source, ".abc")
    assert (target.read_text(), source.read_text(), "own file" in app.window.notice.message.text()) == (
        "precious",
        abc("C4|"),
        True,
    )


def test_printing_sends_the_pages(app, tmp_path, monkeypatch, qtbot):
    app.open(abc("C4|"))
    monkeypatch.setattr(
        QPrintDialog, "exec", lambda dialog: dialog.printer().setOutputFileName(str(tmp_path / "paper.pdf")) or 1
    )
    with qtbot.waitSignal(app.session.exporter.succeeded, timeout=20_000):
        app.press("Ctrl+P")
    assert b"/Type /Page\n" in (tmp_path / "paper.pdf").read_bytes()
