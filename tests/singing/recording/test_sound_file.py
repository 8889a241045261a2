import tracemalloc

import numpy as np
import pytest
import soundfile

from abcgui.singing.pitch.signals import RATE
from abcgui.singing.recording import sound_file
from abcgui.singing.recording.decoding import RecordingError


@pytest.mark.parametrize(("seconds", "pieces"), [(0.5, 1), (6.5, 3), (12, 1), (19.5, 50)])
def test_resampling_in_blocks_of_any_size_leaves_no_seam(seconds, pieces):
    def tone(rate):
        return np.sin(2 * np.pi * 441.3 * np.arange(round(seconds * rate)) / rate).astype(np.float32)

    lowered = np.concatenate(list(sound_file.resampled(np.array_split(tone(22_050), pieces), 22_050)))
    assert len(lowered) == seconds * RATE
    assert np.abs(lowered - tone(RATE))[500:-500].max() < 0.002


def test_a_recording_is_never_held_at_its_own_rate(tmp_path, monkeypatch):
    monkeypatch.setattr(sound_file, "_LONGEST_MINUTES", 4)
    frames = 200 * 96_000
    soundfile.write(tmp_path / "long.wav", np.zeros(frames, np.int16), 96_000, "PCM_U8")
    tracemalloc.start()
    length = len(sound_file.read_recording(tmp_path / "long.wav"))
    _, peak_bytes = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert length == 200 * RATE and peak_bytes < frames * np.float32().itemsize * 2 / 3


def test_one_that_is_too_long_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(sound_file, "_LONGEST_MINUTES", 1)
    soundfile.write(tmp_path / "long.wav", np.zeros(62 * RATE, np.int16), RATE)
    with pytest.raises(RecordingError, match="longer than the limit"):
        sound_file.read_recording(tmp_path / "long.wav")
