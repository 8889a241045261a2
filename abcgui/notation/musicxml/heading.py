"""A score's titles and credits, and any verses that are printed as plain text."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from ...music.terms.musicxml import FIELD_PREFIX, VERSES_CREDIT
from .file.values import decimal, one_line, words_of

# What programs fill in when nobody has: a stock phrase, or the name of the file.
_PLACEHOLDER = re.compile(
    r"untitled(?: score)?|title|subtitle|composer(?: / arranger)?|music21(?: fragment)?|.*\.(?:mxl|xml|musicxml)|",
    re.IGNORECASE,
)
_CREATOR_PREFIXES = {
    "composer": "",
    "arranger": "Arranged by ",
    "lyricist": "Words: ",
    "poet": "Words: ",
    "translator": "Translated by ",
}
_KEPT_FIELD = re.compile(rf"{FIELD_PREFIX}([ABDFGHNORSZ])")
_NUMBERED_VERSE = re.compile(r"(?i)\s*(?:[0-9]{1,2}[.)]|(?:verse?|couplet|strophe) [0-9]{1,2}\b)\s*\S.*\n.*\S")
_FEWEST_UNNUMBERED_LINES = 4


def titles(score: Element) -> tuple[str, ...]:
    """The title that the page shows comes first. A numbered movement comes before the work that holds it."""
    named = [words_of(score, "work/work-title"), words_of(score, "movement-title")]
    if words_of(score, "movement-number"):
        named.reverse()
    named = _real(named)
    printed = _real(_credited(score, "title"))
    largest = _largest_credit(score)
    if not printed and (largest in named or not named):
        printed = _real([largest])
    return tuple(dict.fromkeys([*printed, *named, *_real(_credited(score, "subtitle"))]))


def text_fields(score: Element) -> tuple[tuple[str, str], ...]:
    """Return a score's credits as `Signature.credits` has them, the composer first."""
    fields = [("C", name) for name in _creators(score)]
    fields += [("S", one_line(source.text)) for source in score.iterfind("identification/source")]
    fields += [("N", one_line(rights.text)) for rights in score.iterfind("identification/rights")]
    for field in score.iterfind("identification/miscellaneous/miscellaneous-field"):
        if kept := _KEPT_FIELD.fullmatch(field.get("name", "")):
            fields.append((kept[1], one_line(field.text)))
    return tuple(field for field in fields if field[1])


def untimed_words(score: Element) -> tuple[str, ...]:
    """Return the blocks of text that may be verses, with a blank line between blocks."""
    blocks = []
    for credit in score.iterfind("credit"):
        text = _credit_text(credit)
        kind = words_of(credit, "credit-type")
        is_block = not kind and len([line for line in text.splitlines() if line.strip()]) >= _FEWEST_UNNUMBERED_LINES
        if kind == VERSES_CREDIT or (kind != "title" and (is_block or _NUMBERED_VERSE.match(text))):
            blocks.append(text.strip())
    return tuple(one_line(line) for line in "\n\n".join(blocks).splitlines())


def _creators(score: Element) -> Iterator[str]:
    for role, prefix in _CREATOR_PREFIXES.items():
        creators = score.iterfind("identification/creator")
        names = _real([one_line(creator.text) for creator in creators if creator.get("type", "composer") == role])
        for name in names or _real(_credited(score, role)):
            says_its_role = ":" in name or name.lower().startswith(("arr", "words", "text", "tr."))
            yield name if says_its_role else prefix + name


def _real(texts: list[str]) -> list[str]:
    return [text for text in texts if not _PLACEHOLDER.fullmatch(text)]


def _credit_text(credit: Element) -> str:
    return "".join(words.text or "" for words in credit.iterfind("credit-words"))


def _credited(score: Element, kind: str) -> list[str]:
    credits = score.iterfind("credit")
    return [one_line(_credit_text(credit)) for credit in credits if words_of(credit, "credit-type") == kind]


def _largest_credit(score: Element) -> str:
    """Return the largest text on the first page. Older files say only how each text on the first page looks."""
    sizes = {}
    for credit in score.iterfind("credit"):
        words = credit.find("credit-words")
        if words is not None and credit.get("page", "1") == "1" and credit.find("credit-type") is None:
            sizes[one_line(_credit_text(credit))] = decimal(words.get("font-size")) or 0
    return max(sizes, key=sizes.__getitem__, default="")
