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

_PATTERNS = {
    DA_CAPO: r"(?:dc|dacapo)(?:al(?:fine|coda))?",
    DAL_SEGNO: r"(?:ds|dalsegno|dasegno|dcalsegno|dacapoalsegno)(?:al(?:fine|coda))?",
    FINE: r"fine?",
    SEGNO: r"segno",
    CODA: r"coda",
    TO_CODA: r"(?:to|al|da)coda",
}


@lru_cache(maxsize=512)
def sign_named(text: str) -> str:
    """The sign that a decoration or annotation stands for, or empty."""
    letters = re.sub(r"[\W_]", "", text.lower())
    return next((sign for sign, pattern in _PATTERNS.items() if re.fullmatch(pattern, letters)), "")
