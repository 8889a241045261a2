import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QTextCursor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog
from support.driver import LEFT, NO_KEYS
from support.editing import SONG, settle, words
from support.songs import ROOT

from abcgui.export.score import note_id, syllable_id
from abcgui.playback import State
from abcgui.playback.choices import Choices


def opened(app, text=SONG):
    app.path = app.open(text)
    app.press("Ctrl+E")
    settle(app)
    return app.window.editor.controller.pane


def select(edit, text):
    edit.moveCursor(QTextCursor.MoveOperation.Start)
    assert edit.find(text)


def type_over(app, pane, old, new):
    select(pane.edit, old)
    QTest.keyClicks(QApplication.focusWidget(), new)
    settle(app)


def click_button(parent, text):
    [button] = [each for each in parent.findChildren(QAbstractButton) if each.text() == text and each.isVisible()]
    button.click()


def test_a_paste_plays_and_one_click_keeps_it(app):
    QApplication.clipboard().setText(f"Here it is:\n```\n{SONG}```\nEnjoy!")
    app.press("Ctrl+V")
    app.playing("Evening")
    assert (app.window.now_playing.title.text(), app.window.editor.isVisible()) == ("Evening", False)
    click_button(app.window.editor.notice, "Keep it")
    settle(app)
    assert not app.window.editor.notice.isVisible()
    app.choose_source("Songs")
    app.until(lambda: "Evening" in app.titles())


def test_pasting_words_says_that_they_hold_no_tune(app):
    QApplication.clipboard().setText("See you on Tuesday")
    app.press("Ctrl+V")
    app.until(lambda: "no tune" in app.window.notice.message.text())


@pytest.mark.parametrize("target", ["now_playing", "songs", "sources"])
def test_dropped_text_plays(app, target):
    data = QMimeData()
    data.setText(SONG)
    widget = getattr(app.window, target)
    at = widget.mapTo(app.window, widget.rect().center())
    for kind, place in ((QDragEnterEvent, at), (QDropEvent, QPointF(at))):
        QApplication.sendEvent(app.window.windowHandle(), kind(place, Qt.DropAction.CopyAction, data, LEFT, NO_KEYS))
    app.playing("Evening")


def test_no_player_key_fires_while_typing(app):
    pane = opened(app)
    commands = app.window.commands
    fired = []
    keys = []
    for action in app.window.actions():
        if action not in vars(commands.edit).values() and action not in vars(commands.file).values():
            action.triggered.connect(lambda _=False, action=action: fired.append(action.text()))
            keys += [each.toString() for each in action.shortcuts()]
    keys = [
        each
        for each in keys
        if not (each.removeprefix("Shift+").startswith("F") and each[-1].isdigit()) and each != "Ctrl+F"
    ]
    assert {"Space", "S", "Left", "Ctrl+Right", "Ctrl+1", "Alt+Up"} <= set(keys)
    pane.find_bar.start()
    for widget in (pane.find_bar.box, pane.edit):
        widget.setFocus()
        for each in keys:
            app.press(each)
    assert (fired, app.player.state, app.player.choices) == ([], State.PLAYING, Choices())

    pane.find_bar.dismiss()
    app.press("Esc")
    app.press("Space")
    assert app.player.state is State.PAUSED


def test_typing_undoing_and_saving(app):
    pane = opened(app, SONG.replace("Evening", "Even\xa0song 𝄞\u2029"))
    before = app.path.read_bytes()
    type_over(app, pane, "birds", "owls")
    assert ("owls" in words(app), pane.status.text()) == (True, "Unsaved changes")
    while app.window.commands.edit.undo.isEnabled():
        app.press("Ctrl+Z")
    settle(app)
    assert ("birds" in words(app), pane.status.text()) == (True, "Saved")
    type_over(app, pane, "sun", "moon")
    app.press("Ctrl+S")
    settle(app)
    assert (app.path.read_bytes(), pane.status.text()) == (before.replace(b"sun", b"moon"), "Saved")
    app.press("Ctrl+E")
    assert not pane.isVisible()


def test_discarding_can_be_undone(app):
    pane = opened(app)
    type_over(app, pane, "birds", "owls")
    app.window.commands.edit.revert.trigger()
    settle(app)
    assert (pane.edit.text, "birds" in words(app)) == (SONG, True)
    app.press("Ctrl+Z")
    settle(app)
    assert "owls" in words(app)


def test_find_goes_round_and_minds_capitals(app):
    pane = opened(app)
    app.press("Ctrl+F")
    QTest.keyClicks(QApplication.focusWidget(), "the")
    counts = [pane.find_bar.count.text()]
    for keys in ("Return", "Return", "Shift+Return"):
        app.press(keys)
        counts.append(pane.find_bar.count.text())
    assert counts == ["1 of 2", "2 of 2", "1 of 2", "2 of 2"]
    QTest.keyClicks(QApplication.focusWidget(), "X")
    assert pane.find_bar.count.text() == "No match"
    app.press("Esc")
    assert (pane.edit.hasFocus(), pane.edit.text) == (True, SONG)


def test_play_from_the_cursor_lights_the_source(app):
    pane = opened(app, SONG.replace("Evening", "𝄞 Evening"))
    select(pane.edit, "have")
    app.press("Left")
    app.press("Ctrl+Return")
    settle(app)
    app.hear(0.1)
    assert [each.cursor.selectedText() for each in pane.edit.extraSelections()] == ["G", "have"]


def test_a_click_on_a_problem_opens_the_editor_there(app):
    app.open(SONG.replace("G A B", "G A ? B"))
    app.press("F8")
    app.click(app.window.now_playing.problems.viewport())
    settle(app)
    pane = app.window.editor.controller.pane
    assert (pane.edit.hasFocus(), pane.edit.textCursor().selectedText()) == (True, "?")
    assert "?" in [each.cursor.selectedText() for each in pane.edit.extraSelections()]

    pane.edit.moveCursor(QTextCursor.MoveOperation.End)
    app.click(pane.problems.viewport(), pane.problems.visualItemRect(pane.problems.item(0)).center())
    app.press("Backspace")
    settle(app)
    assert not pane.problems.isVisible()


def test_a_click_on_a_syllable_or_a_note_goes_to_its_source(app):
    pane = opened(app)
    app.press("F4")
    app.player.scheduler.stop()
    app.until(lambda: app.view.blocks)
    app.click(app.view, app.view.syllable_rect(0, 4).center().toPoint())
    assert (pane.edit.textCursor().selectedText(), app.player.state) == ("hind", State.PAUSED)

    score = app.window.now_playing.score
    app.until(lambda: score.pages and not score.rect_of(note_id(0, 7)).isEmpty())
    app.click(score.viewport(), score.rect_of(note_id(0, 7)).topLeft().toPoint())
    assert (pane.edit.textCursor().selectedText(), pane.edit.hasFocus()) == ("c", True)
    word = score.pages[0].bounds(syllable_id(0, 2, 0)).translated(0, -score.verticalScrollBar().value())
    app.click(score.viewport(), word.center().toPoint())
    assert pane.edit.textCursor().selectedText() == "down"


def test_a_click_on_the_piano_roll_goes_to_the_nearest_note(app):
    pane = opened(app, "X:1\nL:1/4\nK:C\nG16|c|\n")
    app.click(app.view, app.view.rect().center())
    assert pane.edit.textCursor().selectedText() == "G16"


def test_the_score_follows_and_is_never_blank(app):
    pane = opened(app)
    app.press("F3")
    score = app.window.now_playing.score
    app.until(lambda: score.pages)
    pane.edit.selectAll()

    def shows_the_new_word():
        assert score.pages
        return b"owls" in score.pages[0].page.svg

    for letter in "X:1\rK:C\rCDE|\rw:owls":
        QTest.keyClick(pane.edit, Qt.Key.Key_Return if letter == "\r" else letter)
        settle(app)
        shows_the_new_word()
    app.until(shows_the_new_word)


def test_a_refused_save_offers_its_choices(app):
    pane = opened(app)
    type_over(app, pane, "birds", "owls")
    app.path.write_text(SONG.replace("sun", "moon"))
    app.press("Ctrl+S")
    settle(app)
    click_button(app.window.findChild(QDialog), "Replace theirs with mine")
    settle(app)
    assert app.path.read_text() == SONG.replace("birds", "owls")


def test_in_a_narrow_window_the_editor_takes_the_place_of_the_library(app):
    app.window.resize(1280, 720)
    opened(app)
    assert not app.table.isVisible()
    app.press("Ctrl+E")
    assert app.table.isVisible()


def test_a_fitted_syllable_leads_to_its_stanza_and_its_timing_can_be_kept(app):
    stanza = "W:Moon comes up above the meadow,\nW:All the owls are out to hunt now.\n"
    pane = opened(app, SONG + stanza)
    before = [(each.seconds, each.text) for each in app.player.performance.timeline.syllables]
    line = next(index for index, line in enumerate(app.player.lines) if line.text.startswith("Moon"))
    app.player.scheduler.seek(app.player.lines[line].seconds)
    app.hear(0.1)
    assert [each.cursor.selectedText() for each in pane.edit.extraSelections()] == ["C", "Moon"]

    click_button(pane, "Keep this timing")
    settle(app)
    assert "w:2.~Moon comes up a-bove the mea" in pane.edit.text and "W:" not in pane.edit.text
    assert [(each.seconds, each.text) for each in app.player.performance.timeline.syllables] == before
    assert not app.window.commands.edit.keep_timing.isEnabled()
    app.press("Ctrl+Z")
    assert pane.edit.text == SONG + stanza


def test_a_musicxml_score_is_offered_as_an_abc_copy(app):
    app.hand_over([next((ROOT / "songs").glob("*.musicxml"))])
    app.until(lambda: app.player.performance)
    sung = words(app)
    app.press("Ctrl+E")
    app.until(app.window.editor.notice.isVisible)
    assert not app.window.commands.edit.edit.isChecked()
    click_button(app.window.editor.notice, "Edit an ABC copy")
    app.until(app.window.editor.isVisible)
    settle(app)
    assert (app.player.song.row.path.suffix, words(app)) == (".abc", sung)
