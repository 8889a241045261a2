import pytest
from PySide6.QtWidgets import QFileDialog
from support.songs import abc

from abcgui.export import Paper
from abcgui.playback.choices import Choices
from abcgui.ui.exporting.booklet_dialog import BookletDialog

DUET = abc('V:S name="Soprano"\nc4|\nw:Hey\nV:A name="Alto"\nE4|', title="Duet")


@pytest.fixture
def dialog(app):
    """For a playlist of three, whose second song has lost its file."""
    library = app.session.library
    rows = []
    for name, text in (("a", DUET), ("b", abc("D4|", title="Lost")), ("c", abc("C4|\nw:Ho", title="Solo"))):
        app.open(text, f"{name}.abc")
        rows.append(library.opened[0])
    library.create_playlist("Advent", rows)
    rows[1].path.unlink()
    app.window.sources.booklet_wanted.emit(library.playlists()[0])
    app.settle()
    return app.window.findChild(BookletDialog)


def answer_with(monkeypatch, path):
    monkeypatch.setattr(QFileDialog, "exec", lambda _: True)
    monkeypatch.setattr(QFileDialog, "selectedFiles", lambda _: [str(path)])


def outcome(app):
    app.until(lambda: "Exported" in app.window.notice.message.text())
    return app.window.notice.message.text()


def test_a_playlist_becomes_a_booklet_and_the_song_that_fails_is_named(app, dialog, monkeypatch, tmp_path):
    assert (dialog.songs.currentText(), dialog.title.text()) == ("Advent: 3 songs", "Advent")
    answer_with(monkeypatch, tmp_path / "out.pdf")
    dialog.paper.setCurrentIndex(0)
    dialog.paper.setCurrentText("Letter")
    dialog.save.click()
    assert "“Lost” was left out" in outcome(app)
    assert (tmp_path / "out.pdf").read_bytes().count(b"MediaBox [0 0 612") == 3
    assert app.session.preferences.paper.value is Paper.LETTER


def test_a_playlists_rehearsal_tracks_are_one_action(app, dialog, monkeypatch, tmp_path):
    answer_with(monkeypatch, tmp_path)
    dialog.tracks.click()
    assert "“Lost” was left out" in outcome(app)
    assert sorted(path.stem for path in (tmp_path / "Advent - rehearsal tracks").iterdir()) == [
        "01 Duet - All parts",
        "01 Duet - Alto",
        "01 Duet - Soprano",
        "03 Solo - Melody",
    ]


def test_a_selection_is_offered_first(app):
    app.table.selectAll()
    app.window.commands.file.booklet.trigger()
    assert app.window.findChild(BookletDialog).songs.currentText() == f"The {len(app.titles())} selected"


def test_each_song_has_its_own_key_and_part(app):
    app.open(DUET)
    app.session.preferences.my_part_alone.set(True)
    app.player.choose(Choices(transpose_semitones=2, followed_voice="A"))
    [song] = app.session.exporter.songs(app.session.library.opened)
    request = song.request()
    assert (request.piece.signature.key.name, request.printed_voices) == ("D major", ("A",))
