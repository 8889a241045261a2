"""Text on screen. A user's text stays plain in all of it."""

import html
import re
from functools import cache
from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QSizePolicy

from ...music.pitch import MODE_FIFTHS, Key

LabelRole = Literal["", "muted", "section", "title", "heading", "badge", "name"]
"""How the style sheet dresses a label."""
_LONGEST_TOOLTIP = 600
_ABC_KEY = re.compile(r"(?P<tonic>H[Pp]|[A-G][#b]*)(?P<mode>[A-Za-z]*)")


def label(text: str = "", role: LabelRole = "", *, wrap: bool = False) -> QLabel:
    made = QLabel(text)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setProperty("role", role)
    made.setWordWrap(wrap)
    return made


class ElidedLabel(QLabel):
    """One line, which ends in an ellipsis where there is no room for it."""

    def __init__(self, text: str = "", role: LabelRole = "") -> None:
        super().__init__(text)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def paintEvent(self, event: QPaintEvent) -> None:
        one_line = " ".join(self.text().split())
        text = self.fontMetrics().elidedText(one_line, Qt.TextElideMode.ElideRight, self.width())
        with QPainter(self) as painter:
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignLeft, text)


def tooltip(text: str) -> str:
    """Escape text for a tooltip. Tooltips guess at markup, so they are always given some, with the text escaped."""
    return f"<p style='white-space:pre-wrap'>{html.escape(text[:_LONGEST_TOOLTIP])}</p>"


def sentence(message: str) -> str:
    """A warning or an error, as the window words it."""
    return re.sub(r"`(.+?)`", r"“\1”", message[:1].upper() + message[1:]) + "."


def menu_text(text: str) -> str:
    """Escape text for a menu or a button.

    In a menu or on a button, `&` would mark a key and a tab would start a shortcut.
    """
    return text.replace("&", "&&").replace("\t", " ")


def clock_text(seconds: float) -> str:
    minutes, rest = divmod(int(seconds), 60)
    return f"{minutes}:{rest:02}"


def counted(count: int, noun: str) -> str:
    """Write a count: `1 song`, `1,200 songs`."""
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


@cache
def key_in_words(abc_key: str) -> str:
    """Write a key of the index as a musician says it: `D dorian` for `DDor`."""
    found = _ABC_KEY.match(abc_key)
    if not found:
        return abc_key
    mode = next((mode for mode in MODE_FIFTHS if mode[:3].title() == found["mode"]), "major")
    return Key(found["tonic"], "minor" if found["mode"] == "m" else mode).name


def key_text(key_name: str, semitones: int) -> str:
    """Write a key: `D major (+2)`, or just the name where it is not transposed."""
    return f"{key_name} ({semitones:+})" if semitones else key_name
