import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSlider,
    QAbstractSpinBox,
    QComboBox,
    QFileDialog,
    QLabel,
    QLineEdit,
    QScrollBar,
    QWidget,
)
from support.songs import abc

from abcgui.playback import OutputChoice, OutputInfo, State
from abcgui.session.preferences import ThemeChoice
from abcgui.ui.common.theme import DARK, LIGHT
from abcgui.ui.song.words.piano_roll import PianoRoll

SONG = abc("C D E2|F4|\nw:Hel-lo wide world", title="Greeting")


def lit_in_turn(app, count):
    lit = []
    for syllable in app.player.performance.timeline.syllables[:count]:
        app.hear(syllable.seconds + 0.01)
        lit.append(app.view.lit.text)
    return lit


def columns_with(app, colour, rect):
    image, wanted = app.view.grab().toImage(), QColor(colour).rgb()
    rect = rect.toRect().adjusted(0, 0, 0, -rect.toRect().height() // 6)
    return [
        x
        for x in range(rect.left(), rect.right())
        if any(image.pixel(x, y) == wanted for y in range(rect.top(), rect.bottom()))
    ]


def test_double_click_plays_and_lights_the_syllables_in_order(app):
    app.double_click("Amazing Grace")
    app.playing("Amazing Grace")
    assert lit_in_turn(app, 8) == ["A", "maz", "ing", "grace!", "how", "sweet", "the", "sound"]
    assert [message.number for message in app.output.of(0x90) if message.channel == 0][:5] == [62, 67, 71, 67, 71]


@pytest.mark.parametrize("target", ["now_playing", "table", "search", "transport", "sidebar"])
def test_a_drop_anywhere_plays_the_first_file_and_lists_all(app, target):
    window = app.window
    widget = {"table": app.table, "search": window.songs.search.box, "sidebar": window.sources}.get(target) or getattr(
        window, target
    )
    app.drop(
        [app.write("b.txt", SONG), app.write("a.abc", abc("C4|", title="One") + "\n" + abc("D4|", title="Two"))], widget
    )
    app.playing("Greeting")
    assert (app.titles(), lit_in_turn(app, 4)) == (["Greeting", "One", "Two"], ["Hel", "lo", "wide", "world"])


def test_file_open_does_as_a_drop(app, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(app.write("a.abc", SONG))], ""))
    app.press("Ctrl+O")
    app.playing("Greeting")
    assert app.output.pitches() == [60]


def test_enter_plays_space_pauses_and_the_slider_seeks(app):
    app.table.select_only(app.titles().index("Frère Jacques"))
    app.press("Return")
    app.playing("Frère Jacques")
    app.hear(1.2)
    app.press("Space")
    assert (app.player.state, app.output.sounding, app.window.transport.elapsed.text()) == (State.PAUSED, set(), "0:01")
    slider = app.window.transport.position
    app.click(slider, slider.rect().center())
    app.press("Space")
    assert (app.player.state, app.player.position_seconds) == (State.PLAYING, pytest.approx(12.85, abs=0.1))


@pytest.mark.parametrize(("lyric", "backwards"), [("WWWWWW end", False), ("שששששש סוף", True)])
def test_the_wipe_crosses_the_syllable_in_its_own_direction(app, lyric, backwards):
    app.open(abc(f"C4|D4|\nw:{lyric}"))
    app.hear(1.0)
    rect = app.view.syllable_rect(0, 0)
    wiped, coming = (columns_with(app, colour, rect) for colour in (LIGHT.current, LIGHT.text))
    middle = rect.center().x()
    first, second = (coming, wiped) if backwards else (wiped, coming)
    assert max(first) <= middle + 2 and min(second) >= middle - 2
    assert (app.view.syllable_rect(0, 1).left() < rect.left()) == backwards
    app.hear(2.1)
    assert columns_with(app, LIGHT.accent, rect) and not columns_with(app, LIGHT.text, rect)


def test_long_lines_wrap_and_the_current_and_next_lines_stay_in_view(app):
    app.open(abc("CDEF|" * 30 + "\nw:" + "Incomprehensibilities, " * 120))
    app.window.resize(820, 500)
    app.hear(30)
    line = next(index for index, block in enumerate(app.view.blocks) if block.line.end_seconds > 30)
    app.view.repaint()
    app.until(
        lambda: all(app.view.rect().contains(app.view.syllable_rect(index, -1).toRect()) for index in (line, line + 1))
    )


def test_a_song_without_words_shows_a_moving_piano_roll(app):
    app.open(abc("C D E F|G4|\nW:Only untimed words"))
    before = app.view.grab().toImage()
    app.hear(1)
    assert isinstance(app.view, PianoRoll) and app.view.grab().toImage() != before
    assert len(app.window.now_playing.words.views[1].blocks) == 1


def test_a_broken_file_shows_its_place_and_the_window_carries_on(app):
    app.open("DECL a\n  DIV a a", "bad.synth")
    panel = app.window.now_playing.problems
    assert panel.isVisible() and panel.toPlainText().startswith("Line 2, column 3  Found a division by zero")
    assert panel.toPlainText().endswith("  DIV a a")
    app.open(abc("C ? D E F|"))
    assert (app.player.state, panel.isVisible()) == (State.PLAYING, False)
    app.press("F8")
    marked = panel.document().find("?", panel.toPlainText().index("C ?")).charFormat()
    assert panel.isVisible() and marked.fontUnderline()


def test_with_no_output_the_words_run_under_a_banner(app):
    app.open(SONG)
    app.output.unplugged = True
    app.until(app.window.silence_notice.isVisible)
    assert "It was unplugged." in app.window.silence_notice.message.text()
    app.until(lambda: app.view.lit and app.view.lit.text != "Hel")
    app.click(next(b for b in app.window.silence_notice.findChildren(QAbstractButton) if b.text() == "Try again"))
    app.until(app.window.silence_notice.isHidden)


def test_the_output_volume_and_theme_are_remembered(app):
    app.session.sound.outputs_listed.emit([OutputInfo("Built-in synth", False), OutputInfo("Keys & more", True)])
    next(action for action in app.window.sound_menu.actions() if action.text() == "Keys && more").trigger()
    app.click(app.window.transport.volume, QPoint(0, 5))
    app.window.commands.view.themes[ThemeChoice.DARK].trigger()
    app.restart()
    app.settle()
    assert (app.output.choice, app.output.volume, app.window.look.theme) == (OutputChoice("Keys & more"), 0, DARK)


def test_saving_the_open_song_reloads_it_where_it_was(app):
    path = app.open(SONG)
    app.hear(1.1)
    app.write("new", abc("A4|", title="Above") + "\n" + SONG.replace("wide", "whole")).replace(path)
    app.until(lambda: app.view.lit and app.view.lit.text == "whole")
    app.settle()
    assert (app.player.state, app.titles()) == (State.PLAYING, ["Above", "Greeting"])


def test_markup_in_a_title_stays_text_and_every_control_has_a_name(app):
    app.open(abc("V:<i>1\nC4|\nw:a\nw:b\nV:2\nE4|\nw:c", title="<b>Bold</b>"))
    app.press("P")
    labels = [label for label in app.window.findChildren(QLabel) if "<" in label.text()]
    assert len(labels) > 1 and {label.textFormat() for label in labels} == {Qt.TextFormat.PlainText}
    assert "&lt;b&gt;" in app.table.songs.index(0, 0).data(Qt.ItemDataRole.ToolTipRole)
    kinds = (QAbstractButton, QAbstractSlider, QAbstractSpinBox, QComboBox, QLineEdit, QAbstractItemView)
    ours = [
        w
        for w in app.window.findChildren(QWidget)
        if isinstance(w, kinds) and w.isVisible() and w.focusPolicy() != Qt.FocusPolicy.NoFocus
    ]
    parts_of_others = (QAbstractSpinBox, QComboBox, QLineEdit, QAbstractItemView)
    assert [
        w
        for w in ours
        if not (w.accessibleName() or isinstance(w, QScrollBar) or isinstance(w.parent(), parts_of_others))
    ] == []
