"""The open song: its heading, its words or score, and its problems."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QLabel, QSplitter, QStackedWidget, QWidget

from ...playback.choices import Performance
from ...session import Session
from ...session.preferences import View
from ...session.song.song import Song
from ..commands import Commands
from ..common.controls import action_button, action_chip
from ..common.labels import ElidedLabel, counted, key_text, label, tooltip
from ..common.layouts import STRETCH, Gap, column, framed, row
from ..common.look import Look
from ..common.theme import application_icon
from ..singing.entry import SingingSlot, key_offer_chip, sing_button
from .added_words import add_words_chip
from .choice_texts import lasting_choices
from .key_echo import KeyEcho
from .my_part import MyPartButton
from .order.strip import OrderStrip
from .problems import ProblemsPanel
from .score.view import ScoreView
from .title_chips import FittedLabel, tempo_offer_chip
from .words.pane import WordsPane

_VIEW_BUTTON_TEXTS = {View.WORDS: "Words", View.SCORE: "Score", View.BOTH: "Both"}
_SHORTEST_PANE_PIXELS = 110
_ROOM_FOR_SING_TEXT_PIXELS = 440
_PANE_SHARES = [7000, 6000, 4000, 2500, 2500]
"""Of the height, for singing, the score, the words, the failure and the problems: those on show divide it so."""


class NowPlaying(QFrame):
    """A welcome until the first song is opened, and from then on the views that the user has chosen."""

    def __init__(self, session: Session, commands: Commands, look: Look) -> None:
        super().__init__()
        player = self._player = session.player
        self._session = session
        self._sing = session.sing
        self._view = session.preferences.view
        self._commands = commands
        self._look = look
        self.title = ElidedLabel(role="title")
        self.facts = ElidedLabel(role="muted")
        self.order = OrderStrip(session, commands.practice)
        self.fitted = FittedLabel(player)
        self.my_part = MyPartButton(session, commands.practice)
        self.sing_button = sing_button(commands.sing)
        self.key_offer = key_offer_chip(session)
        self.tempo_offer = tempo_offer_chip(session)
        self.add_words = add_words_chip(player, commands.practice.add_words, self)
        self.singing = SingingSlot(session, commands.sing, look.theme)
        self.words = WordsPane(session, look.theme, session.preferences.text_percent)
        self.score = ScoreView(session, look.theme, session.preferences.score_percent)
        self.problems = ProblemsPanel(look)
        self.failure = label("This tune cannot be played", "heading")
        self.failure.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._problem_button = action_chip(commands.window.problems, "Problems")
        view_chips = [action_chip(commands.view.views[view], text) for view, text in _VIEW_BUTTON_TEXTS.items()]
        self._view_buttons = framed(row(*view_chips, spacing=3))
        self._panes = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._pages = QStackedWidget()
        self._lay_out()
        self.echo = KeyEcho(session, commands.practice.changing_keys, self)

        player.song_changed.connect(self._show_song)
        player.song_revised.connect(self._show_song)
        player.editing_changed.connect(self._show_song)
        player.performance_changed.connect(self._show_facts)
        player.performance_changed.connect(self._name_words_view)
        player.choices_changed.connect(self._show_facts)
        self._sing.switched.connect(self._arrange)
        self._view.changed.connect(self._arrange)
        commands.window.problems.triggered.connect(self._arrange)
        look.changed.connect(self._take_theme)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Shorten the Sing button in a narrow pane.

        The title needs the room more than the Sing button needs its word.
        """
        style = Qt.ToolButtonStyle
        has_room = self.width() >= _ROOM_FOR_SING_TEXT_PIXELS
        self.sing_button.setToolButtonStyle(style.ToolButtonTextBesideIcon if has_room else style.ToolButtonIconOnly)

    def _lay_out(self) -> None:
        self._panes.addWidget(self.singing)
        self._panes.setStretchFactor(0, 4)
        for pane, stretch in ((self.score, 3), (self.words, 2), (self.failure, 2), (self.problems, 1)):
            pane.setMinimumHeight(_SHORTEST_PANE_PIXELS)
            self._panes.addWidget(pane)
            self._panes.setStretchFactor(self._panes.indexOf(pane), stretch)
        offers = (self.tempo_offer, self.key_offer, self.add_words)
        order_row = row(self.order, self._problem_button, spacing=6)
        order_row.setStretchFactor(self.order, 1)
        order_row.setAlignment(self._problem_button, Qt.AlignmentFlag.AlignRight)
        heading = column(
            row(self.title, self.fitted, self.my_part, self.sing_button, action_button(self._commands.file.favourite)),
            row(self.facts, *offers, self._view_buttons, spacing=10),
            order_row,
            spacing=4,
            margins=(22, 8, 14, 6),
        )
        song = column(heading, self._panes, spacing=0)
        song.setStretchFactor(self._panes, 1)
        self._song_page = framed(song)
        self._pages.addWidget(_welcome())
        self._pages.addWidget(self._song_page)
        self.setLayout(column(self._pages))
        self.setObjectName("nowPlaying")
        self.setMinimumWidth(340)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)  # A place for the focus where Space is the player's.

    def _take_theme(self) -> None:
        self.words.set_theme(self._look.theme)
        self.score.set_theme(self._look.theme)
        self.singing.set_theme(self._look.theme)
        self._show_song()

    def _show_song(self) -> None:
        song = self._player.song
        if not song:
            return
        performance = self._player.performance
        problems = self._player.problems
        self.title.setText(song.title)
        self._commands.window.problems.setIconText(counted(len(problems), "warning"))
        self._problem_button.setVisible(bool(problems and performance) and not self._player.is_editing)
        self._view_buttons.setVisible(performance is not None)
        self._arrange()
        self._pages.setCurrentWidget(self._song_page)

    def _name_words_view(self) -> None:
        performance = self._player.performance
        self._commands.view.views[View.WORDS].setIconText("Words" if performance and performance.lines else "Notes")

    def _show_facts(self) -> None:
        song = self._player.song
        if song and self._player.performance:
            self.facts.setText(_facts(self._session, song, self._player.performance))
            self.facts.setToolTip(tooltip(self.facts.text()))
        elif song:
            self.facts.setText(str(song.row.path))

    def _has_notes_on_show(self) -> bool:
        """Whether the words pane is not needed.

        In place of words there would be a piano roll. Singing has its own notes, and so has a score that is a roll.
        """
        performance = self._player.performance
        if not performance or performance.lines or any(performance.piece.words):
            return False
        return self._sing.is_on or (self._view.value is View.BOTH and bool(performance.piece.why_unreadable))

    def _arrange(self) -> None:
        """Show the panes that the song and the chosen view call for."""
        playable = self._player.performance is not None
        problems = () if self._player.is_editing else self._player.problems  # The editor lists them itself.
        problems_listed = bool(problems) and (not playable or self._commands.window.problems.isChecked())
        if self._player.song and problems_listed:
            self.problems.show_problems(self._player.song, problems)
        wanted: dict[QWidget, bool] = {
            self.singing: self._sing.is_on,
            self.score: playable and self._view.value in (View.SCORE, View.BOTH),
            self.words: playable and not self._has_notes_on_show() and self._view.value in (View.WORDS, View.BOTH),
            self.failure: not playable,
            self.problems: problems_listed,
        }
        if any(pane.isHidden() == visible for pane, visible in wanted.items()):
            for pane, visible in wanted.items():
                pane.setVisible(visible)
            self._panes.setSizes(_PANE_SHARES)


def _facts(session: Session, song: Song, performance: Performance) -> str:
    signature = performance.piece.signature
    meter = song.tune.summary().meter if song.is_edited and song.tune else song.row.meter
    key = key_text(signature.key.name, session.player.choices.transpose_semitones)
    return " · ".join(filter(None, (key, meter, *lasting_choices(session).values(), signature.composer)))


def _welcome() -> QWidget:
    logo = QLabel()
    logo.setPixmap(application_icon().pixmap(76, 76))
    title = label("Pick a song and sing along", "title", wrap=True)
    hint = label(
        "Double-click one in the library, or drop an ABC, MusicXML, MIDI or karaoke file here.", "muted", wrap=True
    )
    for each in (logo, title, hint):
        each.setAlignment(Qt.AlignmentFlag.AlignCenter)
    return framed(column(STRETCH, logo, Gap(10), title, hint, STRETCH, margins=(30, 0, 30, 40)))
