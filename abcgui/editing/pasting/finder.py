"""Finds the tunes in text copied from an email, a forum or a web page, and leaves the rest behind."""

import re
from contextlib import suppress
from textwrap import dedent
from typing import NamedTuple

from ...music import SongError
from ...notation import Tune, parse_tunes
from ...notation.abc.book.line_sorting import sorted_lines
from ...notation.abc.book.music_or_prose import evidence, is_clean_music, without_text
from ...notation.abc.book.stray_text import stray_lines
from ...notation.abc.tunebook import AbcTune, split_tunebook
from ..source import SourceLanguage, language_of
from .unwrapping import PastedPassage, passages

_PROGRAM_START = re.compile(
    r"^[ \t]*(?:BPM\s*:|(?:DECL|PLAYNOTE|REST|CHANGE_INSTRUMENT|REPEAT)[ \t]+\w+)", re.MULTILINE
)
_MOST_PARAGRAPHS_DROPPED = 6
_FEWEST_BARE_NOTES = 4
# Of what a tunebook's header may hold, a message could have the rest by chance, as in "A: yes".
_FOR_ALL_TUNES = ("%%", "I:", "L:", "M:", "U:", "m:")
_VERSION_LINE = re.compile(r"^[ \t]*%abc-2\.[1-9]", re.MULTILINE)


class Pasted(NamedTuple):
    """The text of a song file."""

    text: str
    language: SourceLanguage
    title: str
    """Of its first tune; empty if that has none."""


class _Found(NamedTuple):
    quote_depth: int
    text: str
    tune: AbcTune


def pasted_song(text: str) -> Pasted | None:
    """Find the song in pasted text.

    None if there is no tune in it. A reply's own tunes come before those that it quotes.
    """
    parts = passages(text)
    for part in parts:
        if program := _program(part.text):
            return program
    found = [each for part in parts for each in _abc_tunes(part)]
    if any(_has_header(each.tune) for each in found):
        found = [each for each in found if _has_header(each.tune)]
    if not found:  # With no bar line, only a key makes a tune of some notes.
        notes = "\n".join(part.text for part in parts).strip()
        return Pasted(f"K:C\n{notes}\n", SourceLanguage.ABC, "") if "|" not in notes and _is_fragment(notes) else None
    found.sort(key=lambda each: each.quote_depth)
    texts = list(dict.fromkeys(each.text for each in found))
    if len(texts) > 1:
        texts = [_numbered(each, number) for number, each in enumerate(texts, 1)]
    first = found[0].tune
    header = [line for _, line in first.file_header.lines if line.startswith(_FOR_ALL_TUNES)]
    version = "%abc-2.1\n" if any(_VERSION_LINE.search(part.text) for part in parts) else ""
    above = version + ("\n".join(header) + "\n\n" if header else "")
    return Pasted(above + "\n\n".join(texts) + "\n", SourceLanguage.ABC, _title(first))


def _abc_tunes(passage: PastedPassage) -> list[_Found]:
    found = []
    for tune in split_tunebook(passage.text, None, ""):
        text = _without_text_below(dedent(tune.text))
        if _has_header(tune) or _is_fragment(text):
            found.append(_Found(passage.quote_depths[tune.line - 1], text, tune))
    return found


def _has_header(tune: Tune) -> bool:
    lines = list(sorted_lines(enumerate(tune.text.split("\n"))))
    letters = {line.letter for line in lines}
    return ("K" in letters and len(letters) > 1) or {"X", "T"} <= letters or {"M", "L", ""} <= letters


def _is_fragment(text: str) -> bool:
    """Whether a text is notes with no header. Many words can be read as notes, so these must be beyond doubt."""
    music = [line.value for line in sorted_lines(enumerate(text.split("\n"))) if not line.letter]
    bare = without_text("\n".join(music))
    found = evidence(bare)
    has_enough = sum(map(bare.upper().count, "ABCDEFG")) >= _FEWEST_BARE_NOTES
    if "|" in bare:
        return has_enough and found.notes > found.words
    return has_enough and found.notes > max(1, found.either) and all(map(is_clean_music, music))


def _without_text_below(text: str) -> str:
    """Cut off the prose below a tune.

    A greeting or a signature straight below the last bar would be skipped, but with a warning.
    """
    rows = [row.rstrip() for row in text.split("\n")]
    lines = list(sorted_lines(enumerate(rows)))
    body = lines[next((index + 1 for index, line in enumerate(lines) if line.letter == "K"), 0) :]
    stray = stray_lines(body, "".join(line.value.strip()[:1] for line in lines if line.letter == "U"))
    end = len(body)
    while end - 1 in stray:
        end -= 1
    if end < len(body):
        rows = rows[: body[end].position.line]
    return "\n".join(rows).strip("\n")


def _numbered(text: str, number: int) -> str:
    """Give a tune an `X:` line, so that it stays apart from the tune above."""
    return text if re.search(r"^\s*X:", text, re.MULTILINE) else f"X:{number}\n{text}"


def _program(text: str) -> Pasted | None:
    """Find a SYNTH or MRL program in the text, from its first statement, and less any paragraphs at the end that keep
    it from being read.
    """
    start = _PROGRAM_START.search(text)
    if not start:
        return None
    comments_above = re.search(r"(?:^[ \t]*//.*\n\s*?)*\Z", text[: start.start()][-2000:], re.MULTILINE)
    whole = dedent((comments_above[0] if comments_above else "") + text[start.start() :]).strip()
    paragraphs = re.split(r"(?<=\n)(?=[ \t]*\n)", whole)
    for count in range(len(paragraphs), 0, -1)[: _MOST_PARAGRAPHS_DROPPED + 1]:
        tune = parse_tunes("".join(paragraphs[:count]).rstrip() + "\n")[0]
        with suppress(SongError):
            if (language := language_of(tune)) and language is not SourceLanguage.ABC:
                tune.read()
                return Pasted(tune.text, language, _title(tune))
    # One with a slip in it is still worth opening, if it is plainly a program.
    tune = parse_tunes(whole + "\n")[0]
    language = language_of(tune)
    is_plain = "CUR_OCTAVE" in whole if language is SourceLanguage.MRL else len(_PROGRAM_START.findall(whole)) > 1
    return (
        Pasted(tune.text, language, _title(tune))
        if language and language is not SourceLanguage.ABC and is_plain
        else None
    )


def _title(tune: Tune) -> str:
    return next(iter(tune.summary().titles), "")
