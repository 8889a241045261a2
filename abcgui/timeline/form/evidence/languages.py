"""Tells whether the rows under the notes are in more than one language, by their scripts and commonest words."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ....music import COMMON_WORDS, LyricLine, folded

_FEWEST_WORDS = 6
_FEWEST_UNKNOWN_WORDS = 15
_FEWEST_COMMON_WORDS = 3
_WIDESPREAD_LETTERS = frozenset("àáèéìòùäö")
_MOST_TRANSLATED_INTO = frozenset({"English", "German"})
"""Their common words are seldom those of another language, so only they are told from one that has no list."""
_COMMON_SHARE = 0.2
_TRACE_SHARE = 0.07
_CLEAR_RATIO = 2.5
_MOST_SHARED_WORDS = 0.3
_MOST_ROWS = 24
_MOST_CHARACTERS = 2000


class RowLanguages(NamedTuple):
    """The languages of a song's rows. `names` is empty where all have the same, and has "" for an unknown one."""

    names: list[str]
    by_row: dict[int, int]
    by_depth_and_row: dict[tuple[int, int], int]
    """A refrain may have a row for each language, where the verses have several."""

    def index_of(self, depth: int, row: int) -> int:
        return self.by_depth_and_row.get((depth, row), self.by_row.get(row, 0))


class _Sample:
    """The words of one row."""

    def __init__(self, words: list[str]) -> None:
        self.words = words
        self.distinct = set(words)
        self.shares = {
            name: sum(word in common for word in words) / len(words) for name, common in COMMON_WORDS.items()
        }
        likeliest = max(self.shares, key=self.shares.__getitem__)
        is_varied = len(self.distinct & COMMON_WORDS[likeliest]) >= _FEWEST_COMMON_WORDS
        self.language = likeliest if is_varied and self.shares[likeliest] >= _COMMON_SHARE else ""
        self.accented = {letter for word in self.distinct for letter in word if not letter.isascii()}
        scripts = Counter(unicodedata.name(word[0], "?").split()[0] for word in words)
        self.script = scripts.most_common(1)[0][0].replace("HIRAGANA", "CJK").replace("KATAKANA", "CJK")

    def differs_from(self, other: "_Sample") -> bool:
        if self.script != other.script:
            return True
        if len(self.distinct & other.distinct) > _MOST_SHARED_WORDS * min(len(self.distinct), len(other.distinct)):
            return False
        if (self.accented & other.accented) - _WIDESPREAD_LETTERS:
            return False
        if "" in (self.language, other.language) and not _MOST_TRANSLATED_INTO & {self.language, other.language}:
            return False
        return self.language != other.language and self._lacks_language_of(other) and other._lacks_language_of(self)

    def _lacks_language_of(self, other: "_Sample") -> bool:
        """Whether these words lack the language of others.

        A language that has no list here shows only in that it lacks the other's words, which takes more of them.
        """
        if not other.language:
            return len(other.distinct) >= _FEWEST_UNKNOWN_WORDS and other.shares.get(self.language, 1) < _TRACE_SHARE
        return _CLEAR_RATIO * self.shares[other.language] < other.shares[other.language]


def are_in_other_languages(one: str, other: str) -> bool:
    """Whether two texts are in different languages. False where either text is too short to tell."""
    words = [_words_of(text[:_MOST_CHARACTERS]) for text in (one, other)]
    return min(map(len, words)) >= _FEWEST_WORDS and _Sample(words[0]).differs_from(_Sample(words[1]))


def _words_of(text: str) -> list[str]:
    return [word for word in map(folded, text.split()) if word[:1].isalpha()]


def by_language(lines: Sequence[LyricLine]) -> RowLanguages:
    by_row: dict[int, list[str]] = defaultdict(list)
    by_depth_and_row: dict[tuple[int, int], list[str]] = defaultdict(list)
    for line in lines:
        for row, verse in enumerate(line.verses if 1 < len(line.verses) <= _MOST_ROWS else ()):
            text = "".join(lyric.text + " " * lyric.ends_word for lyric in verse.lyrics)
            words = _words_of(text)
            by_row[row] += words
            by_depth_and_row[len(line.verses), row] += words
    firsts: list[_Sample] = []

    def index_of(words: list[str]) -> int:
        sample = _Sample(words)
        alike = [index for index, first in enumerate(firsts) if not sample.differs_from(first)]
        if not alike:
            firsts.append(sample)
            return len(firsts) - 1
        return max(alike, key=lambda index: sample.shares.get(firsts[index].language, 0.0))

    deepest_first = sorted(by_depth_and_row.items(), key=lambda entry: (-entry[0][0], entry[0][1]))
    exact = {place: index_of(words) for place, words in deepest_first if len(words) >= _FEWEST_WORDS}
    pooled = {row: index_of(words) for row, words in by_row.items() if len(words) >= _FEWEST_WORDS}
    names = [first.language for first in firsts] if len(firsts) > 1 else []
    return RowLanguages(names, pooled, exact)
