import subprocess
import sys

from PySide6.QtWidgets import QToolButton
from support.songs import ROOT, abc

from abcgui.playback import OutputChoice, State
from abcgui.singing.marking.marks import Verdict
from abcgui.singing.microphone.protocol import Failure, Measured, Notice, Opened


def drawn(lane):
    """The verdicts of the trace, as it is painted."""
    lane.grab()
    return {judged.verdict for stroke in lane.strokes for judged in stroke} - {Verdict.NOT_HEARD}


def test_the_first_screen_has_no_sing_button(app):
    assert not app.window.now_playing.sing_button.isVisible()
    assert not app.window.commands.sing.toggle.isEnabled()


def test_the_window_loads_nothing_of_singing_until_it_is_wanted_and_never_numpy():
    code = """if True:
        import sys
        import abcgui.ui.main_window
        print([name for name in sys.modules if name.startswith(("abcgui.singing", "numpy", "miniaudio"))])
        import abcgui.session.singing.take, abcgui.ui.singing.pane
        import abcgui.ui.singing.setup_dialog, abcgui.ui.singing.key_dialog, abcgui.ui.singing.recording_dialog
        print([name for name in sys.modules if name in ("numpy", "miniaudio")])
    """
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split() == ["[]", "[]"]


def test_the_microphone_is_open_only_while_sing_is_on_and_on_show(app, singer):
    assert not singer.microphones
    singer.turn_on()
    assert singer.pane.status.text() == "Listening"
    app.press("F3")
    app.open("X:1\nT:Broken\nK:C\n", "broken.abc")
    assert singer.pane.isVisible() and not singer.microphone.closed
    app.press("V")
    assert singer.microphone.closed and not singer.pane.isVisible()


def test_closing_the_window_closes_the_microphone(app, singer):
    singer.turn_on()
    app.restart()
    assert singer.microphone.closed and not app.session.sing.is_on


def test_the_trace_says_in_tune_flat_and_sharp_in_any_octave(singer):
    singer.turn_on()
    for start, semitones, verdict in ((0, -12, Verdict.IN_TUNE), (4, -1, Verdict.FLAT), (8, 13, Verdict.SHARP)):
        singer.sing(start, start + 3.9, semitones)
        assert drawn(singer.pane.lane) == {verdict}


def test_a_song_ends_with_its_score_and_a_click_loops_its_weakest_line(app, singer):
    singer.turn_on()
    singer.sing(0, 4.2)
    assert singer.pane.score.text() == "So far 100"
    singer.sing(4.2, 8, -0.9)
    singer.sing(8, 16)
    (weak,) = singer.pane.results.weak_lines
    assert (weak.mark.line.text, weak.mark.verdict) == ("Birds are singing in the dew.", Verdict.FLAT)
    assert weak.isVisible() and 70 < singer.take.result.score < 90
    app.click(weak)
    assert (app.player.choices.loop_beats, app.player.state) == ((8, 16), State.PLAYING)
    assert app.player.position_seconds == 4 and singer.pane.lane.isVisible() and not singer.take.card.marks


def test_the_best_score_is_kept_for_each_part_but_not_for_half_a_song(app, singer):
    singer.turn_on()
    singer.sing(8, 16)
    assert (singer.take.result.score, singer.take.best) == (100, None)
    scores = []
    for semitones in (0.65, 0.9):
        app.press("Space")
        singer.sing(0, 16, semitones)
        scores.append(singer.take.result.score)
    app.restart()
    app.open((app.folder / "song.abc").read_text())
    singer.turn_on()
    assert scores[0] > scores[1] and singer.pane.score.text() == f"Best {scores[0]}"
    singer.pane.parts.setCurrentIndex(1)
    singer.settle()
    assert singer.take.best is None


def test_a_best_score_follows_a_split_voice_to_its_upper_half(app, singer):
    app.open(abc("[EG]4|[FA]4|"), "chords.abc")
    app.session.library.store.note_score(app.player.song.row.ref, "1", 77)
    singer.turn_on()
    app.session.practice.split(0)
    singer.settle()
    assert (singer.take.voice, singer.take.best) == ("1a", 77)


def test_it_follows_the_part_tempo_key_and_verses(app, singer):
    singer.turn_on()
    for keys in ("2", "Ctrl+Up", "Alt+1"):
        app.press(keys)
    app.session.practice.set_tempo(50)
    app.press("S")
    app.press("Space")
    singer.settle()
    first = singer.take.card.lines[0].notes[0]
    assert (singer.pane.parts.currentText(), first.pitch, first.syllable) == ("Alto", 63, "Eve-")
    singer.sing(0, 8)
    assert (singer.take.result.score, len(singer.take.card.marks)) == (100, 2)


def test_the_next_song_waits_while_there_is_a_score_to_read(app, singer):
    app.open(abc("CDEF|", title="One") + "\n" + abc("GABc|", title="Two"), "two.abc")
    app.session.queue.set_plays_through(True)
    singer.turn_on()
    singer.sing(0, 2)
    assert (app.player.song.row.title, singer.take.result.score) == ("One", 100)


def test_the_stage_shows_the_trace_and_says_when_the_microphone_goes(app, singer):
    app.press("F")
    stage = app.window.stage
    app.activate(stage)
    assert not stage.song.singing.isVisible()
    app.press("V")
    singer.settle()
    singer.sing(0, 2, -1)
    assert drawn(stage.song.singing.pane.lane) == {Verdict.FLAT}
    singer.report(Failure("It has gone."))
    assert stage.singing_notice.isVisible() and not stage.song.singing.isVisible()


def test_losing_the_microphone_shows_a_banner_and_the_song_plays_on(app, singer):
    singer.turn_on()
    banner = app.window.singing_notice
    singer.report(Notice("It is muted."))
    assert banner.isVisible() and app.session.sing.is_on
    singer.sing(0, 5)
    singer.report(Failure("It has gone."))
    assert (banner.message.text(), banner.isVisible(), app.player.state) == ("It has gone.", True, State.PLAYING)
    assert singer.microphone.closed and not app.window.now_playing.sing_button.isChecked()
    app.click(next(button for button in banner.findChildren(QToolButton) if button.text() == "Try again"))
    singer.settle()
    assert not singer.microphone.closed and not banner.isVisible() and singer.take.card.score == 100


def test_set_up_chooses_the_input_and_keeps_what_the_chirp_measures(app, singer):
    app.window.commands.sing.set_up.trigger()
    dialog = app.window.singing_dialogs.dialog
    singer.report(Opened("Desk", ("Desk", "Headset")))
    singer.hold(60)
    app.settle()
    assert dialog.meter.lit > 20 and app.player.state is State.PAUSED
    dialog.measure.click()
    singer.report(Measured(0.083, 0.1))
    assert (singer.microphone.measured_on, dialog.delay.value()) == ([""], 83)
    assert "−20 dB" in dialog.outcome.text()

    dialog.inputs.setCurrentIndex(2)
    dialog.inputs.activated.emit(2)
    assert singer.microphones[0].closed and singer.microphone.opening == ("Headset", 0.0)
    singer.report(Opened("Headset", ("Desk", "Headset")), Measured(None))
    assert "headphones" in dialog.outcome.text()
    dialog.delay.setValue(210)
    dialog.accept()
    app.restart()
    assert app.session.preferences.microphone_delay_ms.value == 210


def test_estimates_are_moved_back_by_the_delay(app, singer, qtbot):
    app.session.preferences.microphone_delay_ms.set(200)
    singer.turn_on()
    with qtbot.waitSignal(app.session.sing.listening.heard) as heard:
        singer.hold(60)
    assert round(heard.args[0][0].seconds, 3) == -0.19


def test_a_midi_port_gives_way_to_the_built_in_synth_while_sing_is_on(app, singer):
    app.session.sound.choose(OutputChoice(port="Piano"))
    singer.turn_on()
    assert app.output.choice.port == "" and "built-in synth" in app.window.singing_notice.message.text()
    app.press("V")
    assert app.output.choice.port == "Piano"


def test_on_a_port_that_is_kept_a_machine_does_not_score_and_a_person_does(app, singer):
    app.session.sound.choose(OutputChoice(port="Piano"))
    app.session.preferences.sing_keeps_port.set(True)
    singer.turn_on()
    singer.sing(0, 16, human=0)
    assert (app.output.choice.port, singer.take.result.score) == ("Piano", 0)
    app.press("Space")
    singer.sing(0, 16, human=2)
    assert singer.take.result.score == 100


def test_find_my_key_then_each_song_offers_one(app, singer):
    offer = app.window.now_playing.key_offer
    assert not offer.isVisible()
    app.window.commands.sing.find_key.trigger()
    dialog = app.window.singing_dialogs.dialog
    for pitch in (48.2, 48, 60.1):
        singer.hold(pitch)
    assert dialog.note.text() == "C3 to C4"
    dialog.accept()
    app.restart()
    offer = app.window.now_playing.key_offer
    app.open(abc("G A B d|\nw:Sing it to me"), "other.abc")
    app.until(offer.isVisible)
    assert (offer.text(), app.player.choices.transpose_semitones) == ("My key: −4", 0)
    app.click(offer)
    assert offer.isChecked() and app.player.choices.transpose_semitones == -4


def test_the_delay_of_the_words_is_allowed_for_in_the_marks(app, singer):
    app.session.preferences.lyric_offset_ms.set(300)
    singer.turn_on()
    heard = []
    app.session.sing.listening.heard.connect(heard.extend)
    singer.hold(60)
    assert round(heard[0].seconds, 3) == -0.34


def test_a_midi_port_has_a_delay_of_its_own(app):
    preferences = app.session.preferences
    app.session.sound.choose(OutputChoice(port="Piano"))
    app.until(lambda: preferences.last_output.value == "Piano")
    preferences.lyric_offset_ms.set(90)
    app.session.sound.choose(OutputChoice())
    app.until(lambda: not app.output.choice.port)
    app.output.device = "Speakers"
    app.open(abc("CDEF|"))
    app.until(lambda: preferences.last_output.value == "Speakers")
    assert preferences.lyric_offset_ms.value == 0


def test_steadily_late_singing_is_noticed_and_marked_again(app, singer):
    singer.turn_on()
    banner = app.window.singing_notice
    singer.sing(0, 16, late_seconds=0.3)
    assert singer.take.result.score < 80 and banner.isVisible() and "300 ms late" in banner.message.text()
    app.click(next(button for button in banner.findChildren(QToolButton) if button.text() == "Allow for it"))
    assert singer.take.result.score >= 95 and singer.take.best == singer.take.result.score
    assert app.session.preferences.microphone_delay_ms.value == 350 and not banner.isVisible()
