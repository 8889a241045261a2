"""The groups of commands, together."""

from PySide6.QtWidgets import QWidget

from ...session import Session
from ..common.look import Look
from ..exporting.dialogs import ExportDialogs
from .actions import ActionMaker
from .edit import EditCommands
from .file import FileCommands
from .help import HelpCommands
from .play import PlayCommands
from .practice import PracticeCommands
from .sing import SingCommands
from .stage import StageCommands
from .view import ViewCommands, WindowCommands


class Commands:
    """Every QAction of the window, by group and name: `commands.play.stop`."""

    def __init__(self, window: QWidget, session: Session, look: Look, export_dialogs: ExportDialogs) -> None:
        make = ActionMaker(window, session.player, look)
        self.play = PlayCommands(make, session, look)
        self.practice = PracticeCommands(make, session)
        self.stage = StageCommands(make, session, self.practice.loop_to)
        self.sing = SingCommands(make, session)
        self.view = ViewCommands(make, session.preferences)
        self.file = FileCommands(make, window, session, look, export_dialogs)
        self.edit = EditCommands(make, session.player)
        self.window = WindowCommands(make, session.preferences)
        self.help = HelpCommands(make, window)
