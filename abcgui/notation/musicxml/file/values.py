"""Numbers and words in elements and attributes. What is missing or malformed gives a default."""

import re
from fractions import Fraction
from functools import lru_cache
from xml.etree.ElementTree import Element

_DECIMAL = re.compile(r"\s*([-+]?(?:[0-9]{1,12}(?:[.,][0-9]{0,6})?|[.,][0-9]{1,6}))(?:(?<=[.,][0-9]{6})[0-9]*)?\s*")


@lru_cache(maxsize=1024)
def decimal(text: str | None) -> Fraction | None:
    """Read a decimal number, to six places.

    A comma may stand for the point, as some programs write it in some countries.
    """
    found = _DECIMAL.fullmatch(text or "")
    return Fraction(found[1].replace(",", ".")) if found else None


@lru_cache(maxsize=1024)
def whole_number(text: str | None, default: int = 0) -> int:
    number = decimal(text)
    return default if number is None else round(number)


def one_line(text: str | None) -> str:
    """Return text with each run of white space as one space."""
    return " ".join((text or "").split())


def words_of(element: Element, path: str) -> str:
    """The text of the first element on a path, as one line."""
    return one_line(element.findtext(path))
