"""Tempo, key, lead-in and clicks."""

from PySide6.QtWidgets import QWidget

from ...music.changes.transpose import transposed_key
from ...playback.choices import FASTEST_PERCENT, SLOWEST_PERCENT
from ...playback.sequencing.lead_in import LeadInStyle
from ...session import Session
from ..commands.practice import TEMPO_STEP_PERCENT, PracticeCommands
from ..common.controls import ComboBox, Slider, action_button, action_name, check_box, quietly
from ..common.labels import key_text, label
from ..common.layouts import STRETCH, column, row


class PaceSection(QWidget):
    """How fast and how high the song goes, and what counts it."""

    def __init__(self, session: Session, commands: PracticeCommands) -> None:
        super().__init__()
        self._player = session.player
        self.tempo = Slider("Tempo", lowest=SLOWEST_PERCENT, highest=FASTEST_PERCENT, step=TEMPO_STEP_PERCENT)
        self.tempo_text = label(role="badge")
        self.key_text = label(role="badge")
        self._lead_in = session.preferences.lead_in
        self.lead_in = ComboBox("Lead-in, for every song whose words start at once")
        for style, action in commands.lead_ins.items():
            self.lead_in.addItem(action_name(action), style.value)
        lower = action_button(commands.lower)
        higher = action_button(commands.higher)
        layout = column(
            row(label("Tempo"), STRETCH, self.tempo_text),
            row(action_button(commands.slower), self.tempo, action_button(commands.faster), spacing=2),
            row(label("Key"), STRETCH, lower, self.key_text, higher, spacing=2),
            row(label("Lead-in"), self.lead_in, spacing=30),
            row(*map(check_box, (commands.count_in, commands.metronome, commands.swing)), STRETCH, spacing=10),
        )
        self.setLayout(layout)
        self.tempo.valueChanged.connect(session.practice.set_tempo)
        self.lead_in.currentIndexChanged.connect(lambda: self._lead_in.set(LeadInStyle(self.lead_in.currentData())))
        self._lead_in.changed.connect(self._show_lead_in)
        self._show_lead_in()

    def show_choices(self) -> None:
        choices = self._player.choices
        with quietly(self.tempo):
            self.tempo.setValue(choices.tempo_percent)
        self.tempo_text.setText(f"{choices.tempo_percent}%")
        piece = self._player.song.piece if self._player.song else None
        key_name = transposed_key(piece.signature.key, choices.transpose_semitones).name if piece else ""
        self.key_text.setText(key_text(key_name, choices.transpose_semitones))

    def _show_lead_in(self) -> None:
        with quietly(self.lead_in):
            self.lead_in.setCurrentIndex(self.lead_in.findData(self._lead_in.value.value))
