"""Applies the theme in use to the whole application."""

from typing import NamedTuple

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QAction, QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QAbstractButton, QApplication

from ...session.preferences import Preference, ThemeChoice
from .theme import DARK, LIGHT, Theme, icon, style_sheet


class _GivenIcon(NamedTuple):
    name: str
    on_accent: bool


class Look(QObject):
    """The theme in use, which follows the system's unless the user has chosen."""

    changed = Signal()

    def __init__(self, choice: Preference[ThemeChoice], parent: QObject) -> None:
        super().__init__(parent)
        self.theme = LIGHT
        self._choice = choice
        self._icons: dict[QAction | QAbstractButton, _GivenIcon] = {}
        choice.changed.connect(self._apply)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._apply)
        self._apply()

    def give_icon(self, target: QAction | QAbstractButton, name: str, *, on_accent: bool = False) -> None:
        """Give a button or an action an icon.

        The icon is tinted again whenever the theme changes. `on_accent` is for a button of the accent colour.
        """
        self._icons[target] = _GivenIcon(name, on_accent)
        theme = self.theme
        if on_accent:
            target.setIcon(icon(name, theme.ground, disabled_tint=theme.faint))
        else:
            target.setIcon(icon(name, theme.text, checked_tint=theme.accent, disabled_tint=theme.faint))

    def _wants_dark(self) -> bool:
        if self._choice.value is ThemeChoice.SYSTEM:
            return QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        return self._choice.value is ThemeChoice.DARK

    def _apply(self) -> None:
        self.theme = DARK if self._wants_dark() else LIGHT
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.setPalette(_palette(self.theme))
        sheet = style_sheet(self.theme)
        if application.styleSheet() != sheet:
            application.setStyleSheet(sheet)
        for target, given in self._icons.items():
            self.give_icon(target, given.name, on_accent=given.on_accent)
        self.changed.emit()


def _palette(theme: Theme) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.raised), QColor(theme.ground))
    for roles, name in (
        ((role.Text, role.WindowText, role.ButtonText, role.HighlightedText), theme.text),
        ((role.Base, role.AlternateBase), theme.ground),
        ((role.Highlight,), theme.selected),
        ((role.PlaceholderText,), theme.muted),
        ((role.Accent, role.Link), theme.accent),
    ):
        for each in roles:
            palette.setColor(each, QColor(name))
    return palette
