"""The menu bar."""

from collections.abc import Iterable

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QMenuBar

from .commands import Commands


def build_menus(bar: QMenuBar, commands: Commands, sound_menu: QMenu, parts_menu: QMenu) -> None:
    file = commands.file
    edit = commands.edit
    play = commands.play
    practice = commands.practice
    stage = commands.stage
    view = commands.view
    window = commands.window
    loops = [practice.loop_from, practice.loop_to, practice.loop_line, practice.loop_clear, practice.trainer]

    fill_menu(
        bar.addMenu("&File"),
        [edit.new, file.open, edit.save, edit.save_as, edit.unsaved],
        [file.add_folder, file.own_folders],
        [file.favourite, file.new_playlist],
        [_submenu(bar, "&Export", file.exports.values()), file.rehearsal_tracks],
        [file.print, file.booklet, _submenu(bar, "Paper si&ze", file.papers.values())],
        [file.desktop],
        [file.quit],
    )
    fill_menu(
        bar.addMenu("&Edit"),
        [edit.paste, edit.edit],
        [edit.undo, edit.redo, edit.find, edit.play_from_cursor],
        [edit.keep_timing, edit.encoding, edit.revert],
    )
    fill_menu(
        bar.addMenu("&Play"),
        [play.toggle, play.stop],
        [play.back, play.forward, play.previous_section, play.next_section],
        [play.previous, play.next, play.play_through],
        [play.louder, play.softer, sound_menu.menuAction()],
    )
    fill_menu(
        bar.addMenu("P&ractice"),
        [view.show_practice, parts_menu.menuAction()],
        [commands.sing.toggle, commands.sing.set_up, commands.sing.find_key, commands.sing.mark_recording],
        [practice.slower, practice.faster, practice.lower, practice.higher, practice.swing],
        [_submenu(bar, "L&oop", loops), _submenu(bar, "&Lead-in", practice.lead_ins.values())],
        [practice.count_in, practice.metronome],
        [practice.order, practice.add_words, practice.fit_words, practice.follow],
        [practice.even, practice.reset],
    )
    fill_menu(
        bar.addMenu("&View"),
        view.views.values(),
        [window.larger, window.smaller, practice.show_chords],
        [window.search, window.library, view.show_details, window.problems],
        [_submenu(bar, "&Theme", view.themes.values())],
    )
    fill_menu(
        bar.addMenu("&Stage"),
        [stage.open, stage.leave],
        [stage.forward, stage.back, stage.blank],
        *stage.settings,
    )
    fill_menu(bar.addMenu("&Help"), [commands.help.guide, commands.help.keys, commands.help.log, commands.help.about])


def fill_menu(menu: QMenu, *sections: Iterable[QAction]) -> None:
    """Fill a menu, with a line between each section and the next."""
    for section in sections:
        if not menu.isEmpty():
            menu.addSeparator()
        menu.addActions(list(section))


def _submenu(bar: QMenuBar, title: str, actions: Iterable[QAction]) -> QAction:
    menu = QMenu(title, bar)
    fill_menu(menu, actions)
    return menu.menuAction()
