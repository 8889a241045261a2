"""Colours, the style sheet, and icons tinted to match."""

from dataclasses import asdict, dataclass, replace
from functools import cache
from string import Template

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QAction, QColor, QGuiApplication, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QAbstractButton, QApplication

from ...system.places import RESOURCES

_ICONS = RESOURCES / "icons"
_ICON_POINTS = (18, 20)


@dataclass(frozen=True)
class Theme:
    ground: str
    panel: str
    raised: str
    hover: str
    selected: str
    line: str
    track: str
    text: str
    muted: str
    faint: str
    accent: str
    """Also the colour of words already sung."""
    current: str
    """The syllable or note that is sounding."""
    notice: str
    voices: tuple[str, ...]
    tick: str = "#0e8578"


LIGHT = Theme(
    *("#fcfbf8", "#f3f1ec", "#ffffff", "#e8e5de", "#d9ece8", "#dfdcd4", "#d3d0c8"),
    *("#1d2128", "#626974", "#a3a7ae", "#0b786d", "#d9480f", "#fdf0d0"),
    voices=("#0b786d", "#4c63d2", "#b0489b", "#a67c00", "#2b8ac6", "#6a8f1f"),
)
DARK = Theme(
    *("#13161b", "#1a1e25", "#242932", "#2c323d", "#1c3a3a", "#2a2f39", "#3a414e"),
    *("#eef1f5", "#9aa2b1", "#5d6573", "#4fd1bd", "#ffc24b", "#3d3217"),
    voices=("#4fd1bd", "#8ca0ff", "#e68ad3", "#d6c07a", "#6cc0f5", "#a7d065"),
)
HIGH_CONTRAST = replace(DARK, ground="#000000", text="#ffffff", muted="#e6e6e6", accent="#00e5ff", current="#ffff00")


def colour(name: str, opacity: float = 1.0) -> QColor:
    made = QColor(name)
    made.setAlphaF(opacity)
    return made


def style_sheet(theme: Theme) -> str:
    return Template((RESOURCES / "style.qss").read_text(encoding="utf-8")).substitute(
        asdict(theme), icons=_ICONS.as_posix()
    )


def application_icon() -> QIcon:
    return QIcon(str(_ICONS / "abcgui.svg"))


@cache
def icon(name: str, tint: str, checked_tint: str = "", disabled_tint: str = "") -> QIcon:
    drawing, made = (_ICONS / f"{name}.svg").read_bytes(), QIcon()
    sizes = {
        round(points * screen.devicePixelRatio()) for points in _ICON_POINTS for screen in QGuiApplication.screens()
    }
    variants = [(tint, QIcon.Mode.Normal, QIcon.State.Off), (tint, QIcon.Mode.Selected, QIcon.State.Off)]
    variants += [
        (checked_tint, QIcon.Mode.Normal, QIcon.State.On),
        (disabled_tint, QIcon.Mode.Disabled, QIcon.State.Off),
    ]
    for variant_tint, mode, state in variants:
        if not variant_tint:
            continue
        renderer = QSvgRenderer(drawing.replace(b"currentColor", variant_tint.encode()))
        for pixels in sizes:
            pixmap = QPixmap(pixels, pixels)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                renderer.render(painter)
            made.addPixmap(pixmap, mode, state)
    return made


class Look(QObject):
    """The theme in use, which follows the system's unless the user has chosen."""

    changed = Signal()

    def __init__(self, choice: str, parent: QObject) -> None:
        super().__init__(parent)
        self.choice, self.theme = choice, LIGHT
        self._icons: dict[QAction | QAbstractButton, tuple[str, bool]] = {}
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._apply)
        self._apply()

    def choose(self, choice: str) -> None:
        """`light`, `dark` or `system`."""
        self.choice = choice
        self._apply()

    def give_icon(self, target: QAction | QAbstractButton, name: str, on_accent: bool = False) -> None:
        """The icon is tinted again whenever the theme changes."""
        self._icons[target] = name, on_accent
        theme = self.theme
        target.setIcon(
            icon(name, theme.ground if on_accent else theme.text, "" if on_accent else theme.accent, theme.faint)
        )

    def _apply(self) -> None:
        system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        theme = self.theme = {"light": LIGHT, "dark": DARK}.get(self.choice, DARK if system_is_dark else LIGHT)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        palette, role = QPalette(QColor(theme.raised), QColor(theme.ground)), QPalette.ColorRole
        for roles, name in (
            ((role.Text, role.WindowText, role.ButtonText, role.HighlightedText), theme.text),
            ((role.Base, role.AlternateBase), theme.ground),
            ((role.Highlight,), theme.selected),
            ((role.PlaceholderText,), theme.muted),
            ((role.Accent, role.Link), theme.accent),
        ):
            for each in roles:
                palette.setColor(each, QColor(name))
        application.setPalette(palette)
        if application.styleSheet() != (sheet := style_sheet(theme)):
            application.setStyleSheet(sheet)
        for target, (name, on_accent) in self._icons.items():
            self.give_icon(target, name, on_accent)
        self.changed.emit()
