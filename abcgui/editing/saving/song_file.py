"""Writes an edited tune to its file or to a copy, or says what is in the way."""

import stat
import subprocess
from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto
from pathlib import Path
from typing import NamedTuple

from ...library import Row, TuneRef, closest, describe
from ...music import SongError
from ...music.limits import MAX_FILE_BYTES
from ...notation import NoTune, Tune, parse_tunes
from ...system.files import free_names, is_read_only, one_spelling, portable_stem, replacing
from ...system.places import CATEGORIES, Places
from ..source import NotEditable, SourceLanguage, TuneSource, language_of, source_in, tune_region
from .converting import recoded
from .splicing import CannotEncode, EncodedFile, declaring_utf_8, with_escapes
from .tunebooks import replacing_with_song

_MOST_CHARACTERS_NAMED = 8
_GIT_TIMEOUT_SECONDS = 5


class Remedy(Enum):
    """What the user may choose where a save is refused."""

    ESCAPE = auto()
    CONVERT = auto()
    OVERWRITE = auto()
    TAKE_THEIRS = auto()
    COPY = auto()


class Refused(Exception):
    """A save that could not go ahead.

    Nothing was written. The message is for the user, who may choose among the `remedies`.
    """

    def __init__(self, message: str, *remedies: Remedy) -> None:
        super().__init__(message)
        self.remedies = remedies


class SongFile:
    """A file as it is, or is about to be, on disk."""

    def __init__(self, path: Path, data: bytes) -> None:
        """Raises SongError for one that is too large."""
        self.path = path
        self.data = data
        self.tunes = parse_tunes(data, path)
        if language_of(self.tunes[0]) is None:
            raise NotEditable("This file is not ABC, SYNTH or MRL text, so it cannot be edited here.")
        self.encoded = EncodedFile(data)

    @staticmethod
    def read(path: Path) -> "SongFile":
        """Read a song file for editing. Raises NotEditable."""
        try:
            status = path.stat()
            if not stat.S_ISREG(status.st_mode) or status.st_size > MAX_FILE_BYTES:
                raise NotEditable(f"{path.name} is not an ordinary song file of up to 64 MB.")
            return SongFile(path, path.read_bytes())
        except OSError as error:
            raise NotEditable(f"{path.name} cannot be read: {error.strerror or error}.") from error

    def rows(self) -> list[Row]:
        return [describe(tune, number) for number, tune in enumerate(self.tunes, 1)]

    def source(self, number: int) -> TuneSource:
        """Return the source of one of the file's tunes. Raises NotEditable."""
        return source_in(self.encoded.text, self.tunes, describe(self.tunes[number - 1], number).ref)

    def successor(self, ref: TuneRef) -> TuneSource | None:
        """What a tune has become, if it is still here."""
        if len(self.tunes) == 1:
            return self.source(1)
        if ref.number <= len(self.tunes) and describe(self.tunes[ref.number - 1], ref.number).ref == ref:
            return self.source(ref.number)
        found = closest(ref, self.rows())
        return self.source(found.number) if found else None

    def holding(self, source: TuneSource) -> TuneSource | None:
        """The same text where it now stands, whatever has changed around it."""
        text = self.encoded.text
        if source.book_header is None:
            return source if text == source.text else None
        alike = [number for number, tune in enumerate(self.tunes, 1) if source.text.startswith(tune.text.rstrip("\n"))]
        same = [number for number in alike if tune_region(text, self.tunes, number) == source.text]
        if not same:
            return None
        number = min(same, key=lambda number: abs(number - source.ref.number))
        return replace(source, ref=source.ref._replace(number=number), first_line=self.tunes[number - 1].line)


class SavedSource(NamedTuple):
    """The edited tune as it now is on disk."""

    source: TuneSource
    tune: Tune
    file_rows: tuple[Row, ...]
    remark: str = ""
    """What else the user must be told of the save."""

    @property
    def row(self) -> Row:
        return self.file_rows[self.source.ref.number - 1]


def save(source: TuneSource, text: str, places: Places, allowed: Sequence[Remedy] = (), codec: str = "") -> SavedSource:
    """Put `text` in the place of the source, using any of the remedies that are `allowed`. Raises Refused.

    `codec` is the encoding that the user has picked to convert from, if it is not the one that was guessed.
    """
    name = source.path.name
    if is_shipped(source.path, places):
        raise Refused(f"{name} comes with abcgui, and an update would replace it.", Remedy.COPY)
    try:
        file = SongFile.read(source.path)
        if is_read_only(source.path):
            raise Refused(f"{name} is read-only.", Remedy.COPY)
        place = _place_for(source, file, allowed)
        unedited = file
        if Remedy.CONVERT in allowed and (codec or file.encoded.can_become_utf_8):
            unedited = SongFile(file.path, file.encoded.as_utf_8(codec))
            place = unedited.source(place.ref.number)
            text = declaring_utf_8(recoded(text, file.data, codec))
        edited = SongFile(file.path, _spliced(unedited.encoded, place, text, allowed))
        _check_neighbours(unedited, edited, place)
        saved = _saved(edited, _number_after_edit(edited, place))
        with replacing(file.path) as scratch:
            scratch.write_bytes(edited.data)
            if file.path.read_bytes() != file.data:
                raise Refused(f"Another program is changing {name} just now. Save again in a moment.", Remedy.COPY)
    except (NotEditable, SongError, UnicodeError) as error:
        raise Refused(str(error), Remedy.COPY) from error
    except OSError as error:
        raise Refused(f"{name} could not be written: {error.strerror or error}.", Remedy.COPY) from error
    return saved


def save_as(source: TuneSource, text: str, path: Path) -> SavedSource:
    """The tune alone, in UTF-8. The user has agreed to replace whatever is at `path`. Raises Refused."""
    remarks: list[str] = []
    try:
        data = declaring_utf_8(source.standing_alone(text)).encode(errors="replace")
        SongFile(path, data).source(1)  # Refuses what could not be opened again.
        if path.exists() and is_read_only(path):
            raise Refused(f"{path.name} is read-only.", Remedy.COPY)
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing_with_song(path, remarks.append) as scratch:
            scratch.write_bytes(data)
    except (NotEditable, SongError) as error:
        raise Refused(str(error)) from error
    except OSError as error:
        raise Refused(f"{path} could not be written: {error.strerror or error}.", Remedy.COPY) from error
    return _saved(SongFile(one_spelling(path), data), 1)._replace(remark=" ".join(remarks))


def as_on_disk(source: TuneSource) -> SavedSource | None:
    """Read the tune as its file now has it. None if the tune or its file has gone."""
    try:
        file = SongFile.read(source.path)
        now = file.holding(source) or file.successor(source.ref)
        return _saved(file, now.ref.number) if now else None
    except NotEditable:
        return None


def free_path(folder: Path, title: str, language: SourceLanguage) -> Path:
    """A name for a new file, which no other has."""
    return next(free_names(folder / f"{portable_stem(title) or 'Untitled'}.{language}"))


def is_shipped(path: Path, places: Places) -> bool:
    """Whether a file comes with abcgui.

    In a checkout the user's songs share their folders with ours, and only Git can tell them apart.
    """
    if not any(path.is_relative_to(places.shipped_songs / category) for category in CATEGORIES):
        return False
    if places.own_songs != places.shipped_songs:
        return True
    try:
        tracked = subprocess.run(
            ["git", "--literal-pathspecs", "-C", str(places.shipped_songs), "ls-files", "--", str(path)],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_GIT_TIMEOUT_SECONDS,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except (OSError, subprocess.TimeoutExpired):
        return False
    return bool(tracked.stdout)


def _place_for(source: TuneSource, file: SongFile, allowed: Sequence[Remedy]) -> TuneSource:
    if place := file.holding(source):
        return place
    theirs = file.successor(source.ref)
    if theirs is None:
        raise Refused(f"Another program has changed {file.path.name}, and this tune is no longer in it.", Remedy.COPY)
    if Remedy.OVERWRITE in allowed and (theirs.book_header is None) == (source.book_header is None):
        return theirs
    message = f"Another program has changed this tune in {file.path.name} since you began to edit it."
    if (theirs.book_header is None) != (source.book_header is None):  # Replacing it would lose or double other text.
        raise Refused(message, Remedy.COPY, Remedy.TAKE_THEIRS)
    raise Refused(message, Remedy.COPY, Remedy.OVERWRITE, Remedy.TAKE_THEIRS)


def _spliced(file: EncodedFile, place: TuneSource, text: str, allowed: Sequence[Remedy]) -> bytes:
    try:
        return file.replaced(place.first_line, place.text, text)
    except CannotEncode as error:
        can_escape = bool(error.characters) and place.language is SourceLanguage.ABC
        if can_escape and Remedy.ESCAPE in allowed:
            return _spliced(file, place, with_escapes(text, error.characters), ())
        remedies = {Remedy.ESCAPE: can_escape, Remedy.CONVERT: file.can_become_utf_8, Remedy.COPY: True}
        offered = (remedy for remedy, is_possible in remedies.items() if is_possible)
        raise Refused(_encoding_message(place.path.name, error), *offered) from error


def _encoding_message(name: str, error: CannotEncode) -> str:
    if not error.characters:
        return f"{name} is in {error.encoding_name}. Saved so, it would open with the wrong letters."
    named = " ".join(error.characters[:_MOST_CHARACTERS_NAMED])
    more = " …" if len(error.characters) > _MOST_CHARACTERS_NAMED else ""
    return f"{name} is in {error.encoding_name}, which cannot hold {named}{more}"


def _check_neighbours(before: SongFile, after: SongFile, place: TuneSource) -> None:
    """Refuse a save that would change the other tunes of a tunebook.

    Their bytes are safe, but a tune that loses its header could run into them.
    """
    if place.book_header is None:
        return
    above = place.ref.number - 1
    below = len(before.tunes) - place.ref.number
    old = [tune.text for tune in before.tunes]
    new = [tune.text for tune in after.tunes]
    has_its_own = len(new) >= len(old) and not isinstance(after.tunes[0], NoTune)
    if not (has_its_own and new[:above] == old[:above] and new[len(new) - below :] == old[len(old) - below :]):
        message = "Saved as it is, this would not be a tune of its own in the tunebook. Start it with an X: line."
        raise Refused(message, Remedy.COPY)


def _number_after_edit(file: SongFile, place: TuneSource) -> int:
    """Return the number of the edited tune in its file.

    Where the edit has made several tunes of one, it is the one with its music or title, or else the first.
    """
    number = min(place.ref.number, len(file.tunes))
    if place.book_header is None and (found := closest(place.ref, file.rows())):
        return found.number
    return number


def _saved(file: SongFile, number: int) -> SavedSource:
    return SavedSource(file.source(number), file.tunes[number - 1], tuple(file.rows()))
