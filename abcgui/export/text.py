"""A song's text, made fit to put in a file that another program will show."""

import re

_CONTROLS = r"\x00-\x1f\x7f-\x9f"
_SEPARATORS = r"\u2028\u2029"
_DIRECTION_OVERRIDES = r"\u202a-\u202e\u2066-\u2069"
_NOT_CHARACTERS = r"\ud800-\udfff\ufffe\uffff"
_UNSHOWABLE = re.compile(f"[{_CONTROLS}{_SEPARATORS}{_DIRECTION_OVERRIDES}{_NOT_CHARACTERS}]")


def showable(text: str) -> str:
    """The text with a space for each character that a player or terminal would obey, or could not decode."""
    return _UNSHOWABLE.sub(" ", text)
