"""Lays a video's picture out as the stage is, and paints it for any time.

    Amazing Grace              Alto · Verse 2 of 4      the heading
    ==============================================      the score, or the piano roll
            'Twas grace that taught my heart            the words

It is laid out at a phone's size, and drawn with two or three pixels to each of those, as a phone's screen is.
"""

from typing import Protocol

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QFont, QImage, QPainter

from ...painting.captions import CardTexts, credits_text, paint_title_card, section_text
from ...painting.colours import DARK
from ...painting.moment import Moment
from ...painting.piano_roll import RollPainter
from ...painting.words.lyric_layout import Words, sized_font
from ...painting.words.painter import LEAST_SHARE_FOR_A_ROOM, WordsPainter
from ...timeline import SungLine, sung_lines, whose_words, worded_voices
from ..request import ExportRequest, VideoLayout
from ..text import showable
from .encoding import Picture
from .schedule import Schedule
from .score_fitting import fitted_score

_WHOLE = QRect(0, 0, 640, 360)
_HEADING = QRect(20, 4, 600, 28)
_BELOW_HEADING = _WHOLE.adjusted(0, 32, 0, 0)
_WORDS_UNDER_MUSIC_PIXELS = 96
_RULE_PIXELS = 2
_HEADING_TYPE_PIXELS = 16
_ROLL_TYPE_PIXELS = 12
_HEADING_GAP_PIXELS = 20


class _Pane(Protocol):
    def paint(self, painter: QPainter, moment: Moment) -> None:
        """Fill the pane, whose top left corner is the painter's origin."""

    def changed_area(self, before: Moment, after: Moment) -> QRect:
        """Return all of it that may differ between two moments."""


class FramePainter:
    """Paints each frame over the last, in one image, and only where they differ."""

    def __init__(self, request: ExportRequest, schedule: Schedule) -> None:
        self._request = request
        self._schedule = schedule
        self._card = CardTexts(showable(request.title), showable(request.track_label), credits_text(request.piece))
        self._counts_verses = not request.timeline.form.is_rearranged
        self._font = QFont()
        self._font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
        self._pixel_ratio = request.video.height_pixels / _WHOLE.height()
        self.size = _WHOLE.size() * self._pixel_ratio
        self._image = QImage(self.size, QImage.Format.Format_RGB32)
        self._image.setDevicePixelRatio(self._pixel_ratio)
        self._panes = self._laid_out()
        self._is_blank = True
        self._shown: Moment | None = None
        """What the image has, unless it is blank. None is the title card."""

    def picture_at(self, video_seconds: float) -> Picture:
        moment = self._schedule.moment_at(video_seconds)
        with QPainter(self._image) as painter:
            painter.setFont(self._font)
            changed = self._paint_song(painter, moment) if moment else self._paint_card(painter)
        self._is_blank = False
        self._shown = moment
        top, end = (round(row * self._pixel_ratio) for row in (changed.top(), changed.top() + changed.height()))
        return Picture(self._image, changed_rows=range(top, end))

    def _laid_out(self) -> list[tuple[QRect, _Pane]]:
        """Choose the panes. A song with no words shows its music instead."""
        lines = _lines_to_show(self._request)
        layout = self._request.video.layout or _usual_layout(self._request, has_words=bool(lines))
        size = _BELOW_HEADING.size()
        if layout is VideoLayout.WORDS:
            return [(_BELOW_HEADING, self._words(lines, size) if lines else self._roll(size))]
        if layout is VideoLayout.SCORE or not lines:
            return [(_BELOW_HEADING, self._music(size))]
        above = _BELOW_HEADING.adjusted(0, 0, 0, -_WORDS_UNDER_MUSIC_PIXELS)
        below = _BELOW_HEADING.adjusted(0, above.height() + _RULE_PIXELS, 0, 0)
        return [(above, self._music(above.size())), (below, self._words(lines, below.size()))]

    def _words(self, lines: list[SungLine], size: QSize) -> _Pane:
        words = WordsPainter(Words(lines), DARK, least_share=LEAST_SHARE_FOR_A_ROOM)
        words.fit(size, self._font)
        return words

    def _music(self, size: QSize) -> _Pane:
        return fitted_score(self._request, DARK, size, self._pixel_ratio) or self._roll(size)

    def _roll(self, size: QSize) -> _Pane:
        roll = RollPainter(DARK, self._request.timeline)
        roll.fit(size, sized_font(self._font, _ROLL_TYPE_PIXELS, QFont.Weight.Normal))
        return roll

    def _paint_card(self, painter: QPainter) -> QRect:
        if not (self._is_blank or self._shown):
            return QRect()
        paint_title_card(painter, _WHOLE, self._card, DARK)
        return _WHOLE

    def _paint_song(self, painter: QPainter, moment: Moment) -> QRect:
        """Paint what differs from the moment that is shown, and return where that is."""
        before = self._shown if self._shown and self._place_at(self._shown) == self._place_at(moment) else None
        changed = QRect() if before else _WHOLE
        if not before:
            painter.fillRect(_WHOLE, DARK.track)  # What the panes leave of it is the rule between them.
            self._paint_heading(painter, self._place_at(moment))
        for area, pane in self._panes:
            stale = pane.changed_area(before, moment).translated(area.topLeft()) if before else area
            if not stale.isEmpty():
                changed = changed.united(stale)
                painter.save()
                painter.setClipRect(stale)
                painter.translate(area.topLeft())
                pane.paint(painter, moment)
                painter.restore()
        return changed

    def _place_at(self, moment: Moment) -> str:
        """Name the part and the section."""
        section = section_text(self._request.timeline, moment.seconds, is_counted=self._counts_verses)
        return " · ".join(filter(None, (self._card.part, showable(section))))

    def _paint_heading(self, painter: QPainter, place: str) -> None:
        """Draw the title on the left, and the part and section on the right."""
        painter.fillRect(_WHOLE.adjusted(0, 0, 0, -_BELOW_HEADING.height()), DARK.ground)
        room = _HEADING.width()
        for text, weight, ink, side, share in (
            (place, QFont.Weight.Bold, DARK.accent, Qt.AlignmentFlag.AlignRight, 0.6),
            (self._card.title, QFont.Weight.Normal, DARK.muted, Qt.AlignmentFlag.AlignLeft, 1.0),
        ):
            painter.setFont(sized_font(self._font, _HEADING_TYPE_PIXELS, weight))
            painter.setPen(ink)
            shown = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, round(share * room))
            painter.drawText(_HEADING, side | Qt.AlignmentFlag.AlignVCenter, shown)
            room -= painter.fontMetrics().horizontalAdvance(shown) + _HEADING_GAP_PIXELS


def _usual_layout(request: ExportRequest, *, has_words: bool) -> VideoLayout:
    if not has_words:
        return VideoLayout.SCORE
    return VideoLayout.BOTH if request.track_label else VideoLayout.WORDS


def _lines_to_show(request: ExportRequest) -> list[SungLine]:
    """Return the words that the singer's part sings, or else those that were chosen, or else the first."""
    timeline = request.timeline
    worded = worded_voices(timeline)
    words_of = whose_words(timeline, worded)
    voices = [words_of[voice] for voice in (*request.own_voices, request.lyric_voice) if voice and voice in words_of]
    return sung_lines(timeline, (voices or worded)[0]) if worded else []
