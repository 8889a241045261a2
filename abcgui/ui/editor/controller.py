"""Joins the editing commands to the session, and says what is pasted or unsaved."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from ...editing.saving.song_file import Refused
from ...session import Session
from ..commands import Commands
from ..common.banner import Banner
from ..common.look import Look
from .choices import ask_before_losing, ask_for_draft, ask_for_remedy, ask_to_save_as
from .encoding_dialog import ask_for_encoding
from .pane import EditorPane


class EditorController(QObject):
    """Joins the editing commands to the session. Made when a tune is first pasted or edited."""

    def __init__(self, session: Session, commands: Commands, look: Look, notice: Banner, host: QWidget) -> None:
        super().__init__(host)
        editing = self.editing = session.editing
        self.pane = EditorPane(session, commands, look)
        self._session = session
        self._player = session.player
        self._commands = commands.edit
        self._notice = notice
        self._host = host

        commands.edit.save.triggered.connect(editing.saver.save)
        commands.edit.save_as.triggered.connect(partial(ask_to_save_as, host, session))
        commands.edit.revert.triggered.connect(editing.saver.revert)
        commands.edit.unsaved.triggered.connect(self._choose_draft)
        editing.saver.refused.connect(self._ask_for_remedy)
        editing.timing.needs_writing_out.connect(self._offer_writing_out)
        editing.editor.declined.connect(self._decline)
        for signal in (self._player.song_changed, self._player.editing_changed, editing.editor.modified_changed):
            signal.connect(self.show_song_notice)
        editing.drafts.changed.connect(self._enable)
        self._enable()

    def toggle(self) -> None:
        editor = self.editing.editor
        self._commands.edit.setChecked(editor.is_open)  # Until it has opened, for it may decline to.
        if editor.is_open:
            editor.close()
        else:
            editor.open()

    def choose_encoding(self) -> None:
        ask_for_encoding(self._host, self._session)

    def keeps_all_or_asks(self, leave: Callable[[], object]) -> bool:
        """Whether all unsaved text is on disk. If not, the user is asked whether to `leave` all the same."""
        unwritten = self.editing.drafts.write_now()
        if unwritten:
            ask_before_losing(self._host, self.editing, unwritten, leave)
        return not unwritten

    def offer_drafts(self) -> None:
        """Offer, at the start, what was unsaved when the window last closed."""
        drafts = self.editing.drafts.all()
        if self._player.song:
            self.show_song_notice()
        elif len(drafts) == 1:
            message = f"Your unsaved changes to “{drafts[0].source.ref.title}” have been kept."
            self._notice.show_message(message, {"Go on editing": partial(self.editing.editor.open_draft, drafts[0])})
        elif drafts:
            tunes = len({draft.source.ref for draft in drafts})
            message = f"Your unsaved changes to {tunes} tunes have been kept."
            if tunes == 1:
                message = f"{len(drafts)} unsaved versions of “{drafts[0].source.ref.title}” have been kept."
            self._notice.show_message(message, {"Go on editing…": self._choose_draft})

    def show_song_notice(self) -> None:
        """Say whether the open song is pasted or has unsaved changes. The open editor says these things itself."""
        self._enable()
        editor = self.editing.editor
        saver = self.editing.saver
        buttons: dict[str, Callable[[], object]]
        if editor.is_open:
            self._notice.hide()
        elif self._song_has_draft():
            buttons = {"Go on editing": editor.open, "Keep it" if saver.song_is_pasted else "Save": saver.save}
            self._notice.show_message("This tune has unsaved changes.", buttons)
        elif saver.song_is_pasted:
            buttons = {"Keep it": saver.save, "Edit": editor.open}
            self._notice.show_message("This tune is not in your library yet.", buttons)
        else:
            self._notice.hide()

    def _song_has_draft(self) -> bool:
        song = self._player.song
        return song is not None and self.editing.drafts.has_one_for(song.row)

    def _enable(self) -> None:
        has_draft = self._song_has_draft() or (self.editing.editor.is_open and self.editing.editor.is_modified)
        is_pasted = self.editing.saver.song_is_pasted
        self._commands.save.setEnabled(has_draft or is_pasted)
        self._commands.save.setIconText("Keep it" if is_pasted else "Save")
        self._commands.revert.setEnabled(has_draft and self.editing.editor.is_open)
        self._commands.unsaved.setVisible(bool(self.editing.drafts.all()))

    def _choose_draft(self) -> None:
        ask_for_draft(self._host, self.editing)

    def _ask_for_remedy(self, refused: Refused) -> None:
        ask_for_remedy(self._host, self._session, refused)

    def _offer_writing_out(self, reason: str, agree: Callable[[], object]) -> None:
        def write_out() -> None:
            self._notice.hide()
            agree()

        cost = "The tune can be written afresh with no repeats, but its comments and layout are then not kept."
        self._notice.show_message(f"{reason} {cost}", {"Write it out": write_out})

    def _decline(self, reason: str) -> None:
        song = self._player.song
        if song and song.piece:
            copy = partial(self.editing.new_tunes.copy_as_abc, song.piece, song.row.title)
            self._notice.show_message(reason, {"Edit an ABC copy": copy})
        else:
            self._notice.show_message(reason)
