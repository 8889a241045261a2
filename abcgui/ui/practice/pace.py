"""Tempo, key and clicks."""

from PySide6.QtWidgets import QWidget

from ...music.changes.transpose import transposed_key
from ...playback.choices import FASTEST_PERCENT, SLOWEST_PERCENT
from ...session import Session
from ..commands.practice import TEMPO_STEP_PERCENT, PracticeCommands
from ..common.controls import Slider, action_button, check_box, quietly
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
        lower = action_button(commands.lower)
        higher = action_button(commands.higher)
        layout = column(
            row(label("Tempo"), STRETCH, self.tempo_text),
            row(action_button(commands.slower), self.tempo, action_button(commands.faster), spacing=2),
            row(label("Key"), STRETCH, lower, self.key_text, higher, spacing=2),
            row(*map(check_box, (commands.count_in, commands.metronome, commands.swing)), STRETCH, spacing=10),
        )
        self.setLayout(layout)
        self.tempo.valueChanged.connect(session.practice.set_tempo)

    def show_choices(self) -> None:
        choices = self._player.choices
        with quietly(self.tempo):
            self.tempo.setValue(choices.tempo_percent)
        performance = self._player.performance
        beats = f"{round(performance.beats_per_minute * choices.speed)} beats a minute, " if performance else ""
        self.tempo_text.setText(f"{beats}{choices.tempo_percent}%")
        piece = self._player.song.piece if self._player.song else None
        key_name = transposed_key(piece.signature.key, choices.transpose_semitones).name if piece else ""
        self.key_text.setText(key_text(key_name, choices.transpose_semitones))
