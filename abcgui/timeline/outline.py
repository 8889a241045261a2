"""How a Piece is performed, told in terms of what is written, for a notation that must spell it out."""

from bisect import bisect_right
from dataclasses import dataclass
from typing import NamedTuple

from ..music import Lyric, Piece
from .form.model import SongForm
from .form.passages import whole_song
from .layout.tempo_signs import opening_tempo
from .layout.tracks import lay_out
from .layout.written_track import Track
from .model.performance import DRUM_CHANNEL
from .order.excerpts import Excerpt, PlacedSpan
from .order.play_order import PlayOrder
from .order.repeats import Strain
from .unfolding.tempo_marks import written_tempos


class WrittenSound(NamedTuple):
    """What one written note or chord plays."""

    pitches: list[int]
    program: int
    is_drum: bool


@dataclass(frozen=True)
class VoiceOutline:
    """One voice, in written ticks."""

    sounds: dict[int, WrittenSound]
    """As `Voice.sung_items` numbers them. Silent notes are missing."""
    repeats: list[Strain]
    """The sections that are repeated or have endings."""


@dataclass(frozen=True)
class Outline:
    """The repeats and sounds of each voice of a Piece."""

    ticks_per_beat: int
    voices: list[VoiceOutline]
    has_part_order: bool
    has_jumps: bool


class PlayedSyllable(NamedTuple):
    """A syllable on one of its voice's `visits`, and the verse being sung, from 1."""

    visit: int
    lyric: Lyric
    verse: int
    ends_line: bool


class PlayedVoice(NamedTuple):
    """One voice's way through all the verses, and what it sings, in order."""

    visits: list[PlacedSpan]
    syllables: list[PlayedSyllable]


def played_voices(form: SongForm) -> list[PlayedVoice]:
    song = whole_song(form.steps)
    voices = []
    for visits, sung in zip(song.placements, song.syllables, strict=True):
        starts = [placed.tick for placed in visits]
        syllables = [
            PlayedSyllable(bisect_right(starts, tick) - 1, written.lyric, verse, written.ends_line)
            for written, tick, _, verse in sung
        ]
        voices.append(PlayedVoice(visits, syllables))
    return voices


def outline_of(piece: Piece) -> Outline:
    plain = lay_out(piece, plain=True)
    with_signs = lay_out(piece, plain=False)
    order = PlayOrder(with_signs.tracks, piece.signature.part_order, follow_jumps=True)
    voices = []
    for index, track in enumerate(plain.tracks):
        repeats = [section for section in order.strains_in(index, [Excerpt()]) if section.passes > 1 or section.endings]
        voices.append(VoiceOutline(sounds=_sounds(track), repeats=repeats))
    has_part_order = any(excerpt.part for excerpt in order.excerpts)
    return Outline(
        plain.ticks_per_beat, voices, has_part_order, has_jumps=len(order.excerpts) > 1 and not has_part_order
    )


def tempos_of(piece: Piece) -> dict[int, float]:
    """Return the quarter notes a minute from each written tick on, with rit., a tempo and the rest followed."""
    layout = lay_out(piece, plain=False)
    return written_tempos(layout.tracks, opening_tempo(piece.signature), layout.ticks_per_beat)


def _sounds(track: Track) -> dict[int, WrittenSound]:
    sounds: dict[int, WrittenSound] = {}
    for event in track.events:
        sound = sounds.setdefault(event.written_note, WrittenSound([], event.program, event.channel == DRUM_CHANNEL))
        sound.pitches.append(event.pitch)
    return sounds
