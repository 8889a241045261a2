import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.outputs import Clock, RecordingOutput
from support.songs import SHIPPED, abc, read

from abcgui import build_timeline, read_tunes
from abcgui.music import transposed
from abcgui.playback import Practice, Scheduler, State
from abcgui.playback.sequencing.lead_in import Countdown, LeadInStyle, led_in, marked_passages
from abcgui.sampler.messages import NOTE_OFF
from abcgui.timeline import Mix, Strip

CHORD, PLAY_OVER = LeadInStyle.CHORD, LeadInStyle.PLAY_OVER
HIGH, LOW = 76, 77
DUET = "V:S\nG A B c|c4|\nw:One two three four five\nw:Six seven eight nine ten\nV:A\nC4|E4|"
LED_IN = [(0, 60), (0, 67), (1.5, HIGH), (2, LOW), (2.5, LOW), (3, LOW), (3.5, 60), (3.5, 67)]
TWO_LINES = (
    "C|D D D D|D D D D|D D D D|E3 F|G G G G|A A A A|B B B B|c3|]\n"
    "w:Now we all go down the long road to the old gray sea, oh.\n"
    "+:And we all come back the same way to our own dear town now."
)


class Rig:
    def __init__(self, body=DUET, lookahead=0.0, meter="4/4", lead_in=CHORD, **practice):
        self.piece = read(abc(body, meter=meter))
        self.clock = Clock()
        self.output = RecordingOutput(lookahead)
        self.scheduler = Scheduler(self.output, self.clock)
        self.settings = {"lead_in": lead_in, "marked_intro": marked_passages(self.piece), **practice}
        self.scheduler.load(build_timeline(self.piece), Practice(**self.settings))
        self.scheduler.play()

    def change(self, **practice):
        self.scheduler.set_practice(Practice(**self.settings | practice))

    def wait(self, seconds):
        end = self.clock.now + seconds
        while (deadline := self.scheduler.step()) is not None and deadline < end:
            self.clock.now = max(deadline, self.clock.now + 1e-9)
        self.clock.now = end
        self.scheduler.step()
        return self

    def heard(self, seconds):
        """The notes of the next so many seconds."""
        before = len(self.output.onsets())
        return sorted(self.wait(seconds).output.onsets()[before:])

    def pitches(self, seconds):
        return [pitch for _, pitch in self.heard(seconds)]


def test_the_first_chord_comes_at_once_and_a_bar_is_counted_after_it():
    rig = Rig()
    assert rig.heard(3.6) == LED_IN
    assert [round(m.seconds, 1) for m in rig.output.of(NOTE_OFF)[:2]] == [1.5, 1.5]


def test_the_song_waits_while_the_dots_go_out():
    rig = Rig()
    seen = [(rig.wait(step).scheduler.countdown(), rig.scheduler.position_seconds()) for step in (0.1, 1.5, 0.5, 1.3)]
    assert seen == [(Countdown(4, 4), 0), (Countdown(4, 4), 0), (Countdown(4, 3), 0), (Countdown(4, 1), 0)]
    assert rig.wait(0.2).scheduler.countdown() is None
    assert rig.scheduler.countdown(behind_seconds=0.2) == Countdown(4, 1)


@pytest.mark.parametrize("opening", ["G|", "z3 G|", "{A}G|", "!turn!G|"])
def test_a_pickup_is_given_its_own_note_and_counted_up_to(opening):
    heard = Rig(f"{opening}c4|\nw:A song").heard(3.01)
    assert heard[:4] == [(0, 67), (1.5, HIGH), (2, LOW), (2.5, LOW)]
    assert heard[4][0] == 3


@pytest.mark.parametrize(
    ("body", "style"),
    [(DUET, LeadInStyle.NONE), ("G4|A4|", CHORD), ("G4|A4|\nw:* Now", CHORD), ("G4|A4|\nw:* Now", PLAY_OVER)],
)
def test_there_is_none_if_unwanted_or_the_song_has_no_words_or_its_own_introduction(body, style):
    rig = Rig(body, lead_in=style).wait(1)
    assert (rig.scheduler.position_seconds(), rig.scheduler.countdown()) == (1, None)


def test_it_takes_the_place_of_the_count_in_which_still_comes_on_resuming():
    rig = Rig(count_in=True)
    assert rig.heard(3.6) == LED_IN
    rig.wait(1.9).scheduler.pause()
    rig.scheduler.play()
    assert rig.pitches(2.01) == [HIGH, LOW, LOW, LOW, 64, 72]


def test_the_metronome_waits_for_the_song_even_if_turned_on_meanwhile():
    rig = Rig().wait(0.2)
    rig.change(metronome=True)
    assert [seconds for seconds, pitch in rig.heard(3.9) if pitch > 75] == [1.5, 2, 2.5, 3, 3.5, 4]


def test_it_does_not_come_again_on_a_seek_a_resume_or_a_loop_but_does_after_a_stop():
    rig = Rig(loop=(0, 2)).wait(3.6)
    assert {HIGH, LOW} & {*rig.pitches(5)} == set()
    assert rig.scheduler.countdown(behind_seconds=5) is None
    rig.scheduler.seek(0)
    assert rig.pitches(0.6) == [60, 67, 69]
    rig.scheduler.pause()
    rig.scheduler.play()
    assert rig.wait(0.1).scheduler.position_seconds() == pytest.approx(0.7)
    rig.scheduler.stop()
    rig.scheduler.play()
    assert rig.heard(3.6) == LED_IN


def test_a_seek_during_it_goes_straight_there():
    rig = Rig().wait(0.5)
    rig.scheduler.seek(2)
    assert (rig.heard(0.1), rig.scheduler.countdown()) == ([(0, 64), (0, 72)], None)


def test_a_loop_further_on_is_given_its_own_chord():
    assert Rig(loop=(2, 4), lead_in=PLAY_OVER).pitches(3.6) == [64, 72, HIGH, LOW, LOW, LOW, 64, 72]


def test_a_pause_holds_it_and_playing_carries_it_on():
    rig = Rig().wait(1)
    rig.scheduler.pause()
    rig.wait(9)
    assert (rig.scheduler.state, rig.output.sounding, rig.scheduler.countdown()) == (State.PAUSED, set(), (4, 4))
    rig.scheduler.play()
    assert rig.heard(1.2) == [(0, 60), (0, 67), (0.5, HIGH), (1, LOW)]
    rig.scheduler.stop()
    assert (rig.wait(1).output.sounding, rig.scheduler.countdown()) == (set(), None)


def test_it_follows_the_tempo_even_midway():
    assert Rig(speed=0.5).heard(7.1) == [(2 * seconds, pitch) for seconds, pitch in LED_IN]
    rig = Rig().wait(2.01).wait(0.24)
    rig.change(speed=0.5)
    assert rig.heard(2.6) == [(2.75, LOW), (3.75, LOW), (4.75, 60), (4.75, 67)]


def test_it_follows_the_key_and_the_mix_even_midway():
    rig = Rig(mix=Mix({"A": Strip(muted=True)})).wait(0.2)
    assert rig.output.sounding == {(0, 67)}
    rig.scheduler.shift(2)
    assert rig.wait(0.1).output.sounding == {(0, 69)}
    rig.scheduler.swap(build_timeline(transposed(rig.piece, 2)))
    rig.change(mix=Mix())
    assert rig.wait(0.1).output.sounding == {(0, 69), (1, 62)}
    assert rig.output.runs == 1


def test_other_verses_or_another_output_do_not_cut_it_short():
    rig = Rig().wait(1.75)
    rig.scheduler.swap(build_timeline(rig.piece, verses=[2]), 0.0)
    assert rig.heard(0.5) == [(0.25, LOW)]
    rig.output = RecordingOutput()
    rig.scheduler.use_output(lambda: rig.output)
    assert rig.heard(1.3) == [(0.25, LOW), (0.75, LOW), (1.25, 60), (1.25, 67)]


def test_a_play_over_is_the_last_phrase_and_the_count_keeps_its_bars():
    heard = Rig(TWO_LINES, lead_in=PLAY_OVER).heard(10.1)
    assert [pitch for _, pitch in heard[:14]] == [65, *[67] * 4, *[69] * 4, *[71] * 4, 72]
    assert heard[13:] == [(6.5, 72), (8.5, HIGH), (9, LOW), (9.5, LOW), (10, 60)]


@pytest.mark.parametrize(
    ("body", "pitches"),
    [
        ("C4|!sintro!D4|E4 !eintro!|F4|", [62, 64]),
        ("!sintro!C4 !eintro!|D4|E4|+sintro+F4 +eintro+|]", [60, 65]),
        ("C4|D4 !eintro!|E4|F4|", [60, 62]),
        ("C4|D4|!sintro!E4|F2-F2|", [64, 65]),
        ("|:C4|!sintro![DF]4 !eintro!:|E4|F4|", [62, 65]),
    ],
)
def test_a_play_over_is_what_the_file_marks(body, pitches):
    heard = Rig(f"{body}\nw:a b c d", lead_in=PLAY_OVER).pitches(9)
    assert heard[: heard.index(HIGH)] == pitches


@pytest.mark.parametrize("style", [CHORD, PLAY_OVER])
@pytest.mark.parametrize("path", [path for path in SHIPPED if path.parent.name == "songs"], ids=lambda path: path.stem)
def test_a_shipped_song_is_heard_at_once_and_soon_under_way(path, style):
    timeline = build_timeline(read_tunes(path)[0].read())
    if lead_in := led_in(timeline, (0, timeline.duration_seconds), style):
        assert lead_in.notes[0].seconds == -lead_in.length_seconds
        assert lead_in.length_seconds < (8 if style is CHORD else 28)
    else:
        assert timeline.notes[0].seconds == 0 < timeline.syllables[0].seconds


ACTS = {
    "toggle": lambda rig: rig.scheduler.toggle(),
    "stop": lambda rig: rig.scheduler.stop(),
    "shift": lambda rig: rig.scheduler.shift(1),
    "key": lambda rig: rig.scheduler.swap(build_timeline(transposed(rig.piece, 3))),
    "verse": lambda rig: rig.scheduler.swap(build_timeline(rig.piece, verses=[2]), 0.0),
    "fast": lambda rig: rig.change(speed=2, metronome=True),
    "mute": lambda rig: rig.change(mix=Mix({"S": Strip(muted=True)}), count_in=True),
    "loop": lambda rig: rig.change(loop=(0, 1)),
}


@given(
    st.lists(st.tuples(st.sampled_from(sorted(ACTS)), st.floats(0, 1.5)), max_size=8),
    st.sampled_from([0, 0.4]),
    st.sampled_from([CHORD, PLAY_OVER]),
)
def test_whatever_is_done_during_it_the_song_is_played_to_its_end(acts, lookahead, style):
    rig = Rig(lookahead=lookahead, lead_in=style)
    for act, seconds in acts:
        ACTS[act](rig.wait(seconds))
    rig.change()
    rig.scheduler.play()
    rig.wait(20)
    assert (rig.scheduler.state, rig.output.sounding) == (State.STOPPED, set())
