"""The editor as the user sees it: a row of buttons, the text, and its problems."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QFrame

from ...playback import State
from ...session import Session
from ..commands import Commands
from ..common.controls import action_button, action_chip, action_keys, chip
from ..common.labels import ElidedLabel, counted, tooltip
from ..common.layouts import Gap, column, row
from ..common.look import Look
from .find_bar import FindBar
from .problem_list import ProblemList
from .source_edit import SourceEdit
from .typing_keys import TypingKeys

_PATIENCE_MILLISECONDS = 600


class EditorPane(QFrame):
    """The editor: its buttons, text and problems.

    A half-typed bar is always wrong, so its problems wait until the typing pauses.
    """

    left = Signal()
    """The user has pressed Esc, to have the player's keys back."""

    def __init__(self, session: Session, commands: Commands, look: Look) -> None:
        super().__init__()
        self._editor = session.editing.editor
        self._saver = session.editing.saver
        self._live = self._editor.live
        self._player = session.player
        self._commands = commands.edit
        self.edit = SourceEdit(look)
        self.find_bar = FindBar(self.edit, look)
        self.problems = ProblemList()
        self.name = ElidedLabel(role="name")
        self.status = ElidedLabel(role="muted")
        self._typing = QTimer(self, singleShot=True, interval=_PATIENCE_MILLISECONDS)
        self._lay_out(look)
        self._hold_back_player_keys(commands)
        self._connect(look)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Find):
            self.find_bar.start()
        elif event.key() == Qt.Key.Key_Escape and self.find_bar.isVisible():
            self.find_bar.dismiss()
        elif event.key() == Qt.Key.Key_Escape:
            self.left.emit()
        else:
            super().keyPressEvent(event)

    def _lay_out(self, look: Look) -> None:
        commands = self._commands
        close = chip("", f"Close the editor ({action_keys(commands.edit)})", self._editor.close, checkable=False)
        look.give_icon(close, "close")
        tools = map(action_button, (commands.undo, commands.redo, commands.find, commands.play_from_cursor))
        self._keep_timing = action_chip(commands.keep_timing, "Keep this timing")
        commands.keep_timing.enabledChanged.connect(self._keep_timing.setVisible)
        save_text = commands.save.iconText()
        heading = column(
            row(self.name, *tools, Gap(4), close, spacing=1),
            row(self.status, self._keep_timing, action_chip(commands.save, save_text)),
            spacing=4,
            margins=(16, 9, 10, 7),
        )
        self.setLayout(column(heading, self.find_bar, self.edit, self.problems, spacing=0))
        self.setObjectName("editor")
        self.setFocusProxy(self.edit)
        self._keep_timing.setVisible(commands.keep_timing.isEnabled())
        self.problems.hide()

    def _hold_back_player_keys(self, commands: Commands) -> None:
        edit = commands.edit
        file = commands.file
        own = [edit.edit, edit.new, edit.save, edit.save_as, edit.play_from_cursor]
        keys = TypingKeys([*own, file.open, file.print, file.quit], self)
        self.edit.installEventFilter(keys)
        self.find_bar.box.installEventFilter(keys)

    def _connect(self, look: Look) -> None:
        editor = self._editor
        commands = self._commands
        self.edit.typed.connect(self._take_typing)
        self.edit.undoAvailable.connect(self._enable)
        self.edit.redoAvailable.connect(self._enable)
        self.problems.chosen.connect(self._go_to_problem)
        self._typing.timeout.connect(self._show_problems)
        commands.undo.triggered.connect(self.edit.undo)
        commands.redo.triggered.connect(self.edit.redo)
        commands.find.triggered.connect(self.find_bar.start)
        commands.play_from_cursor.triggered.connect(self._play_from_cursor)
        editor.loaded.connect(self._show_source)
        editor.text_replaced.connect(lambda: self.edit.replace_text(editor.text))
        editor.modified_changed.connect(self._show_status)
        self._live.read.connect(self._take_parsed)
        self._live.sounding_changed.connect(lambda: self.edit.show_sounding(self._live.sounding))
        self._live.pointed_at.connect(self.edit.go_to)
        self._player.editing_changed.connect(self._enable)
        self._player.state_changed.connect(self._follow_when_played)
        look.changed.connect(self._show_problems)

    def _show_source(self, is_same_tune: bool) -> None:
        source = self._editor.source
        assert source
        self.edit.show_source(source, self._editor.text, keep_history=is_same_tune)
        is_pasted = self._saver.song_is_pasted
        self.name.setText(source.ref.title if is_pasted else source.path.name)
        self.name.setToolTip("" if is_pasted else tooltip(str(source.path)))
        self._enable()

    def _take_typing(self, text: str, cursor_offset: int) -> None:
        self._typing.start()
        self._editor.set_text(text, cursor_offset)

    def _take_parsed(self) -> None:
        if not (self._typing.isActive() and self._live.problems):
            self._show_problems()

    def _show_problems(self) -> None:
        problems = self._live.problems
        self.edit.show_problems(problems)
        self.problems.show_problems(problems)
        self.problems.setVisible(bool(problems))
        self._show_status()

    def _show_status(self) -> None:
        facts = ["Unsaved changes" if self._editor.is_modified else "Saved"]
        if self._saver.song_is_pasted:
            facts = ["Not in your library"]
        if not self._live.is_playable and self._player.performance:
            facts.append("playing the last good version")
        elif self._live.is_playable and self.problems.count():
            facts.append(counted(self.problems.count(), "warning"))
        self.status.setText(" · ".join(facts))

    def _go_to_problem(self, index: int) -> None:
        problems = self._live.problems
        if index < len(problems) and (text_range := problems[index].text_range):
            self.edit.go_to(text_range)

    def _play_from_cursor(self) -> None:
        self.edit.follows_sound = True
        self._live.play_from(self.edit.cursor_offset)

    def _follow_when_played(self) -> None:
        if self._player.state is State.PLAYING:
            self.edit.follows_sound = True

    def _enable(self) -> None:
        document = self.edit.document()
        self._commands.undo.setEnabled(self._editor.is_open and document.isUndoAvailable())
        self._commands.redo.setEnabled(self._editor.is_open and document.isRedoAvailable())
