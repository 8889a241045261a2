"""The text itself, with its problems underlined and what is sounding lit."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QMimeData, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontDatabase,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QTextCharFormat,
    QTextCursor,
    QWheelEvent,
)
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit, QToolTip, QWidget

from ...editing.source import TuneSource
from ...editing.text.differences import shared_ends
from ...editing.text.source_map import Problem, TextRange
from ...painting.words.text_block import utf16_length
from ..common.labels import sentence, tooltip
from ..common.look import Look
from ..common.theme import colour
from .highlighter import Highlighter

_SIDE_PIXELS = 10
# Qt would take these for the end of a line, so code points that no text uses stand in for them.
_TO_QT = str.maketrans("\u2029\ufdd0\ufdd1", "\ufde0\ufde1\ufde2")
_FROM_QT = {stand_in: code for code, stand_in in _TO_QT.items()}
_FIXED_WIDTH_FAMILIES = ["Cascadia Mono", "Consolas", "Menlo", "DejaVu Sans Mono"]


class Gutter(QWidget):
    """The number of a line that has a problem is lit."""

    def __init__(self, edit: QPlainTextEdit, look: Look) -> None:
        super().__init__(edit)
        self.first_line = 1
        self.problem_lines: set[int] = set()
        self._edit = edit
        self._look = look
        edit.updateRequest.connect(lambda *_: self.update())

    @property
    def wanted_width(self) -> int:
        digits = max(2, len(str(self.first_line + self._edit.blockCount())))
        return self._edit.fontMetrics().horizontalAdvance("9" * digits) + 2 * _SIDE_PIXELS

    def paintEvent(self, event: QPaintEvent) -> None:
        edit = self._edit
        theme = self._look.theme
        block = edit.firstVisibleBlock()
        top = edit.blockBoundingGeometry(block).translated(edit.contentOffset()).top()
        with QPainter(self) as painter:
            painter.setFont(edit.font())
            while block.isValid() and top < self.height():
                line = self.first_line + block.blockNumber()
                ink = theme.muted if block == edit.textCursor().block() else theme.faint
                painter.setPen(theme.current if line in self.problem_lines else ink)
                box = QRectF(0, top, self.width() - _SIDE_PIXELS / 2, edit.fontMetrics().height())
                painter.drawText(box, Qt.AlignmentFlag.AlignRight, str(line))
                top += edit.blockBoundingRect(block).height()
                block = block.next()


class SourceEdit(QPlainTextEdit):
    """The text being edited. Its methods take and give offsets as Python counts them."""

    typed = Signal(str, int)
    """The whole text, and the cursor's offset."""

    def __init__(self, look: Look) -> None:
        super().__init__()
        self.text = ""
        self.follows_sound = True
        """Scrolls to what is sounding. It stops when the user types, clicks or scrolls here, until they next play."""
        self._look = look
        self._problems: list[tuple[QTextEdit.ExtraSelection, str]] = []
        self._sounding: list[QTextEdit.ExtraSelection] = []
        self._is_being_set = False
        self._highlighter = Highlighter(self.document(), look.theme)
        self._gutter = Gutter(self, look)

        font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        font.setFamilies([*_FIXED_WIDTH_FAMILIES, font.family()])
        font.setStyleHint(QFont.StyleHint.Monospace)
        font.setPointSizeF(self.font().pointSizeF() + 0.5)
        self.setFont(font)
        self.setObjectName("source")
        self.setAccessibleName("Source of the tune")
        self.setTabChangesFocus(True)
        self.setTabStopDistance(4 * self.fontMetrics().horizontalAdvance(" "))
        self.document().setDocumentMargin(6)
        self.textChanged.connect(self._take_change)
        self.blockCountChanged.connect(self._place_gutter)
        self.verticalScrollBar().valueChanged.connect(self._colour_what_is_in_sight)
        self.verticalScrollBar().actionTriggered.connect(self._stop_following)
        look.changed.connect(lambda: self._highlighter.set_theme(look.theme))

    @property
    def cursor_offset(self) -> int:
        position = self.textCursor().position()
        if self._counts_as_python:
            return position
        units = self.text.encode("utf-16-le", "surrogatepass")[: 2 * position]
        return len(units.decode("utf-16-le", "surrogatepass"))

    def show_source(self, source: TuneSource, text: str, *, keep_history: bool) -> None:
        """Show a tune's text. A draft is laid over the saved text as one step, so that undo leads back to that."""
        self._highlighter.language = source.language
        self._gutter.first_line = source.first_line
        if not keep_history:
            self._is_being_set = True
            self.setPlainText(source.text.translate(_TO_QT))
            self._is_being_set = False
            self.text = source.text
            self.follows_sound = True
        self.replace_text(text)
        self._place_gutter()
        self._colour_what_is_in_sight()

    def replace_text(self, text: str) -> None:
        """Replace only the range that differs, so that the cursor and the scrolling stay."""
        if text == self.text:
            return
        same_start, same_end = shared_ends(self.text, text)
        cursor = self._cursor_over(TextRange(same_start, len(self.text) - same_end))
        self._is_being_set = True
        cursor.beginEditBlock()
        cursor.insertText(text[same_start : len(text) - same_end].translate(_TO_QT))
        cursor.endEditBlock()
        self._is_being_set = False
        self.text = text
        self._colour_what_is_in_sight()

    def go_to(self, text_range: TextRange) -> None:
        self.follows_sound = False
        self.setTextCursor(self._cursor_over(text_range))
        if not self.viewport().rect().adjusted(0, 20, 0, -20).contains(self.cursorRect()):
            self.centerCursor()
        self.setFocus()

    def show_problems(self, problems: Sequence[Problem]) -> None:
        look = QTextCharFormat()
        look.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
        look.setUnderlineColor(QColor(self._look.theme.current))
        look.setBackground(colour(self._look.theme.current, 0.16))
        self._problems = [
            (self._selection(problem.text_range, look), sentence(problem.diagnostic.message))
            for problem in problems
            if problem.text_range
        ]
        self._gutter.problem_lines = {problem.diagnostic.position.line for problem in problems}
        self._gutter.update()
        self._show_selections()

    def show_sounding(self, text_ranges: Sequence[TextRange]) -> None:
        look = QTextCharFormat()
        look.setBackground(QColor(self._look.theme.current))
        look.setForeground(QColor(self._look.theme.ground))
        self._sounding = [self._selection(text_range, look) for text_range in text_ranges]
        self._show_selections()
        if self._sounding and self.follows_sound:
            self._bring_into_sight(self._sounding[0].cursor)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Control, Qt.Key.Key_Shift, Qt.Key.Key_Meta):
            self.follows_sound = False
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):  # With Shift, Qt would type a line end of its own.
            self.insertPlainText("\n")
            self.ensureCursorVisible()
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.follows_sound = False
        super().mousePressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.follows_sound = False
        super().wheelEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_gutter()
        self._colour_what_is_in_sight()

    def canInsertFromMimeData(self, source: QMimeData) -> bool:
        """Refuse dropped files. A dropped file is the window's to open."""
        return source.hasText() and not any(url.isLocalFile() for url in source.urls())

    def insertFromMimeData(self, source: QMimeData) -> None:
        self.insertPlainText(source.text().replace("\u2028", "\n").replace("\ufeff", "").replace("\x00", ""))
        self.ensureCursorVisible()

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ToolTip or not isinstance(event, QHelpEvent):
            return super().viewportEvent(event)
        position = self.cursorForPosition(event.pos()).position()
        messages = [
            message
            for selection, message in self._problems
            if selection.cursor.selectionStart() <= position <= selection.cursor.selectionEnd()
        ]
        QToolTip.showText(event.globalPos(), tooltip("\n".join(messages)) if messages else "", self)
        return True

    @property
    def _counts_as_python(self) -> bool:
        return self.document().characterCount() - 1 == len(self.text)

    def _cursor_over(self, text_range: TextRange) -> QTextCursor:
        start, end = (min(offset, len(self.text)) for offset in text_range)
        if not self._counts_as_python:
            start = utf16_length(self.text[:start])
            end = utf16_length(self.text[:end])
        cursor = QTextCursor(self.document())
        cursor.setPosition(start)
        cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
        return cursor

    def _selection(self, text_range: TextRange, look: QTextCharFormat) -> QTextEdit.ExtraSelection:
        selection = QTextEdit.ExtraSelection()
        selection.cursor = self._cursor_over(text_range)
        selection.format = look
        return selection

    def _show_selections(self) -> None:
        self.setExtraSelections([*(selection for selection, _ in self._problems), *self._sounding])

    def _take_change(self) -> None:
        if self._is_being_set:
            return
        # Not toPlainText, which turns no-break spaces into plain ones.
        text = self.document().toRawText().replace("\u2029", "\n")
        if any(chr(stand_in) in text for stand_in in _FROM_QT):
            text = text.translate(_FROM_QT)
        if text != self.text:
            self.text = text
            self.typed.emit(text, self.cursor_offset)
            self._colour_what_is_in_sight()

    def _bring_into_sight(self, cursor: QTextCursor) -> None:
        """Scroll to a cursor. Its line goes near the top, so that the words below it can be seen."""
        box = self.cursorRect(cursor)
        if box.top() < 0 or box.bottom() > 0.8 * self.viewport().height():
            self.verticalScrollBar().setValue(cursor.block().firstLineNumber() - 1)

    def _stop_following(self) -> None:
        self.follows_sound = False

    def _place_gutter(self) -> None:
        width = self._gutter.wanted_width
        self.setViewportMargins(width, 0, 0, 0)
        self._gutter.setGeometry(0, self.contentsRect().top(), width, self.contentsRect().height())

    def _colour_what_is_in_sight(self) -> None:
        was_being_set = self._is_being_set
        self._is_being_set = True  # Qt reports colouring as a change of the text.
        lines = self.viewport().height() // self.fontMetrics().height() + 2
        self._highlighter.colour_from(self.firstVisibleBlock(), lines)
        self._is_being_set = was_being_set
