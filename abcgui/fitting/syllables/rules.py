"""What must be known of a language to count and split its syllables."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum

NEVER = "(?!)"


class Stress(Enum):
    """How heavily a syllable is spoken."""

    STRONG = "strong"
    """The stressed syllable of a longer word."""
    WEAK = "weak"
    """A syllable next to that."""
    SMALL_WORD = "small_word"
    """An article, a preposition or the like."""
    LONE = "lone"
    """Any other word of one syllable."""
    UNKNOWN = "unknown"


StressRule = Callable[[str, Sequence[str]], int | None]
"""From a word and its syllables, in lower case, to the index of the stressed one."""


@dataclass(frozen=True, eq=False)
class Language:
    """The patterns see a word in lower case. All but `vowel` are tried at the start of each vowel that it found."""

    name: str
    vowel: str
    """A vowel or diphthong: the heart of one syllable."""
    stressed: StressRule
    small_words: frozenset[str] = frozenset()
    """Sung lightly. They also tell the languages apart."""
    telling_words: frozenset[str] = frozenset()
    """Other words that are common in its songs."""
    telling_spelling: str = NEVER
    silent: str = NEVER
    seldom_sung: str = NEVER
    """Makes a syllable only where the tune needs one: bless-ed."""
    often_dropped: str = NEVER
    """Makes a syllable unless the tune has no room: heav'n."""
    either_way: str = NEVER
    """Sung or dropped with equal ease, like a French mute e."""
    onset: str = "."
    """The consonants that can start a syllable."""
    suffix: str = NEVER
    """An ending that leaves the consonants before it to the stem: sing-ing."""
    joins_vowels: bool = False
    """A word's last vowel shares a note with the next word's first."""
    drops_final_e: bool = False
    """A word's last e is not sung before a vowel."""


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


def after_prefix(prefix: str) -> StressRule:
    """The Germanic rule: the first syllable, unless the word starts with an unstressed prefix."""
    return lambda word, syllables: 1 if re.match(prefix, word) else 0
