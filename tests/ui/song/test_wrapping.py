from itertools import groupby

import pytest
from PySide6.QtGui import QFont, QFontMetricsF
from support.songs import perform

from abcgui.painting.words.lyric_layout import Fonts, Words, lay_out
from abcgui.timeline import sung_lines

GRACE = "A-maz-ing grace! how sweet the sound"
PIXELS = 40


def laid_out(lyric, share_of_width, least_share=1.0):
    """The block of one line, in this share of the room that it would like."""
    [line] = sung_lines(perform(f"C|C2 C|C2 C|C2 C|C3|\nw:{lyric}", meter="3/4"))
    fonts = Fonts.sized(QFont(), PIXELS, least_share)
    width = share_of_width * QFontMetricsF(fonts.words).horizontalAdvance(line.text)
    return lay_out(Words([line]), fonts, width)[0]


def rows(block):
    placed = zip(block.line.pieces, block.syllable_boxes, strict=True)
    by_row = groupby(placed, key=lambda each: each[1][0].rect.top())
    return ["".join(piece for piece, _ in row).strip() for _, row in by_row]


@pytest.mark.parametrize(
    ("lyric", "wanted"),
    [
        (GRACE, ["Amazing grace!", "how sweet the sound"]),
        ("や よ い の、 空 は 見 渡", ["やよいの、", "空は見渡"]),
        ("ש-ל-ום עולם, של-ום לכם כולם", ["שלום עולם,", "שלום לכם כולם"]),
    ],
)
def test_a_line_that_is_too_wide_wraps_at_its_phrase_and_each_row_is_centred(qapp, lyric, wanted):
    block = laid_out(lyric, 0.85)
    assert (rows(block), block.row_count) == (wanted, 2)
    boxes = [box.rect for boxes in block.syllable_boxes for box in boxes]
    for _, row in groupby(boxes, key=lambda rect: rect.top()):
        edges = [edge for rect in row for edge in (rect.left(), rect.right())]
        assert (min(edges) + max(edges)) / 2 == pytest.approx(block.width / 2, abs=2)


def test_a_line_that_may_shrink_does_so_only_if_that_saves_wrapping(qapp):
    whole = laid_out(GRACE, 1.1, least_share=0.8)
    shrunk = laid_out(GRACE, 0.88, least_share=0.8)
    wrapped = laid_out(GRACE, 0.7, least_share=0.8)
    assert [block.row_count for block in (whole, shrunk, wrapped)] == [1, 1, 2]
    assert 0.8 * whole.height <= shrunk.height < whole.height == pytest.approx(wrapped.height / 2)


def test_lines_that_may_shrink_all_have_one_size(qapp):
    lines = sung_lines(perform(f"C|C2 C|C2 C|C2 C|C3|\nw:1.~{GRACE}\nw:2.~a b c d e f g h", meter="3/4"))
    fonts = Fonts.sized(QFont(), PIXELS, 0.8)
    long, short = lay_out(Words(lines), fonts, 0.88 * QFontMetricsF(fonts.words).horizontalAdvance(lines[0].text))
    assert (long.row_count, long.height) == (1, short.height)
