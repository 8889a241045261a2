"""Comments, accents and entities in ABC text."""

import re
import unicodedata
from html.entities import html5

_ACCENTS = {
    "`": "\u0300",
    "'": "\u0301",
    "^": "\u0302",
    "~": "\u0303",
    "=": "\u0304",
    "u": "\u0306",
    ".": "\u0307",
    '"': "\u0308",
    "o": "\u030a",
    "H": "\u030b",
    ":": "\u030b",
    "v": "\u030c",
    "c": "\u0327",
    ",": "\u0327",
    ";": "\u0328",
}
_LIGATURES = {
    "ss": "ß",
    "AE": "Æ",
    "ae": "æ",
    "OE": "Œ",
    "oe": "œ",
    "AA": "Å",
    "aa": "å",
    "/O": "Ø",
    "/o": "ø",
    "/L": "Ł",
    "/l": "ł",
    "/D": "Đ",
    "/d": "đ",
    "DH": "Ð",
    "dh": "ð",
    "TH": "Þ",
    "th": "þ",
}
_NUMBER_BASES = {"hex": 16, "long_hex": 16, "hex_entity": 16, "decimal": 10, "octal": 8}
_ESCAPE = re.compile(
    r"""
      \\u (?P<hex> [0-9a-fA-F]{4} )                   # \u00e9
    | \\U (?P<long_hex> [0-9a-fA-F]{8} )              # \U0001d11e
    | \\ (?P<octal> [23][0-7]{2} )                    # \351
    | \\ (?P<literal> [\\%&-] )                       # \%
    | \{\\text (?P<turned> question|exclam ) down\}   # {\textquestiondown}
    | \{ \\ (?P<braced> \S[A-Za-z]? ) \}              # {\ss}, as in TeX
    | \\ (?P<pair> \S )                               # \'e or \ae,
      (?: \{ (?P<braced_letter> [A-Za-z] ) \}         #   or \c{c}
        | (?P<letter> [A-Za-z] )
      )
    | \\ (?P<sign> ["_*~|\#] )                        # \*
    | & (?P<entity> \w{2,31}; )                       # &eacute;
    | &\# (?P<decimal> \d{1,7} ) ;                    # &#233;
    | &\#[xX] (?P<hex_entity> [0-9a-fA-F]{1,6} ) ;    # &#xe9;
    | (?P<font> \$[0-4] (?!\d) )                      # $1, a change of font
    | \$ (?P<dollar> \$ )                             # $$
    """,
    re.VERBOSE | re.ASCII,
)
_BEFORE_COMMENT = re.compile(r"(?:[^\\%]++|\\.?)*+")


def strip_comment(text: str) -> str:
    """The text before its first unescaped `%`."""
    if "%" not in text:
        return text
    kept = _BEFORE_COMMENT.match(text)
    return kept[0] if kept else text


def unescape(text: str) -> str:
    """The text with its accents, entities and other escapes decoded. What is unknown stays as typed."""
    return _ESCAPE.sub(_replace, text) if "\\" in text or "&" in text or "$" in text else text


def _replace(match: re.Match[str]) -> str:
    for group, base in _NUMBER_BASES.items():
        if match[group]:
            code = int(match[group], base)
            return chr(code) if code < 0xD800 or 0xE000 <= code < 0x110000 else "\ufffd"
    if match["entity"]:
        return html5.get(match["entity"], match[0])
    if match["turned"]:
        return "¿" if match["turned"] == "question" else "¡"
    if match["font"]:
        return ""
    if plain := match["literal"] or match["sign"] or match["dollar"]:
        return plain
    pair = match["braced"] or match["pair"] + (match["letter"] or match["braced_letter"])
    if pair in _LIGATURES or pair in ("o", "O"):
        return _LIGATURES.get(pair) or _LIGATURES["/" + pair]
    if pair[0] in _ACCENTS and len(pair) == 2:
        accented = unicodedata.normalize("NFC", pair[1] + _ACCENTS[pair[0]])
        if len(accented) == 1:
            return accented
    return pair if pair[0] in '"_*~|' else match[0]
