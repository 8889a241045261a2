"""A real window, in a process of its own."""

import subprocess
import sys

from support.editing import SONG, settle, words
from support.songs import ROOT

from abcgui.editing.folders import drafts_folder
from abcgui.editing.saving.drafts import Drafts

TYPIST = """
import sys
from pathlib import Path
from PySide6.QtTest import QTest
from abcgui.system.places import Places
from abcgui.ui.app import application
from abcgui.ui.main_window import MainWindow

qt = application()
window = MainWindow(Places.usual())
window.show()
print(sorted(name for name in sys.modules if ".edit" in name and name.startswith("abcgui")), flush=True)

def type_a_word():
    edit = window.editor.controller.pane.edit
    edit.find("birds")
    QTest.keyClicks(edit, "owls")

window.commands.edit.edit.enabledChanged.connect(lambda _: window.commands.edit.edit.trigger())
window.session.player.editing_changed.connect(type_a_word)
window.session.open_files([Path(sys.argv[1])])
qt.exec()
"""


def test_unsaved_text_survives_a_kill(app):
    path = app.write("song.abc", SONG)
    drafts = Drafts(drafts_folder(app.places))
    with subprocess.Popen([sys.executable, "-c", TYPIST, str(path)], cwd=ROOT, stdout=subprocess.PIPE) as typist:
        try:
            loaded_at_the_start = typist.stdout.readline().decode()
            app.until(lambda: any("owls" in draft.text for draft in drafts.all()))
        finally:
            typist.kill()
    assert "launcher" in loaded_at_the_start
    assert "session.editing" not in loaded_at_the_start and "controller" not in loaded_at_the_start

    app.restart()
    notice = app.window.editor.notice
    app.until(notice.isVisible)
    assert notice.message.text() == "Your unsaved changes to “Evening” have been kept."
    app.session.editing.editor.open_draft(app.session.editing.drafts.all()[0])
    app.until(lambda: "owls" in words(app))
    settle(app)
    assert (app.window.editor.controller.pane.edit.text, path.read_text()) == (SONG.replace("birds", "owls"), SONG)
