"""The words of the followed voices or, where none are timed, the piano roll."""

from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QMenu, QWidget

from ....music import Piece
from ....painting.moment import Moment
from ....painting.words.lyric_layout import Words
from ....playback import State
from ....playback.choices import Performance
from ....session import Session
from ....session.preferences import NumberPreference
from ....session.song.player import Spot
from ....timeline import SungLine, TimedNote, TimedSyllable, line_beats
from ...common.layouts import empty_out
from ...common.theme import Theme
from .lyrics import LyricsView
from .piano_roll import PianoRoll
from .spoken_words import SpokenWords

_MOST_VOICES_TOGETHER = 8
_MOST_VOICES_IN_A_COLUMN = 3
_MOST_UNTIMED_LINES = 2000


class WordsPane(QWidget):
    """Makes its views afresh when the song or its look changes; while it is hidden, not until it is shown."""

    def __init__(
        self, session: Session, theme: Theme, text_percent: NumberPreference, *, least_share: float = 1.0
    ) -> None:
        """`least_share` is how far the type may shrink so that lines need not wrap."""
        super().__init__()
        self.views: list[LyricsView | PianoRoll] = []
        self._player = session.player
        self._practice = session.practice
        self._show_chords = session.preferences.show_chords
        self._text_percent = text_percent
        self._least_share = least_share
        self._theme = theme
        self._voices: list[str] = []
        self._out_of_date = True
        self.spoken = SpokenWords(self)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(0)
        self._player.performance_changed.connect(self._rebuild)
        self._player.choices_changed.connect(self._take_choices)
        self._player.moved.connect(self._move)
        self._show_chords.changed.connect(self._rebuild)
        text_percent.changed.connect(self._rebuild)

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        self._rebuild()

    def showEvent(self, event: QShowEvent) -> None:
        if self._out_of_date:
            self._rebuild()
        self._move(self._player.position_seconds)

    def _take_choices(self) -> None:
        if self._voices != self._player.followed_voices:
            self._rebuild()
        performance = self._player.performance
        for view in self.views:
            if isinstance(view, LyricsView) and performance:
                view.set_loop(self._player.choices.loop_seconds(performance.timeline))

    def _rebuild(self) -> None:
        empty_out(self._grid)
        self.views = []
        self._voices = self._player.followed_voices
        self._out_of_date = not self.isVisible()
        performance = self._player.performance
        if self._out_of_date or not performance:
            return
        self.views = self._voice_views(performance) if self._voices else self._wordless_views(performance)
        self.spoken.set_words(self._player.lines, _untimed_lines(performance.piece))
        self._move(self._player.position_seconds)  # Before they are laid out, so that they open at this place.
        columns = 1 if len(self.views) <= _MOST_VOICES_IN_A_COLUMN else 2
        for index, view in enumerate(self.views):
            self._grid.addWidget(view, *divmod(index, columns))
            view.show()
        self._grid.activate()
        self._take_choices()

    def _voice_views(self, performance: Performance) -> list[LyricsView | PianoRoll]:
        voices = self._voices[:_MOST_VOICES_TOGETHER]
        names = {part.id: part.label for part in performance.timeline.parts}
        chords = performance.timeline.chords if self._show_chords.value else ()
        views: list[LyricsView | PianoRoll] = []
        for voice in voices:
            untimed = _untimed_lines(performance.piece) if voice == voices[-1] else ()
            caption = names[voice] if len(voices) > 1 else ""
            views.append(self._lyrics(Words(performance.lines[voice], untimed, chords), caption))
        return views

    def _wordless_views(self, performance: Performance) -> list[LyricsView | PianoRoll]:
        roll = PianoRoll(self._theme, performance.timeline, show_chords=self._show_chords.value)
        roll.time_clicked.connect(self._pick_note)
        if untimed := _untimed_lines(performance.piece):
            return [roll, self._lyrics(Words(lines=[], untimed=untimed))]
        return [roll]

    def _lyrics(self, words: Words, caption: str = "") -> LyricsView:
        view = LyricsView(
            words,
            self._theme,
            text_scale=self._text_percent.value / 100,
            least_share=self._least_share,
            caption=caption,
        )
        view.word_clicked.connect(self._pick_syllable)
        view.line_menu_wanted.connect(partial(self._show_line_menu, words.lines))
        return view

    def _pick_note(self, seconds: float, note: TimedNote | None) -> None:
        self._player.pick(seconds, Spot(note.voice, note.written_note) if note else None)

    def _pick_syllable(self, seconds: float, syllable: TimedSyllable) -> None:
        self._player.pick(seconds, Spot(syllable.voice, syllable.written_note, syllable.row))

    def _move(self, seconds: float) -> None:
        if not self.isVisible():
            return
        player = self._player
        is_moving = player.is_under_way and player.state is State.PLAYING
        moment = Moment(seconds, player.is_under_way, player.countdown, player.choices.speed if is_moving else 0.0)
        self.spoken.set_position(seconds)
        for view in self.views:
            view.show_moment(moment)

    def _show_line_menu(self, lines: list[SungLine], index: int, place: QPoint) -> None:
        assert self._player.performance
        start, end = line_beats(self._player.performance.timeline, lines, index, index)
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction("Play from this line", partial(self._player.play_from, lines[index].seconds))
        menu.addAction("Loop this line", partial(self._practice.set_loop, start, end))
        if self._player.choices.loop_beats:
            menu.addAction("Extend the loop to this line", partial(self._practice.extend_loop, start, end))
            menu.addAction("Clear the loop", self._practice.clear_loop)
        menu.popup(place)


def _untimed_lines(piece: Piece) -> tuple[str, ...]:
    if not any(piece.words):
        return ()
    return tuple("\n".join(piece.words).strip().split("\n")[:_MOST_UNTIMED_LINES])
