"""Decides whether a hyphen that stands alone joins a word, as in `be - lieve`, or holds a note, as in `stars - are`.

Each is judged by the song's other words, and where those say nothing, by what its typist does elsewhere.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ....music import COMMON_WORDS, folded
from .alignment import Aligned
from .lyric_parser import SyllableToken

_ENDING = re.compile(r"ing|ings|e[dsr]|ly|ry|ty|tion|ness|ful|less|ment|est|eth|[bdfgkpt]le|[nv]en|[tdv]er|cy|ous")
_SELDOM_A_SYLLABLE = COMMON_WORDS["English"] - {"a", "o", "in", "on", "to", "be", "so", "no", "me", "us", "at", "is"}
_PREFIXES = frozenset({"be", "re", "de", "un", "en", "ex", "con", "dis"})
_MOST_TEXT_CHARACTERS = 40_000


class _Hyphen(NamedTuple):
    syllable: Aligned
    """The one before it."""
    before: str
    """The word up to it, and from it on."""
    after: str


def settle_lone_hyphens(rows: Sequence[Sequence[Aligned]], untimed_words: Iterable[str]) -> None:
    """Part the words wherever the hyphen only holds a note. `rows` are all those of a voice."""
    if not any(aligned.is_hyphen_alone for row in rows for aligned in row):
        return
    hyphens = []
    sure_words = []
    for row in rows:
        pieces = list(_pieces(row))
        for index, (text, last) in enumerate(pieces):
            if last.is_hyphen_alone:
                hyphens.append(_Hyphen(last, text, pieces[index + 1][0] if index + 1 < len(pieces) else ""))
            elif not (index and pieces[index - 1][1].is_hyphen_alone):
                sure_words.append(text)
    known = set(map(folded, [*sure_words, *" ".join(untimed_words)[:_MOST_TEXT_CHARACTERS].split()]))
    joins_otherwise = any(_is_joined(aligned) for row in rows for aligned in row)
    _settle([hyphen for hyphen in hyphens if _is_whole(hyphen.syllable)], known, usually_joins=not joins_otherwise)
    doubled = [hyphen for hyphen in hyphens if not _is_whole(hyphen.syllable)]
    verdicts = [_joins(hyphen, known) for hyphen in doubled]
    if verdicts.count(False) > max(1, 2 * verdicts.count(True)):  # `boy-- to` is this typist's way to hold a note.
        _settle(doubled, known, usually_joins=False)


def _settle(hyphens: list[_Hyphen], known: set[str], usually_joins: bool) -> None:
    verdicts = [_joins(hyphen, known) for hyphen in hyphens]
    lead = verdicts.count(True) - verdicts.count(False)
    habit = lead > 0 if lead else usually_joins
    for hyphen, verdict in zip(hyphens, verdicts, strict=True):
        aligned = hyphen.syllable
        aligned.joins_next = habit if verdict is None else verdict
        if isinstance(aligned.entry, SyllableToken):
            aligned.entry = aligned.entry._replace(ends_word=not aligned.joins_next)


def _is_whole(aligned: Aligned) -> bool:
    """Whether no hyphen touches a syllable's end."""
    return not isinstance(aligned.entry, SyllableToken) or aligned.entry.ends_word


def _is_joined(aligned: Aligned) -> bool:
    """Whether a syllable is joined to the next beyond doubt."""
    return (aligned.joins_next or not _is_whole(aligned)) and not aligned.is_hyphen_alone


def _pieces(row: Sequence[Aligned]) -> Iterator[tuple[str, Aligned]]:
    """The words of a row, parted at every lone hyphen, each with its last syllable."""
    text = ""
    for aligned in row:
        text += aligned.entry.text if isinstance(aligned.entry, SyllableToken) else ""
        if not _is_joined(aligned):
            yield text, aligned
            text = ""


def _joins(hyphen: _Hyphen, known: set[str]) -> bool | None:
    """Whether a lone hyphen joins a word. None where the words beside it do not tell."""
    before = folded(hyphen.before)
    after = folded(hyphen.after)
    if not after:
        return None
    if hyphen.after.lstrip("\"'“‘(")[:1].isupper() and not hyphen.before.isupper():
        return False
    if before + after in known or _ENDING.fullmatch(after) or (before == "an" and after[0] not in "aeiouh"):
        return True
    if after in _SELDOM_A_SYLLABLE or before in ("the", "and", "of") or (before in known and after in known):
        return False
    return True if before in _PREFIXES and after not in known else None
