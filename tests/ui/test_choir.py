"""A choir's score in the window."""

import os

from PySide6.QtWidgets import QFileDialog
from support.scores import notes, score, sung
from support.songs import abc

DUET = score(parts={"Soprano": [sung("a- ve ve- rum")], "Bass": [notes("C3", 4)]})


def test_a_score_opens_with_its_words_and_parts(app):
    app.open(DUET, name="ave.musicxml")
    performance = app.session.player.performance
    assert [part.label for part in performance.timeline.parts] == ["Soprano", "Bass"]
    assert [line.text for line in performance.lines["1"]] == ["ave verum"]


def test_one_action_makes_a_new_folder_of_rehearsal_tracks(app, tmp_path, monkeypatch, qtbot):
    app.open(DUET, name="ave.musicxml")
    (tmp_path / "out/ave - rehearsal tracks").mkdir(parents=True)
    monkeypatch.setattr(QFileDialog, "exec", lambda dialog: dialog.selectFile(str(tmp_path / "out")) or 1)
    with qtbot.waitSignal(app.session.exporter.succeeded, timeout=60_000):
        app.window.commands.file.rehearsal_tracks.trigger()
    made = sorted(os.listdir(tmp_path / "out/ave - rehearsal tracks (2)"))
    assert made == ["ave - All parts.mp3", "ave - Bass.mp3", "ave - Soprano.mp3"]


def test_cancelling_leaves_nothing_behind(app):
    app.open(abc("CDEF|" * 200))
    exporter = app.session.exporter
    exporter.export_rehearsal_tracks(app.folder, exporter.request())
    dialogs = app.window.export_dialogs
    app.until(lambda: dialogs.progress.value() > 0)
    dialogs.progress.canceled.emit()
    assert os.listdir(app.folder) == ["song.abc"]
