import threading

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.outputs import Clock, RecordingOutput
from support.servers import wait_until
from support.songs import abc, perform, read

from abcgui import build_timeline
from abcgui.music import transposed
from abcgui.playback import Listener, OutputError, Practice, Scheduler, State
from abcgui.sampler.messages import NOTE_OFF, PROGRAM_CHANGE
from abcgui.timeline import Mix, Strip

SCALE = perform("C D E F|G4|")
DUET = read(abc('V:1\n"C"c2-c .d|{g}e2 Tf2:|\nV:2\n[CC]4|[C3E] G,3:|'))


class Rig(Listener):
    def __init__(self, timeline=SCALE, lookahead=0.0, **practice):
        self.clock, self.output, self.told = Clock(), RecordingOutput(lookahead), []
        self.scheduler = Scheduler(self.output, self.clock, self)
        self.scheduler.load(timeline, Practice(**practice))
        self.scheduler.play()

    def wait(self, seconds, lateness=0.0):
        end = self.clock.now + seconds
        while (deadline := self.scheduler.step()) is not None and deadline < end:
            self.clock.now = max(deadline, self.clock.now + 1e-9) + lateness
        self.clock.now = max(end, self.clock.now)
        self.scheduler.step()
        return self

    def song_ended(self):
        self.told.append("ended")

    def speed_changed(self, speed):
        self.told.append(speed)

    def output_changed(self, name, problem):
        self.told.append(problem)


@pytest.mark.parametrize("lookahead", [0, 0.4])
def test_plays_each_note_on_time_and_ends(lookahead):
    rig = Rig(lookahead=lookahead).wait(5)
    assert rig.output.onsets() == [(0, 60), (0.5, 62), (1, 64), (1.5, 65), (2, 67)]
    assert (rig.scheduler.state, rig.told, len(rig.output.of(NOTE_OFF))) == (State.STOPPED, ["ended"], 5)


def test_waking_late_does_not_add_up():
    rig = Rig(perform("CDEF|" * 100)).wait(150, lateness=0.01)
    assert rig.output.onsets()[299] == (149.5, 65)
    assert rig.scheduler.position_seconds() == pytest.approx(150, abs=0.011)


def test_pause_holds_the_place_and_resumes_the_held_note():
    rig = Rig().wait(2.5)
    rig.scheduler.pause()
    rig.wait(9)
    assert (rig.scheduler.state, rig.scheduler.position_seconds(), rig.output.sounding) == (State.PAUSED, 2.5, set())
    rig.scheduler.play()
    assert rig.wait(0.1).output.sounding == {(0, 67)}


def test_seek_sends_the_program_in_force_there():
    rig = Rig(perform("C4|[I:MIDI program 40]D2 E2|")).wait(0.1)
    rig.scheduler.seek(3)
    rig.wait(0.1)
    assert (rig.output.of(PROGRAM_CHANGE)[-1].number, rig.output.sounding) == (40, {(0, 64)})


def test_position_is_what_is_heard_not_what_is_sent():
    rig = Rig(lookahead=0.4)
    rig.output.heard_seconds = lambda now: now - 0.1
    assert rig.wait(0.75).scheduler.position_seconds() == pytest.approx(0.65)
    assert rig.output.pitches() == [60, 62, 64]


def test_speed_changes_without_a_restart():
    rig = Rig().wait(0.75)
    rig.scheduler.set_practice(Practice(speed=0.5))
    assert (rig.wait(3).output.onsets()[2:], rig.output.runs) == ([(1.25, 64), (2.25, 65), (3.25, 67)], 1)


def test_a_loop_is_seamless_and_the_trainer_speeds_it_up_to_its_top():
    rig = Rig(loop=(0.5, 1.5), speed=0.9, trainer_top_speed=1.0, lookahead=0.4).wait(3.2)
    assert rig.output.onsets() == [
        (0, 62),
        (0.556, 64),
        (1.111, 62),
        (1.637, 64),
        (2.164, 62),
        (2.664, 64),
        (3.164, 62),
    ]
    assert (rig.told, rig.output.runs) == ([0.95, 1.0], 1)


def test_count_in_leads_up_to_a_pickup_and_the_metronome_marks_bars():
    rig = Rig(perform("C|D4|"), count_in=True, metronome=True).wait(1)
    assert rig.scheduler.position_seconds() == 0
    assert rig.wait(1.6).output.onsets() == [
        (0, 76),
        (0.5, 77),
        (1, 77),
        (1.5, 60),
        (1.5, 77),
        (2, 62),
        (2, 76),
        (2.5, 77),
    ]


def test_the_metronome_beats_compound_time_in_two():
    assert Rig(perform("z3|C3|", meter="6/8"), metronome=True).wait(1.4).output.onsets() == [(0, 76), (0.75, 77)]


def test_a_lost_output_leaves_the_words_running_and_is_tried_again():
    rig, opened = Rig(), []
    rig.scheduler.use_output(lambda: opened.append(RecordingOutput()) or opened[-1])
    rig.wait(0.6)
    opened[0].unplugged = True
    rig.wait(0.6)
    assert (rig.told[-1], opened[0].closed, opened[0].sounding) == ("It was unplugged.", True, set())
    assert rig.scheduler.position_seconds() == pytest.approx(1.2)
    rig.scheduler.stop()
    rig.scheduler.play()
    assert (rig.wait(0.1).told[-1], opened[1].pitches()) == ("", [60])


def test_an_output_that_will_not_open_is_explained():
    def refuse():
        raise OutputError("No device.")

    rig = Rig()
    rig.scheduler.use_output(refuse)
    assert rig.wait(5).told == ["No device.", "ended"]


def test_waking_from_sleep_does_not_rattle_off_the_missed_notes():
    rig = Rig(perform("CDEF|" * 100)).wait(0.3)
    rig.clock.now += 100
    assert rig.wait(0.1).scheduler.position_seconds() == pytest.approx(0.4)


def test_quit_interrupts_the_wait_and_silences():
    output = RecordingOutput()
    scheduler = Scheduler(output)
    scheduler.load(perform("C4000|"), Practice())
    scheduler.play()
    thread = threading.Thread(target=scheduler.run)
    thread.start()
    wait_until(lambda: output.sounding, "the note")
    scheduler.quit()
    thread.join()
    assert (output.closed, output.sounding) == (True, set())


times = st.floats(0, 9)
strips = st.builds(Strip, st.sampled_from([0.0, 0.5, 1.0]), st.booleans(), st.booleans(), st.none() | st.just(19))
practices = st.builds(
    Practice,
    st.sampled_from([0.25, 1.0, 2.0]),
    st.builds(Mix, st.dictionaries(st.sampled_from(["1", "2", "accompaniment"]), strips)),
    st.booleans(),
    st.booleans(),
    st.none() | st.tuples(times, times),
    st.sampled_from([0.0, 2.0]),
)
performances = st.integers(-2, 2).map(lambda semitones: build_timeline(transposed(DUET, semitones)))
commands = st.one_of(
    st.tuples(st.sampled_from(["play", "pause", "toggle", "stop"])),
    st.tuples(st.just("seek"), times),
    st.tuples(st.just("set_practice"), practices),
    st.tuples(st.just("swap"), performances),
    st.tuples(st.just("load"), performances, practices),
)


@given(st.lists(st.tuples(commands, st.floats(0, 1.5)), max_size=12), st.sampled_from([0, 0.4]))
def test_whatever_is_asked_every_note_is_closed(script, lookahead):
    """RecordingOutput itself refuses a second note-on, or a note-off with no note."""
    rig = Rig(build_timeline(DUET), lookahead)
    for (name, *arguments), seconds in script:
        getattr(rig.scheduler, name)(*arguments)
        rig.wait(seconds)
        assert rig.scheduler.state is State.PLAYING or not rig.output.sounding
        assert 0 <= rig.scheduler.position_seconds() <= build_timeline(DUET).duration_seconds
    rig.scheduler.set_practice(Practice(speed=2.0))
    rig.wait(0)
    rig.output.silence = lambda: None  # From here to the end of the song, only real note-offs count.
    rig.wait(20)
    assert (rig.scheduler.state is State.PLAYING, rig.output.sounding) == (False, set())


@pytest.mark.parametrize("lookahead", [0, 0.4])
def test_a_longer_performance_takes_over_with_no_note_struck_again(lookahead):
    longer = perform("|:C D E F|G4:|")
    swapped = Rig(SCALE, lookahead, metronome=True).wait(0.7)
    swapped.scheduler.swap(longer)
    assert swapped.wait(9).output.messages == Rig(longer, lookahead, metronome=True).wait(9.7).output.messages
    assert swapped.output.runs == 1


def test_tells_where_the_song_was_a_moment_ago_even_across_a_loop():
    rig = Rig(speed=2.0, loop=(0.0, 2.0)).wait(0).wait(1.1)
    assert [rig.scheduler.place_heard_at(then).seconds for then in (0.95, 1.05)] == pytest.approx([1.9, 0.1])
    rig.scheduler.seek(1.0)
    assert rig.wait(0.1).scheduler.place_heard_at(1.05) is None
