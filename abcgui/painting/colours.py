"""The themes: every colour of the window, the stage and a video."""

from dataclasses import dataclass, replace

from PySide6.QtGui import QColor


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
