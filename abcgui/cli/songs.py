"""Reading the files that subcommands are given."""

import sys
from collections.abc import Iterator
from typing import NamedTuple

from ..fitting import fitted
from ..music import Diagnostic, Piece, SongError
from ..music.limits import MAX_FILE_BYTES
from ..notation import Tune, parse_tunes, read_tunes
from ..timeline import Timeline, build_timeline
from .terminal import WRONG_USAGE, CommandError, complain


class Outcome(NamedTuple):
    """What came of one tune, or of a file that could not be read."""

    tune: Tune | None
    timeline: Timeline | None
    diagnostics: tuple[Diagnostic, ...]


def _tunes(name: str) -> list[Tune]:
    return parse_tunes(sys.stdin.buffer.read(MAX_FILE_BYTES + 1)) if name == "-" else read_tunes(name)


def outcomes(name: str, *, plain: bool = False, strict: bool = False, fit: bool = False) -> Iterator[Outcome]:
    try:
        tunes = _tunes(name)
    except SongError as error:
        yield Outcome(None, None, (error.diagnostic,))
        return
    for tune in tunes:
        try:
            piece = tune.read(strict=strict)
            timeline = build_timeline(fitted(piece) if fit else piece, plain=plain)
        except SongError as error:
            yield Outcome(tune, None, (error.diagnostic,))
        else:
            yield Outcome(tune, timeline, timeline.diagnostics)


def chosen_tune(name: str, number: int) -> Tune:
    try:
        tunes = _tunes(name)
    except SongError as error:
        raise CommandError(f"{name}:{error}") from error
    if number > len(tunes):
        raise CommandError(f"{name}: there is no tune {number}; the file has {len(tunes)}", WRONG_USAGE)
    return tunes[number - 1]


def performed(name: str, number: int, *, fit: bool = True) -> tuple[Tune, Piece, Timeline]:
    """One tune of a file, with its warnings written to standard error."""
    tune = chosen_tune(name, number)
    try:
        piece = fitted(tune.read()) if fit else tune.read()
        timeline = build_timeline(piece)
    except SongError as error:
        raise CommandError(f"{name}:{error}") from error
    for diagnostic in timeline.diagnostics:
        complain(f"{name}:{diagnostic}")
    return tune, piece, timeline
