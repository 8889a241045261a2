"""Names for the Voices that one part becomes."""

import re

_SEPARATOR = re.compile(r"\s*(?:[/&+,]|\band\b|\bund\b|\bet\b)[\s/]*")
_SECTION = re.compile(
    r"(?:sopran[oi]?s?|descants?|trebles?|mezzos?|(?:contr)?alt[oi]?s?|t[eé]nor[ei]?s?|bariton[eo]?s?|bass[eio]?s?|[SATB])"
    r"\.?(?: ?(?:[12]|II?)\b)?",
    re.IGNORECASE,
)
_NUMERAL = re.compile(r"[1-4]|I{1,3}")
_INITIALS = {"S": "Soprano", "A": "Alto", "T": "Tenor", "B": "Bass"}
_CHOIR = re.compile(r"choir|chorus|chor|coro|ch(?:œ|oe)ur|voices", re.IGNORECASE)
_PAIRS = {"women": "SA", "men": "TB"}


def section_names(name: str) -> list[str]:
    """The sections of a choir that a name lists: `Soprano/Alto`, `T B`, `SATB`, `Tenor 1 & 2`. Else empty."""
    initials = _PAIRS.get(name.lower(), name)
    if re.fullmatch(r"[SATB]{2,4}", initials) and len(set(initials)) == len(initials):
        return [_INITIALS[letter] for letter in initials]
    listed = _SEPARATOR.split(name)
    if len(listed) == 2 and _NUMERAL.fullmatch(listed[1]) and _SECTION.fullmatch(listed[0]):
        return [listed[0], f"{listed[0].rstrip('12I ')} {listed[1]}"]
    if _SECTION.sub("", " ".join(listed)).strip():
        return []
    return [_INITIALS.get(section.rstrip(".").upper(), section) for section in _SECTION.findall(" ".join(listed))]


def is_choir(name: str) -> bool:
    return bool(_CHOIR.fullmatch(name) or section_names(name))


def voice_names(name: str, count: int, is_keyboard: bool) -> list[str]:
    """A keyboard's Voices share its name, since one person plays them. Singers' are told apart."""
    if count == 1 or is_keyboard or not name:
        return [name] * count
    sections = section_names("SATB" if _CHOIR.fullmatch(name) else name)
    for listed in (sections, name.split(" / ")):
        if len(listed) == count:
            return listed
    if 1 < len(sections) < count:
        return [*sections, *(f"{name} {number}" for number in range(len(sections) + 1, count + 1))]
    return [f"{name} {number}" for number in range(1, count + 1)]
