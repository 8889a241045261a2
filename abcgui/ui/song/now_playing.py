"""The open song: its heading, its words or score, and its problems."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QLabel, QSplitter, QStackedWidget, QWidget

from ...session.player import Player
from ...session.preferences import Preferences
from ...timeline import verse_at
from ..commands.actions import Commands
from ..common.controls import STRETCH, ElidedLabel, action_button, column, framed, label, row
from ..common.theme import Look, application_icon
from .problems import ProblemsPanel
from .score.view import ScoreView
from .words.pane import WordsPane


def verse_text(player: Player, seconds: float) -> str:
    count = player.performance.timeline.verse_count if player.performance else 0
    return f"Verse {verse_at(player.lines, seconds)} of {count}" if count > 1 and player.lines else ""


def _welcome() -> QWidget:
    logo = QLabel()
    logo.setPixmap(application_icon().pixmap(76, 76))
    texts = (
        label("Pick a song and sing along", "title", wrap=True),
        label("Double-click one in the library, or drop an ABC file here.", "muted", wrap=True),
    )
    for each in (logo, *texts):
        each.setAlignment(Qt.AlignmentFlag.AlignCenter)
    return framed(column(STRETCH, logo, 10, *texts, STRETCH, margins=(30, 0, 30, 40)))


class NowPlaying(QFrame):
    def __init__(self, player: Player, commands: Commands, preferences: Preferences, look: Look) -> None:
        super().__init__()
        self._player, self._commands, self._preferences, self._look = player, commands, preferences, look
        self.title, self.facts, self.verse = ElidedLabel(role="title"), ElidedLabel(role="muted"), label(role="badge")
        self.words, self.score = (
            WordsPane(player, preferences, look.theme, "text_percent"),
            ScoreView(player, preferences, look),
        )
        self.problems = ProblemsPanel(look)
        self.problems.setObjectName("problems")
        self.failure = label("This tune cannot be played", "heading")
        self.failure.setAlignment(Qt.AlignmentFlag.AlignCenter)
        commands.add_switch("problems", "Problems in this tune", "F8", lambda _: self._arrange())
        self._problem_button = action_button(commands["problems"], "Problems", "chip")
        views = {"words": "Words", "score": "Score", "both": "Both"}
        self._view_buttons = framed(
            row(*(action_button(commands[f"view_{name}"], text, "chip") for name, text in views.items()), spacing=3)
        )
        top = row(self.title, self.verse, action_button(commands["favourite"]))
        below = row(self.facts, self._problem_button, self._view_buttons, spacing=10)
        self._views = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for view, share in ((self.score, 3), (self.words, 2), (self.failure, 2), (self.problems, 1)):
            view.setMinimumHeight(110)
            self._views.addWidget(view)
            self._views.setStretchFactor(self._views.count() - 1, share)
        song = column(column(top, below, spacing=2, margins=(22, 8, 14, 6)), self._views, spacing=0)
        song.setStretch(1, 1)
        self._pages = QStackedWidget()
        self._pages.addWidget(_welcome())
        self._pages.addWidget(framed(song))
        self.setLayout(column(self._pages))
        self.setObjectName("nowPlaying")
        self.setMinimumWidth(340)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)  # A place for the focus where Space is the player's.
        player.song_changed.connect(self._show_song)
        player.performance_changed.connect(self._show_facts)
        player.choices_changed.connect(self._show_facts)
        player.moved.connect(lambda seconds: self.verse.setText(verse_text(player, seconds)))
        preferences.changed.connect(lambda name: self._arrange() if name == "view" else None)
        look.changed.connect(self._take_theme)

    def _take_theme(self) -> None:
        self.words.set_theme(self._look.theme)
        self._show_song()

    def _show_song(self) -> None:
        song, performance = self._player.song, self._player.performance
        if not song:
            return
        problems = self._player.problems
        self.title.setText(song.row.title)
        self._commands["problems"].setIconText(f"{len(problems)} warning{'s' * (len(problems) != 1)}")
        self._problem_button.setVisible(bool(problems and performance))
        self._view_buttons.setVisible(performance is not None)
        self._commands["view_words"].setIconText("Words" if performance and performance.lines else "Notes")
        self._arrange()
        self._pages.setCurrentIndex(1)

    def _show_facts(self) -> None:
        song, performance, choices = self._player.song, self._player.performance, self._player.choices
        if song and performance:
            signature, semitones = performance.piece.signature, choices.transpose_semitones
            facts = [signature.key.name + (f" ({semitones:+})" if semitones else ""), song.row.meter]
            facts += [f"{choices.tempo_percent}% speed"] * (choices.tempo_percent != 100) + ["looping"] * bool(
                choices.loop_beats
            )
            self.facts.setText(" · ".join(filter(None, [*facts, signature.composer])))
        elif song:
            self.facts.setText(str(song.row.path))
        self.verse.setText(verse_text(self._player, self._player.position_seconds))

    def _arrange(self) -> None:
        song, performance, view = self._player.song, self._player.performance, self._preferences["view"]
        problems = self._player.problems
        listed = bool(problems) and (not performance or self._commands["problems"].isChecked())
        if song and listed:
            self.problems.show_problems(song, problems)
        shown = (
            bool(performance) and view in ("score", "both"),
            bool(performance) and view != "score",
            not performance,
            listed,
        )
        views = (self.score, self.words, self.failure, self.problems)
        if shown != tuple(not each.isHidden() for each in views):
            for each, visible in zip(views, shown, strict=True):
                each.setVisible(visible)
            self._views.setSizes([6000, 4000, 2500, 2500])
