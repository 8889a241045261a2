"""Writing any text so that an ABC reader gives it back unchanged."""

import re

_SPECIAL = r"[\\%\x00-\x1f\x7f]|&(?!\s)|\$(?=[\d$])|^\s|\s$"
_IN_FIELD = re.compile(_SPECIAL)
_IN_QUOTES = re.compile(_SPECIAL + r'|["\]]')
_IN_LYRIC = re.compile(_SPECIAL + r"|[-_*~|]|[^\S ]|^\d")


def _escape(match: re.Match[str]) -> str:
    character = match[0]
    return "\\" + character if character in "\\%&-" else f"\\u{ord(character):04x}"


def field_text(text: str) -> str:
    return _IN_FIELD.sub(_escape, text)


def quoted(text: str) -> str:
    return f'"{_IN_QUOTES.sub(_escape, text)}"'


def syllable_text(text: str) -> str:
    return _IN_LYRIC.sub(_escape, text).replace(" ", "~")
