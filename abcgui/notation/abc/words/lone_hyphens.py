"""Decides whether a hyphen that stands alone joins a word, as in `be - lieve`, or holds a note, as in `stars - are`.

Each is judged by the song's other words, and where those say nothing, by what its typist does elsewhere.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ....music import COMMON_WORDS, folded
from .alignment import Aligned
from .lyric_parser import Syllable

_ENDING = re.compile(r"ing|ings|e[dsr]|ly|ry|ty|tion|ness|ful|less|ment|est|eth|[bdfgkpt]le|[nv]en|[tdv]er|cy|ous")
_SELDOM_A_SYLLABLE = COMMON_WORDS["English"] - {"a", "o", "in", "on", "to", "be", "so", "no", "me", "us", "at", "is"}
_MOST_TEXT_CHARACTERS = 40_000


class _Hyphen(NamedTuple):
    syllable: Aligned
    """The one before it."""
    before: str
    """The word up to it, and from it on."""
    after: str


def settle_lone_hyphens(rows: Sequence[Sequence[Aligned]], untimed_words: Iterable[str]) -> None:
    """Unset `joins_next` wherever the hyphen only holds a note. `rows` are all those of a voice."""
    if not any(aligned.joins_next and aligned.is_hyphen_alone for row in rows for aligned in row):
        return
    pieces = [list(_pieces(row)) for row in rows]
    hyphens = [
        _Hyphen(last, before, after)
        for row in pieces
        for (before, last), (after, _) in zip(row, [*row[1:], ("", row[-1][1])] if row else [], strict=True)
        if last.joins_next
    ]
    in_doubt = {id(hyphen.syllable) for hyphen in hyphens}
    sure_words = [
        text
        for row in pieces
        for (text, last), (_, earlier) in zip(row, [("", None), *row], strict=False)
        if id(last) not in in_doubt and id(earlier) not in in_doubt
    ]
    known = set(map(folded, [*sure_words, *" ".join(untimed_words)[:_MOST_TEXT_CHARACTERS].split()]))
    verdicts = [_joins(hyphen, known) for hyphen in hyphens]
    has_joined_words = any(_is_joined(aligned) for row in rows for aligned in row)
    habit = verdicts.count(True) - verdicts.count(False) + (-0.5 if has_joined_words else 0.5)
    for hyphen, verdict in zip(hyphens, verdicts, strict=True):
        hyphen.syllable.joins_next = habit > 0 if verdict is None else verdict


def _is_joined(aligned: Aligned) -> bool:
    """By a hyphen that touches it or the syllable after it, which leaves no doubt."""
    is_whole = not isinstance(aligned.entry, Syllable) or aligned.entry.ends_word
    return not is_whole or (aligned.joins_next and not aligned.is_hyphen_alone)


def _pieces(row: Sequence[Aligned]) -> Iterator[tuple[str, Aligned]]:
    """The words of a row, parted at every lone hyphen, each with its last syllable."""
    text = ""
    for aligned in row:
        text += aligned.entry.text if isinstance(aligned.entry, Syllable) else ""
        if not _is_joined(aligned):
            yield text, aligned
            text = ""


def _joins(hyphen: _Hyphen, known: set[str]) -> bool | None:
    """None where the words beside it do not tell."""
    before = folded(hyphen.before)
    after = folded(hyphen.after)
    if not after:
        return None
    if hyphen.after.lstrip("\"'“‘(")[:1].isupper() and not hyphen.before.isupper():
        return False
    if before + after in known or _ENDING.fullmatch(after):
        return True
    if after in _SELDOM_A_SYLLABLE or before in ("the", "and", "of") or (before in known and after in known):
        return False
    return None
