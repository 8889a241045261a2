"""The whole way: a voice into a PulseAudio source, the listening process, and the window with the built-in synth.

Each line keeps to one pitch and the voice holds one note, so that no test depends on when the voice starts.
"""

import pytest
from PySide6.QtCore import QCoreApplication
from support import voices
from support.microphone import add_microphone, sounding
from support.servers import wait_until
from support.songs import abc

from abcgui.playback import State
from abcgui.singing.marking.marks import Verdict
from abcgui.system.places import Places
from abcgui.ui.main_window import MainWindow

SONG = abc(
    "A A A A|A A A2|_B B B B|_B B B2|]\nw:Morn-ing light is break-ing through, Birds are sing-ing in the dew.",
    header="%%MIDI program 73",
)
PATIENCE_SECONDS = 60


@pytest.fixture
def window(qtbot, home, tmp_path):
    def open_window():
        made = MainWindow(Places.within(home))
        qtbot.addWidget(made)
        made.show()
        (tmp_path / "song.abc").write_text(SONG)
        made.session.open_files([tmp_path / "song.abc"])
        until(lambda: made.session.player.state is State.PLAYING)
        return made

    return open_window


def until(condition):
    """Unlike `qtbot.waitUntil`, this leaves the GIL to the threads that carry the sound."""
    wait_until(lambda: QCoreApplication.processEvents() or condition(), "the window", PATIENCE_SECONDS)


def sing_from_the_start(window):
    window.now_playing.sing_button.click()
    until(lambda: window.now_playing.singing.pane.meter.lit)
    window.session.player.play_from(0)
    return window.now_playing.singing.pane


def test_a_generated_voice_is_traced_and_marked(pulseaudio, window):
    add_microphone(pulseaudio)
    made = window()
    with sounding(voices.sung([(0, 60, 57)])):
        pane = sing_from_the_start(made)
        for verdict in (Verdict.IN_TUNE, Verdict.FLAT):
            until(lambda wanted=verdict: any(at.verdict is wanted for line in pane.lane.strokes for at in line))
        until(lambda: made.session.sing.take.result)
    first, second = made.session.sing.take.card.marks.values()
    assert (first.verdict, second.verdict) == (Verdict.IN_TUNE, Verdict.FLAT)
    assert first.mark >= 85 and second.mark <= 30
    assert [button.mark for button in pane.results.weak_lines] == [second]
    made.now_playing.sing_button.click()
    until(lambda: not pulseaudio.control("list", "short", "source-outputs"))


def test_the_loudspeakers_alone_do_not_score_though_set_up_was_never_run(pulseaudio, window):
    made = window()  # The server's only input is the monitor of its output.
    sing_from_the_start(made)
    until(lambda: made.session.sing.take.result)
    assert made.session.sing.take.result.score <= 5


def test_unplugged_in_mid_song_a_banner_says_so_and_the_song_plays_on(pulseaudio, window):
    module = add_microphone(pulseaudio)
    made = window()
    made.session.practice.set_loop(0, 16)
    made.now_playing.sing_button.click()
    until(lambda: made.session.sing.listening.devices)
    pulseaudio.control("unload-module", module)
    until(lambda: not made.session.sing.is_on)
    assert made.singing_notice.isVisible() and "has gone" in made.singing_notice.message.text()
    assert (made.session.player.state, made.session.sound.problem) == (State.PLAYING, "")
