"""Reads the text as it is typed, and hands the player whatever can be played."""

import time
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from ...editing.source import TuneSource
from ...editing.text.differences import Shift
from ...editing.text.resume_place import place_to_go_to
from ...editing.text.source_map import Lines, Problem, SourceMap, TextRange
from ...fitting import fitted, with_words
from ...music import Piece, SongError
from ...playback import State
from ...playback.choices import Choices, Performance
from ...system import log
from ..background import Background
from ..song.player import Player, Spot
from ..song.song import Song, perform
from ..song.word_fitter import FITTING_FAILED

_PAUSE_MILLISECONDS = 15
_SLOW_PARSE_SECONDS = 0.2
_PAUSE_IF_SLOW_MILLISECONDS = 700
"""A long tune would hold up the typing, so it is neither read nor shown until that pauses."""


class _Parsed(NamedTuple):
    lines: Lines
    song: Song
    choices: Choices
    problems: list[Problem]
    performance: Performance | None = None
    map: SourceMap | None = None
    processor_seconds: float = 0.0


class LiveParser(QObject):
    """Parses the text as it is typed, and hands the player what can be played.

    Text that cannot be played leaves the last that could. Offsets are always those of the latest text.
    """

    read = Signal()
    """There are new `problems`."""
    sounding_changed = Signal()
    pointed_at = Signal(object)
    """The TextRange of a note or syllable that the user clicked."""

    def __init__(self, player: Player, parent: QObject) -> None:
        super().__init__(parent)
        self.problems: list[Problem] = []
        self.sounding: list[TextRange] = []
        self.is_playable = True
        self._player = player
        self._source: TuneSource | None = None
        self._text = ""
        self._cursor_offset = 0
        self._plays_when_read = False
        self._is_stale = False
        self._map: SourceMap | None = None
        self._to_latest = Shift("", "")
        """From offsets in the text that is playing."""
        self._is_slow = False
        self._work = Background(self)
        self._pause = QTimer(self, singleShot=True)
        self._pause.timeout.connect(self._read)
        player.performance_changed.connect(self._take_performance)
        player.moved.connect(self._move)
        player.picked.connect(self._point_at)

    @property
    def busy(self) -> bool:
        return self._is_stale or self._work.busy

    def follow(self, source: TuneSource, text: str, cursor_offset: int) -> None:
        """Take the latest text. Where the text has several tunes, the one at the cursor is played."""
        self._source = source
        self._text = text
        self._cursor_offset = cursor_offset
        self._is_stale = True
        if self._map:
            self._to_latest = Shift(self._map.lines.text, text)
        self._read_soon()

    def forget(self) -> None:
        """Drop what was parsed, as the player has another song."""
        self._pause.stop()
        self._work.cancel()
        self._source = None
        self._map = None
        self._is_stale = False
        self._is_slow = False
        self._plays_when_read = False
        self.problems = []
        self.is_playable = True
        self.read.emit()
        self._set_sounding([])

    def play_from(self, offset: int) -> None:
        """Play from a place in the text, once what has been typed is read."""
        if self._source:
            self._plays_when_read = True
            self.follow(self._source, self._text, offset)
            self._pause.start(0)

    def _read_soon(self) -> None:
        if self._is_slow:
            self._pause.start(_PAUSE_IF_SLOW_MILLISECONDS)
        elif not self._pause.isActive():
            self._pause.start(_PAUSE_MILLISECONDS)

    def _read(self) -> None:
        """Parse the latest text.

        One at a time: a thread cannot be stopped, and several would crowd out the window's own.
        """
        song = self._player.song
        if self._source and song and not self._work.busy:
            self._is_stale = False
            work = partial(_parse, song, self._source, self._text, self._cursor_offset, self._player.choices)
            self._work.run(work, done=self._take)

    def _take(self, parsed: _Parsed) -> None:
        if _notes_chosen(self._player.choices) != _notes_chosen(parsed.choices):
            self._read()
            return
        self._is_slow = parsed.processor_seconds > _SLOW_PARSE_SECONDS
        if self._is_slow and self._is_stale:
            self._read_soon()
            return
        to_latest = Shift(parsed.lines.text, self._text)
        if parsed.performance:
            self._map = parsed.map
            self._to_latest = to_latest
            self._hand_to_player(parsed, parsed.performance)
        elif self._map is None and self._player.performance and self._source:
            self._map = _map_of_saved(self._source, self._player.performance)
            self._to_latest = Shift(self._source.text, self._text)
        self.is_playable = parsed.performance is not None
        self.problems = [_moved(problem, to_latest) for problem in parsed.problems]
        self.read.emit()
        self._move(self._player.position_seconds)
        if self._is_stale:
            self._read_soon()
        elif self._plays_when_read:
            self._play_from_cursor()

    def _hand_to_player(self, parsed: _Parsed, performance: Performance) -> None:
        player = self._player
        assert player.song and self._source
        is_edited = parsed.lines.text != self._source.text
        song = player.song._replace(tune=parsed.song.tune, piece=parsed.song.piece, error=None, is_edited=is_edited)
        if song.tune == player.song.tune and song.piece == player.song.piece:
            if is_edited != player.song.is_edited:
                player.refile(song)
            return
        before = player.performance
        seconds = before and place_to_go_to(before, player.scheduler.position_seconds(), performance)
        player.revise(song, performance, seconds)

    def _play_from_cursor(self) -> None:
        self._plays_when_read = False
        if self._map:
            offset = Shift(self._text, self._map.lines.text)(self._cursor_offset)
            self._player.play_from(self._map.seconds_at(offset, self._player.position_seconds))

    def _take_performance(self) -> None:
        """Map the text to the player's new performance.

        Where the player has made it by itself, as in another key, its rows of words may be others.
        """
        if self._map and self._player.performance and not self._map.is_of(self._player.performance):
            self._map = SourceMap(self._map.lines, self._player.performance)

    def _move(self, seconds: float) -> None:
        player = self._player
        if self._map and player.performance and player.is_editing and player.state is not State.STOPPED:
            sounding = self._map.sounding(seconds)
            self._set_sounding([_shifted(text_range, self._to_latest) for text_range in sounding])
        else:
            self._set_sounding([])

    def _set_sounding(self, sounding: list[TextRange]) -> None:
        if sounding != self.sounding:
            self.sounding = sounding
            self.sounding_changed.emit()

    def _point_at(self, spot: Spot) -> None:
        performance = self._player.performance
        if not (self._map and performance):
            return
        voice_index = [part.id for part in performance.timeline.parts].index(spot.voice)
        syllable = None if spot.row is None else self._map.syllable(voice_index, spot.written_note, spot.row)
        if text_range := syllable or self._map.note(voice_index, spot.written_note):
            self.pointed_at.emit(_shifted(text_range, self._to_latest))


def _parse(song: Song, source: TuneSource, text: str, cursor_offset: int, choices: Choices) -> _Parsed:
    began = time.thread_time()
    lines = Lines(text, source.first_line, source.language)
    cursor_line = source.first_line + text.count("\n", 0, cursor_offset)
    try:
        tunes = source.tunes(text)
        tune = next((tune for tune in reversed(tunes) if tune.line <= cursor_line), tunes[0])
        piece = _with_fitted_words(with_words(tune.read(), song.added))
        song = Song(song.row, tune, piece)
        performance = perform(choices, piece)
    except Exception as error:  # Shown as the text's one problem.
        if not isinstance(error, SongError):
            log.write_error(error)
        diagnostic = song.failed(error).error
        assert diagnostic
        if diagnostic.position.line < source.first_line:
            diagnostic = replace(diagnostic, position=diagnostic.position._replace(line=source.first_line))
        return _Parsed(lines, song, choices, [lines.problem(diagnostic)], processor_seconds=time.thread_time() - began)
    problems = [lines.problem(diagnostic) for diagnostic in performance.timeline.diagnostics]
    source_map = SourceMap(lines, performance)
    return _Parsed(
        lines, song, choices, problems, performance, source_map, processor_seconds=time.thread_time() - began
    )


def _with_fitted_words(piece: Piece) -> Piece:
    """Fit a piece's words on this thread, as a helper process would take too long to start.

    A failure leaves the words as text.
    """
    try:
        return fitted(piece)
    except Exception as error:
        log.report_unexpected(error, FITTING_FAILED)
        return piece


def _notes_chosen(choices: Choices) -> tuple[object, ...]:
    """Those of the choices that a Performance is made with."""
    return choices.of_the_words, choices.of_the_notes, choices.transpose_semitones


def _map_of_saved(source: TuneSource, performance: Performance) -> SourceMap:
    """Map the saved text, for a draft that cannot be played, while the saved tune plays on."""
    return SourceMap(Lines(source.text, source.first_line, source.language), performance)


def _shifted(text_range: TextRange, shift: Shift) -> TextRange:
    start = shift(text_range.start)
    return TextRange(start, shift(text_range.end - 1) + 1 if text_range.end > text_range.start else start)


def _moved(problem: Problem, shift: Shift) -> Problem:
    return problem._replace(text_range=problem.text_range and _shifted(problem.text_range, shift))
