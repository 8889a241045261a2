"""The open song, what has been chosen for it, and the scheduler that plays it."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QFileSystemWatcher, QObject, Qt, QTimer, Signal

from ..library import Catalogue, Row
from ..music import Diagnostic
from ..playback import Practice, State
from ..playback.choices import ALL_VOICES, Choices, Performance
from ..playback.thread import SchedulerThread
from ..timeline import SungLine, same_place, verse_at
from .background import Background
from .preferences import Preferences
from .song import Song, as_diagnostic, read_song

_FRAME_MILLISECONDS = 16
_SAVE_DELAY_MILLISECONDS = 400
_RELOAD_DELAY_MILLISECONDS = 250


class Player(QObject):
    song_changed = Signal()
    performance_changed = Signal()
    choices_changed = Signal()
    state_changed = Signal()
    moved = Signal(float)
    """The place in the song to show, in seconds: what is heard, less the lyric offset."""

    def __init__(self, catalogue: Catalogue, preferences: Preferences, parent: QObject) -> None:
        super().__init__(parent)
        self.song: Song | None = None
        self.performance: Performance | None = None
        self.choices = Choices()
        self.state = State.STOPPED
        self.sound = SchedulerThread()
        self.scheduler = self.sound.scheduler
        self._catalogue, self._preferences = catalogue, preferences
        self._reading, self._rereading, self._performing = Background(self), Background(self), Background(self)
        self._performed_verses: tuple[int, ...] = ()
        self._choices_unsaved = False
        self._frames = QTimer(self, interval=_FRAME_MILLISECONDS, timerType=Qt.TimerType.PreciseTimer)
        self._saver = QTimer(self, singleShot=True, interval=_SAVE_DELAY_MILLISECONDS)
        self._reloader = QTimer(self, singleShot=True, interval=_RELOAD_DELAY_MILLISECONDS)
        self._watcher = QFileSystemWatcher(self)
        self._frames.timeout.connect(self._show_position)
        self._saver.timeout.connect(self._save_choices)
        self._reloader.timeout.connect(self._reload)
        self._watcher.fileChanged.connect(lambda _: self._reloader.start())
        self._watcher.directoryChanged.connect(lambda _: self._reloader.start())
        self.sound.state_changed.connect(self._take_state)
        self.sound.position_jumped.connect(self._show_position)
        self.sound.speed_changed.connect(self._take_trainer_speed)
        self.sound.start()

    @property
    def position_seconds(self) -> float:
        """The place on show, which is behind the sound's by the lyric offset."""
        offset = self._preferences["lyric_offset_ms"] / 1000 * self.choices.tempo_percent / 100
        return self.scheduler.position_seconds() - (offset if self.state is State.PLAYING else 0.0)

    @property
    def busy(self) -> bool:
        """A song is being read, or performed anew."""
        return self._reading.busy or self._rereading.busy or self._performing.busy

    @property
    def problems(self) -> tuple[Diagnostic, ...]:
        """The open song's warnings, or the error that stops it playing."""
        if self.performance:
            return self.performance.timeline.diagnostics
        return (self.song.error,) if self.song and self.song.error else ()

    @property
    def followed_voices(self) -> list[str]:
        voices, chosen = list(self.performance.lines) if self.performance else [], self.choices.followed_voice
        return voices if chosen == ALL_VOICES else [chosen] if chosen in voices else voices[:1]

    @property
    def lines(self) -> list[SungLine]:
        """The words of the first voice that is followed."""
        return self.performance.lines[self.followed_voices[0]] if self.performance and self.followed_voices else []

    def open(self, row: Row) -> None:
        """Read a tune and play it."""
        self._rereading.cancel()
        self._performing.cancel()
        self._reading.run(
            partial(read_song, row), self._take_song, lambda e: self._take_song(Song(row, error=as_diagnostic(e)))
        )

    def choose(self, **changes: Any) -> None:
        self.set_choices(replace(self.choices, **changes))

    def set_choices(self, choices: Choices) -> None:
        before, choices = self.choices, choices.within_bounds()
        if choices == before or not (self.song and self.performance):
            return
        self.choices = replace(choices, loop_beats=()) if choices.verses != before.verses else choices
        self._choices_unsaved = True
        self._saver.start()
        self.scheduler.set_practice(self.choices.practice(self.performance.timeline))
        if (choices.transpose_semitones, choices.verses) != (
            before.transpose_semitones,
            before.verses,
        ) and self.song.piece:
            self._performing.run(
                partial(self.choices.performance, self.song.piece), self._swap, partial(self._fail, self.song)
            )
        self.choices_changed.emit()

    def play_from(self, seconds: float) -> None:
        self.scheduler.seek(seconds)
        self.scheduler.play()

    def shut_down(self) -> None:
        for line_of_work in (self._reading, self._rereading, self._performing):
            line_of_work.cancel()
        self._frames.stop()
        self._reloader.stop()
        self._watcher.blockSignals(True)
        self._save_choices()
        self.sound.shut_down()

    def _take_song(self, song: Song, reloaded: bool = False) -> None:
        self._save_choices()
        if song.file_rows:
            self._catalogue.follow_file(song.row.path, song.file_rows)
        if not song.piece:
            self._adopt(song, Choices(), None)
            return
        choices = (
            self.choices
            if reloaded and self.performance
            else Choices.from_saved(self._catalogue.store.choices(song.row.ref))
        )
        line_of_work = self._rereading if reloaded else self._reading
        line_of_work.run(
            partial(choices.performance, song.piece),
            partial(self._adopt, song, choices, reloaded=reloaded),
            partial(self._fail, song),
        )

    def _fail(self, song: Song, error: Exception) -> None:
        self._adopt(song._replace(piece=None, error=as_diagnostic(error)), Choices(), None)

    def _adopt(self, song: Song, choices: Choices, performance: Performance | None, reloaded: bool = False) -> None:
        self._save_choices()
        self._performing.cancel()
        timeline = performance.timeline if performance else None
        if timeline and reloaded and self.performance:
            self.scheduler.swap(timeline, self.scheduler.position_seconds())
            self.scheduler.set_practice(choices.practice(timeline))
        else:  # The sound starts before any widget is updated.
            self.scheduler.load(timeline, choices.practice(timeline) if timeline else Practice())
            if not reloaded:
                self.scheduler.play()
        self.song, self.choices, self.performance, self._performed_verses = song, choices, performance, choices.verses
        self._watch()
        if performance and not reloaded:
            self._catalogue.store.note_played(song.row.ref)
        self.song_changed.emit()
        self.performance_changed.emit()
        self.choices_changed.emit()

    def _swap(self, performance: Performance) -> None:
        assert self.performance
        place = None
        if self.choices.verses != self._performed_verses:
            now = self.scheduler.position_seconds()
            place = same_place(self.performance.timeline, now, verse_at(self.lines, now), performance.timeline)
        self.performance, self._performed_verses = performance, self.choices.verses
        self.scheduler.swap(performance.timeline, place)
        self.scheduler.set_practice(self.choices.practice(performance.timeline))
        self.performance_changed.emit()
        self._show_position()

    def _watch(self) -> None:
        """Editors often save by replacing a file, which ends a watch on it; so its folder is watched too."""
        if watched := self._watcher.files() + self._watcher.directories():
            self._watcher.removePaths(watched)
        if self.song:
            self._watcher.addPaths([str(self.song.row.path), str(self.song.row.path.parent)])

    def _reload(self) -> None:
        if self.song and not self._reading.busy:
            self._watch()
            self._rereading.run(partial(read_song, self.song.row), self._take_reloaded, lambda _: None)

    def _take_reloaded(self, song: Song) -> None:
        # A file that has vanished plays on from memory.
        if self.song and song.tune and song.tune != self.song.tune:
            self._take_song(song, reloaded=True)

    def _take_state(self, state: State) -> None:
        self.state = state
        if state is State.PLAYING:
            self._frames.start()
        else:
            self._frames.stop()
        self.state_changed.emit()

    def _take_trainer_speed(self, speed: float) -> None:
        if self.choices.trainer_top_percent:
            self.choices = replace(self.choices, tempo_percent=round(100 * speed))
            self.choices_changed.emit()

    def _show_position(self) -> None:
        # A frame stays up until the next, so it shows the middle of that time.
        lead = _FRAME_MILLISECONDS / 2000 * self.choices.tempo_percent / 100 if self.state is State.PLAYING else 0.0
        self.moved.emit(self.position_seconds + lead)

    def _save_choices(self) -> None:
        if self._choices_unsaved and self.song:
            self._catalogue.store.set_choices(self.song.row.ref, self.choices.to_saved())
        self._choices_unsaved = False
