import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QAbstractButton
from support.songs import abc

from abcgui.playback.choices import Choices
from abcgui.sampler.messages import CONTROL_CHANGE, PROGRAM_CHANGE
from abcgui.ui.common.theme import HIGH_CONTRAST
from abcgui.ui.transport.delay_dialog import DelayDialog

DUET = abc(
    'V:S name="Soprano"\n"F"c d e f|g4|"C"a b c\' b|a4|\nw:One two three four, five. Six sev-en eight nine.\n'
    "w:Red blue green gold, white. Black yel-low pink grey.\n"
    'V:A name="Alto"\nC4|D4|E4|F4|\nw:low and slow now\n%%MIDI gchordoff',
    "%%MIDI gchordoff",
)


@pytest.fixture
def duet(app):
    app.open(DUET)
    app.press("P")
    app.panel = app.window.practice
    app.button = lambda name: next(b for b in app.panel.findChildren(QAbstractButton) if b.accessibleName() == name)
    return app


def soprano(app):
    return [(seconds, pitch) for seconds, pitch in app.output.onsets() if pitch > 70]


def test_tempo_changes_while_playing_with_no_restart(duet):
    duet.click(duet.panel.pace.tempo, QPoint(0, 5))
    duet.hear(2.1)
    assert (soprano(duet)[1][0], duet.output.runs, duet.panel.pace.tempo_text.text()) == (
        pytest.approx(2, abs=0.01),
        1,
        "30 beats a minute, 25%",
    )
    for key, percent in (("-", 25), ("+", 30), ("=", 35)):
        duet.press(key)
        assert duet.player.choices.tempo_percent == percent


def test_transposing_restrikes_held_notes_and_moves_the_key_and_chords(duet):
    duet.hear(0.1)
    duet.press("Ctrl+Up")
    duet.click(duet.button("Transpose up"))
    duet.press("C")
    assert (duet.output.sounding, duet.output.runs, duet.panel.pace.key_text.text()) == (
        {(0, 74), (1, 62)},
        1,
        "D major (+2)",
    )
    assert [text for block in duet.view.blocks[:2] for _, text in block.chord_places()][:2] == ["G", "D"]
    for _ in range(16):
        duet.press("Ctrl+Down")
    assert duet.output.sounding == {(0, 60), (1, 48)}


def test_count_in_and_metronome(duet):
    duet.press("S")
    duet.output.messages.clear()
    duet.press("I")
    duet.click(duet.button("Metronome"))
    duet.press("Space")
    duet.hear(2.6)
    assert [(m.seconds, m.number) for m in duet.output.of(0x90) if m.channel == 9] == [
        (0, 76),
        (0.5, 77),
        (1, 77),
        (1.5, 77),
        (2, 76),
        (2.5, 77),
    ]
    assert (2, 72) in duet.output.onsets()


def test_a_loop_between_two_bars(duet):
    duet.panel.loop.last_bar.setValue(2)
    duet.panel.loop.first_bar.setValue(2)
    duet.hear(4.1)
    assert soprano(duet)[-3:] == [(0, 79), (2, 79), (4, 79)]
    duet.press("Shift+L")
    duet.hear(6.1)
    assert soprano(duet)[-1] == (6, 81)


def test_loops_by_key(duet):
    duet.hear(2.5)
    duet.press("A")
    duet.hear(4.5)
    duet.press("B")
    assert (duet.player.choices.loop_beats, duet.panel.loop.first_bar.value(), duet.panel.loop.last_bar.value()) == (
        (4, 12),
        2,
        3,
    )
    duet.press("L")
    line = next(line for line in duet.player.lines if line.end_seconds > 4.5)
    assert duet.player.choices.loop_beats == (2 * line.seconds, 2 * line.end_seconds)


def test_the_trainer_speeds_up_each_time_round(duet):
    duet.press("B")
    duet.press("T")
    duet.hear(6)
    starts = [seconds for seconds, pitch in soprano(duet) if pitch == 72]
    assert [starts[1] - starts[0], starts[2] - starts[1]] == pytest.approx([2 / 0.7, 2 / 0.75], abs=0.01)
    assert duet.panel.pace.tempo.value() == 80


def test_mute_solo_volume_and_instrument(duet):
    high, low = duet.panel.mixer.strips
    duet.click(high.mute)
    assert duet.output.sounding == {(1, 60)}
    duet.press("Ctrl+1")
    duet.press("Ctrl+Alt+1")
    assert (duet.output.sounding, high.solo.isChecked()) == ({(0, 72)}, True)
    duet.click(high.solo)
    low.volume.setValue(30)
    low.instrument.setCurrentText("Flute")
    duet.settle()
    assert (duet.output.of(CONTROL_CHANGE)[-1][2:], duet.output.of(PROGRAM_CHANGE)[-1][2:4]) == ((1, 7, 30), (1, 73))
    assert (duet.output.sounding, duet.output.runs) == ({(0, 72), (1, 60)}, 1)


def test_verses_are_counted_and_can_be_chosen_while_playing(duet):
    duet.hear(8.6)
    assert (duet.window.now_playing.order.steps.here, duet.view.lit.text) == (1, "blue")
    duet.click(duet.panel.words.verses[0])
    assert (duet.view.lit.text, duet.player.performance.timeline.duration_seconds) == ("blue", 8)
    duet.press("Alt+2")
    assert duet.player.choices.verses == (2,)


def test_the_lyric_offset_moves_the_words_and_not_the_sound(duet):
    duet.window.sound_menu.out_of_step.trigger()
    dialog = duet.window.findChild(DelayDialog)
    dialog.delay.setValue(180)
    dialog.accept()
    duet.activate(duet.window)
    duet.press("Alt+Right")
    duet.hear(0.6)
    assert (duet.view.lit.text, soprano(duet)[-1]) == ("One", (0.5, 74))
    duet.hear(0.71)
    assert duet.view.lit.text == "two"


def test_clicking_a_word_starts_at_its_first_syllable(app):
    app.open(abc("C D E F|\nw:Go to-mor-row"))
    app.click(app.view, app.view.syllable_rect(0, 2).center().toPoint())
    assert (app.output.onsets()[-1], app.view.lit.text) == ((0, 62), "to")


def test_dots_count_down_to_an_entry(app):
    app.open(abc("C4|Z2|D4|\nw:* Now"))

    def dot_pixels(seconds):
        app.hear(seconds)
        image, top = app.view.grab().toImage(), round(app.view.syllable_rect(0, 0).top())
        wanted = QColor(app.window.look.theme.current).rgb()
        return sum(image.pixel(x, y) == wanted for x in range(image.width()) for y in range(top - 50, top, 2))

    early, three, two, one = map(dot_pixels, (2, 3.5, 4.5, 5.5))
    assert 0 == early < one < two < three


def test_choices_are_remembered_for_each_song_until_reset(duet):
    for key in ("-", "Ctrl+Up", "M", "Ctrl+2", "Alt+1"):
        duet.press(key)
    chosen = duet.player.choices
    duet.open(abc("C4|", title="Other"), "other.abc")
    assert duet.player.choices == Choices()
    duet.restart()
    duet.open(DUET)
    assert (duet.player.choices, duet.output.pitches()) == (chosen, [73, 76])
    duet.press("Ctrl+R")
    duet.restart()
    duet.open(DUET)
    assert duet.player.choices == Choices()


def test_the_stage_has_its_own_size_and_contrast_and_the_same_keys(duet):
    duet.press("F")
    stage = duet.window.stage
    duet.activate(stage)
    duet.hear(0.6)
    assert (stage.isFullScreen(), stage.song.words.views[0].lit.text, stage.song.verse.text()) == (
        True,
        "two",
        "Verse 1 of 2",
    )
    height = stage.song.words.views[0].syllable_rect(0, 0).height()
    for key in ("Ctrl+=", "H", "Space"):
        duet.press(key)
    assert stage.song.words.views[0].syllable_rect(0, 0).height() > height
    assert (stage.grab().toImage().pixelColor(2, 200).name(), duet.output.sounding) == (HIGH_CONTRAST.ground, set())
    duet.press("Esc")
    assert stage.isHidden()


def test_in_a_narrow_window_practice_takes_the_librarys_place_and_space_still_pauses(app):
    app.open(DUET)
    app.window.resize(900, 600)
    app.press("P")
    app.press("Space")
    assert (app.table.isVisible(), app.output.sounding) == (False, set())
    app.press("P")
    assert app.table.isVisible()


def test_the_mixer_splits_a_voice_in_two_and_joins_it_again(app):
    app.open(abc("[EG]4|[FA]4|"))
    app.press("P")

    def click(text):
        app.click(next(b for b in app.window.practice.findChildren(QAbstractButton) if b.text() == text))
        return [part.label for part in app.player.performance.timeline.parts]

    app.session.practice.set_volume(0, 50)
    assert click("Split into upper and lower") == ["Upper", "Lower"]
    assert [app.session.practice.strip(part).volume for part in (0, 1)] == [0.5, 0.5]
    app.session.practice.toggle_mute(0)
    app.hear(2.1)
    assert app.output.onsets()[-1][1] == 65
    assert click("Join again") == ["Voice 1"]
    assert set(app.player.choices.mix.strips) == {"1"}


def test_a_crawling_tune_offers_its_likely_tempo_in_a_click(app):
    app.open("X:1\nT:Crawl\nM:4/4\nL:1/8\nQ:100\nK:C\nC8|D8|\n")
    offer = app.window.now_playing.tempo_offer
    assert (offer.isVisible(), app.player.performance.timeline.duration_seconds) == (True, pytest.approx(9.6))
    app.click(offer)
    assert (offer.text(), app.player.performance.timeline.duration_seconds) == (
        "100 beats a minute",
        pytest.approx(4.8),
    )
    app.open(DUET)
    assert not offer.isVisible()


def test_swing_is_a_switch_in_the_panel(app):
    app.open(abc("C/D/ E3|"))
    app.press("P")
    app.click(next(b for b in app.window.practice.findChildren(QAbstractButton) if b.text() == "Swing"), QPoint(8, 8))
    assert app.player.performance.timeline.notes[1].tick == 640
