"""Colours, the style sheet, and icons tinted to match."""

from dataclasses import asdict, dataclass, replace
from functools import cache
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from ...system.places import RESOURCES

_ICONS = RESOURCES / "icons"
_ICON_POINTS = (18, 20)


@dataclass(frozen=True, kw_only=True)
class Theme:
    """Every colour of the window. The style sheet knows them by these names."""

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
    ground="#fcfbf8",
    panel="#f3f1ec",
    raised="#ffffff",
    hover="#e8e5de",
    selected="#d9ece8",
    line="#dfdcd4",
    track="#d3d0c8",
    text="#1d2128",
    muted="#626974",
    faint="#a3a7ae",
    accent="#0b786d",
    current="#d9480f",
    notice="#fdf0d0",
    voices=("#0b786d", "#4c63d2", "#b0489b", "#a67c00", "#2b8ac6", "#6a8f1f"),
)
DARK = Theme(
    ground="#13161b",
    panel="#1a1e25",
    raised="#242932",
    hover="#2c323d",
    selected="#1c3a3a",
    line="#2a2f39",
    track="#3a414e",
    text="#eef1f5",
    muted="#9aa2b1",
    faint="#5d6573",
    accent="#4fd1bd",
    current="#ffc24b",
    notice="#3d3217",
    voices=("#4fd1bd", "#8ca0ff", "#e68ad3", "#d6c07a", "#6cc0f5", "#a7d065"),
)
HIGH_CONTRAST = replace(DARK, ground="#000000", text="#ffffff", muted="#e6e6e6", accent="#00e5ff", current="#ffff00")


def colour(name: str, opacity: float = 1.0) -> QColor:
    made = QColor(name)
    made.setAlphaF(opacity)
    return made


def style_sheet(theme: Theme) -> str:
    template = Template((RESOURCES / "style.qss").read_text(encoding="utf-8"))
    return template.substitute(asdict(theme), icons=_ICONS.as_posix())


def application_icon() -> QIcon:
    return QIcon(str(_ICONS / "abcgui.svg"))


@cache
def icon(name: str, tint: str, checked_tint: str = "", disabled_tint: str = "") -> QIcon:
    """One of `resources/icons`, drawn sharp for every screen."""
    drawing = (_ICONS / f"{name}.svg").read_bytes()
    ratios = {screen.devicePixelRatio() for screen in QGuiApplication.screens()}
    sizes = {round(points * ratio) for points in _ICON_POINTS for ratio in ratios}
    made = QIcon()
    for variant_tint, mode, state in (
        (tint, QIcon.Mode.Normal, QIcon.State.Off),
        (tint, QIcon.Mode.Selected, QIcon.State.Off),
        (checked_tint, QIcon.Mode.Normal, QIcon.State.On),
        (disabled_tint, QIcon.Mode.Disabled, QIcon.State.Off),
    ):
        if variant_tint:
            renderer = QSvgRenderer(drawing.replace(b"currentColor", variant_tint.encode()))
            for pixels in sizes:
                made.addPixmap(_rendered(renderer, pixels), mode, state)
    return made


def _rendered(renderer: QSvgRenderer, pixels: int) -> QPixmap:
    pixmap = QPixmap(pixels, pixels)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        renderer.render(painter)
    return pixmap
