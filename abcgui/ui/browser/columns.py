"""Which of the table's columns there is room for. The title is served first."""

from collections.abc import Sequence

from PySide6.QtGui import QFontMetrics

from .song_model import Column

_PADDING_PIXELS = 14
_STAR_PIXELS = 22
_LONG_TITLE = "Joyful, Joyful, We Adore Thee, God Of Glory, Lord"
_BOOK_TITLE = "The Humours of Ballyconnell"
_COMPOSER_SHARE = 0.45
"""Of the room that is left when every column has its least."""
_SAMPLES = {
    Column.NUMBER: "000000",
    Column.COMPOSER: "Words: Charles Wesley, 1739",
    Column.RHYTHM: "strathspey",
    Column.KEY: "D mixolydian",
    Column.METER: "Meter",
    Column.LYRICS: "00",
}
_WANTED_IN_A_LIST = (Column.LYRICS, Column.KEY, Column.METER, Column.COMPOSER)
_WANTED_IN_A_BOOK = (Column.NUMBER, Column.RHYTHM, Column.LYRICS, Column.KEY, Column.METER, Column.COMPOSER)


def column_widths(
    table_pixels: int, metrics: QFontMetrics, titles: Sequence[str], *, is_book: bool
) -> dict[Column, int]:
    """Return the width of each column to show beside the title, which takes the rest.

    The most wanted come first, and one is shown whole or not at all. Give no `titles` if they are not all known.
    """
    wanted = _WANTED_IN_A_BOOK if is_book else _WANTED_IN_A_LIST
    always = 2 if is_book else 1
    usual = metrics.horizontalAdvance(_BOOK_TITLE if is_book else _LONG_TITLE)
    longest = max(map(metrics.horizontalAdvance, titles), default=usual)
    spare = table_pixels - min(longest + _STAR_PIXELS, usual) - _PADDING_PIXELS
    widths = {}
    for rank, column in enumerate(wanted):
        width = metrics.horizontalAdvance(_SAMPLES[column]) + _PADDING_PIXELS
        if width > spare and rank >= always:
            break
        widths[column] = width
        spare -= width
    if Column.COMPOSER in widths:
        widths[Column.COMPOSER] += round(_COMPOSER_SHARE * spare)
    return widths
