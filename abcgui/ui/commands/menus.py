"""The menu bar, and the Help menu's two dialogs."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QGridLayout, QMainWindow, QMenu, QMessageBox

from ... import __version__
from ...export import FORMATS
from ..common.controls import label
from .actions import Commands


def build_menus(window: QMainWindow, commands: Commands, outputs: QMenu) -> None:
    commands.add("keys", "&Keyboard shortcuts", "F1", lambda: _show_keys(window, commands))
    about = f"abcgui {__version__}\nA song browser and karaoke player for ABC music notation."
    commands.add("about", "&About abcgui", "", lambda: QMessageBox.about(window, "About abcgui", about))
    bar = window.menuBar()
    file = commands.fill(bar.addMenu("&File"), "open add_folder own_folders - favourite new_playlist -")
    commands.fill(file.addMenu("&Export"), " ".join(f"export{suffix}" for suffix in FORMATS))
    commands.fill(file, "print - quit")
    commands.fill(
        bar.addMenu("&Play"), "play stop - back forward - previous next play_through - louder softer"
    ).addMenu(outputs)
    commands.fill(
        bar.addMenu("P&ractice"),
        "show_practice - slower faster lower higher - count_in metronome - "
        "loop_from loop_to loop_line loop_clear trainer - follow words_earlier words_later - even reset",
    )
    view = commands.fill(
        bar.addMenu("&View"),
        "view_words view_score view_both - stage larger smaller show_chords - search library show_details problems",
    )
    view.addSeparator()
    commands.fill(view.addMenu("&Theme"), "theme_system theme_light theme_dark")
    commands.fill(bar.addMenu("&Help"), "keys about")


def _show_keys(window: QMainWindow, commands: Commands) -> None:
    dialog = QDialog(window)
    dialog.setWindowTitle("Keyboard shortcuts")
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    grid = QGridLayout(dialog)
    grid.setContentsMargins(22, 18, 22, 18)
    grid.setHorizontalSpacing(16)
    grid.setVerticalSpacing(3)
    described = commands.described_keys()
    for number, (keys, meaning) in enumerate(described):
        side, line = divmod(number, (len(described) + 1) // 2)
        grid.addWidget(label(keys, "badge"), line, 2 * side, Qt.AlignmentFlag.AlignRight)
        grid.addWidget(label(meaning), line, 2 * side + 1)
    dialog.show()
