"""Pasting verses for a song in the window."""

from support.songs import abc

from abcgui.library import Query
from abcgui.session.library.sources import ALL, OPENED
from abcgui.ui.song.added_words import AddedWordsDialog

TUNE = abc("C C G G|A A G2|F F E E|D D C2|", title="Air")
TEXT = (
    "Winter comes with frost and snow,\nDown the lane the children go.\n\n"
    "Summer brings the swallows home,\nOver fields and hills they roam."
)


def add(app, text):
    app.window.commands.practice.add_words.trigger()
    dialog = next(each for each in app.window.findChildren(AddedWordsDialog) if each.isVisible())
    dialog.text.setPlainText(text)
    finished = []
    dialog.finished.connect(finished.append)
    dialog.sing.click()
    app.until(lambda: finished or dialog.sing.isEnabled())
    app.settle()
    return None if finished else dialog


def test_pasted_verses_are_sung_kept_and_exported_and_the_file_is_untouched(app):
    path = app.open(TUNE)
    chip = app.window.now_playing.add_words
    assert chip.isVisible()
    assert add(app, TEXT) is None
    assert [line.text for line in app.player.lines] == [line for line in TEXT.split("\n") if line]
    assert chip.isHidden() and path.read_text() == TUNE
    row = app.player.song.row
    app.open(abc("CDEF|"), "other.abc")
    app.player.open(row)
    app.until(lambda: len(app.player.lines) == 4)
    [song] = app.session.exporter.songs([row])
    assert song.request().timeline.verse_count == 2


def test_text_that_does_not_fit_keeps_the_dialog_open_and_can_be_removed(app):
    app.open(abc("C D E|"))
    dialog = add(app, TEXT.replace("\n", " "))
    assert "do not fit this tune" in dialog.result_label.text()
    dialog.remove.click()
    app.until(lambda: not app.player.song.added)
    assert app.session.store.all_added_words() == {}


def test_added_words_are_searched_in_the_library_and_among_opened_files(app):
    library = app.session.library
    path = app.open(TUNE)
    add(app, TEXT)

    def found(source, text):
        return [row.title for row in library.rows(source, Query(text))]

    assert found(OPENED, "swallows ho") == ["Air"]
    library.add_folder(path.parent)
    app.until(lambda: found(ALL, "swallows ho") == ["Air"])
    assert found(ALL, "air").count("Air") == 1
    assert found(ALL, "swallows nowhere") == []
