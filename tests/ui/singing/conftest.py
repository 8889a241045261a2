import time

import pytest
from PySide6.QtCore import QCoreApplication
from support.microphone import FakeMicrophone
from support.songs import abc
from support.voices import estimates_for, tune_of

from abcgui.session.singing import listening
from abcgui.singing.microphone.protocol import Heard, Opened

HYMN = abc(
    "V:S name=Soprano\nG A B c|d c B2|c B A G|A F G2|]\n"
    "w:1.~Morn-ing light is break-ing through, Birds are sing-ing in the dew.\n"
    "w:2.~Eve-ning stars are peep-ing out, Shad-ows fall-ing all a-bout.\n"
    "V:A name=Alto\nD F G E|F E D2|E D C B,|E D B,2|]",
    key="G",
    title="Hymn",
)


class Singer:
    """Sings into a window whose microphone is a fake."""

    def __init__(self, app):
        self.app = app
        self.microphones = []

    @property
    def microphone(self):
        return self.microphones[-1]

    @property
    def take(self):
        return self.app.session.sing.take

    @property
    def pane(self):
        return self.app.window.now_playing.singing.pane

    def report(self, *reports):
        for report in reports:
            self.microphone.report(report)
        QCoreApplication.processEvents()

    def turn_on(self):
        self.app.click(self.app.window.now_playing.sing_button)
        self.report(Opened("Desk", ("Desk", "Headset")))
        self.settle()

    def settle(self):
        self.app.settle()
        self.app.until(lambda: not self.take.busy)

    def sing(self, start, end, semitones=0.0, human=1.0, late_seconds=0.0):
        """The part, between two times of the song, which must have been playing from 0 at one speed."""
        notes = tune_of(self.app.player.performance.timeline, self.take.voice)
        notes = [(first + late_seconds, last + late_seconds, pitch) for first, last, pitch in notes]
        speed = self.app.player.choices.speed
        for estimate in estimates_for(notes, semitones, human / 2):
            if start <= estimate.seconds < end:
                self.app.output.heard = estimate.seconds / speed
                self.report(Heard((estimate._replace(seconds=time.perf_counter()),), -20.0))
        self.app.hear(end / speed)

    def hold(self, pitch):
        self.report(Heard(tuple(estimates_for([(0, 1.2, pitch)], end_seconds=1.2)), -20.0))


@pytest.fixture
def singer(app, monkeypatch):
    """The hymn is open: two verses of two lines, each line 4 seconds long."""
    made = Singer(app)

    def microphone(*arguments):
        made.microphones.append(FakeMicrophone(*arguments))
        return made.microphone

    monkeypatch.setattr(listening, "Microphone", microphone)
    app.open(HYMN)
    return made
