"""The window's colours, its style sheet, and icons tinted to match."""

from dataclasses import asdict
from functools import cache
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from ...painting.colours import DARK, HIGH_CONTRAST, LIGHT, Theme, colour
from ...system.places import RESOURCES

__all__ = ["DARK", "HIGH_CONTRAST", "LIGHT", "Theme", "application_icon", "colour", "icon", "style_sheet"]

_ICONS = RESOURCES / "icons"
_ICON_POINTS = (18, 20)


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
