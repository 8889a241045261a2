import pytest
from PySide6.QtGui import QColor
from support.songs import abc

from abcgui.library import Store
from abcgui.playback import State
from abcgui.playback.choices import Choices
from abcgui.playback.sequencing.lead_in import LeadInStyle

SONG = abc("G A B c|!sintro!e4 !eintro!|\nw:One two three four five")
CLICKS = [76, 77, 77, 77]


@pytest.fixture
def app(app):
    """As a user finds it, with no lead-in stored."""
    app.close()
    app.places.store_file.unlink()
    app.lead_in = None
    app.start()
    return app


def lit_pixels(app):
    image = app.view.grab().toImage()
    wanted = QColor(app.window.look.theme.current).rgb()
    top = round(app.view.syllable_rect(0, 0).top())
    return sum(image.pixel(x, y) == wanted for x in range(image.width()) for y in range(top - 50, top + 40, 2))


def test_by_default_the_chord_comes_at_once_and_the_words_wait_under_the_dots(app):
    app.open(SONG)
    assert app.output.pitches() == [67]
    seen = []
    for seconds in (0.5, 1.6, 2.1, 2.6, 3.1):
        app.hear(seconds)
        assert (app.view.lit, app.player.position_seconds) == (None, 0)
        seen.append(lit_pixels(app))
    assert [round(4 * pixels / seen[0]) for pixels in seen] == [4, 4, 3, 2, 1]
    app.hear(3.6)
    assert (app.view.lit.text, app.output.pitches()) == ("One", [67, *CLICKS, 67])


def test_the_score_waits_too_and_the_lyric_offset_holds_the_last_dot(app):
    app.open(SONG)
    app.press("F4")
    score = app.window.now_playing.score
    app.until(lambda: score.pages)
    app.session.preferences.lyric_offset_ms.set(200)
    app.hear(3.6)
    assert (score.lit, app.view.lit, app.player.countdown.left) == ([], None, 1)
    app.hear(3.8)
    assert (score.lit[0], app.view.lit.text) == ("note-0-0", "One")


def test_space_pauses_it_and_s_stops_it(app):
    app.open(SONG)
    app.hear(2.1)
    app.press("Space")
    assert (app.player.state, app.player.countdown.left, app.view.lit) == (State.PAUSED, 3, None)
    app.press("Space")
    app.hear(1.5)
    assert app.view.lit.text == "One"
    app.press("S")
    app.press("Space")
    assert (app.output.sounding, app.player.countdown.left) == ({(0, 67)}, 4)
    app.press("S")
    assert (app.output.sounding, lit_pixels(app)) == (set(), 0)


def test_a_leaders_choice_holds_for_every_song_and_is_remembered(app):
    app.open(SONG)
    app.press("P")
    app.window.commands.practice.lead_ins[LeadInStyle.PLAY_OVER].trigger()
    assert app.window.commands.practice.lead_ins[LeadInStyle.PLAY_OVER].isChecked()
    app.restart()
    app.open(SONG, "another.abc")
    assert app.output.pitches() == [76]
    app.window.commands.practice.lead_ins[LeadInStyle.NONE].trigger()
    app.press("S")
    app.press("Space")
    assert (app.view.lit.text, app.window.commands.practice.lead_ins[LeadInStyle.NONE].isChecked()) == ("One", True)


def test_choices_of_the_first_release_open_and_their_count_in_is_not_counted_twice(app):
    app.open(SONG)
    ref = app.player.song.row.ref
    app.close()
    store = Store(app.places.store_file)
    store.set_choices(ref, {"tempo_percent": 50, "transpose_semitones": 2, "count_in": True})
    store.close()
    app.start()
    app.open(SONG)
    app.hear(7.1)
    assert app.player.choices == Choices(tempo_percent=50, transpose_semitones=2, count_in=True)
    assert app.output.onsets() == [(0, 69), (3, 76), (4, 77), (5, 77), (6, 77), (7, 69)]


def test_a_count_in_to_the_middle_of_a_line_shows_what_is_already_sung(app):
    app.open(SONG)
    app.press("Space")
    app.press("I")
    app.player.play_from(1.0)
    app.hear(0.1)
    image = app.view.grab().toImage()
    sung = QColor(app.window.look.theme.accent).rgb()

    def is_sung(syllable):
        rect = app.view.syllable_rect(0, syllable).toRect()
        return any(image.pixel(x, rect.center().y()) == sung for x in range(rect.left(), rect.right()))

    assert app.player.countdown
    assert [is_sung(syllable) for syllable in range(4)] == [True, True, False, False]
