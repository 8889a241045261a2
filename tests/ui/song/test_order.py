"""The order strip and its dialog."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication
from support.songs import abc, words

from abcgui import build_timeline, read_tunes
from abcgui.playback.choices import Choices

ROWS = "w:1.~one\nw:2.~two\nw:3.~three"
HYMN = abc(f"C4|\n{ROWS}\nG4|]\nw:all", title="Hymn")
UNSURE = abc(f"|:C4:|\n{ROWS}\nG4|]\nw:all", title="Unsure")


@pytest.fixture
def strip(app):
    app.path = app.open(HYMN)
    return app.window.now_playing.order


def shown(strip):
    return " ".join(strip.steps.item(row).text() for row in range(strip.steps.count()))


def sung(app):
    return words(app.player.performance.timeline)


def open_dialog(app):
    app.press("O")
    dialog = app.window.now_playing.order.dialog
    app.activate(dialog)
    return dialog


def test_the_strip_shows_the_order_and_the_place_and_a_click_goes_there(app, strip):
    assert (shown(strip), strip.isVisible(), strip.doubt.isVisible()) == ("1 Refrain 2 Refrain 3 Refrain", True, False)
    app.hear(2.5)
    assert [item.text() for item in strip.steps.selectedItems()] == ["Refrain"]
    app.click(strip.steps.viewport(), strip.steps.visualItemRect(strip.steps.item(4)).center())
    assert (app.player.scheduler.position_seconds(), strip.steps.here) == (pytest.approx(8, abs=0.1), 4)


def test_the_keyboard_moves_by_sections(app, strip):
    app.press("]")
    app.press("]")
    assert strip.steps.here == 2
    app.press("[")
    assert strip.steps.here == 1
    strip.steps.setFocus(Qt.FocusReason.TabFocusReason)
    for key in ("Right", "Right", "Return"):
        app.press(key)
    assert strip.steps.here == 3


def test_the_order_is_changed_by_keyboard_and_remembered(app, strip):
    dialog = open_dialog(app)
    for key in ("Del", "Down", "Down", "Down", "Ctrl+Up", "Ctrl+Up", "+"):
        app.press(key)
    assert (shown(strip), sung(app)) == ("Refrain 3 3 2 Refrain Refrain", "all three three two all all")
    dialog.close()
    app.restart()
    app.open(HYMN)
    assert sung(app) == "all three three two all all"


def test_the_order_is_changed_by_mouse_and_put_back(app, strip):
    dialog = open_dialog(app)
    dialog.sections.setCurrentRow(3)
    app.click(dialog.add)
    assert shown(strip) == "1 3 Refrain 2 Refrain 3 Refrain"
    app.click(dialog.reset)
    assert (app.player.choices, dialog.reset.isEnabled()) == (Choices(), False)


def test_the_strips_menu_leaves_a_section_out(app, strip):
    strip.steps.customContextMenuRequested.emit(strip.steps.visualItemRect(strip.steps.item(1)).center())
    menu = QApplication.activePopupWidget()
    menu.actions()[0].trigger()
    menu.close()
    app.settle()
    assert shown(strip) == "1 2 Refrain 3 Refrain"


def test_an_order_follows_its_words_when_the_song_is_edited(app, strip):
    app.session.order.set_steps([app.session.order.steps[4]])
    app.settle()
    with app.qtbot.waitSignal(app.player.song_changed, timeout=20_000):
        app.path.write_text(HYMN.replace(ROWS, "w:1.~one\nw:2.~three\nw:3.~four"), encoding="utf-8")
    app.settle()
    assert (shown(strip), sung(app)) == ("2", "three")


def test_the_verse_buttons_work_on_an_order_too(app, strip):
    app.session.order.move(4, 0)
    app.press("Alt+2")
    assert (shown(strip), app.session.order.sung_verses) == ("3 1 Refrain Refrain", {1, 3})
    app.press("Alt+2")
    assert shown(strip) == "2 Refrain 3 1 Refrain Refrain"


def test_a_wordless_tune_has_no_strip_until_it_is_played_several_times(app):
    app.open(abc("C4|D4|]"))
    strip = app.window.now_playing.order
    assert not strip.isVisible()
    open_dialog(app).times.setValue(3)
    app.settle()
    assert (shown(strip), strip.isVisible(), app.player.performance.timeline.duration_seconds) == (
        "Tune Tune Tune",
        True,
        12,
    )


def test_an_unsure_order_offers_the_other_in_one_click(app):
    app.open(UNSURE)
    strip = app.window.now_playing.order
    assert (strip.doubt.isVisible(), sung(app)) == (True, "one two three all")
    app.click(strip.try_other)
    assert (strip.try_other.text(), sung(app)) == ("Go back", "one two all three all")
    app.click(strip.try_other)
    assert sung(app) == "one two three all"
    app.click(strip.try_other)
    app.click(strip.keep)
    assert not strip.doubt.isVisible()
    app.restart()
    app.open(UNSURE)
    assert (app.window.now_playing.order.doubt.isVisible(), sung(app)) == (False, "one two all three all")


def test_text_that_was_not_taken_for_verse_is_added(app):
    app.open(abc("C D E F|G A G F|E D C2|]\nW:Collected by a curate in 1904"))
    dialog = open_dialog(app)
    dialog.sections.setCurrentRow(1)
    app.click(dialog.add)
    assert (shown(app.window.now_playing.order), sung(app)) == ("Tune Text 1", "Collected by a curate in 1904")


@pytest.mark.parametrize("suffix", [".abc", ".musicxml"])
def test_an_export_has_the_order(app, strip, suffix):
    app.session.order.leave_out(0)
    app.settle()
    target = app.folder / f"out{suffix}"
    with app.qtbot.waitSignal(app.session.exporter.succeeded, timeout=60_000):
        app.session.exporter.export(target, suffix)
    assert words(build_timeline(read_tunes(target)[0].read())) == "all two all three all"
    assert app.session.exporter.request().piece_to_print.words[0] == "Order: Refrain, 2, Refrain, 3, Refrain"


def test_the_stage_gives_no_count_until_all_verses_are_known(app):
    app.open(abc("C4|]\nw:one"))
    app.press("F")
    texts = []
    app.player.performance_changed.connect(lambda: texts.append(app.window.stage.song.verse.text()))
    rows = "w:Down the lane we wan-der\nw:Up the hill we clam-ber"
    app.open(abc(f"C D E F|G2 G2|]\n{rows}\nW:3. Home at last we tumble", title="Lane"), "lane.abc")
    assert (set(texts), app.window.stage.song.verse.text()) == ({"Verse 1"}, "Verse 1 of 3")


def test_a_translation_is_one_click_away(app):
    rows = "w:Der Tag ist schön und ich bin hier\nw:The day is fair and I am here"
    app.open(abc(f"C D E F|G A B c|]\n{rows}"))
    language = app.window.now_playing.order.language
    assert (language.isVisible(), language.text(), sung(app)[:7]) == (True, "English", "Der Tag")
    app.click(language)
    assert (language.text(), sung(app)[:7]) == ("German", "The day")
