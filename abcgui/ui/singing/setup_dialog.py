"""Choosing the microphone, seeing its level, and measuring its delay."""

from math import log10

from PySide6.QtWidgets import QCheckBox, QDialog, QPushButton, QWidget

from ...session import Session
from ...singing.microphone.protocol import Measured
from ..common.controls import ComboBox, SpinBox, quietly
from ..common.labels import label
from ..common.layouts import STRETCH, Gap, column, row
from ..common.look import Look
from .meter import LevelMeter

_DELAY_STEP_MILLISECONDS = 10
_LOUD_LEAK_DECIBELS = -6
_BEFORE_MEASURING = "Keep quiet for two seconds. A short chirp measures the delay, and how much of the music leaks in."
_NO_CHIRP = (
    "No chirp came back, as with headphones, so the delay is as it was. If your pitch is drawn later than the notes, "
    "make it longer: wireless headphones need about 200 ms."
)


class SetupDialog(QDialog):
    """The microphone's set-up. Each change holds at once."""

    def __init__(self, session: Session, look: Look, window: QWidget) -> None:
        super().__init__(window)
        preferences = self._preferences = session.preferences
        listening = self._listening = session.sing.listening
        delay_ms = preferences.microphone_delay_ms
        self.inputs = ComboBox("Microphone")
        self.meter = LevelMeter(listening, look.theme, lights=44)
        self.meter.setFixedHeight(14)
        self.measure = QPushButton("Play the chirp")
        self.outcome = label(_BEFORE_MEASURING, "muted", wrap=True)
        self.outcome.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        self.delay = SpinBox("Delay")
        self.delay.setRange(delay_ms.lowest, delay_ms.highest)
        self.delay.setSingleStep(_DELAY_STEP_MILLISECONDS)
        self.delay.setSuffix(" ms")
        self.delay.setValue(delay_ms.value)
        self.keep_port = QCheckBox("I wear headphones: keep playing through the MIDI port")
        self.keep_port.setChecked(preferences.sing_keeps_port.value)
        self._lay_out()

        self.inputs.activated.connect(self._choose)
        self.measure.clicked.connect(self._measure)
        self.delay.valueChanged.connect(delay_ms.set)
        delay_ms.changed.connect(self._show_delay)
        self.keep_port.toggled.connect(preferences.sing_keeps_port.set)
        listening.opened.connect(self._show_inputs)
        listening.measured.connect(self._show_measured)
        self._show_inputs()

    def _lay_out(self) -> None:
        done = QPushButton("Done")
        done.clicked.connect(self.accept)
        layout = column(
            label("Set up the microphone", "heading"),
            row(self.inputs),
            self.meter,
            label("Sing a note: the lights should pass the middle.", "muted"),
            Gap(10),
            row(self.measure, STRETCH, label("Delay"), self.delay),
            self.outcome,
            self.keep_port,
            row(label("Nothing is recorded or sent anywhere.", "muted"), STRETCH, done),
            spacing=10,
            margins=(24, 20, 24, 18),
        )
        self.setLayout(layout)
        self.keep_port.setVisible(bool(self._preferences.output_port.value))
        self.setWindowTitle("Microphone")
        self.setMinimumWidth(68 * self.fontMetrics().averageCharWidth())

    def _show_delay(self) -> None:
        self.delay.setValue(self._preferences.microphone_delay_ms.value)

    def _show_inputs(self) -> None:
        with quietly(self.inputs):
            self.inputs.clear()
            self.inputs.addItem("The system's usual microphone", "")
            for name in self._listening.devices:
                self.inputs.addItem(name, name)
            self.inputs.setCurrentIndex(max(0, self.inputs.findData(self._preferences.microphone.value)))
        self.measure.setEnabled(bool(self._listening.devices))

    def _choose(self) -> None:
        self._listening.choose(self.inputs.currentData())
        self.measure.setEnabled(False)
        self.outcome.setText(_BEFORE_MEASURING)

    def _measure(self) -> None:
        self.measure.setEnabled(False)
        self.outcome.setText("Listening for the chirp…")
        self._listening.measure()

    def _show_measured(self, measured: Measured) -> None:
        self.measure.setEnabled(True)
        self.outcome.setText(measured.problem or _outcome(measured))


def _outcome(measured: Measured) -> str:
    if measured.delay_seconds is None:
        return _NO_CHIRP
    decibels = round(20 * log10(measured.leak_gain))
    heard = f"The delay is set. The microphone hears the loudspeakers at {decibels} dB".replace("-", "−")
    if decibels > _LOUD_LEAK_DECIBELS:
        return f"{heard}, which is loud. Turn them down, or sing close to it."
    return f"{heard}, and their sound will not count as singing."
