import soundfile
from PySide6.QtWidgets import QDialog, QFileDialog
from support import voices
from support.songs import abc


def test_a_recording_is_marked_in_the_singers_own_key_where_that_is_fairer(app, singer, monkeypatch):
    path = app.folder / "take.wav"
    soundfile.write(path, voices.sung(voices.tune_of(app.player.performance.timeline), -2, rate=8000), 8000)
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    app.window.commands.sing.mark_recording.trigger()
    [dialog] = [each for each in app.window.findChildren(QDialog) if each.isVisible()]
    app.until(lambda: dialog.lines)
    assert (dialog.free.isChecked(), dialog.take.grade.score, len(dialog.lines)) == (True, 100, 4)
    assert dialog.findings.text().startswith("Your key was 2 semitones lower than written")
    dialog.lines[1].click()
    assert app.player.choices.loop_beats == (8, 16) and not singer.microphones
    dialog.free.click()
    assert dialog.take.grade.score < 50 and "you get 100" in dialog.findings.text()


def test_a_file_that_is_not_sound_gets_its_cause_and_another_song_closes_the_dialog(app, singer):
    dialog = app.window.singing_dialogs.mark_recording(app.folder / "song.abc")
    app.until(lambda: dialog.take.problem)
    assert dialog.findings.text().startswith("Not audio") and not dialog.free.isVisible()
    app.open(abc("CDEF|"), "other.abc")
    assert not [each for each in app.window.findChildren(QDialog) if each.isVisible()]
