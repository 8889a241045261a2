"""Turns a song and the user's choices into a request for an export."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from ...export import ExportError, ExportRequest, Paper
from ...export.request import VideoStyle
from ...fitting import fitted
from ...library import Row
from ...music import AddedWords
from ...playback.choices import Choices, Performance
from ...playback.sequencing.lead_in import LeadInStyle
from .song import perform, read_song


class ExportSettings(NamedTuple):
    """The preferences that exports follow."""

    soundfont: str
    reverb: bool
    paper: Paper
    prints_part_alone: bool
    lead_in: LeadInStyle


def request_for(title: str, performance: Performance, choices: Choices, settings: ExportSettings) -> ExportRequest:
    practice = choices.practice(performance.timeline)
    voices = [part for part in performance.timeline.parts if not part.is_accompaniment]
    mine = [part for part in voices if part.id == choices.followed_voice and len(voices) > 1]
    return ExportRequest(
        piece=performance.piece,
        timeline=performance.timeline,
        title=title,
        speed=practice.speed,
        mix=practice.mix,
        lyric_voice=performance.words_of.get(choices.followed_voice),
        soundfont=settings.soundfont,
        reverb=settings.reverb,
        printed_voices=tuple(part.id for part in mine) if settings.prints_part_alone else (),
        paper=settings.paper,
        own_voices=tuple(part.id for part in mine),
        lead_in=settings.lead_in,
    )


def request_from_file(row: Row, choices: Choices, added: AddedWords | None, settings: ExportSettings) -> ExportRequest:
    """Read a row's song for an export. Raises ExportError and SongError."""
    song = read_song(row).with_words(added)
    if not song.piece:
        raise ExportError(song.error.message if song.error else "it cannot be read")
    performance = perform(choices, fitted(song.piece) if choices.fit_words else song.piece)
    return request_for(song.title, performance, choices.following_splits(performance.timeline.parts), settings)


def request_in_style(request: Callable[[], ExportRequest], style: VideoStyle) -> ExportRequest:
    return replace(request(), video=style)
