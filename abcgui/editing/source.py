"""One tune's text, and where it stands in its file."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from pathlib import Path

from ..library import TuneRef
from ..music.limits import MAX_TUNE_CHARACTERS
from ..notation import NoTune, Tune
from ..notation.abc.book.file_header import FileHeader
from ..notation.abc.tunebook import AbcTune, split_tunebook
from ..notation.mrl import MrlTune
from ..notation.synth import MiniSynthTune, SynthTune


class SourceLanguage(StrEnum):
    """What can be edited. The values are the endings of their files, and are stored in drafts."""

    ABC = "abc"
    SYNTH = "synth"
    MINISYNTH = "minisynth"
    MRL = "mrl"


_PROGRAMS: dict[SourceLanguage, type[Tune]] = {
    SourceLanguage.SYNTH: SynthTune,
    SourceLanguage.MINISYNTH: MiniSynthTune,
    SourceLanguage.MRL: MrlTune,
}


class NotEditable(Exception):
    """Raised for a tune that the editor cannot open. The message says why, as a sentence."""


@dataclass(frozen=True)
class TuneSource:
    """What the editor opens: one tune of a tunebook or, where a file has no other, the whole file."""

    ref: TuneRef
    language: SourceLanguage
    text: str
    """As it is in the file."""
    first_line: int = 1
    book_header: FileHeader | None = None
    """What the tunebook sets for all its tunes; None for a whole file."""
    guessed_encoding: str = ""

    @property
    def path(self) -> Path:
        return self.ref.path

    def tunes(self, text: str) -> list[Tune]:
        """Those of an edited text, as if it stood in the file; never none."""
        if self.language in _PROGRAMS:
            return [_PROGRAMS[self.language](text, path=self.path, guessed_encoding=self.guessed_encoding)]
        tunes: list[Tune] = [self._placed(tune) for tune in split_tunebook(text, self.path, self.guessed_encoding)]
        return tunes or [NoTune(text, line=self.first_line, path=self.path)]

    def standing_alone(self, text: str) -> str:
        """An edited text as a file of its own, below whatever its tunebook set for it."""
        header = self.book_header or FileHeader()
        lines = ["%abc-2.1"] if header.is_2_1 else []
        lines += [line for _, line in header.lines]
        above = "\n".join(lines) + "\n\n" if lines else ""
        return above + text.removesuffix("\n") + "\n"

    def _placed(self, tune: AbcTune) -> AbcTune:
        lines_above = self.first_line - 1
        return replace(
            tune,
            line=tune.line + lines_above,
            unplayed_line=tune.unplayed_line and tune.unplayed_line + lines_above,
            file_header=tune.file_header if self.book_header is None else self.book_header,
        )


def language_of(tune: Tune) -> SourceLanguage | None:
    """Return the language in which a tune can be edited.

    None for a score in some other format, and for a file that is not text.
    """
    if isinstance(tune, AbcTune) or (isinstance(tune, NoTune) and "\x00" not in tune.text):
        return SourceLanguage.ABC
    return next((language for language, kind in _PROGRAMS.items() if type(tune) is kind), None)


def source_in(file_text: str, tunes: Sequence[Tune], ref: TuneRef) -> TuneSource:
    """The source of the tune that has `ref.number` among these. Raises NotEditable."""
    tune = tunes[ref.number - 1]
    language = language_of(tune)
    if language is None:
        raise NotEditable("This file is not ABC, SYNTH or MRL text, so it cannot be edited here.")
    source = TuneSource(ref, language, file_text, guessed_encoding=tune.guessed_encoding)
    if len(tunes) > 1 and isinstance(tune, AbcTune):
        text = tune_region(file_text, tunes, ref.number)
        source = replace(source, text=text, first_line=tune.line, book_header=tune.file_header)
    if len(source.text) > MAX_TUNE_CHARACTERS:
        raise NotEditable("This tune passes the size limit of 2 MB, so it cannot be edited here.")
    return source


def tune_region(file_text: str, tunes: Sequence[Tune], number: int) -> str:
    """A tune's whole lines in a tunebook. They take in any unplayed music below it, so that this can be joined on."""
    tune = tunes[number - 1]
    if not (isinstance(tune, AbcTune) and tune.unplayed_line):
        return tune.text.rstrip("\n")
    end = tunes[number].line - 1 if number < len(tunes) else None
    return "\n".join(file_text.split("\n")[tune.line - 1 : end]).rstrip("\n")
