"""Later verses and other untimed text in scores."""

from xml.etree.ElementTree import fromstring

from support.songs import abc, read

from abcgui.export.score import A4, SINGLE_SHEET, PageLayout, engrave
from abcgui.fitting import fitted

TUNE = "C D E F | G A G2 | F E D E | D C C2 |]"
FIRST = "w:Down the riv-er goes the boat, Past the mill and past the moat."


def verses(first, last):
    stanza = "W:{0}. Over hill and over dale\nW:Comes the lad with letter {0}.\nW:\n"
    return "".join(stanza.format(number) for number in range(first, last + 1))


def texts(page):
    return [node for node in fromstring(page.svg).iter() if node.tag.endswith("}text")]


def words(page):
    return [node.text for node in texts(page)]


def test_later_verses_stand_below_the_music_and_not_under_the_notes():
    piece = fitted(read(abc(f"{TUNE}\n{FIRST}\n{verses(2, 3)}W:From <a> manuscript & more")))
    (page,) = engrave(piece, SINGLE_SHEET)
    assert words(page).count("Over hill and over dale") == 2
    assert "From <a> manuscript & more" in words(page)
    assert "boat," in words(page) and "dale" not in words(page)


def test_a_first_verse_that_was_fitted_also_stands_under_the_notes():
    (page,) = engrave(fitted(read(abc(f"{TUNE}\n{verses(1, 2)}"))), SINGLE_SHEET)
    assert words(page).count("dale") == 1


def test_a_refrain_that_opens_the_song_stands_under_the_notes_once():
    chorus = "W:Chorus:\nW:Sing a song of summer days,\nW:Sing it in a dozen ways.\nW:\n"
    (page,) = engrave(fitted(read(abc(f"{TUNE}\n{chorus}{verses(1, 2)}"))), SINGLE_SHEET)
    assert (words(page).count("days,"), words(page).count("dale")) == (1, 1)


def test_verses_run_on_to_further_pages_and_stay_within_them():
    pages = engrave(read(abc(f"{TUNE}\n{FIRST}\n{verses(2, 150)}")), A4)
    assert len(pages) > 1 and {(page.width, page.height) for page in pages} == {(23100, 32670)}
    assert sum(words(page).count("Over hill and over dale") for page in pages) == 149
    assert all(float(node.get("y", 0)) < page.height for page in pages for node in texts(page))


def test_a_long_line_wraps_on_a_narrow_page():
    pages = engrave(read(abc(f"{TUNE}\nW:{'a long remark ' * 20}")), PageLayout(600, 1400))
    lines = [text for page in pages for text in words(page) if "remark" in text or "long" in text]
    assert len(lines) > 5 and " ".join(lines).count("remark") == 20
