"""Gives each part of a MIDI file its id and name, and each sung one its Voice.

3     the third part. Ids are in users' stores, with their mixes
3+    what a keyboard plays below its tune, which is then 3
3w2   a second verse under the notes of 3, with no notes of its own
w1    words whose tune no part plays
"""

from collections.abc import Sequence
from statistics import median

from ...music import Voice
from ...music.terms.choir_names import paired_names, section_names
from ...music.timed_source import SourcePart, SourceSyllable
from .playing import Playing
from .score.copy import PartCopy, ScoreFrame
from .singers import Singers
from .words import TrackWords, without_headings

_MELODY = "Melody"


class Cast:
    """The parts of one file."""

    def __init__(
        self, playing: Playing, names: Sequence[str], singers: Singers, remarks: Sequence[str], frame: ScoreFrame
    ) -> None:
        """`names` has one for each part. `remarks` are the title and credits, which the words may open with."""
        self.voices: list[Voice] = []
        self.parts: list[SourcePart] = []
        self.pairs: list[str] = []
        """The ids of the voices whose names say that they hold two sections."""
        self._playing = playing
        self._names = names
        self._singers = singers
        self._remarks = remarks
        self._frame = frame
        for index, part in enumerate(playing.parts):
            if index in singers.voices:
                self._add_voice(index)
            else:
                self.parts.append(SourcePart(str(index + 1), names[index], part.notes))
        self._add_words_with_no_tune()

    def _add_voice(self, index: int) -> None:
        part_id = str(index + 1)
        played = self._playing.parts[index].notes
        copy = PartCopy(played, self._frame)
        own = [self._singers.words[index]] if index in self._singers.words else []
        own += [words for owner, words in self._singers.other_words if owner == index]
        rows = [self._timed(words, copy, played[0].tick) for words in own]
        notes = copy.notes()
        name = self._voice_name(index, is_keyboard=copy.is_keyboard)
        if copy.is_keyboard:
            below = tuple(note for note in notes if note.written_tick < 0)
            self.parts.append(
                SourcePart(f"{part_id}+", "" if name == self._names[index] else self._names[index], below)
            )
            notes = [note for note in notes if note.written_tick >= 0]
        if copy.has_two_lines and paired_names(name):
            self.pairs.append(part_id)
        self.voices.append(copy.voice(part_id, name, rows))
        self.parts.append(SourcePart(part_id, name, tuple(notes), rows[0] if rows else ()))
        self.parts += [SourcePart(f"{part_id}w{row}", f"Words {row}", (), own) for row, own in enumerate(rows[1:], 2)]

    def _voice_name(self, index: int, *, is_keyboard: bool) -> str:
        """Empty leaves it to be named as a choir's, or numbered."""
        voices = self._singers.voices
        name = self._names[index]
        if len(voices) == 1:
            is_one_of_many = is_keyboard or len(self._playing.parts) > 1
            name = _MELODY if is_keyboard or (is_one_of_many and not name) else name
        elif sum(self._names[other] == name for other in voices) > 1:
            return ""
        return section_names(name)[0] if len(name) == 1 and section_names(name) else name

    def _add_words_with_no_tune(self) -> None:
        """A file with no sung part still needs a voice, which then has only rests."""
        tuneless = [words for owner, words in self._singers.other_words if owner is None]
        if not tuneless and self.voices:
            return
        silence = PartCopy((), self._frame)
        for number, words in enumerate(tuneless, 1):
            self.parts.append(SourcePart(f"w{number}", "Words", (), self._timed(words, silence, 0)))
        if not self.voices:
            self.voices.append(silence.voice("w1", "Words", []))

    def _timed(self, words: TrackWords, copy: PartCopy, first_note_tick: int) -> tuple[SourceSyllable, ...]:
        playing = self._playing
        band_tick = int(median(part.notes[0].tick for part in playing.parts))
        song_tick = max(first_note_tick, band_tick) - playing.ticks_per_beat
        sung = without_headings(words, self._remarks, song_tick // playing.scale)
        return tuple(copy.syllables(sung.syllables, playing.scale))
