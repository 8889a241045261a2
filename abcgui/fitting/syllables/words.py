"""Cuts lines into words, and guesses the language by which to split them."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from ...music import folded
from .languages import GENERAL, LANGUAGES
from .rules import Language
from .splitting import Pronunciation, pronunciations

_ONE_A_SYLLABLE = "\u3041-\u30fa\u3400-\u9fff\uac00-\ud7a3\uf900-\ufaff\U00020000-\U0003ffff々"
_SMALL_KANA = "ぁぃぅぇぉゃゅょゎァィゥェォャュョヮー"
_CHARACTER = re.compile(
    rf"[^\w\s]*[{_ONE_A_SYLLABLE}][{_SMALL_KANA}]*[^\w\s「『（“]*|[^{_ONE_A_SYLLABLE}]+",
)
_HAS_CHARACTERS = re.compile(f"[{_ONE_A_SYLLABLE}]")
_HANGUL = re.compile("[\uac00-\ud7a3]")
_STARTS_WITH_VOWEL = re.compile(r"(?i)\W*(?:h?[aeiouàâéèêîôáíóú]|y$)")
_ENDS_WITH_VOWEL = re.compile(r"(?i)[aeiouyàèéìòùáíóú]\W*$")
_LONGEST_WORD = 60
_LEAST_EVIDENCE = 0.2
"""For each different word of a text. Below this it is in none of our languages."""
_CLEAR_LEAD = 2.0


class Word(NamedTuple):
    """A word with its punctuation, and the ways to sing it, the usual one first."""

    text: str
    ways: tuple[Pronunciation, ...]
    ends_line: bool = False
    joins_next: bool = False
    """Its last vowel may share a note with the next word's first."""
    spaced: bool = True
    """False inside a Korean word, whose characters are fitted one by one."""


def words_of(lines: Sequence[str], context: Sequence[str] = ()) -> list[Word]:
    """The words of a stanza. `context` is more of the same song, which helps to tell its language."""
    tokens = [_tokens(line) for line in lines]
    own = {token for line in tokens for token in line}
    whole_song = own.union(*map(_tokens, context))
    usual = _leading(_evidence(own)) or _likeliest(_evidence(whole_song), len(whole_song))
    words: list[Word] = []
    for line in tokens:
        # Carols mix Latin with the vernacular line by line.
        language = _leading(_evidence(line)) if usual is not GENERAL else None
        words += _line_words(line, language or usual)
    return words


def syllable_count(words: Iterable[Word]) -> int:
    return sum(len(word.ways[0].syllables) for word in words)


def _tokens(line: str) -> list[str]:
    """What stands between spaces, with lone punctuation kept beside its word."""
    tokens: list[str] = []
    opening = ""
    for token in unicodedata.normalize("NFC", line).split():
        if folded(token):
            tokens.append(opening + token)
            opening = ""
        elif tokens and token[0] not in "«„“(¿¡":
            tokens[-1] += f" {token}"
        else:
            opening += f"{token} "
    return tokens


def _line_words(tokens: list[str], language: Language) -> list[Word]:
    words = []
    for token, following in zip(tokens, [*tokens[1:], ""], strict=False):
        if _HAS_CHARACTERS.search(token):
            pieces = _CHARACTER.findall(token)
            for index, piece in enumerate(pieces, 1):
                spaced = index == len(pieces) or not _HANGUL.search(piece)
                words.append(Word(piece, _whole(piece), spaced=spaced))
        elif len(token) > _LONGEST_WORD:
            words.append(Word(token, _whole(token)))
        else:
            before_vowel = bool(_STARTS_WITH_VOWEL.match(following))
            joins = language.joins_vowels and before_vowel and bool(_ENDS_WITH_VOWEL.search(token))
            ways = pronunciations(token, language, before_vowel and language.drops_final_e)
            words.append(Word(token, ways, joins_next=joins))
    if words:
        words[-1] = words[-1]._replace(ends_line=True)
    return words


def _whole(text: str) -> tuple[Pronunciation, ...]:
    return (pronunciations("", GENERAL)[0]._replace(syllables=(text,)),)


def _evidence(tokens: Iterable[str]) -> Counter[Language]:
    """Count the words that speak for each language.

    Each word counts once, so that a nonsense refrain cannot outvote its verse.
    """
    evidence: Counter[Language] = Counter()
    for token in set(tokens):
        evidence.update(_languages_of(token[:_LONGEST_WORD]))
    return evidence


@lru_cache(maxsize=8192)
def _languages_of(token: str) -> tuple[Language, ...]:
    word = re.sub(r"^\W+|\W+$", "", token.lower().replace("’", "'"))
    known = [language for language in LANGUAGES if word in language.small_words or word in language.telling_words]
    return tuple(known or (language for language in LANGUAGES if re.search(language.telling_spelling, word)))


def _leading(evidence: Counter[Language]) -> Language | None:
    """The language that is far ahead of every other."""
    ranked = [*evidence.most_common(2), (GENERAL, 0), (GENERAL, 0)]
    (language, best), (_, second) = ranked[:2]
    return language if best >= _CLEAR_LEAD * second + 3 else None


def _likeliest(evidence: Counter[Language], word_count: int) -> Language:
    best = max(LANGUAGES, key=lambda language: evidence[language])
    return best if evidence[best] >= max(1, _LEAST_EVIDENCE * word_count) else GENERAL
