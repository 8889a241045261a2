"""The words of the followed voices or, where none are timed, the piano roll."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QMenu, QWidget

from ....playback import State
from ....session.player import Player
from ....session.preferences import Preferences
from ....timeline import SungLine, line_beats
from ...common.controls import empty_out
from ...common.theme import Theme
from .lyrics import LyricsView
from .piano_roll import PianoRoll

_MOST_VOICES_TOGETHER = 8
_MOST_VOICES_IN_A_COLUMN = 3


class WordsPane(QWidget):
    def __init__(self, player: Player, preferences: Preferences, theme: Theme, size_setting: str) -> None:
        super().__init__()
        self.views: list[LyricsView | PianoRoll] = []
        self._player, self._preferences, self._theme, self._size_setting = player, preferences, theme, size_setting
        self._voices: list[str] = []
        self._out_of_date = True
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(0)
        player.performance_changed.connect(self._rebuild)
        player.choices_changed.connect(self._take_choices)
        player.moved.connect(self._move)
        preferences.changed.connect(self._take_preference)

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        self._rebuild()

    def showEvent(self, event: QShowEvent) -> None:
        if self._out_of_date:
            self._rebuild()
        self._move(self._player.position_seconds)

    def _take_preference(self, name: str) -> None:
        if name in ("show_chords", self._size_setting):
            self._rebuild()

    def _take_choices(self) -> None:
        if self._voices != self._player.followed_voices:
            self._rebuild()
        performance = self._player.performance
        for view in self.views:
            if isinstance(view, LyricsView) and performance:
                view.set_loop(self._player.choices.loop_seconds(performance.timeline))

    def _rebuild(self) -> None:
        empty_out(self._grid)
        self.views, self._voices = [], self._player.followed_voices
        self._out_of_date = not self.isVisible()
        performance = self._player.performance
        if self._out_of_date or not performance:
            return
        untimed = tuple("\n".join(performance.piece.words).strip().split("\n")) if any(performance.piece.words) else ()
        names = {part.id: part.label for part in performance.timeline.parts}
        voices = self._voices[:_MOST_VOICES_TOGETHER]
        if not voices:
            roll = PianoRoll(self._theme, performance.timeline, self._preferences["show_chords"])
            roll.time_clicked.connect(self._player.play_from)
            self.views.append(roll)
            self.views += [self._lyrics([], untimed, "")] if untimed else []
        for voice in voices:
            caption = names[voice] if len(voices) > 1 else ""
            self.views.append(self._lyrics(performance.lines[voice], untimed if voice == voices[-1] else (), caption))
        columns = 1 if len(self.views) <= _MOST_VOICES_IN_A_COLUMN else 2
        for index, view in enumerate(self.views):
            self._grid.addWidget(view, *divmod(index, columns))
            view.show()
        self._grid.activate()
        self._take_choices()
        self._move(self._player.position_seconds)

    def _lyrics(self, lines: list[SungLine], untimed: tuple[str, ...], caption: str) -> LyricsView:
        assert self._player.performance
        view = LyricsView(self._theme, caption)
        chords = self._player.performance.timeline.chords if self._preferences["show_chords"] else None
        view.set_position(self._player.position_seconds)
        view.show_words(lines, untimed, chords, self._preferences[self._size_setting] / 100)
        view.word_clicked.connect(self._player.play_from)
        view.line_menu_wanted.connect(lambda index, place: self._show_line_menu(lines, index, place))
        return view

    def _move(self, seconds: float) -> None:
        for view in self.views if self.isVisible() else ():
            view.set_position(seconds, self._player.state is not State.STOPPED)

    def _show_line_menu(self, lines: list[SungLine], index: int, place: QPoint) -> None:
        player = self._player
        assert player.performance
        start, end = line_beats(player.performance.timeline, lines, index, index)
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction("Play from this line", lambda: player.play_from(lines[index].seconds))
        menu.addAction("Loop this line", lambda: player.choose(loop_beats=(start, end)))
        if loop := player.choices.loop_beats:
            menu.addAction(
                "Extend the loop to this line",
                lambda: player.choose(loop_beats=(min(loop[0], start), max(loop[-1], end))),
            )
            menu.addAction("Clear the loop", lambda: player.choose(loop_beats=()))
        menu.popup(place)
