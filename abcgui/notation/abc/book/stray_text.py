"""Takes out the prose and markup that stay around a tune copied from a web page, a wiki or an email.

A line that is plainly text is skipped wherever it stands. Below the last bar, where such text gathers,
a doubtful line is skipped too.
"""

import re
from collections.abc import Sequence

from ....music import Position
from ...report import Report, shown
from .line_sorting import TuneLine
from .music_or_prose import (
    TEXT_IN_MUSIC,
    evidence,
    has_only_marks,
    is_clean_music,
    is_plainly_music,
    is_plainly_text,
    without_text,
)

_TAG = re.compile(
    r"""
      </ [A-Za-z][A-Za-z0-9]{0,20} >                   # </pre>
    | < (?i: br | hr | p | pre | code | tt ) [ ]?/? >    # <br>; but A<b>c is broken rhythm
    | \[/ [A-Za-z]{1,20} \]                            # [/code]
    | \(: [a-z]{2,20} :\) [ ]* $                       # (:scoreend:)
    | ``` [ ]* $ | \}\}\} | @\]                        # the end of a block of code
    """,
    re.VERBOSE,
)
_PAGE_TAGS = frozenset({"br", "hr", "p", "pre", "code", "tt", "div", "td", "abc", "score", "quote", "body", "html"})
_TAG_IN_MUSIC = re.compile(rf"{TEXT_IN_MUSIC.pattern} | (?P<tag> {_TAG.pattern} )", re.VERBOSE)
_MAY_HOLD_TAG = re.compile(r"[<`@]|\[/|\(:|\}\}")
# A note with a length, and soon a closing bar line: G2 GA:|
_EVERYDAY_LAST_BAR = re.compile(r"[A-Ga-g][0-9/][-A-Ga-gz0-9/ ]*+(?:\|\]|\|\||:\|)\s*$")
_CLOSING_BAR_LINE = re.compile(r"(?:\|\]|\|\||:\||:\])\s*$")
# What a signature has after T:, M:, E: or W:.
_CONTACT = re.compile(
    r"""
    \s* (?: [+(]? [0-9] [-0-9 ().]{6,}    # a telephone number
          | \S+ @ \S+                     # an email address
          | (?: https?:// | www\. ) \S+   # a web site
    ) \s*
    """,
    re.VERBOSE,
)


def without_stray_text(body: list[TuneLine], defined_letters: str, report: Report) -> list[TuneLine]:
    """The lines of a tune's body, less what is neither music nor a field. A run of skipped lines has one warning."""
    body = [_without_tags(line) if _MAY_HOLD_TAG.search(line.value) else line for line in body]
    skipped = stray_lines(body, defined_letters)
    for index in sorted(skipped):
        if index - 1 not in skipped:
            end = index + 1
            while end in skipped:
                end += 1
            _warn(body[index], end - index, report)
    return [line for index, line in enumerate(body) if index not in skipped]


def stray_lines(body: Sequence[TuneLine], defined_letters: str = "") -> set[int]:
    """The indexes of the lines that are prose or markup. Letters that `U:` has defined are no sign of either."""
    if defined_letters:
        erased = dict.fromkeys(map(ord, defined_letters))
        body = [line._replace(value=line.value.translate(erased)) for line in body]
    skipped = {index for index, line in enumerate(body) if not line.letter and is_plainly_text(line.value)}
    last_bar = _last_sure_line(body, skipped)
    if last_bar is None or last_bar == len(body) - 1:
        return skipped
    closed = _closes(body[last_bar].value)
    after_text = False
    for index in range(last_bar + 1, len(body)):
        letter, text, _ = body[index]
        if letter == "V" or text.lstrip().startswith("[V:"):
            closed = False
            after_text = False
        elif letter:
            if after_text and _CONTACT.fullmatch(text):
                skipped.add(index)
        elif index in skipped or _is_text_below_music(text, closed, after_text):
            skipped.add(index)
            after_text = True
        elif not has_only_marks(text) or "|" in text:
            closed = _closes(text)
    return skipped


def _without_tags(line: TuneLine) -> TuneLine:
    """Blank out the tags beside music, so that columns stay true. Words lose only those of the page around them."""
    if line.letter in ("w", "W"):
        return line._replace(value=_TAG.sub(_blank_if_of_the_page, line.value).rstrip())
    if line.letter:
        return line
    blanked = _TAG_IN_MUSIC.sub(lambda found: " " * len(found[0]) if found["tag"] else found[0], line.value)
    return line._replace(value=blanked) if is_plainly_music(blanked, needs_bar_line=True) else line


def _blank_if_of_the_page(tag: re.Match[str]) -> str:
    name = tag[0].strip("<[/ ]>").lower()
    return tag[0] if name.isalnum() and name not in _PAGE_TAGS else " " * len(tag[0])


def _last_sure_line(body: Sequence[TuneLine], skipped: set[int]) -> int | None:
    """The last line that has a bar line and is surely music; else the first that has a bar line at all."""
    first_barred = None
    for index in reversed(range(len(body))):
        letter, text, _ = body[index]
        if letter or index in skipped or "|" not in text:
            continue
        first_barred = index
        if _EVERYDAY_LAST_BAR.search(text[-40:]):  # Spares most tunes the weighing.
            return index
        notes = evidence(without_text(text[:600])).notes
        if notes >= 4 or (notes and is_clean_music(text) and text.rstrip()[-1] in "|]" and not _is_table_row(text)):
            return index
    return first_barred


def _is_table_row(text: str) -> bool:
    """Whether a line is a row of a table, as in `| a | b |`."""
    return bool(re.fullmatch(r"(?:\| ++[A-Za-z][a-z]*+ ++)++\|\s*", text))


def _closes(music: str) -> bool:
    return bool(_CLOSING_BAR_LINE.search(without_text(music[-600:])))


def _is_text_below_music(text: str, closed: bool, after_text: bool) -> bool:
    """Judge a doubtful line. It is `closed` below a double bar or repeat, and `after_text` below a skipped line."""
    if has_only_marks(text):
        return False
    bare = without_text(text[:600])
    found = evidence(bare)
    if "|" in bare:
        if after_text and (_is_table_row(text) or not is_clean_music(text)):
            return True
        reads_as_menu = " | " in bare and bare.rstrip()[-1].isalpha() and (found.words > 0 or not found.notes)
        return reads_as_menu and (closed or after_text)  # ABC | MIDI | PDF
    if after_text or not (found.notes or found.either):
        return True
    if closed:
        return not is_clean_music(text) or found.either >= found.notes or bare.strip().isalpha()
    reads_as_name = bare.lstrip(" -(")[:1].isupper() and not found.notes
    return reads_as_name or (found.either >= found.notes and not is_clean_music(text))


def _warn(first: TuneLine, count: int, report: Report) -> None:
    lines = "the line" if count == 1 else f"{count} lines from here"
    report.warn(Position(first.position.line), f"{shown(first.value)} looks like words, not music; skipped {lines}")
