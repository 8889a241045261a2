"""Writing any text so that an ABC reader gives it back unchanged."""

import re

_SPECIAL = r"""
      [\\%]              # an escape or a comment:  100%
    | [\x00-\x1f]        # a control character, such as a line end
    | [\x7f-\x9f\u2028-\u202e\u2066-\u2069]  # others that a terminal or an editor would obey
    | &(?!\s)            # what could be an entity:  G&T
    | \$(?=[\d$])        # what could be a font change:  $1
    | ^\s | \s$          # space at either end, which a reader strips
"""
_IN_FIELD = re.compile(_SPECIAL, re.VERBOSE)
_IN_QUOTES = re.compile(
    _SPECIAL
    + r"""
    | ["\]]              # the end of the quote, or of an inline field around it
    """,
    re.VERBOSE,
)
_IN_LYRIC = re.compile(
    _SPECIAL
    + r"""
    | [-_*~|]            # an alignment mark:  well-fed
    | [^\S ]             # white space that ~ cannot stand for
    | ^\d                # what could be a verse number:  1.
    """,
    re.VERBOSE,
)


def _escape(match: re.Match[str]) -> str:
    character = match[0]
    return "\\" + character if character in "\\%&-" else f"\\u{ord(character):04x}"


def field_text(text: str) -> str:
    """Escape text as the value of a field such as `T:`."""
    return _IN_FIELD.sub(_escape, text)


def quoted(text: str) -> str:
    """Escape text and put it between double quotes, which are included."""
    return f'"{_IN_QUOTES.sub(_escape, text)}"'


def syllable_text(text: str) -> str:
    """Escape text as one syllable of a `w:` line."""
    return _IN_LYRIC.sub(_escape, text).replace(" ", "~")
