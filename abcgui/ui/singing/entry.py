"""The few small widgets through which singing enters the window."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSize, QTimer
from PySide6.QtWidgets import QDialog, QFileDialog, QFrame, QToolButton, QWidget

from ...session import Session
from ..commands.sing import SingCommands
from ..common.banner import Banner
from ..common.controls import action_chip, chip
from ..common.labels import label, tooltip
from ..common.layouts import column, row
from ..common.look import Look
from ..common.theme import Theme

if TYPE_CHECKING:
    from .pane import SingingPane

_STAGE_NOTICE_MILLISECONDS = 12_000
_LATE = "Your singing is heard about {} ms late throughout, as happens with wireless headphones. That costs you marks."
_RECORDINGS = (
    "Recordings (*.wav *.flac *.mp3 *.m4a *.aac *.amr *.3gp *.mp4 *.mov *.webm *.ogg *.oga *.opus *.aif *.aiff *.caf)"
    ";;All files (*)"
)


class SingingSlot(QWidget):
    """Holds the singing pane, and is on show exactly while the microphone is open."""

    def __init__(self, session: Session, commands: SingCommands, theme: Theme, *, on_stage: bool = False) -> None:
        super().__init__()
        self.pane: SingingPane | None = None
        self._session = session
        self._commands = commands
        self._theme = theme
        self._on_stage = on_stage
        self._layout = column()
        self.setLayout(self._layout)
        session.sing.switched.connect(self._fill)
        self._fill()
        if not session.sing.is_on:
            self.hide()

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        if self.pane:
            self.pane.set_theme(theme)

    def _fill(self) -> None:
        if self._session.sing.is_on and not self.pane:
            from .pane import SingingPane

            self.pane = SingingPane(self._session, self._commands, self._theme, on_stage=self._on_stage)
            self._layout.addWidget(self.pane)
        if self._on_stage and self.parentWidget():
            self.setVisible(self._session.sing.is_on)


class SingingNotice(Banner):
    """Why the microphone has closed, or what is amiss with it."""

    def __init__(self, session: Session, look: Look) -> None:
        super().__init__(look)
        self._sing = session.sing
        self._sing.failed.connect(self._show_failure)
        self._sing.noticed.connect(self._show_notice)
        self._sing.found_late.connect(self._show_lateness)
        self._sing.switched.connect(self.hide)

    def _show_lateness(self, milliseconds: int) -> None:
        def allow() -> None:
            self.hide()
            self._sing.take.allow_for_delay(milliseconds)

        self.show_message(_LATE.format(milliseconds), {"Allow for it": allow})

    def _show_failure(self, cause: str) -> None:
        self.show_message(cause, {"Try again": lambda: self._sing.turn(True)})

    def _show_notice(self, text: str) -> None:
        if text:
            self.show_message(text)
        else:
            self.hide()


class StageNotice(QFrame):
    """The same on the stage, which hides the window. It goes by itself, as nobody there has a mouse."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setObjectName("banner")
        self.message = label(wrap=True)
        self.setLayout(row(self.message, margins=(36, 10, 36, 10)))
        self._timer = QTimer(self, singleShot=True, interval=_STAGE_NOTICE_MILLISECONDS)
        self._timer.timeout.connect(self.hide)
        session.sing.failed.connect(self._show)
        session.sing.noticed.connect(self._show)
        session.sing.found_late.connect(self._show_lateness)
        self.hide()

    def _show_lateness(self, milliseconds: int) -> None:
        self._show(f"{_LATE.format(milliseconds)} The main window can allow for it.")

    def _show(self, text: str) -> None:
        self.message.setText(text)
        self.setVisible(bool(text))
        self._timer.start()


def sing_button(commands: SingCommands) -> QToolButton:
    button = action_chip(commands.toggle, "Sing")
    button.setObjectName("sing")
    button.setIconSize(QSize(18, 18))
    return button


def key_offer_chip(session: Session) -> QToolButton:
    """Make the chip that offers the singer's key. Hidden until the singer's range is known."""
    offer = session.key_offer
    button = chip("My key", "Play in the key that suits my voice", offer.toggle)

    def show_offer() -> None:
        button.setVisible(offer.semitones is not None)
        button.setChecked(offer.is_taken)
        button.setText(f"My key: {offer.semitones:+}".replace("-", "−") if offer.semitones else "My key")
        hint = "Play in the key that suits your voice" if offer.semitones else "The written key suits your voice"
        button.setToolTip(tooltip(hint))

    offer.changed.connect(show_offer)
    button.hide()
    return button


class SingingDialogs(QObject):
    """Opens the dialogs of singing.

    Each but that of a recording needs the microphone, and quiet: it turns Sing on, pauses the song, and closes if
    Sing goes off.
    """

    def __init__(self, session: Session, commands: SingCommands, look: Look, window: QWidget) -> None:
        super().__init__(window)
        self.dialog: QDialog | None = None
        self._session = session
        self._look = look
        self._window = window
        commands.set_up.triggered.connect(self._set_up)
        commands.find_key.triggered.connect(self._find_key)
        commands.mark_recording.triggered.connect(self._ask_for_recording)
        session.sing.switched.connect(self._close)

    def mark_recording(self, path: Path) -> QDialog:
        from .recording_dialog import RecordingDialog

        dialog = RecordingDialog(path, self._session, self._look, self._window)
        dialog.show()
        return dialog

    def _ask_for_recording(self) -> None:
        folder = self._session.preferences.last_folder
        name, _ = QFileDialog.getOpenFileName(self._window, "Mark a recording of this song", folder.value, _RECORDINGS)
        if name:
            folder.set(str(Path(name).parent))
            self.mark_recording(Path(name))

    def _set_up(self) -> None:
        from .setup_dialog import SetupDialog

        self._open(SetupDialog(self._session, self._look, self._window))

    def _find_key(self) -> None:
        from .key_dialog import KeyDialog

        self._open(KeyDialog(self._session, self._look, self._window))

    def _open(self, dialog: QDialog) -> None:
        self._close()
        self._session.player.scheduler.pause()
        self._session.sing.turn(True)
        self.dialog = dialog
        dialog.finished.connect(self._forget)
        if self._session.sing.is_on:
            dialog.open()

    def _close(self) -> None:
        if self.dialog:
            self.dialog.reject()

    def _forget(self) -> None:
        if self.dialog:
            self.dialog.deleteLater()
        self.dialog = None
