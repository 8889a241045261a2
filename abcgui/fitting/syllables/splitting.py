"""Divides one word into syllables, in each way that a singer might."""

import re
import unicodedata
from enum import Enum
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from .rules import Language, Stress

_MOST_DOUBTFUL_VOWELS = 3
_LETTERS = re.compile(r"[^\W\d_](?:[^\W\d_]|'(?=[^\W\d_]))*")
_VIRAMA = 9
"""The combining class of the sign that takes the vowel from an Indic consonant."""


class Likelihood(Enum):
    """How a way of singing a word differs from the usual one."""

    USUAL = "usual"
    SHORTENED = "shortened"
    LENGTHENED = "lengthened"


class Pronunciation(NamedTuple):
    """One way to sing a word. The syllables, joined, are the word as typed."""

    syllables: tuple[str, ...]
    stresses: tuple[Stress, ...]
    likelihood: Likelihood = Likelihood.USUAL


class _Vowel(NamedTuple):
    start: int
    end: int
    is_sung: bool
    if_changed: Likelihood | None
    """How likely the word is with this vowel sung otherwise; None where it cannot be."""


class _Run(NamedTuple):
    """Letters with no hyphen or other sign among them, and where they start in the word."""

    start: int
    letters: str
    vowels: list[_Vowel]


@lru_cache(maxsize=8192)
def pronunciations(word: str, language: Language, before_vowel: bool = False) -> tuple[Pronunciation, ...]:
    """The usual way first. `word` may have punctuation around it and hyphens within.

    A soft hyphen parts syllables like any other, but is not shown.
    """
    lowered = "".join(character.lower()[0] for character in word).replace("’", "'")
    runs = [_Run(found.start(), found[0], _vowels(found[0], language)) for found in _LETTERS.finditer(lowered)]
    if not any(run.vowels for run in runs):
        syllables = _without_vowels(word)
        stress = Stress.SMALL_WORD if word == "&" else Stress.UNKNOWN
        return (Pronunciation(syllables, (stress,) * len(syllables)),)
    last = runs[-1]
    if (
        language.drops_final_e
        and before_vowel
        and len(last.vowels) > 1
        and last.letters[last.vowels[-1].start :] == "e"
    ):
        last.vowels.pop()
    ways = [_pronounced(word, runs, language, Likelihood.USUAL)]
    doubtful = [(run, index) for run in runs for index, vowel in enumerate(run.vowels) if vowel.if_changed]
    for run, index in doubtful[-_MOST_DOUBTFUL_VOWELS:]:
        vowel = run.vowels[index]
        run.vowels[index] = vowel._replace(is_sung=not vowel.is_sung)
        way = _pronounced(word, runs, language, vowel.if_changed or Likelihood.USUAL)
        run.vowels[index] = vowel
        if all(len(way.syllables) != len(known.syllables) for known in ways):
            ways.append(way)
    return tuple(ways)


@lru_cache(maxsize=64)
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern)


def _vowels(letters: str, language: Language) -> list[_Vowel]:
    spans = [found.span() for found in _compiled(language.vowel).finditer(letters)]
    vowels = []
    for start, end in spans:
        if _compiled(language.silent).match(letters, start):
            continue
        if _compiled(language.seldom_sung).match(letters, start):
            vowels.append(_Vowel(start, end, False, Likelihood.LENGTHENED))
        elif _compiled(language.either_way).match(letters, start):
            vowels.append(_Vowel(start, end, True, Likelihood.USUAL))
        elif _compiled(language.often_dropped).match(letters, start):
            vowels.append(_Vowel(start, end, True, Likelihood.SHORTENED))
        else:
            vowels.append(_Vowel(start, end, True, None))
    if spans and not any(vowel.is_sung for vowel in vowels):  # The e of "the" or "red" is all that the word has.
        return [_Vowel(*spans[-1], True, None)]
    return vowels


def _pronounced(word: str, runs: list[_Run], language: Language, likelihood: Likelihood) -> Pronunciation:
    starts: list[int] = []
    stresses: list[Stress] = []
    for run in runs:
        sung = [vowel for vowel in run.vowels if vowel.is_sung]
        if sung:
            cuts = [0, *(_cut(run, before, after, language) for before, after in pairwise(sung))]
            starts += [run.start + cut for cut in cuts]
            stresses += _stresses(run.letters, cuts, language)
    edges = [0, *starts[1:], len(word)]
    syllables = tuple(word[start:end].replace("\N{SOFT HYPHEN}", "") for start, end in pairwise(edges))
    return Pronunciation(syllables, tuple(stresses) or (Stress.UNKNOWN,), likelihood)


def _cut(run: _Run, before: _Vowel, after: _Vowel, language: Language) -> int:
    """Where a syllable starts: it takes as many consonants as could start a word, and any glide after them."""
    if _compiled(language.suffix).match(run.letters, after.start):
        return after.start
    vowel_start = after.start
    while vowel_start - 1 > before.end and run.letters[vowel_start - 1] in "iuü":
        vowel_start -= 1
    onset = _compiled(f"(?:{language.onset})")
    for start in range(before.end, vowel_start):
        found = onset.match(run.letters, start)
        if found and vowel_start <= found.end() <= after.start:
            is_silent_e = run.letters[start] == "e"
            return vowel_start if is_silent_e else start
    return vowel_start


def _stresses(letters: str, cuts: list[int], language: Language) -> list[Stress]:
    if len(cuts) == 1:
        if not language.small_words:
            return [Stress.UNKNOWN]
        return [Stress.SMALL_WORD if letters in language.small_words else Stress.LONE]
    stressed = language.stressed(letters, [letters[start:end] for start, end in pairwise([*cuts, len(letters)])])
    if stressed is None:
        return [Stress.UNKNOWN] * len(cuts)
    by_distance = {0: Stress.STRONG, 1: Stress.WEAK, 3: Stress.WEAK}
    return [by_distance.get(abs(index - stressed), Stress.UNKNOWN) for index in range(len(cuts))]


def _without_vowels(word: str) -> tuple[str, ...]:
    """Split a word whose script has no vowel letters: a syllable for each Indic consonant, or for each two letters of
    another.
    """
    letters = [index for index, character in enumerate(word) if unicodedata.category(character) == "Lo"]
    if letters and "\u0900" <= word[letters[0]] <= "\u0dff":
        starts = [index for index in letters if not index or unicodedata.combining(word[index - 1]) != _VIRAMA]
    else:
        starts = letters[:-1:2]
    return tuple(word[start:end] for start, end in pairwise([0, *starts[1:], len(word)]))
