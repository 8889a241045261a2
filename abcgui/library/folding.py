"""Text as it is compared in searching and sorting: without case, accents or punctuation."""

import re
import unicodedata

_LETTERS = {"ø": "o", "æ": "ae", "œ": "oe", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ı": "i", "’": "'", "ʼ": "'"}
_SORTED_CHARACTERS = 80
_TERM = re.compile(r"[^\x00-/:-`{-\x7f]+")  # Anything but ASCII's controls, punctuation and capitals.
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_UNSPACED_SCRIPT = re.compile(r"[\u0e00-\u0eff\u2e80-\u9fff\U00020000-\U0003ffff]")


def _plain(found: re.Match[str]) -> str:
    character = found[0]
    if character in _LETTERS:
        return _LETTERS[character]
    if unicodedata.combining(character):
        return ""
    if unicodedata.category(character)[0] not in "LMN":
        return " "
    return f" {character} " if _UNSPACED_SCRIPT.match(character) else character


def fold(text: str) -> str:
    """Return text without case, accents or punctuation.

    In scripts that have no spaces, each character becomes a word.
    """
    if text.isascii():
        return text.lower()
    return _NOT_ASCII.sub(_plain, unicodedata.normalize("NFKD", text).casefold())


def searchable(text: str) -> str:
    """Return text folded, with each word that has an apostrophe added whole.

    So O'Neill is found by `neill` and by `oneill`.
    """
    text = fold(text)
    if "'" not in text:
        return text
    whole_words = [word.replace("'", "") for word in text.split() if "'" in word]
    return " ".join([text, *whole_words])


def terms(text: str) -> list[str]:
    """Split a query into terms: only letters and digits, so that nothing typed can be taken for query syntax."""
    return _TERM.findall(fold(text))


def sort_key(text: str) -> str:
    """Return the key by which a text is sorted. Numbers are padded, so that 2 comes before 10."""
    padded = [term.zfill(5) if term.isdigit() else term for term in terms(text[:_SORTED_CHARACTERS])]
    return " ".join(padded).removeprefix("the ")
