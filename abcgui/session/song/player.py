"""The open song, what has been chosen for it, and where it has got to."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from ...library import Catalogue, Row
from ...music import AddedWords, Diagnostic, Piece
from ...playback import Practice, State
from ...playback.choices import ALL_VOICES, Choices, Performance
from ...playback.sequencing.lead_in import Countdown, LeadInStyle, marked_passages
from ...playback.transport.thread import SchedulerThread
from ...timeline import SungLine, same_place
from ..background import Background
from ..path_watch import FileWatch
from ..preferences import Preferences
from .remembered_choices import RememberedChoices
from .song import Song, perform
from .song_loader import Loaded, SongLoader
from .word_fitter import WordFitter

_FRAME_MILLISECONDS = 16
_PAINTING_MILLISECONDS = 5  # Less when the window is idle, and more while it scrolls or searches.
_SAME_PLACE_SECONDS = 0.001
_LONGEST_HEAD_START_SECONDS = 0.05
"""How long widgets wait for a new song's first notes to be sent."""


class Spot(NamedTuple):
    """A written note or, with a `row`, the syllable under it in that row of words."""

    voice: str
    written_note: int
    row: int | None = None


class Player(QObject):
    """Hands the open song to the scheduler with its choices, and tells the views what to show."""

    song_changed = Signal()
    song_revised = Signal()
    """It is the same song and at the same place, but has been edited or saved."""
    editing_changed = Signal()
    picked = Signal(object)
    """The Spot that the user clicked while editing."""
    performance_changed = Signal()
    """Another song, or this one in another key or with other verses."""
    fitting_ended = Signal()
    """It is now known which verses the song has."""
    choices_changed = Signal()
    state_changed = Signal()
    song_ended = Signal()
    moved = Signal(float)
    """The place in the song to show, in seconds: what is heard, less the lyric offset."""

    def __init__(
        self, scheduler_thread: SchedulerThread, catalogue: Catalogue, preferences: Preferences, parent: QObject
    ) -> None:
        super().__init__(parent)
        self.song: Song | None = None
        self.performance: Performance | None = None
        """None until a song is open, and for one that cannot be played."""
        self.choices = Choices()
        self.state = State.STOPPED
        self.is_editing = False
        self.is_silent = False
        """Someone else is playing. The song moves only when it is moved, and nothing in it is lit."""
        self._plays_when_opened = True
        self.scheduler = scheduler_thread.scheduler
        self._catalogue = catalogue
        self._preferences = preferences
        self.is_fitting = False
        """Verses may yet be added to the performance."""
        self._performed = Choices()
        """Those that the performance was made with."""

        self._remembered = RememberedChoices(catalogue.store, self)
        self._loader = SongLoader(catalogue, self._remembered, preferences, self)
        self._loader.loaded.connect(self._adopt)
        self._performing = Background(self)
        self._fitter = WordFitter(self)
        self._frames = QTimer(self, interval=_FRAME_MILLISECONDS, timerType=Qt.TimerType.PreciseTimer)
        self._frames.timeout.connect(self._show_position)
        self._file = FileWatch(self)
        self._file.touched.connect(self._reload)

        preferences.lead_in.changed.connect(self._take_lead_in)
        scheduler_thread.state_changed.connect(self._take_state)
        scheduler_thread.song_ended.connect(self.song_ended)
        scheduler_thread.position_jumped.connect(self._show_position)
        scheduler_thread.speed_changed.connect(self._take_trainer_speed)

    @property
    def position_seconds(self) -> float:
        """The place on show, which is behind the sound's by the lyric offset."""
        behind_seconds = 0.0 if self.countdown else self._offset_seconds
        return self.scheduler.position_seconds() - behind_seconds

    @property
    def countdown(self) -> Countdown | None:
        """The dots to show while the song waits for a lead-in or a count-in."""
        return self.scheduler.countdown(self._offset_seconds)

    @property
    def is_under_way(self) -> bool:
        """Whether it is playing or paused, and not waiting to start. Until then, nothing is lit."""
        return self.state is not State.STOPPED and not self.countdown and not self.is_silent

    @property
    def _offset_seconds(self) -> float:
        return self._song_seconds_in(self._preferences.lyric_offset_ms.value / 1000)

    @property
    def busy(self) -> bool:
        """Whether a song is being read, fitted, or performed anew."""
        return self._loader.busy or self._performing.busy or self._fitter.busy

    @property
    def is_opening(self) -> bool:
        """Whether another song is on its way."""
        return self._loader.is_opening

    @property
    def has_fitted_words(self) -> bool:
        """Whether some of the song's verses were fitted to its tune, whether or not they are being sung."""
        return bool(self.song and self.song.piece and any(each.stanzas for each in self.song.piece.fittings))

    @property
    def problems(self) -> tuple[Diagnostic, ...]:
        """The open song's warnings, or the error that stops it playing."""
        if self.performance:
            return self.performance.timeline.diagnostics
        if self.song and self.song.error:
            return (self.song.error,)
        return ()

    @property
    def followed_voices(self) -> list[str]:
        """The voices whose words are on show."""
        if not self.performance:
            return []
        voices = list(self.performance.lines)
        chosen = self.choices.followed_voice
        if chosen == ALL_VOICES:
            return voices
        return [self.performance.words_of[chosen]] if chosen in self.performance.words_of else voices[:1]

    @property
    def lines(self) -> list[SungLine]:
        """The words of the first voice that is followed."""
        voices = self.followed_voices
        return self.performance.lines[voices[0]] if self.performance and voices else []

    def open(self, row: Row, *, play: bool = True) -> None:
        """Read a tune, and play it or leave it waiting at its start."""
        self._plays_when_opened = play
        self._performing.cancel()
        self._fitter.cancel()
        self._loader.open(row)

    def choose(self, choices: Choices) -> None:
        """Set the song's choices. They take effect at once, and are remembered for this song."""
        before = self.choices
        choices = choices.within_bounds()
        if choices == before or not (self.song and self.song.piece and self.performance):
            return
        other_key = choices.transpose_semitones != before.transpose_semitones
        if choices.fit_words != before.fit_words:
            choices = replace(choices, verses=(), form="")
        keeps_form = choices.form == self.performance.timeline.form.chosen.key and not before.form
        other_words = choices.of_the_words != before.of_the_words
        moves_loop = (
            replace(choices, form=before.form).of_the_words != before.of_the_words if keeps_form else other_words
        )
        self.choices = replace(choices, loop_beats=()) if moves_loop else choices
        self._remembered.remember(self.song.row.ref, self.choices)
        self.scheduler.set_practice(self._practice(self.choices, self.performance))
        if other_key:  # Heard at once, while the song is performed in the new key.
            self.scheduler.shift(choices.transpose_semitones - before.transpose_semitones)
        if other_key or other_words or choices.of_the_notes != before.of_the_notes:
            self._perform_anew()
        self.choices_changed.emit()

    def set_added_words(self, row: Row, added: AddedWords | None) -> None:
        """Keep the singer's own words for a song, or none, and open it afresh with them."""
        if added != self.added_words_of(row):
            self._catalogue.store.set_added_words(row.ref, added)
            choices = replace(self.choices_of(row), verses=(), order=(), form="", loop_beats=(), fit_words=True)
            self._remembered.remember(row.ref, choices)
            self.open(row, play=self.state is State.PLAYING)

    def added_words_of(self, row: Row) -> AddedWords | None:
        return self._catalogue.store.added_words(row.ref)

    def choices_of(self, row: Row) -> Choices:
        """Return what has been chosen for any song."""
        return self._remembered.of(row.ref)

    def set_ignoring_drills(self, wanted: bool) -> None:
        """Play songs without their saved loops and trainer, or with them again."""
        if wanted != self._remembered.ignores_drills:
            self._remembered.ignores_drills = wanted
            if self.song and self.performance:
                self.choose(self._remembered.of(self.song.row.ref).following_splits(self.performance.timeline.parts))

    def set_silent(self, wanted: bool) -> None:
        self.is_silent = wanted
        if wanted:
            self.scheduler.pause()
        self._show_position()

    def play(self) -> None:
        if not self.is_silent:
            self.scheduler.play()

    def play_from(self, seconds: float) -> None:
        self.scheduler.seek(seconds)
        self.play()

    def pick(self, seconds: float, spot: Spot | None) -> None:
        """Take a click on a note or syllable.

        A click on the music plays from there. While editing it only moves there, and leads to the source.
        """
        if self.is_editing and spot:
            self.scheduler.seek(seconds)
            self.picked.emit(spot)
        else:
            self.play_from(seconds)

    def set_editing(self, is_editing: bool) -> None:
        if is_editing != self.is_editing:
            self.is_editing = is_editing
            self.editing_changed.emit()

    def revise(self, song: Song, performance: Performance, seconds: float | None) -> None:
        """Carry on in an edited version of the open song: from `seconds` or, with None, without a break."""
        if self._loader.is_opening:
            return
        self._performing.cancel()
        self._fitter.cancel()
        practice = self._practice(self.choices, performance)
        if self.performance:
            self.scheduler.swap(performance.timeline, seconds)
            self.scheduler.set_practice(practice)
        else:
            self.scheduler.load(performance.timeline, practice)
        self.performance = performance
        self._performed = self.choices
        self.is_fitting = False
        self.refile(song)
        self.performance_changed.emit()
        self.choices_changed.emit()

    def refile(self, song: Song) -> None:
        """Take the open song's new row.

        The open song sounds the same, but has been saved: perhaps under another title, or in another file.
        """
        assert self.song
        if song.row != self.song.row:
            self._remembered.save_now()
            self._file.watch(song.row.path)
        if not self._loader.is_opening:
            self._loader.cancel()
        self.song = song
        self.song_revised.emit()

    def step_bars(self, bars: int) -> None:
        """Move to the start of a bar, this many on from the one that is playing."""
        if not self.performance:
            return
        timeline = self.performance.timeline
        index = timeline.bar_index_at(self.scheduler.position_seconds()) + bars
        if index < len(timeline.bars):
            self.scheduler.seek(timeline.bars[max(0, index)].seconds)

    def shut_down(self) -> None:
        for line_of_work in (self._loader, self._performing, self._fitter):
            line_of_work.cancel()
        self._frames.stop()
        self._file.shut_down()
        self._remembered.save_now()

    def _fail(self, song: Song, error: Exception) -> None:
        self._adopt(Loaded.failed(song, error))

    def _adopt(self, loaded: Loaded) -> None:
        """Make this the open song. The sound starts before any widget is updated."""
        song, choices, performance, is_reload = loaded
        self._remembered.save_now()
        self._performing.cancel()
        self._hand_to_scheduler(loaded)
        self.song = song
        self.choices = choices
        self.performance = performance
        self._performed = choices
        self.is_fitting = bool(performance and song.piece and song.piece.words and not song.piece.fittings)
        self._file.watch(song.row.path)
        if performance and not is_reload:
            self._catalogue.store.note_played(song.row.ref)
        self.song_changed.emit()
        self.performance_changed.emit()
        self.choices_changed.emit()
        self._fitter.cancel()
        if self.is_fitting and song.piece:
            self._fitter.fit(song.piece, self._take_fitted)

    def _take_fitted(self, piece: Piece) -> None:
        if self.song and piece is not self.song.piece:
            self.song = self.song._replace(piece=piece)
            self._perform_anew()
        else:
            self._end_fitting()

    def _end_fitting(self) -> None:
        if self.is_fitting and not self._fitter.busy:
            self.is_fitting = False
            self.fitting_ended.emit()

    def _perform_anew(self) -> None:
        assert self.song and self.song.piece
        work = partial(perform, self.choices, self.song.piece)
        self._performing.run(work, done=self._swap, failed=partial(self._fail, self.song))

    def _hand_to_scheduler(self, loaded: Loaded) -> None:
        song, choices, performance, is_reload = loaded
        if not performance:
            self.scheduler.load(None, Practice())
            return
        timeline = performance.timeline
        if is_reload and self.performance:
            self.scheduler.swap(timeline, self.scheduler.position_seconds())
            self.scheduler.set_practice(self._practice(choices, performance))
            return
        words_due = (song.row.has_lyrics or song.added is not None) and choices.fit_words
        self.scheduler.load(timeline, replace(self._practice(choices, performance), words_due=words_due))
        if not is_reload and self._plays_when_opened:
            self.play()
            self.scheduler.wait_to_catch_up(_LONGEST_HEAD_START_SECONDS)

    def _practice(self, choices: Choices, performance: Performance) -> Practice:
        """The song's own choices, with the lead-in that is chosen for every song."""
        style = self._preferences.lead_in.value
        marked = marked_passages(performance.piece) if style is LeadInStyle.PLAY_OVER else ()
        return replace(choices.practice(performance.timeline), lead_in=style, marked_intro=marked)

    def _take_lead_in(self) -> None:
        if self.performance:
            self.scheduler.set_practice(self._practice(self.choices, self.performance))

    def _swap(self, performance: Performance) -> None:
        """Carry on at the same place, in another key or with other steps."""
        assert self.performance
        now = self.scheduler.position_seconds()
        place = None
        if self.choices.of_the_words != self._performed.of_the_words:
            place = same_place(self.performance.timeline, now, performance.timeline)
        elif self.choices.likely_tempo != self._performed.likely_tempo:
            place = performance.timeline.tempo.seconds_at(self.performance.timeline.tempo.tick_at(now))
        elif now >= performance.timeline.duration_seconds:
            place = 0.0
        if place is not None and abs(place - now) < _SAME_PLACE_SECONDS:
            place = None  # It plays on without a break.
        self.performance = performance
        self.choices = self._performed = self.choices.following_splits(performance.timeline.parts)
        self.scheduler.swap(performance.timeline, place)
        self.scheduler.set_practice(self._practice(self.choices, performance))
        self.performance_changed.emit()
        self._end_fitting()
        self._show_position()

    def _reload(self) -> None:
        if self.song and not self.song.is_edited and not self._loader.is_opening:
            self._file.watch(self.song.row.path)
            self._loader.reload(self.song, self.choices if self.performance else None)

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

    def _song_seconds_in(self, clock_seconds: float) -> float:
        """How far the song moves in this time."""
        return clock_seconds * self.choices.speed if self.state is State.PLAYING else 0.0

    def _show_position(self) -> None:
        # A frame takes a moment to paint and then stays up until the next, so it shows the middle of that time.
        ahead_seconds = (_PAINTING_MILLISECONDS + _FRAME_MILLISECONDS / 2) / 1000
        self.moved.emit(self.position_seconds + self._song_seconds_in(ahead_seconds))
