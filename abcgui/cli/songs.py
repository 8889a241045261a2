"""Reading the files that subcommands are given."""

import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..fitting import fitted, with_words
from ..music import AddedWords, Diagnostic, Piece, SongError
from ..music.limits import MAX_FILE_BYTES
from ..music.terms.choir_names import section_names
from ..notation import Tune, parse_tunes, read_tunes
from ..notation.decoding import decode
from ..timeline import Part, Timeline, UnknownSection, timeline_of
from .terminal import WRONG_USAGE, CommandError, complain

_MOST_WORDS_BYTES = 200_000


class Outcome(NamedTuple):
    """What came of one tune, or of a file that could not be read."""

    tune: Tune | None
    timeline: Timeline | None
    diagnostics: tuple[Diagnostic, ...]


def _tunes(name: str) -> list[Tune]:
    return parse_tunes(sys.stdin.buffer.read(MAX_FILE_BYTES + 1)) if name == "-" else read_tunes(name)


def added_words(arguments: Namespace) -> AddedWords | None:
    """Read the file that `--words` names."""
    name = arguments.words
    if name is None:
        if arguments.replace_words:
            raise CommandError("abcgui: --replace-words needs --words TEXTFILE", WRONG_USAGE)
        return None
    try:
        with open(name, "rb") as file:
            data = file.read(_MOST_WORDS_BYTES + 1)
    except OSError as error:
        raise CommandError(f"{name}: cannot read the words: {error.strerror or error}") from error
    if len(data) > _MOST_WORDS_BYTES:
        raise CommandError(f"{name}: the words pass the size limit of 200 kB")
    text = decode(data).text
    if not text.strip() or "\0" in text:
        raise CommandError(f"{name}: it has no words: save them as plain text")
    return AddedWords(text, arguments.replace_words)


def outcomes(
    name: str,
    *,
    plain: bool = False,
    strict: bool = False,
    fit: bool = False,
    form: str = "",
    order: Sequence[str] = (),
    added: AddedWords | None = None,
) -> Iterator[Outcome]:
    try:
        tunes = _tunes(name)
    except SongError as error:
        yield Outcome(None, None, (error.diagnostic,))
        return
    for tune in tunes:
        try:
            piece = with_words(tune.read(strict=strict), added)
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
    name: str,
    number: int,
    *,
    fit: bool = True,
    form: str = "",
    order: Sequence[str] = (),
    added: AddedWords | None = None,
) -> tuple[Tune, Piece, Timeline]:
    """One tune of a file, with its warnings written to standard error."""
    tune = chosen_tune(name, number)
    return tune, *performance_of(name, tune, fit=fit, form=form, order=order, added=added)


def performance_of(
    name: str,
    tune: Tune,
    *,
    fit: bool = True,
    form: str = "",
    order: Sequence[str] = (),
    added: AddedWords | None = None,
) -> tuple[Piece, Timeline]:
    """Read and perform a tune of the named file, with its warnings written to standard error."""
    try:
        piece = with_words(tune.read(), added)
        piece = fitted(piece, form, order) if fit else piece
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
