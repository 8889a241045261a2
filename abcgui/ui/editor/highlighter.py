"""Colours the lines that are in sight."""

from PySide6.QtGui import QColor, QFont, QSyntaxHighlighter, QTextBlock, QTextCharFormat, QTextDocument

from ...editing.source import SourceLanguage
from ...editing.text.colouring import ColourRole, Context, context_after, spans
from ...painting.words.text_block import utf16_length
from ..common.theme import Theme

_COLOURED = 4
"""Added to a line's state, which is otherwise the Context below it."""
_SHORT_TEXT_LINES = 80


class Highlighter(QSyntaxHighlighter):
    """Colours the lines that are in sight.

    Parsing every line of a long tune would stall the window, so each waits until it is scrolled to.
    """

    def __init__(self, document: QTextDocument, theme: Theme) -> None:
        super().__init__(document)
        self.language = SourceLanguage.ABC
        self._formats = _formats(theme)
        self._in_sight = range(_SHORT_TEXT_LINES)

    def set_theme(self, theme: Theme) -> None:
        self._formats = _formats(theme)
        self.rehighlight()

    def colour_from(self, first: QTextBlock, count: int) -> None:
        """Colour these lines, which are now in sight."""
        self._in_sight = range(first.blockNumber(), first.blockNumber() + count)
        block = first
        for _ in range(count):
            if block.isValid() and block.userState() < _COLOURED:
                self.rehighlightBlock(block)
            block = block.next()

    def highlightBlock(self, text: str) -> None:
        context = Context(max(0, self.previousBlockState()) % _COLOURED)
        state = int(context_after(self.language, text, context))
        if self.currentBlock().blockNumber() in self._in_sight:
            state += _COLOURED
            for start, end, role in spans(self.language, text, context):
                self.setFormat(utf16_length(text[:start]), utf16_length(text[start:end]), self._formats[role])
        self.setCurrentBlockState(state)


def _formats(theme: Theme) -> dict[ColourRole, QTextCharFormat]:
    teal, blue, purple, gold, *_ = theme.voices
    inks = {
        ColourRole.NOTE: theme.text,
        ColourRole.REST: theme.muted,
        ColourRole.BAR: teal,
        ColourRole.MARK: purple,
        ColourRole.CHORD_SYMBOL: gold,
        ColourRole.KEYWORD: teal,
        ColourRole.VALUE: purple,
        ColourRole.TEXT: theme.text,
        ColourRole.WORDS: blue,
        ColourRole.COMMENT: theme.muted,
    }
    formats = {role: QTextCharFormat() for role in ColourRole}
    for role, ink in inks.items():
        formats[role].setForeground(QColor(ink))
    formats[ColourRole.BAR].setFontWeight(QFont.Weight.Bold)
    formats[ColourRole.KEYWORD].setFontWeight(QFont.Weight.Bold)
    formats[ColourRole.COMMENT].setFontItalic(True)
    return formats
