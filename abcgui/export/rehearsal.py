"""Rehearsal tracks and videos: one for each part, with that part loud and the others soft, and one of all together."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ..system.files import name_with, portable_stem
from ..system.jobs import Progress
from ..system.threads import run_side_by_side
from ..timeline import Mix, Part, Strip, with_narrow_dynamics
from .formats import write_safely
from .request import ExportRequest

ALL_PARTS = "All parts"
_BRACED = re.compile(r"\{([^{}]*)\}")


class RehearsalTrack(NamedTuple):
    """One rehearsal track. Its `label` differs from the others', even as a file name."""

    label: str
    number: int
    voices: tuple[str, ...]
    """The ids of those that are loud; empty for the track of all together."""

    def path_beside(self, song: Path) -> Path:
        """Return the track's path: `Carol - Alto.mp3` for `Carol.mp3`."""
        return name_with(song, f" - {portable_stem(self.label)}")


def rehearsal_tracks(request: ExportRequest) -> list[RehearsalTrack]:
    """The parts in the order of the score, and last all together."""
    players = _players(request)
    labels = ["Melody" if len(players) == 1 and not own[0].name else own[0].label for own in players]
    counts = Counter(portable_stem(label).casefold() for label in (*labels, ALL_PARTS, ""))
    is_clear = max(counts.values()) == 1
    tracks = []
    for number, (label, own) in enumerate(zip(labels, players, strict=True), 1):
        tracks.append(
            RehearsalTrack(label if is_clear else f"{number} {label}", number, tuple(part.id for part in own))
        )
    return [*tracks, RehearsalTrack(ALL_PARTS, len(tracks) + 1, voices=())]


def _players(request: ExportRequest) -> list[list[Part]]:
    """The voices that have notes. Those of one name within one brace, as a piano's hands are, make one part."""
    braces = _BRACED.findall(request.piece.signature.staves)
    brace_of = {voice: number for number, inside in enumerate(braces) for voice in inside.split()}
    sounding = {note.voice for note in request.timeline.notes}
    players: dict[object, list[Part]] = {}
    for part in request.timeline.parts:
        if part.id in sounding and not part.is_accompaniment:
            player = (brace_of[part.id], part.name) if part.name and part.id in brace_of else part.id
            players.setdefault(player, []).append(part)
    return list(players.values())


def track_request(request: ExportRequest, track: RehearsalTrack) -> ExportRequest:
    """Return the request for one rehearsal track, whose dynamics are narrowed.

    Of the listener's mix, the instruments are kept, and an accompaniment that is muted stays so.
    """
    parts = request.timeline.parts
    ids = [part.id for part in parts]
    soft = request.mix.featuring(track.voices[0], ids) if track.voices else Mix()
    strips = {}
    for part in parts:
        own = request.mix.strip(part.id)
        strips[part.id] = Strip(
            volume=1.0 if part.id in track.voices else soft.strip(part.id).volume,
            muted=own.muted and part.is_accompaniment,
            program=own.program,
        )
    worded = {syllable.voice for syllable in request.timeline.syllables}
    return replace(
        request,
        timeline=with_narrow_dynamics(request.timeline),
        mix=Mix(strips),
        lyric_voice=next((voice for voice in track.voices if voice in worded), request.lyric_voice),
        track_label=track.label,
        track_number=track.number,
        printed_voices=track.voices,
        own_voices=track.voices,
    )


def write_tracks(
    request: ExportRequest, suffix: str, paths: Sequence[tuple[RehearsalTrack, Path]], progress: Progress
) -> None:
    """Write each track to its path, with one progress for them all. The caller makes it atomic.

    They are written side by side, since most of the time goes in the encoder, which lets go of the GIL.
    """
    tasks = [partial(write_safely, track_request(request, track), suffix, path) for track, path in paths]
    run_side_by_side(tasks, progress)
