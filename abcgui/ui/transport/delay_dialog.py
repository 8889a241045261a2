"""Sets how much later than the sound the words light up, on the device that is playing."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QPushButton, QWidget

from ...session.preferences import DelayPreference
from ..commands.practice import OFFSET_STEP_MILLISECONDS
from ..common.controls import SpinBox
from ..common.labels import ElidedLabel, label
from ..common.layouts import STRETCH, column, row

_ADVICE = (
    "Bluetooth speakers and televisions sound late, so the words light up before you hear them. "
    "Play a song, and change this until the two agree. It holds for every song, and for your marks when you sing."
)


class DelayDialog(QDialog):
    """The song plays on behind it, so that each change can be seen."""

    def __init__(self, delay_ms: DelayPreference, window: QWidget) -> None:
        super().__init__(window)
        self._delay_ms = delay_ms
        self.delay = SpinBox("Light the words later by")
        self.delay.setRange(delay_ms.lowest, delay_ms.highest)
        self.delay.setSingleStep(OFFSET_STEP_MILLISECONDS)
        self.delay.setSuffix(" ms")
        self.device = ElidedLabel(role="muted")
        self._show_delay()
        close = QPushButton("Close")
        setting = row(label(self.delay.accessibleName()), self.delay, STRETCH, close, spacing=10)
        advice = label(_ADVICE, "muted", wrap=True)
        self.setLayout(column(advice, row(self.device), setting, spacing=14, margins=(18, 14, 18, 14)))
        self.setWindowTitle("Words out of step")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        close.clicked.connect(self.accept)
        self.delay.valueChanged.connect(delay_ms.set)
        delay_ms.changed.connect(self._show_delay)
        delay_ms.devices[0].changed.connect(self._show_delay)

    def _show_delay(self) -> None:
        name = self._delay_ms.devices[0].value
        self.device.setText("Each device has its own." + f" This is for “{name}”." * bool(name))
        self.delay.setValue(self._delay_ms.value)
