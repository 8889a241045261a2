"""The transposition that suits the singer's range, for the open song."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal

from ...music import Piece
from ...timeline import timeline_of
from ..background import Background
from ..preferences import Preferences
from ..song.player import Player


def _suited(written: Piece, followed_voice: str, *, low: int, high: int) -> int | None:
    # Imported here, as most windows never need them.
    from ...singing.marking.part import lines_to_sing, voice_to_sing
    from ...singing.marking.vocal_range import VocalRange, suited_transposition

    timeline = timeline_of(written)
    lines = lines_to_sing(timeline, voice_to_sing(timeline, followed_voice))
    pitches = [note.pitch for line in lines for note in line.notes]
    return suited_transposition(pitches, VocalRange(low, high)) if pitches else None


class KeyOffer(QObject):
    """Offers the key that suits the singer.

    It does nothing until the singer's range is known, and changes the key only when it is accepted.
    """

    changed = Signal()

    def __init__(self, player: Player, preferences: Preferences, parent: QObject) -> None:
        super().__init__(parent)
        self.semitones: int | None = None
        """From the written key. None where there is nothing to offer."""
        self._player = player
        self._preferences = preferences
        self._followed_voice = ""
        self._finding = Background(self)
        player.song_changed.connect(self._find)
        player.song_revised.connect(self._find)
        player.choices_changed.connect(self._take_choices)
        preferences.lowest_note.changed.connect(self._find)
        preferences.highest_note.changed.connect(self._find)

    @property
    def is_taken(self) -> bool:
        return self.semitones is not None and (self._player.choices.transpose_semitones - self.semitones) % 12 == 0

    def toggle(self) -> None:
        """Move to the key on offer, or from it back to the written one."""
        if self.semitones is not None:
            semitones = 0 if self.is_taken else self.semitones
            self._player.choose(replace(self._player.choices, transpose_semitones=semitones))
            self.changed.emit()

    def _take_choices(self) -> None:
        if self._player.choices.followed_voice != self._followed_voice:
            self._find()
        self.changed.emit()

    def _find(self) -> None:
        low = self._preferences.lowest_note.value
        high = self._preferences.highest_note.value
        song = self._player.song
        self._followed_voice = self._player.choices.followed_voice
        self._finding.cancel()
        self._offer(None)
        if 0 < low < high and song and song.piece:
            work = partial(_suited, song.piece, self._followed_voice, low=low, high=high)
            self._finding.run(work, done=self._offer)

    def _offer(self, semitones: int | None) -> None:
        self.semitones = semitones
        self.changed.emit()
