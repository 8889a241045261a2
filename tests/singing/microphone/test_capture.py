from types import SimpleNamespace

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


@pytest.mark.parametrize(
    ("result", "cause"), [(miniaudio.lib.MA_ACCESS_DENIED, "not allowed"), (miniaudio.lib.MA_ERROR, "No microphone")]
)
def test_directsound_and_its_names_in_a_code_page_do_not_hide_the_cause(monkeypatch, result, cause):
    def as_on_french_windows(backend, *_):
        if backend is miniaudio.Backend.DSOUND:
            "Périphérique de capture".encode("cp1252").decode()
        raise miniaudio.MiniaudioError("failed to init device", result)

    monkeypatch.setattr(capture, "Capture", as_on_french_windows)
    with pytest.raises(capture.MicrophoneError, match=cause):
        capture.open_capture("", print)


@pytest.mark.parametrize("slow_step", ["opening", "starting"])
def test_a_slow_answer_to_the_permission_prompt_is_not_an_unplugged_microphone(monkeypatch, slow_step):
    clock = SimpleNamespace(seconds=100.0)

    def take_time(step):
        clock.seconds += 30 * (step == slow_step)

    def device(*_, **__):
        take_time("opening")
        return SimpleNamespace(running=True, start=lambda _: take_time("starting"))

    inputs = SimpleNamespace(get_captures=lambda: [{"name": "Desk", "id": 1, "is_default": True}])
    monkeypatch.setattr(capture, "time", SimpleNamespace(perf_counter=lambda: clock.seconds))
    monkeypatch.setattr(capture, "DeviceList", lambda _: inputs)
    monkeypatch.setattr(miniaudio, "CaptureDevice", device)
    opened = capture.open_capture("", print)
    assert (opened.name, opened.is_alive) == ("Desk", True)
    clock.seconds += 5
    assert not opened.is_alive
