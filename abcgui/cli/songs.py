"""Reading the files that subcommands are given."""

import sys
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..fitting import fitted
from ..music import Diagnostic, Piece, SongError
from ..music.limits import MAX_FILE_BYTES
from ..music.terms.choir_names import section_names
from ..notation import Tune, parse_tunes, read_tunes
from ..timeline import Part, Timeline, UnknownSection, timeline_of
from .terminal import WRONG_USAGE, CommandError, complain


class Outcome(NamedTuple):
    """What came of one tune, or of a file that could not be read."""

    tune: Tune | None
    timeline: Timeline | None
    diagnostics: tuple[Diagnostic, ...]


def _tunes(name: str) -> list[Tune]:
    return parse_tunes(sys.stdin.buffer.read(MAX_FILE_BYTES + 1)) if name == "-" else read_tunes(name)


def outcomes(
    name: str,
    *,
    plain: bool = False,
    strict: bool = False,
    fit: bool = False,
    form: str = "",
    order: Sequence[str] = (),
) -> Iterator[Outcome]:
    try:
        tunes = _tunes(name)
    except SongError as error:
        yield Outcome(None, None, (error.diagnostic,))
        return
    for tune in tunes:
        try:
            piece = tune.read(strict=strict)
            piece = fitted(piece, form, order) if fit else piece
            timeline = timeline_of(piece, plain=True) if plain else in_order(f"{name}:{tune.line}", piece, form, order)
        except SongError as error:
            yield Outcome(tune, None, (error.diagnostic,))
        else:
            yield Outcome(tune, timeline, timeline.diagnostics)


def in_order(place: str, piece: Piece, form: str, order: Sequence[str]) -> Timeline:
    """Build a piece's Timeline in the form and order asked for.

    Raises CommandError, which starts with `place`, where the song has no such form or section.
    """
    try:
        timeline = timeline_of(piece, form=form, order=order)
    except UnknownSection as error:
        raise CommandError(f"{place}: {error}", WRONG_USAGE) from error
    song_form = timeline.form
    if form and form != song_form.chosen.key:
        known = ", ".join(option.key for option in (song_form.chosen, *song_form.others))
        raise CommandError(f"{place}: there is no form {form}; the song has {known}", WRONG_USAGE)
    if order and song_form.passed_over:
        raise CommandError(f"{place}: {song_form.passed_over[0]} could not be fitted to the tune")
    return timeline


def tunes_in(name: str) -> list[Tune]:
    try:
        return _tunes(name)
    except SongError as error:
        raise CommandError(f"{name}:{error}") from error


def chosen_tune(name: str, number: int) -> Tune:
    tunes = tunes_in(name)
    if number > len(tunes):
        raise CommandError(f"{name}: there is no tune {number}; the file has {len(tunes)}", WRONG_USAGE)
    return tunes[number - 1]


def performed(
    name: str, number: int, *, fit: bool = True, form: str = "", order: Sequence[str] = ()
) -> tuple[Tune, Piece, Timeline]:
    """One tune of a file, with its warnings written to standard error."""
    tune = chosen_tune(name, number)
    return tune, *performance_of(name, tune, fit=fit, form=form, order=order)


def performance_of(
    name: str, tune: Tune, *, fit: bool = True, form: str = "", order: Sequence[str] = ()
) -> tuple[Piece, Timeline]:
    """Read and perform a tune of the named file, with its warnings written to standard error."""
    try:
        piece = fitted(tune.read(), form, order) if fit else tune.read()
        timeline = in_order(name, piece, form, order)
    except SongError as error:
        raise CommandError(f"{name}:{error}") from error
    for diagnostic in timeline.diagnostics:
        complain(f"{name}:{diagnostic}")
    return piece, timeline


def halves_of(timeline: Timeline, wanted: str) -> list[Part]:
    """The two parts that a voice was split into, upper first, if `wanted` is its id or lists their names."""
    for whole in dict.fromkeys(part.split_from for part in timeline.parts if part.split_from):
        halves = [part for part in timeline.parts if part.split_from == whole]
        if wanted.casefold() == whole.casefold() or section_names(wanted.title()) == [part.name for part in halves]:
            return halves
    return []
