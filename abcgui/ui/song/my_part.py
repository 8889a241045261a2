"""The button by the title with which a choir singer chooses their part."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu, QToolButton

from ...session import Session
from ..commands.practice import PracticeCommands
from ..common.controls import name_control
from ..common.labels import menu_text

_MOST_PARTS = 64
_WIDEST_NAME_CHARACTERS = 16


class MyPartButton(QToolButton):
    """Names the singer's part, and opens the list of parts. Out of sight for a song that has only one."""

    def __init__(self, session: Session, commands: PracticeCommands) -> None:
        super().__init__()
        self._practice = session.practice
        self._player = session.player
        self._commands = commands
        self.parts = QMenu("&My part", self)
        self._group = QActionGroup(self)
        self.setMenu(self.parts)
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.setProperty("role", "chip")
        self.setObjectName("myPart")
        name_control(self, "My part")
        self.parts.aboutToShow.connect(self._list_parts)
        session.player.performance_changed.connect(self._show)
        session.player.choices_changed.connect(self._show)
        self.parts.menuAction().setEnabled(False)
        self.hide()

    def _show(self) -> None:
        mine = self._practice.my_part
        metrics = self.fontMetrics()
        room = _WIDEST_NAME_CHARACTERS * metrics.averageCharWidth()
        name = metrics.elidedText(mine.label, Qt.TextElideMode.ElideRight, room) if mine else "My part"
        self.setText(menu_text(name))
        self.setAccessibleName(f"My part: {mine.label}" if mine else "My part")
        has_choice = bool(self._practice.parts_to_choose)
        self.setVisible(has_choice)
        self.parts.menuAction().setEnabled(has_choice)

    def _list_parts(self) -> None:
        mine = self._practice.my_part
        names = {part.id: part.label for part in self._practice.parts_to_choose[:_MOST_PARTS]}
        self.parts.clear()
        for voice, name in (names | {"": "None"}).items():
            entry = self.parts.addAction(menu_text(name), partial(self._practice.choose_part, voice))
            entry.setCheckable(True)
            entry.setChecked(voice == (mine.id if mine else ""))
            self._group.addAction(entry)
        self.parts.addSeparator()
        commands = self._commands
        self.parts.addActions([commands.part_loud, commands.part_silent, commands.part_alone, commands.all_words])
        for part in self._practice.other_words:
            is_shown = self._player.followed_voices == [part.id]
            follow = partial(self._practice.follow_words, "" if is_shown else part.id)
            entry = self.parts.addAction(menu_text(f"Show {part.label.lower()}"), follow)
            entry.setCheckable(True)
            entry.setChecked(is_shown)
