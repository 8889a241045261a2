"""Changes are heard at once, although the output has been given messages far ahead."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.outputs import Clock, RecordingOutput
from support.songs import abc, perform, read

from abcgui import build_timeline
from abcgui.music import transposed
from abcgui.playback import Practice, Sequencer
from abcgui.playback.transport.look_ahead import LookAhead
from abcgui.sampler.messages import PROGRAM_CHANGE
from abcgui.timeline import Mix, Strip

QUAVERS = perform("C/D/E/F/ G/A/B/c/|")


class Rig:
    def __init__(self, timeline, lookahead_seconds=1.0, **practice):
        self.clock = Clock()
        self.output = RecordingOutput(lookahead_seconds)
        self.run = LookAhead(self.output, Sequencer(timeline, Practice(**practice), 0.0), 0.0)

    def at(self, seconds, change=None):
        while self.clock.now < seconds:
            self.clock.now = min(seconds, self.clock.now + 0.05)
            self.run.feed(self.clock.now)
        if change:
            self.run.amend(seconds, change)
        return self


def practising(**practice):
    return lambda sequencer: sequencer.set_practice(Practice(**practice))


def test_a_new_tempo_takes_the_next_note():
    rig = Rig(QUAVERS).at(0.3, practising(speed=0.5)).at(0.3)
    assert rig.at(0.4).output.onsets() == [(0, 60), (0.25, 62), (0.7, 64), (1.2, 65)]


def test_a_new_loop_turns_back_before_notes_already_sent():
    rig = Rig(QUAVERS).at(0.3, practising(loop=(0, 0.5))).at(0.35)
    assert rig.output.pitches() == [60, 62, 60, 62, 60, 62]


def test_a_new_instrument_takes_over_the_held_note():
    rig = Rig(perform("C4|")).at(0.5, practising(mix=Mix({"1": Strip(program=19)})))
    assert [(change.seconds, change.number) for change in rig.output.of(PROGRAM_CHANGE)] == [(0, 0), (0.5, 19)]
    assert rig.output.onsets() == [(0, 60), (0.5, 60)]


def test_a_shift_is_heard_at_once_and_its_timeline_follows_unheard():
    piece = read(abc("C2 D2|"))
    rig = Rig(build_timeline(piece)).at(0.2, lambda sequencer: sequencer.shift(2))
    rig.at(0.4, lambda sequencer: sequencer.set_timeline(build_timeline(transposed(piece, 2)))).at(2)
    assert rig.output.onsets() == [(0, 60), (0.2, 62), (1, 64)]


def test_what_the_output_has_settled_is_left_alone():
    rig = Rig(QUAVERS)
    rig.output.settled_seconds = lambda now: now + 0.1
    rig.at(0.2, lambda sequencer: sequencer.shift(12)).at(0.25)
    assert rig.output.onsets()[:4] == [(0, 60), (0.25, 62), (0.3, 74), (0.5, 76)]


changes = st.builds(
    practising,
    speed=st.sampled_from([0.5, 1.0, 2.0]),
    metronome=st.booleans(),
    loop=st.sampled_from([None, (0.5, 1.6)]),
    mix=st.builds(lambda volume: Mix({"1": Strip(volume)}), st.sampled_from([0.0, 0.5, 1.0])),
)


@given(st.lists(st.tuples(st.floats(0.01, 3), changes), max_size=6), st.booleans())
def test_looking_ahead_changes_nothing_that_is_heard(script, metronome):
    heard = []
    for lookahead_seconds in (0.0, 0.4):
        rig = Rig(QUAVERS, lookahead_seconds, metronome=metronome)
        for seconds, change in sorted(script, key=lambda step: step[0]):
            rig.at(seconds, change)
        heard.append([message for message in rig.at(4).output.messages if message.seconds < 3.9])
    assert [message[1:] for message in heard[0]] == [message[1:] for message in heard[1]]
    assert [message.seconds for message in heard[0]] == pytest.approx([message.seconds for message in heard[1]])
