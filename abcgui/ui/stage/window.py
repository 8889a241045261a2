"""The window that fills a screen or a projector."""

from PySide6.QtCore import QEvent, QKeyCombination, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QGuiApplication, QHoverEvent, QKeyEvent, QKeySequence, QResizeEvent, QScreen
from PySide6.QtWidgets import QFrame, QStackedWidget, QWidget

from ...session import Session
from ...session.song.presenter import Scene
from ..commands import Commands
from ..commands.actions import window_action
from ..common.layouts import column
from ..common.theme import DARK, HIGH_CONTRAST, application_icon, style_sheet
from ..singing.entry import StageNotice
from ..song.key_echo import KeyEcho
from .control_bar import ControlBar
from .song_page import SongPage
from .title_card import TitleCard

_ARRIVING_MILLISECONDS = 1500
"""Some systems give a window the keys as it fills a screen, even unasked."""


def other_screen(window: QWidget) -> QScreen | None:
    return next((screen for screen in QGuiApplication.screens() if screen is not window.screen()), None)


class Stage(QFrame):
    """Shows the presenter's scene.

    It is always dark, since a white screen glares in a dim room. It has no parent, or it would be minimised with it.
    """

    def __init__(self, session: Session, commands: Commands, window: QWidget) -> None:
        super().__init__()
        self._presenter = session.presenter
        self._sing = session.sing
        self._high_contrast = session.preferences.stage_high_contrast
        self._commands = commands
        self._window = window
        self.singing_notice = StageNotice(session)
        self.card = TitleCard(session.player)
        self.song = SongPage(session, commands.sing)
        self.blank = QFrame()
        self.blank.setObjectName("blank")
        self._over = QWidget()
        self._pages = QStackedWidget()
        for page in (self.card, self.song, self._over, self.blank):
            self._pages.addWidget(page)
        layout = column(self.singing_notice, self._pages, spacing=0)
        layout.setStretchFactor(self._pages, 1)
        self.setLayout(layout)
        self.controls = ControlBar(commands, session.preferences.stage_text_percent, self)
        self.echo = KeyEcho(session, commands.practice.changing_keys, self)
        self._arriving = QTimer(self, singleShot=True, interval=_ARRIVING_MILLISECONDS)
        self._add_keys()
        self.setObjectName("stage")
        self.setWindowTitle("abcgui stage")
        self.setWindowIcon(application_icon())
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)

        self._presenter.changed.connect(self._show_scene)
        self._sing.switched.connect(self._show_scene)
        self._high_contrast.changed.connect(self._apply_theme)
        commands.stage.practice_keys.toggled.connect(self._allow_practice_keys)
        self._allow_practice_keys(commands.stage.practice_keys.isChecked())
        self._apply_theme()

    def open(self) -> None:
        """Open the stage. Where there is another screen it goes there, and the window keeps the keys."""
        projector = other_screen(self._window)
        screen = projector or self._window.screen()
        self._presenter.set_open(True)
        self.setScreen(screen)
        self.setGeometry(screen.geometry())
        self.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating, projector is not None)
        self.setWindowState(Qt.WindowState.WindowFullScreen)
        self.show()  # `showFullScreen` would also activate it.
        self.setFocus()
        if projector:
            self.controls.go()
            self._arriving.start()
        else:
            self.activateWindow()
            self.controls.show_for_a_moment()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHoverEvent) and event.type() == QEvent.Type.HoverMove:
            if event.position() != event.oldPosF():
                self.controls.show_for_a_moment()
        elif event.type() == QEvent.Type.WindowActivate and self._arriving.isActive():
            self._window.activateWindow()
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            # On a Mac the main window's menus stay in the menu bar, and would take the practice keys.
            event.setAccepted(not self._has_key(event))
            return True
        return super().event(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.controls.place()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.controls.go()
        self._presenter.set_open(False)
        self._window.activateWindow()

    def _add_keys(self) -> None:
        """Take the keys for playing, and the others that clickers send."""
        commands = self._commands
        play = commands.play
        stage = commands.stage
        self.addActions([play.toggle, play.stop, play.previous, play.next, play.play_through, play.louder, play.softer])
        self.addActions([play.previous_section, play.next_section, commands.sing.toggle, commands.file.quit])
        self.addActions([stage.forward, stage.back, stage.blank])
        for command, keys in (
            (stage.forward, "Right Down Return Enter"),
            (stage.back, "Left Up"),
            (play.toggle, "F5 Shift+F5"),
        ):
            window_action(self, command.text(), keys, command.trigger).setAutoRepeat(False)

    def _has_key(self, event: QKeyEvent) -> bool:
        """Whether one of the stage's actions may have a key. Shift and the keypad only make the character."""
        held = event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        keys = {
            QKeySequence(QKeyCombination(each, Qt.Key(event.key())))
            for each in (held, held & ~Qt.KeyboardModifier.ShiftModifier)
        }
        return any(key in keys for action in self.actions() for key in action.shortcuts())

    def _allow_practice_keys(self, allowed: bool) -> None:
        for action in self._commands.practice.changing_keys:
            (self.addAction if allowed else self.removeAction)(action)

    def _show_scene(self) -> None:
        pages = {Scene.TITLE: self.card, Scene.SONG: self.song, Scene.OVER: self._over, Scene.BLANK: self.blank}
        scene = self._presenter.scene
        has_marks = self._sing.is_on and scene is Scene.OVER
        self._pages.setCurrentWidget(self.song if has_marks else pages[scene])
        if scene is Scene.BLANK:
            self.controls.go()

    def _apply_theme(self) -> None:
        theme = HIGH_CONTRAST if self._high_contrast.value else DARK
        grounds = f"#stage, #credits {{ background: {theme.ground}; }} #blank {{ background: black; }}"
        self.setStyleSheet(f"{style_sheet(theme)} {grounds} QLabel {{ font-size: 20pt; }}")
        self.card.set_theme(theme)
        self.song.set_theme(theme)
