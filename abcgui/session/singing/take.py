"""One go at the open song: the part to sing, the pitch that was sung, and the marks."""

from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from ...library import Store, TuneRef
from ...music.changes.divisi import UPPER
from ...playback import State
from ...singing.marking.instrument import is_machine
from ...singing.marking.lateness import steady_lateness_seconds
from ...singing.marking.marks import LineMark, NoteMark
from ...singing.marking.part import LineToSing, lines_to_sing, loop_beats, singable_parts, voice_to_sing
from ...singing.marking.scorecard import Scorecard, is_jump
from ...singing.pitch_estimate import PitchEstimate
from ...timeline import Part, Timeline
from ..background import Background
from ..song.player import Player
from .listening import Listening

_TRACE_ESTIMATES = 1000
_KEPT_ESTIMATES = 30_000
_WEAKEST_LINES = 3


class Result(NamedTuple):
    """How a song went."""

    score: int
    weakest: list[LineMark]
    is_whole: bool
    """All of it was listened to, so the score may stand as the best."""
    best_before: int | None


class _Singable(NamedTuple):
    parts: list[Part]
    voice: str
    lines: list[LineToSing]


def _singable(timeline: Timeline, followed_voice: str) -> _Singable:
    voice = voice_to_sing(timeline, followed_voice)
    return _Singable(singable_parts(timeline), voice, lines_to_sing(timeline, voice))


def loop_line(player: Player, lines: Sequence[LineToSing], line: LineToSing) -> None:
    if player.performance:
        beats = loop_beats(player.performance.timeline, lines, line)
        player.choose(replace(player.choices, loop_beats=beats))
        player.play_from(line.seconds)


class Take(QObject):
    """Follows the player while it is active. The part is the voice whose words are followed."""

    part_changed = Signal()
    """There are other lines to sing."""
    marked = Signal()
    """A line has its mark, the marks are cleared, or the `result` has come or gone."""
    found_late = Signal(int)
    """The singing reaches us steadily late, by so many milliseconds. Said once in a go at a song."""

    def __init__(self, player: Player, listening: Listening, store: Store, parent: QObject) -> None:
        super().__init__(parent)
        self.parts: list[Part] = []
        self.voice = ""
        self.card = Scorecard([])
        self.trace: deque[PitchEstimate] = deque(maxlen=_TRACE_ESTIMATES)
        """In the song's time, since it last jumped."""
        self.result: Result | None = None
        self.best: int | None = None
        self._player = player
        self._listening = listening
        self._store = store
        self._is_active = False
        self._sung: deque[PitchEstimate] = deque(maxlen=_KEPT_ESTIMATES)
        """All that the card was given, so that it can be marked again."""
        self._has_said_late = False
        self._followed_voice = ""
        self._finding = Background(self)
        listening.heard.connect(self._hear)
        player.song_changed.connect(self._forget_part)
        player.performance_changed.connect(self._find_part)
        player.choices_changed.connect(self._take_choices)
        player.state_changed.connect(self._take_state)
        player.song_ended.connect(self._conclude)
        self._state = player.state

    @property
    def busy(self) -> bool:
        return self._finding.busy

    def set_active(self, active: bool) -> None:
        """Start or stop marking. The marks so far are kept, so a microphone that comes back carries on with them."""
        self._is_active = active
        self.trace.clear()
        self._find_part()

    def choose_part(self, voice: str) -> None:
        self._player.choose(replace(self._player.choices, followed_voice=voice))

    def loop(self, line: LineToSing) -> None:
        loop_line(self._player, self.card.lines, line)

    def sing_again(self) -> None:
        self._player.play_from(0.0)

    def allow_for_delay(self, milliseconds: int) -> None:
        """Lengthen the delay of the devices in use, and mark again what has been sung."""
        self._listening.add_delay(milliseconds)
        song_seconds = milliseconds / 1000 * self._player.choices.speed
        sung = [estimate._replace(seconds=estimate.seconds - song_seconds) for estimate in self._sung]
        marks = self.card.marks
        self._new_card(self.card.lines)
        self.card.marks = marks
        for estimate in sung:
            self._add(estimate)
        if self.result:
            self._conclude()
        self.marked.emit()

    def _forget_part(self) -> None:
        self._adopt(_Singable([], "", []))

    def _take_choices(self) -> None:
        if self._player.choices.followed_voice != self._followed_voice:
            self._find_part()

    def _find_part(self) -> None:
        self._finding.cancel()
        self._followed_voice = self._player.choices.followed_voice
        if self._is_active and self._player.performance:
            work = partial(_singable, self._player.performance.timeline, self._followed_voice)
            self._finding.run(work, done=self._adopt)

    def _adopt(self, singable: _Singable) -> None:
        """Take the part to sing. Another key keeps the marks so far; another part or other verses do not."""
        song = self._player.song
        same_lines = singable.voice == self.voice and _places(singable.lines) == _places(self.card.lines)
        marks = self.card.marks if same_lines else {}
        self.parts = singable.parts
        self.voice = singable.voice
        self.best = self._best_score(song.row.ref) if song and self.voice else None
        self.result = self.result if same_lines else None
        self._new_card(singable.lines)
        self.card.marks = marks
        self.part_changed.emit()
        self.marked.emit()

    def _best_score(self, ref: TuneRef) -> int | None:
        """Return the best score for the part being sung.

        The upper half of a split voice has that voice's too, since it was the top notes that were marked.
        """
        part = next(part for part in self.parts if part.id == self.voice)
        voices = [part.id, part.split_from] if part.id == part.split_from + UPPER else [part.id]
        return max(
            (score for voice in voices if (score := self._store.best_score(ref, voice)) is not None), default=None
        )

    def _new_card(self, lines: Sequence[LineToSing]) -> None:
        self.card = Scorecard(lines)
        self.card.is_no_singer = self._is_no_singer
        self._sung.clear()
        self._has_said_late = False
        self.trace.clear()

    def _is_no_singer(self, notes: Sequence[NoteMark]) -> bool:
        return not self._listening.knows_our_sound and is_machine(notes)

    def _take_state(self) -> None:
        was_stopped = self._state is State.STOPPED
        self._state = self._player.state
        if was_stopped:
            self.result = None
            self._new_card(self.card.lines)
            self.marked.emit()

    def _hear(self, estimates: list[PitchEstimate]) -> None:
        for estimate in estimates:
            place = self._player.scheduler.place_heard_at(estimate.seconds)
            is_in_the_song = place and place.wait_seconds <= 0 and not self.result
            if place and is_in_the_song and self._add(estimate._replace(seconds=place.seconds)):
                self.marked.emit()
                self._look_for_lateness()

    def _add(self, estimate: PitchEstimate) -> bool:
        """Return whether a line now has its mark."""
        if self.trace and is_jump(self.trace[-1], estimate):
            self.trace.clear()
        if not self.trace or estimate.seconds > self.trace[-1].seconds:
            self.trace.append(estimate)
        self._sung.append(estimate)
        return bool(self.card.add(estimate))

    def _look_for_lateness(self) -> None:
        speed = self._player.choices.speed
        if not self._has_said_late and (seconds := steady_lateness_seconds(list(self.trace), self.card.lines, speed)):
            self._has_said_late = True
            self.found_late.emit(10 * round(100 * seconds))

    def _conclude(self) -> None:
        song = self._player.song
        self.card.finish()
        self._look_for_lateness()
        self.trace.clear()
        if not (self._is_active and song and self.card.marks):
            return
        card = self.card
        best_before = self.result.best_before if self.result else self.best
        self.result = Result(card.score, card.weakest(_WEAKEST_LINES), card.is_whole, best_before)
        if card.is_whole and card.score > (self.best or 0):
            self.best = card.score
            self._store.note_score(song.row.ref, self.voice, card.score)
        self.marked.emit()


def _places(lines: Sequence[LineToSing]) -> list[tuple[float, str]]:
    return [(line.seconds, line.text) for line in lines]
