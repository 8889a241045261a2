"""Choosing a part by the title, and all that follows it."""

import pytest
from PySide6.QtGui import QColor
from support.songs import abc

from abcgui.sampler.messages import CONTROL_CHANGE

BARS = 24
CHOIR = abc(
    f'V:S name="Soprano"\n{"c d e f|" * BARS}\nw:{"high " * 4 * BARS}\n'
    f'V:A name="Alto"\n{"E F G A|" * BARS}\n'
    f'V:T name="Tenor"\n{"C2 D2|" * BARS}\nw:{"low " * 2 * BARS}\n'
    f'V:B name="Bass" clef=bass\n{"C,2 D,2|" * BARS}\n'
)


@pytest.fixture
def choir(app):
    app.open(CHOIR)
    app.song = app.window.now_playing
    return app


def pick(app, text):
    menu = app.song.my_part.parts
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if action.text().startswith(text)).trigger()
    app.settle()


def volumes(app):
    return [value for _, value in sorted({m.channel: m.value for m in app.output.of(CONTROL_CHANGE)}.items())]


def show_score(app):
    app.press("F4")
    score = app.song.score
    app.until(lambda: score.pages and score.pages[0].drawing)
    return score


def test_it_is_offered_only_where_there_are_parts(choir):
    assert choir.song.my_part.isVisible()
    choir.open(abc("C4|"), "solo.abc")
    assert not choir.song.my_part.isVisible()


def test_it_is_the_first_thing_that_tab_reaches_in_the_song(choir):
    choir.table.setFocus()
    choir.press("Tab")
    assert choir.song.my_part.hasFocus()


def test_the_part_is_loud_and_named_and_its_words_are_followed(choir):
    pick(choir, "Bass")
    assert (volumes(choir), choir.view.lit.text, choir.song.my_part.text()) == ([45, 45, 45, 100], "low", "Bass")
    pick(choir, "Louder")
    assert (volumes(choir), choir.song.my_part.text()) == ([100] * 4, "Bass")
    pick(choir, "Alto")
    assert choir.view.lit.text == "high"
    pick(choir, "Show everyone")
    assert ([view.lit.text for view in choir.song.words.views], choir.song.my_part.text()) == (["high", "low"], "Alto")
    pick(choir, "None")
    assert (volumes(choir), choir.song.my_part.text()) == ([100] * 4, "My part")


def test_a_bass_sees_his_staff_marked_in_a_small_window(choir):
    choir.window.resize(1280, 560)
    score = show_score(choir)
    in_sight = score.viewport().rect().toRectF().contains
    assert not in_sight(score.rect_of("note-3-1"))
    pick(choir, "Bass")
    choir.until(lambda: in_sight(score.rect_of("note-3-1")) and score.pages[0].drawing.style.marked_voice == 3)
    page = score.pages[0]

    def inks(name):
        box = page.bounds(name).translated(-page.rect.topLeft()).toAlignedRect()
        places = ((x, y) for x in range(box.left(), box.right()) for y in range(box.top(), box.bottom()))
        return {page.drawing.picture.pixel(x, y) for x, y in places}

    accent = QColor(choir.window.look.theme.accent).rgba()
    assert accent in inks("note-3-1") and accent not in inks("note-2-1")


def test_the_score_shows_the_part_alone_with_words_and_is_still_followed_and_clicked(choir):
    score = show_score(choir)
    pick(choir, "Alto")
    pick(choir, "Alone")
    choir.until(lambda: b"note-1-" not in score.pages[0].page.svg)
    choir.hear(0.6)
    assert score.lit == ["note-0-1", "word-0-1-0"]
    assert not score.pages[0].bounds("word-0-1-0").isEmpty()
    choir.click(score.viewport(), score.rect_of("note-0-3").center().toPoint())
    assert choir.player.position_seconds == pytest.approx(1.5, abs=0.05)
