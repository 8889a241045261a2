"""The listening process on a real PulseAudio server, where a null sink's monitor is the microphone."""

from contextlib import contextmanager
from statistics import median

import pytest
from support import voices
from support.microphone import MICROPHONE, add_microphone, sounding
from support.servers import wait_until

from abcgui.singing.microphone.client import Microphone
from abcgui.singing.microphone.protocol import Failure, Heard, Measured, Notice, Opened, OpenMicrophone


class Reports(list):
    def of(self, kind):
        return [report for report in list(self) if isinstance(report, kind)]

    def first(self, kind):
        wait_until(lambda: self.of(kind), kind.__name__, seconds=40)
        return self.of(kind)[0]

    def pitches(self):
        return [estimate.pitch for heard in self.of(Heard) for estimate in heard.estimates if estimate.pitch]


@contextmanager
def listening(device=""):
    reports = Reports()
    microphone = Microphone(OpenMicrophone(device), reports.append)
    try:
        yield microphone, reports
    finally:
        microphone.close()


def test_hears_the_chosen_input_and_lets_go_of_it(pulseaudio):
    add_microphone(pulseaudio, default=False)
    with listening(MICROPHONE) as (_, reports):
        assert reports.first(Opened) == Opened(MICROPHONE, ("Monitor of out", MICROPHONE))
        with sounding(voices.sung([(0, 20, 57)], human=0)):
            wait_until(lambda: len(reports.pitches()) > 30, "the voice")
        assert median(reports.pitches()) == pytest.approx(57, abs=0.05)
    wait_until(lambda: not pulseaudio.control("list", "short", "source-outputs"), "the microphone to close")
    assert not reports.of(Failure)


def test_unplugging_the_usual_input_is_told_and_no_other_is_listened_to(pulseaudio):
    module = add_microphone(pulseaudio)
    with listening() as (_, reports):
        assert reports.first(Opened).device == MICROPHONE
        reports.first(Heard)
        pulseaudio.control("unload-module", module)
        assert "has gone" in reports.first(Failure).cause


def test_a_missing_choice_gives_way_to_the_usual_input(pulseaudio):
    with listening("Headset") as (_, reports):
        assert "“Headset” is not connected" in reports.first(Notice).text


def test_pure_silence_may_be_a_refusal_and_is_told_until_there_is_sound(pulseaudio):
    add_microphone(pulseaudio)
    with listening() as (_, reports):
        assert "allowed" in reports.first(Notice).text
        with sounding(voices.sung([(0, 5, 57)])):
            wait_until(lambda: Notice("") in reports, "the notice to be withdrawn")


@pytest.mark.parametrize("has_loudspeakers", [True, False])
def test_the_chirp_comes_back_from_loudspeakers_only(pulseaudio, has_loudspeakers):
    add_microphone(pulseaudio)
    with listening() as (microphone, reports):
        reports.first(Heard)
        microphone.measure("microphone" if has_loudspeakers else "out")
        measured = reports.first(Measured)
    assert (measured.delay_seconds is not None, measured.leak_gain > 0.3) == (has_loudspeakers, has_loudspeakers)
