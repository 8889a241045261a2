import miniaudio
import pytest

from abcgui.singing.microphone import capture


@pytest.mark.parametrize(
    ("result", "cause"), [(miniaudio.lib.MA_ACCESS_DENIED, "not allowed"), (miniaudio.lib.MA_ERROR, "No microphone")]
)
def test_a_refusal_is_told_from_having_no_microphone(monkeypatch, result, cause):
    def fail(*_):
        raise miniaudio.MiniaudioError("failed to init device", result)

    monkeypatch.setattr(capture, "Capture", fail)
    with pytest.raises(capture.MicrophoneError, match=cause):
        capture.open_capture("", print)
