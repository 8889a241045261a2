import subprocess
import sys
import threading

import pytest
from PySide6.QtGui import QColor
from support.songs import ROOT, abc

from abcgui.playback import State
from abcgui.session.preferences import ThemeChoice
from abcgui.system.jobs import Job
from abcgui.ui.common.theme import DARK, LIGHT
from abcgui.ui.song.score import engraving, view

SONG = abc("|:C2 [DF]2|1E4:|2F2- F2|]\nw:one two three\nw:four five * six")


def shown(app, text=SONG):
    app.open(text)
    app.press("F3")
    score = app.window.now_playing.score
    app.until(lambda: score.pages)
    return score


@pytest.fixture
def score(app):
    return shown(app)


def test_the_note_and_the_syllable_of_the_current_verse_light_through_repeats(app, score):
    lit = []
    for seconds in (0.1, 1.1, 2.1, 4.1, 6.1, 7.1):
        app.hear(seconds)
        lit.append(" ".join(score.lit))
    assert lit == [
        "note-0-0 word-0-0-0", "note-0-1 word-0-1-0", "note-0-2 word-0-2-0",
        "note-0-0 word-0-0-1", "note-0-3 word-0-3-1",
        "note-0-3 note-0-4 word-0-3-1",
    ]  # fmt: skip


def test_the_lit_note_is_drawn_in_colour_and_the_others_are_not(app, score):
    def is_coloured(name):
        image, rect = score.viewport().grab().toImage(), score.rect_of(name).toRect()
        pixels = (image.pixel(x, y) for x in range(rect.left(), rect.right()) for y in range(rect.top(), rect.bottom()))
        return QColor(LIGHT.current).rgb() in pixels

    app.hear(1.1)
    assert [is_coloured(f"note-0-{number}") for number in range(3)] == [False, True, False]


def test_clicking_a_note_plays_from_it_on_the_same_pass(app, score):
    app.hear(4.1)
    app.click(score.viewport(), score.rect_of("note-0-1").center().toPoint())
    assert (app.player.position_seconds, app.output.sounding) == (5, {(0, 62), (0, 65)})


def test_it_follows_transposition(app, score):
    height = score.rect_of("note-0-0").bottom() - score.rect_of("note-0-3").bottom()
    svg = score.pages[0].page.svg
    app.press("Ctrl+Up")
    app.until(lambda: score.pages[0].page.svg != svg)
    assert (score.pages[0].page.svg.count(b'class="keyAccid"'), height > 0) == (5, True)


def test_it_scrolls_reflows_and_zooms(app):
    score = shown(app, abc("C D E F|" * 200))

    def systems():
        return sum(len(page.page.systems) for page in score.pages)

    app.hear(300)
    app.until(lambda: score.viewport().rect().contains(score.rect_of("note-0-600").toRect()))
    for change in (lambda: app.window.resize(1200, 800), lambda: [app.press("Ctrl+=") for _ in range(4)]):
        before = systems()
        change()
        app.until(lambda before=before: systems() > before)


def test_a_crash_while_engraving_leaves_the_song_playing(app, monkeypatch):
    monkeypatch.setattr(
        engraving, "Job", lambda *_, resident: Job(eval, "__import__('os').kill(__import__('os').getpid(), 9)", {})
    )
    app.open(SONG)
    app.press("F3")
    app.until(lambda: "could not be engraved" in app.window.now_playing.score.message)
    app.hear(1.1)
    assert (app.player.state, app.output.pitches()) == (State.PLAYING, [60, 62, 65])


def test_a_zoomed_score_appears_drawn_and_at_the_sounding_line(app):
    score = shown(app, abc("C D E F|" * 200))
    app.hear(300)
    old = score.pages
    app.session.preferences.score_percent.set(160)
    app.until(lambda: score.pages is not old)
    assert score.viewport().rect().contains(score.rect_of("note-0-600").toRect())
    assert not score.rect_of("note-0-600").isEmpty()
    assert score.pages[0].drawing is None


def test_pages_are_drawn_off_the_windows_thread_and_again_for_another_theme(app, monkeypatch):
    threads = set()
    draw_page = view.draw_page
    monkeypatch.setattr(view, "draw_page", lambda *a: threads.add(threading.current_thread()) or draw_page(*a))
    score = shown(app)
    app.session.preferences.theme.set(ThemeChoice.DARK)
    app.until(lambda: score.pages[0].drawing.style.ink == DARK.text)
    assert threads and threading.main_thread() not in threads


@pytest.mark.parametrize("module", ["abcgui.export.score.mei.document", "av"])
def test_the_window_leaves_loading_the_typesetter_and_pyav_to_its_helpers(module):
    code = f"import sys, abcgui.ui.main_window; print({module!r} in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).strip() == "False"
