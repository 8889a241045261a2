import pytest
from support.songs import abc

from abcgui.playback.choices import Choices
from abcgui.timeline import Strip

DUET = abc("V:S\nc4|d4|e4|f4|\nw:one two three four\nw:red blue green gold\nV:A\nC4|D4|E4|F4|\nw:low and slow now")


@pytest.fixture
def practice(app):
    app.open(DUET)
    return app.session.practice


def test_with_no_song_open_the_controls_do_nothing(app):
    practice = app.session.practice
    practice.step_tempo(5)
    practice.loop_this_line()
    app.session.order.toggle_verse(1)
    practice.feature_part(0)
    practice.toggle_mute(0)
    assert app.player.choices == Choices()


@pytest.mark.parametrize(("tempo", "start", "top"), [(100, 70, 100), (50, 50, 100), (120, 120, 200)])
def test_the_trainer_works_up_from_the_tempo_that_is_set(app, practice, tempo, start, top):
    practice.set_tempo(tempo)
    practice.set_trainer(True)
    assert (app.player.choices.tempo_percent, app.player.choices.trainer_top_percent) == (start, top)


def test_a_loop_can_be_extended_and_other_verses_clear_it(app, practice):
    practice.loop_bars(2, 2)
    practice.extend_loop(8, 12)
    assert app.player.choices.loop_beats == (4, 12)
    app.session.order.toggle_verse(1)
    assert app.player.choices == Choices(verses=(2,))


def test_evening_out_keeps_the_chosen_instruments(practice):
    practice.set_program(1, 73)
    practice.toggle_mute(0)
    practice.feature_part(1)
    assert [practice.is_featured(part) for part in range(3)] == [False, True, False]
    practice.even_out()
    assert [practice.strip(part) for part in range(2)] == [Strip(), Strip(program=73)]
