"""The parts of one window's state, and what involves several of them."""

import os
from collections.abc import Sequence
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from ..library import Store
from ..playback import State
from ..playback.transport.thread import SchedulerThread
from ..system import log
from ..system.files import one_spelling
from ..system.places import CATEGORIES, Places
from ..system.wakefulness import Wakefulness
from .background import Background
from .desktop import Desktop
from .library.facets import Facets
from .library.library import Library
from .library.listing import Listing
from .library.sources import OPENED, ListSource
from .preferences import Preferences
from .singing.key_offer import KeyOffer
from .singing.switch import Sing
from .song.exporter import Exporter
from .song.player import Player
from .song.practice import PracticeControls
from .song.presenter import Presenter
from .song.queue import Queue
from .song.song import OpenedFiles, read_opened
from .song.song_order import SongOrder
from .sound import Sound

if TYPE_CHECKING:
    from .editing import Editing


class Session(QObject):
    """All that one window shows. Widgets read its parts, call their methods and follow their signals."""

    warned = Signal(str)
    """Something went wrong that the user should read about."""
    informed = Signal(str)
    """Something that the user asked for is done."""
    files_opened = Signal()
    """The first of their tunes is being read. The listing is turning to them, with its search cleared."""

    def __init__(self, places: Places, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._scheduler_thread = SchedulerThread()
        self._opener = Background(self)
        self._being_opened: list[Path] = []
        self.store = Store(places.store_file)
        self.preferences = Preferences(self.store, self)
        self.library = Library(places, self.store, self)
        self.sound = Sound(self._scheduler_thread, self.preferences, self)
        self.player = Player(self._scheduler_thread, self.library.catalogue, self.preferences, self)
        self.practice = PracticeControls(self.player)
        self.order = SongOrder(self.player)
        self.queue = Queue(self.player, self.preferences, self)
        self.presenter = Presenter(self.player, self.queue, self.order, self.preferences, self)
        self.wakefulness = Wakefulness()
        self.listing = Listing(self.library, self.queue, self)
        self.facets = Facets(self.library, self)
        self.sing = Sing(
            self.player, sound=self.sound, queue=self.queue, preferences=self.preferences, store=self.store, parent=self
        )
        self.key_offer = KeyOffer(self.player, self.preferences, self)
        self.exporter = Exporter(self.player, self.preferences, self)
        self.desktop = Desktop(self.preferences, self)

        log.tell_user_by(self.warned.emit)
        self.store.on_failure = self.warned.emit
        self.library.failed.connect(self.warned)
        self.library.copied.connect(self.informed)
        self.exporter.failed.connect(self.warned)
        self.exporter.succeeded.connect(self.informed)
        self.desktop.failed.connect(self.warned)
        self.desktop.succeeded.connect(self.informed)
        self.player.song_changed.connect(self._relist_opened_file)
        self.presenter.changed.connect(self._keep_awake)
        self.listing.show_source(ListSource.of_category(CATEGORIES[0]))
        self._scheduler_thread.start()

    @cached_property
    def editing(self) -> "Editing":
        """Imported and made when it is first asked for."""
        from .editing import Editing

        editing = Editing(self.player, self.library, self.open_files, self)
        editing.warned.connect(self.warned)
        editing.informed.connect(self.informed)
        return editing

    @property
    def has_editing(self) -> bool:
        """Whether `editing` has been made."""
        return "editing" in vars(self)

    def open_files(self, paths: Sequence[Path]) -> None:
        """List the tunes of these files and play the first. A folder joins the library."""
        paths = [one_spelling(path) for path in paths]
        for folder in filter(os.path.isdir, paths):
            self.library.add_folder(folder)
            self.listing.clear_search()
            self.listing.show_source(ListSource.of_folder(folder))
        files = [path for path in paths if not os.path.isdir(path)]
        if files:
            overtaken = self._being_opened if self._opener.busy else []
            self._being_opened = list(dict.fromkeys(files + overtaken))
            self._opener.run(
                partial(read_opened, self._being_opened),
                done=self._take_opened,
                failed=lambda error: self.warned.emit(str(error)),
            )

    @property
    def song_is_favourite(self) -> bool:
        song = self.player.song
        return song is not None and self.store.is_favourite(song.row.ref)

    def set_song_favourite(self, favourite: bool) -> None:
        if self.player.song:
            self.library.set_favourite([self.player.song.row], favourite)

    def shut_down(self) -> None:
        """Stop the sound and all work, and save what is still unsaved."""
        if self.has_editing:
            self.editing.shut_down()
        self.sing.shut_down()
        self.player.shut_down()
        self._scheduler_thread.shut_down()
        self.presenter.changed.disconnect(self._keep_awake)
        self.wakefulness.set_held(False)
        self._opener.cancel()
        self.exporter.cancel()
        self.listing.shut_down()
        self.library.shut_down()
        self.preferences.save()
        log.tell_user_by(None)
        self.store.on_failure = lambda _: None
        self.store.close()

    def _keep_awake(self) -> None:
        self.wakefulness.set_held(self.presenter.is_open or self.player.state is State.PLAYING)

    def _take_opened(self, opened: OpenedFiles) -> None:
        files, refusals = opened
        if refusals:
            self.warned.emit("\n".join(refusals))
        first = next((row for rows in files.values() for row in rows), None)
        if not first:
            return
        self.queue.start(lambda: self.library.opened, 0, first, is_playlist=False)  # Before any widget hears of them.
        self.library.list_opened(files)
        self.listing.clear_search()
        self.listing.show_source(OPENED)
        self.files_opened.emit()

    def _relist_opened_file(self) -> None:
        song = self.player.song
        if song and song.file_rows:
            self.library.relist_opened(song.row.path, song.file_rows)
