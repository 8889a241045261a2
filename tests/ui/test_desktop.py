import pytest
from PySide6.QtWidgets import QAbstractButton
from support.songs import abc

from abcgui.session import desktop
from abcgui.system.desktop import DesktopEntry
from abcgui.ui.app import offer_desktop_entry_when_wanted


class EntryInMemory(DesktopEntry):
    menu_name = "the menu"
    installed = False
    read_only = False

    def is_installed(self):
        return self.installed

    def _install(self):
        if self.read_only:
            raise PermissionError(13, "Permission denied", "menu")
        self.installed = True

    def _remove(self):
        self.installed = False


@pytest.fixture
def entry(monkeypatch):
    made = EntryInMemory([])
    monkeypatch.setattr(desktop, "desktop_entry", lambda: made)
    return made


def test_it_is_offered_with_the_first_file_and_the_file_menu_undoes_it(entry, app):
    offer_desktop_entry_when_wanted(app.window)
    notice = app.window.notice
    action = app.window.commands.file.desktop
    assert notice.isHidden()
    app.open(abc("C4|"))
    next(button for button in notice.findChildren(QAbstractButton) if button.text() == "Set that up").click()
    app.until(lambda: "now in the menu" in notice.message.text())
    assert entry.installed and action.isChecked()
    action.trigger()
    app.until(lambda: "no longer" in notice.message.text())
    assert not entry.installed and not action.isChecked()


def test_an_offer_that_was_passed_over_is_not_made_again(entry, app):
    offer_desktop_entry_when_wanted(app.window)
    app.open(abc("C4|"))
    app.restart()
    offer_desktop_entry_when_wanted(app.window)
    app.open(abc("D4|"), "other.abc")
    assert app.window.notice.isHidden()


def test_a_pasted_tune_is_not_a_file_of_the_users(entry, app):
    offer_desktop_entry_when_wanted(app.window)
    app.session.editing.new_tunes.paste(abc("C4|", title="Pasted"))
    app.playing("Pasted")
    assert app.window.notice.isHidden()


def test_a_failure_is_told_and_leaves_the_menu_item_off(entry, app):
    entry.read_only = True
    app.window.commands.file.desktop.trigger()
    app.until(lambda: "menu: Permission denied" in app.window.notice.message.text())
    assert not app.window.commands.file.desktop.isChecked()
