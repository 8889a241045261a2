"""Recognises D.C., D.S., Fine, segno and coda, whether typed as decorations or as words."""

import re
from functools import lru_cache

DA_CAPO = "D.C."
DAL_SEGNO = "D.S."
JUMPS = (DA_CAPO, DAL_SEGNO)
FINE = "fine"
SEGNO = "segno"
CODA = "coda"
TO_CODA = "to coda"
FERMATA_BAR = "fermata on a bar line"
WITH_REPEATS = "with repeats"
"""By a jump: every repeat is taken again after it."""
REPEAT_EACH_TIME = "repeat each time"
"""By a repeat sign: this one is."""

_WITH_REPEATS = r"(?:con|with|mit|avec)(?:all|the|le|les)?(?:r[ei]p|wiederhol|wdh)[a-z]*"
_ANY_REPEATS = rf"(?:{_WITH_REPEATS}|(?:senza|without|no|ohne|sans)(?:r[ei]p|wiederhol|wdh)[a-z]*)?"
_GOAL = rf"{_ANY_REPEATS}(?:al(?:fine|coda))?{_ANY_REPEATS}"
_PATTERNS = {
    DA_CAPO: rf"(?:dc|dacapo){_GOAL}",
    DAL_SEGNO: rf"(?:ds|dalsegno|dasegno|dcalsegno|dacapoalsegno){_GOAL}",
    FINE: r"fine?",
    SEGNO: r"segno",
    CODA: r"coda",
    TO_CODA: r"(?:to|al|da)coda",
}


@lru_cache(maxsize=512)
def sign_named(text: str) -> str:
    """The sign that a decoration or annotation stands for, or empty."""
    letters = _letters(text)
    return next((sign for sign, pattern in _PATTERNS.items() if re.fullmatch(pattern, letters)), "")


@lru_cache(maxsize=512)
def repeats_asked_for(text: str) -> str:
    """The sign for an annotation that asks for repeats after a jump, or empty."""
    letters = _letters(text)
    if re.fullmatch(r"repeat(?:each|every|both)times?|repeat(?:also)?(?:on|after)(?:dc|ds)(?:too)?", letters):
        return REPEAT_EACH_TIME
    is_by_jump = sign_named(text) in JUMPS and re.search(_WITH_REPEATS, letters)
    return WITH_REPEATS if is_by_jump or re.fullmatch(_WITH_REPEATS, letters) else ""


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text[:80].lower())
