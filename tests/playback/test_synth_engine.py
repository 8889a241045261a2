import numpy as np
import pytest
from benchmarks.levels import loudness
from support.songs import ROOT

from abcgui import build_timeline, read_tunes
from abcgui.playback import Message, OutputError, Practice, Sequencer
from abcgui.playback.output import NOTE_ON, PROGRAM_CHANGE
from abcgui.playback.synth_engine import SAMPLE_RATE, SynthEngine

pytest.importorskip("libsonare", reason="the built-in synth has no wheel here")


def first_sound(frame, block_frames):
    engine = SynthEngine()
    engine.schedule([Message(frame / SAMPLE_RATE, NOTE_ON, 0, 60, 100)], 0)
    samples = np.concatenate([engine.render(block_frames) for _ in range(4000 // block_frames)])
    return int(np.flatnonzero(np.abs(samples[:, 0]) > 1e-5)[0])


def test_notes_are_placed_by_sample_whatever_the_block():
    (delay_frames,) = {first_sound(frame, block) - frame for frame, block in ((100, 480), (1001, 480), (1777, 64))}
    assert delay_frames in (0, 1)


def test_instruments_are_about_as_loud_as_each_other():
    levels = [loudness(program, levelled=True, pitches=(50, 57, 64, 69, 76)) for program in (0, 19, 21, 24, 40, 56, 73)]
    assert max(levels) / min(levels) < 2


def test_a_four_voice_hymn_is_full_but_does_not_clip():
    timeline = build_timeline(read_tunes(ROOT / "songs/all_people_that_on_earth_do_dwell.abc")[0].read())
    engine = SynthEngine()
    engine.schedule(Sequencer(timeline, Practice(), 0).advance(8), 0)
    assert 0.2 < np.abs(engine.render(8 * SAMPLE_RATE)).max() < 0.85


def test_even_a_wall_of_sound_stays_in_range_and_can_be_silenced():
    engine = SynthEngine()
    engine.schedule([Message(0, PROGRAM_CHANGE, channel, 19) for channel in range(9)], 0)
    engine.schedule([Message(0, NOTE_ON, channel, pitch, 127) for channel in range(9) for pitch in range(128)], 0)
    assert np.abs(engine.render(SAMPLE_RATE // 4)).max() < 1
    engine.silence()
    assert np.abs(engine.render(6 * SAMPLE_RATE)[-1000:]).max() < 0.002


def test_a_bad_soundfont_is_named(tmp_path):
    (tmp_path / "bad.sf2").write_bytes(b"RIFF nonsense")
    for name in ("bad.sf2", "gone.sf2"):
        with pytest.raises(OutputError, match=name):
            SynthEngine(str(tmp_path / name))
