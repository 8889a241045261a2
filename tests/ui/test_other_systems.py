"""What a Mac and Windows need of the window. Cocoa's part is played as Qt's source has it."""

import json
import subprocess
import sys
import unicodedata
from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication, QMenu
from support.editing import BOOK, SONG, change, edit, settle
from support.songs import ROOT, abc
from support.systems import under_both_spellings

from abcgui.session.preferences import View
from abcgui.ui.commands import actions

LAUNCH = """
import json, sys
from PySide6.QtCore import QUrl
from PySide6.QtGui import QFileOpenEvent
from abcgui.ui.app import application

qt = application()
def report(paths):
    print(json.dumps([[path.name for path in paths], sys.getswitchinterval()]))
    qt.quit()
qt.arrivals.gathered.connect(report)
for name in [word for word in sys.orig_argv[1:] if not word.startswith("-")] + ["/one.abc", "/two.abc"]:
    if name not in qt.arguments():
        qt.sendEvent(qt, QFileOpenEvent(name))
qt.sendEvent(qt, QFileOpenEvent(QUrl("abc:no-file")))
qt.exec()
"""
NEED_FN = {
    *range(Qt.Key.Key_F1, Qt.Key.Key_F35),
    Qt.Key.Key_PageUp,
    Qt.Key.Key_PageDown,
    Qt.Key.Key_Home,
    Qt.Key.Key_End,
}


@pytest.fixture
def mac(request, monkeypatch):
    monkeypatch.setattr(actions, "IS_MAC", True)
    return request.getfixturevalue("app")


def test_arguments_are_not_opened_as_files_and_finders_files_come_together(tmp_path):
    (tmp_path / "launch.py").write_text(f"import sys; sys.path.insert(0, {str(ROOT)!a})\n{LAUNCH}")
    command = [sys.executable, "-P", str(tmp_path / "launch.py"), "song.abc", "-platform", "nonesuch"]
    opened, switch_seconds = json.loads(subprocess.run(command, capture_output=True, check=True, timeout=60).stdout)
    assert opened == ["one.abc", "two.abc"]
    assert int(switch_seconds * 1000) == (sys.platform == "win32")  # Which waits in whole milliseconds.


def test_files_that_come_while_others_are_being_read_are_all_listed(app):
    for title in ("One", "Two"):
        app.session.open_files([app.write(f"{title}.abc", abc("C4|", title=title))])
    app.playing("Two")
    assert app.titles() == ["Two", "One"]


def test_a_file_is_one_song_under_either_spelling_and_is_not_saved_over_its_own_tunebook(app):
    composed = app.write("plain.abc", "").with_name("Noël.abc")
    decomposed = composed.with_name(unicodedata.normalize("NFD", composed.name))
    under_both_spellings(decomposed, lambda path: path.write_text(BOOK))
    app.session.open_files([decomposed])
    app.playing("Before")
    assert app.player.song.row.path == composed
    edit(app)
    change(app, "GABc", "GGGG")
    app.session.editing.saver.save_as(decomposed)
    settle(app)
    assert composed.read_text() == BOOK.replace("GABc", "GGGG")


def test_the_stage_stays_when_the_window_is_minimised(app):
    app.press("F5")
    stage = app.window.stage
    app.window.showMinimized()
    app.settle()
    assert (stage.parent(), stage.windowHandle().transientParent()) == (None, None)  # Windows hides what is owned.
    assert stage.isVisible() and not stage.isMinimized()


def test_on_a_mac_no_key_on_show_needs_fn_and_none_has_two_meanings(mac):
    with_keys = [action for action in mac.window.actions() if action.shortcuts()]
    assert [action.text() for action in with_keys if action.shortcut()[0].key() in NEED_FN] == []
    meanings = Counter(key.toString() for action in with_keys for key in action.shortcuts())
    assert [key for key, count in meanings.items() if count > 1] == ["B"]  # The stage borrows it.
    assert QKeySequence("PgDown") in mac.window.commands.stage.forward.shortcuts()  # For a clicker.


def test_on_a_mac_the_keys_for_views_work_while_typing(mac):
    mac.open(SONG)
    edit(mac)
    mac.press("Ctrl+K")
    assert (mac.session.preferences.view.value, mac.session.editing.editor.text) == (View.SCORE, SONG)


def test_on_a_mac_the_edit_menu_has_its_roles_and_they_work(mac):
    menu = next(each for each in mac.window.findChildren(QMenu) if each.title() == "&Edit")
    cut, copy, paste, select_all = menu.actions()[:4]
    assert [each.text() for each in (cut, copy, paste, select_all)] == ["Cut", "Copy", "Paste", "Select All"]
    QApplication.clipboard().setText(SONG)
    mac.press("Ctrl+V")
    mac.playing("Evening")
    editor = edit(mac)
    before = editor.text
    for action in (select_all, cut):
        action.trigger()
    assert editor.text == ""
    paste.trigger()
    assert editor.text == before
