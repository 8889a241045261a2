"""What is said about a song: its title card, and the section that is being sung."""

from typing import NamedTuple

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter

from ..music import Piece
from ..timeline import Timeline
from .colours import Theme
from .words.lyric_layout import sized_font

_MOST_CREDITS = 5
_LONGEST_CREDIT = 200
_LONGEST_TITLE = 120
_SMALLEST_PIXELS = 12
_CENTRED = Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap


class CardTexts(NamedTuple):
    """What a title card says. Any may be empty."""

    title: str = ""
    part: str = ""
    credits: str = ""


class _Paragraph(NamedTuple):
    text: str
    font: QFont
    ink: str
    needs: QRect


def credits_text(piece: Piece) -> str:
    return "\n".join(line[:_LONGEST_CREDIT] for line in piece.signature.attributions[:_MOST_CREDITS])


def section_text(timeline: Timeline, seconds: float, *, is_counted: bool) -> str:
    """Name the section being sung: `Verse 2 of 4` or `Refrain`. Empty for a song that has only one, or no words."""
    if not timeline.syllables or len(timeline.form.sections) < 2:
        return ""
    section = timeline.form.steps[timeline.step_index_at(seconds)].section
    if section.verse and is_counted and timeline.verse_count > 1:
        return f"Verse {section.verse} of {timeline.verse_count}"
    return section.title if len(timeline.steps) > 1 else ""


def paint_title_card(painter: QPainter, area: QRect, texts: CardTexts, theme: Theme) -> None:
    """Draw a title card in the painter's font. Its type grows with the area, and shrinks until all of it fits."""
    painter.fillRect(area, theme.ground)
    side = area.width() // 20
    room = area.adjusted(side, area.height() // 30, -side, -area.height() // 12)
    pixels = max(20, min(area.width() // 19, area.height() // 10))
    while True:
        paragraphs = _paragraphs(texts, theme, painter.font(), pixels, room)
        gap = pixels // 3
        height = sum(paragraph.needs.height() + gap for paragraph in paragraphs) - gap
        is_too_wide = any(paragraph.needs.width() > room.width() for paragraph in paragraphs)
        if pixels <= _SMALLEST_PIXELS or (height <= room.height() and not is_too_wide):
            break
        pixels = pixels * 9 // 10
    top = room.top() + max(0, room.height() - height) // 2
    for text, font, ink, needs in paragraphs:
        painter.setFont(font)
        painter.setPen(ink)
        painter.drawText(QRect(room.left(), top, room.width(), needs.height()), _CENTRED, text)
        top += needs.height() + gap


def _paragraphs(texts: CardTexts, theme: Theme, base: QFont, title_pixels: int, room: QRect) -> list[_Paragraph]:
    paragraphs = []
    for text, share, weight, ink in (
        (texts.title[:_LONGEST_TITLE], 1.0, QFont.Weight.Bold, theme.text),
        (texts.part[:_LONGEST_TITLE], 0.7, QFont.Weight.Bold, theme.accent),
        (texts.credits, 0.45, QFont.Weight.Normal, theme.muted),
    ):
        if text:
            font = sized_font(base, max(_SMALLEST_PIXELS, round(share * title_pixels)), weight)
            paragraphs.append(_Paragraph(text, font, ink, QFontMetrics(font).boundingRect(room, _CENTRED, text)))
    return paragraphs
