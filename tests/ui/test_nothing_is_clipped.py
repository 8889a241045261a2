"""Walks every panel and dialog on a small screen, with the usual font and a wide one."""

import pytest
import soundfile
from PySide6.QtCore import QPoint, QRect, QSize
from PySide6.QtGui import QFont
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QApplication,
    QComboBox,
    QDialog,
    QLabel,
    QLineEdit,
    QMenu,
    QSlider,
    QSpinBox,
    QWidget,
)
from support import voices
from support.editing import change, edit
from support.songs import abc

from abcgui.editing.folders import drafts_folder
from abcgui.ui.common.labels import ElidedLabel

SCREEN = QSize(1024, 600)
MOST_MENU_ROWS = 22  # With their lines between, these fill a screen that is 720 high.
VERSES = "".join(
    f"w:{number}.~{word} by day, and {word} by night, oh\n" for number, word in enumerate("abcdefghijkl", 1)
)
HYMN = abc(
    f'V:S name="Soprano"\nG|c d e f|g2 a b?|\n{VERSES}V:A name="Alto"\nC|[CE]4|[DF]4|',
    "C:Words: A Poet With A Very Long Name, 1850\nQ:40",
    title="A Hymn With Twelve Verses And A Long Title",
)


@pytest.fixture(params=[1.0, 1.3], ids=["usual font", "wide font"])
def small(request, qapp):
    usual = qapp.font()
    wide = QFont(usual)
    wide.setLetterSpacing(QFont.SpacingType.PercentageSpacing, 100 * request.param)
    qapp.setFont(wide)
    app = request.getfixturevalue("app")
    app.window.resize(SCREEN)
    yield app
    qapp.setFont(usual)


def faults(window):
    """Describe each control that is cut off by what holds it, or is too small for its text."""
    for _ in range(3):
        QApplication.processEvents()
    found = []
    if window.width() > SCREEN.width() or window.height() > SCREEN.height():
        found.append(f"{window.windowTitle()} is {window.size()}")
    for widget in window.findChildren(QWidget):
        is_control = isinstance(widget, QAbstractButton | QLabel | QComboBox | QSpinBox | QSlider | QLineEdit)
        is_inner = isinstance(widget.parent(), QLineEdit | QSpinBox)
        if is_control and not is_inner and widget.isVisible() and widget.window() is window:
            name = widget.accessibleName() or getattr(widget, "text", str)()
            found += [f"{name}: {fault}" for fault in (cut_off(widget), squeezed(widget)) if fault]
    return found


def cut_off(widget):
    holder = widget
    scrolls = False
    while not holder.isWindow():
        holder = holder.parentWidget()
        scrolls |= isinstance(holder.parentWidget(), QAbstractScrollArea)
        box = QRect(widget.mapTo(holder, QPoint()), widget.size())
        if box.left() < 0 or box.right() >= holder.width() or (not scrolls and box.bottom() >= holder.height()):
            return f"{box} is outside {holder.size()}"
    return ""


def squeezed(widget):
    if isinstance(widget, ElidedLabel):
        needed = QSize(min(widget.sizeHint().width(), 60), 0)
    elif isinstance(widget, QLabel) and widget.wordWrap():
        needed = QSize(0, widget.heightForWidth(widget.width()))
    else:
        needed = widget.minimumSizeHint().boundedTo(
            widget.maximumSize() if not getattr(widget, "text", str)() else SCREEN
        )
    is_squeezed = widget.width() < needed.width() or widget.height() < needed.height()
    return f"{widget.size()} is less than {needed}" if is_squeezed else ""


def test_the_panels(small):
    window = small.window
    assert faults(window) == []
    small.open(HYMN)
    commands = window.commands
    for toggle in (
        window.songs.search.filter_toggle.click,
        commands.view.show_details.trigger,
        commands.window.problems.trigger,
        commands.view.show_practice.trigger,
        commands.edit.edit.trigger,
    ):
        toggle()
        small.settle()
        assert faults(window) == [], toggle
    commands.edit.find.trigger()
    window.notice.show_message("A message that is rather long. " * 6, {"A button": print, "Another": print})
    assert faults(window) == []


def test_singing_and_the_stage(small, monkeypatch):
    small.open(HYMN)
    monkeypatch.setattr(small.session.sing.listening, "open", lambda: None)
    small.session.sing.turn(True)
    small.window.commands.stage.open.trigger()
    small.settle()
    stage = small.window.stage
    stage.showNormal()
    stage.resize(SCREEN)
    assert faults(small.window) + faults(stage) == []
    small.window.commands.play.stop.trigger()
    small.settle()
    assert faults(stage) == []


def test_the_question_at_quitting(small):
    drafts_folder(small.places).touch()
    small.open(HYMN)
    edit(small)
    change(small, "by day", "at noon")
    small.window.close()
    assert faults(QApplication.activeModalWidget()) == []
    small.window.close_without_asking()


def test_the_dialogs(small, monkeypatch):
    path = small.write("old.abc", "")
    path.write_bytes(HYMN.replace("Hymn", "Chant à Noël").encode("latin-1"))
    small.hand_over([path])
    small.until(lambda: small.player.performance)
    monkeypatch.setattr(small.session.sing.listening, "open", lambda: None)
    monkeypatch.setattr(QDialog, "exec", QDialog.show)
    commands = small.window.commands
    for action in (
        commands.practice.order,
        commands.practice.add_words,
        commands.help.keys,
        commands.help.guide,
        commands.file.booklet,
        commands.file.exports[".mp4"],
        commands.edit.encoding,
        commands.sing.set_up,
        commands.sing.find_key,
        small.window.sound_menu.out_of_step,
    ):
        action.trigger()
        small.until(lambda: any(each.isVisible() for each in small.window.findChildren(QDialog)))
        small.settle()
        [dialog] = [each for each in small.window.findChildren(QDialog) if each.isVisible()]
        assert faults(dialog) == [], action.text()
        dialog.reject()
    take = small.folder / "take.wav"
    soundfile.write(take, voices.sung(voices.tune_of(small.player.performance.timeline)[:24], -2, rate=8000), 8000)
    dialog = small.window.singing_dialogs.mark_recording(take)
    small.until(lambda: dialog.lines)
    small.settle()
    assert faults(dialog) == []
    dialog.reject()


def test_each_menu_is_short_enough_for_a_small_laptop(app):
    menus = app.window.menuBar().findChildren(QMenu)
    rows = {menu.title(): sum(not each.isSeparator() for each in menu.actions()) for menu in menus}
    assert max(rows.values()) <= MOST_MENU_ROWS, rows
