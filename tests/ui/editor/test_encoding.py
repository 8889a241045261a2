from abcgui.editing.saving.converting import recoded
from abcgui.ui.editor.encoding_dialog import EncodingDialog

BOOK = "X:1\r\nT:Noč\r\nK:C\r\nC8|\r\n\r\nX:2\r\nT:Meč\r\nK:C\r\nD8|\r\n"


def test_the_encoding_is_chosen_by_a_preview_before_anything_is_written(app, qtbot, tmp_path):
    path = tmp_path / "book.abc"
    path.write_bytes(BOOK.encode("cp1250"))
    app.session.open_files([path])
    qtbot.waitUntil(lambda: app.player.song is not None)
    assert app.player.song.title == "Noè"
    app.window.commands.edit.encoding.trigger()
    qtbot.waitUntil(lambda: app.window.findChild(EncodingDialog) is not None)
    dialog = app.window.findChild(EncodingDialog)
    assert dialog.preview.toPlainText() == "T:Noè\nT:Meè"
    dialog.encodings.setCurrentRow(1)
    assert (dialog.preview.toPlainText(), path.read_bytes()) == ("T:Noč\nT:Meč", BOOK.encode("cp1250"))
    dialog.convert.click()
    qtbot.waitUntil(lambda: app.player.song.title == app.player.performance.timeline.title == "Noč")
    assert path.read_bytes() == BOOK.encode()


def test_words_typed_since_keep_their_letters():
    assert recoded("T:Noè très", BOOK.encode("cp1250"), "cp1250") == "T:Noč très"
