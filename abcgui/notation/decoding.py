"""Turns a file's bytes into text with `\\n` line ends."""

import codecs
import re
import unicodedata
from itertools import islice
from typing import NamedTuple

from .latin_encodings import LATIN_ENCODINGS, likeliest_latin_encoding

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DECLARATION = re.compile(rb"(?:%%|I:) *abc-charset +([\w-]{1,30})")
# Python also has codecs such as rot13 and idna, which a file must not be able to choose.
_DECLARABLE = re.compile(
    r"""
      utf-8 | ascii
    | iso8859-\d+ | cp\d+ | koi8-[ru] | mac-\w+    # one byte a character: cp1251
    | gb\w+ | big5 | shift_jis | euc_\w+           # East Asian: gbk
    """,
    re.VERBOSE,
)
_SAMPLE_LINES = 200
_WORD_BEYOND_ASCII = re.compile(rb"[A-Za-z]{0,12}[\x80-\xff][\x40-\xff]*")
_RUN_BEYOND_ASCII = re.compile(
    rb"""
      [\x80-\xff]{2,}
    | (?: [\x81-\x9f] [\x40-\xfc] ){2,}    # Shift-JIS, whose second bytes may be ASCII
    """,
    re.VERBOSE,
)


class _Script(NamedTuple):
    name: str
    common_letters: str
    """A pattern for the characters that make up most of any real text."""
    weight: float = 1.0
    everyday_ideographs: range = range(0)
    """Their first bytes. The Chinese and Japanese standards both put these ideographs first."""


_KANA = "[\u3041-\u30ff]"
_OTHER_SCRIPTS = {
    "cp1251": _Script("Windows-1251 (Cyrillic)", "[оеаинтсрвлкмдпуяі]"),
    "koi8_r": _Script("KOI8-R (Cyrillic)", "[оеаинтсрвлкмдпуя]"),
    "cp1253": _Script("Windows-1253 (Greek)", "[αάοόιίεέτσςνηήυρπκμλ]"),
    "cp932": _Script("Shift-JIS (Japanese)", _KANA, everyday_ideographs=range(0x88, 0x99)),
    "gbk": _Script("GBK (Chinese)", _KANA, everyday_ideographs=range(0xB0, 0xD8)),
    "cp949": _Script(
        "Windows-949 (Korean)",
        "[이다는의에을를하고가지로한리그나라아사도기어서자니은우시내주해랑요네게마]",
        weight=2.8,  # Its few commonest syllables are a smaller share of a text than the others' letters are.
    ),
}
ENCODING_NAMES = {codec: each.name for table in (LATIN_ENCODINGS, _OTHER_SCRIPTS) for codec, each in table.items()}
"""By Python's name, those that a file may be guessed to be in."""


class Decoded(NamedTuple):
    """A file's text."""

    text: str
    guess: str = ""
    """The name of the encoding, where it had to be guessed."""


class _Decoding(NamedTuple):
    text: str
    codec: str
    guess: str = ""


def decode(data: bytes, named_encoding: str = "") -> Decoded:
    """The text of any bytes: by their byte-order mark, else as they declare, else as UTF-8, else by a guess.

    `named_encoding` is what the file declares by other means than `abc-charset`.
    """
    text, _, guess = _decode(data, named_encoding)
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    # Joined files leave byte-order marks in the middle, and DOS left Ctrl-Z at the end.
    return Decoded(text.replace("\ufeff", "").rstrip("\x1a\x00"), guess)


def codec_of(data: bytes) -> str:
    """Return Python's name for the encoding that `decode` reads these bytes in. It writes no byte-order mark."""
    return _decode(data, named_encoding="").codec


def _decode(data: bytes, named_encoding: str) -> _Decoding:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return _Decoding(data.decode(encoding, "replace"), encoding)
    if encoding := _unmarked_utf_16(data[:200]):
        return _Decoding(data.decode(encoding, "replace"), encoding)
    declared = "" if data.startswith(codecs.BOM_UTF8) else _declared_encoding(data, named_encoding)
    for encoding in filter(None, (declared, "utf-8")):
        try:
            return _Decoding(data.decode(encoding, "abcgui-1252" if encoding == "cp1252" else "strict"), encoding)
        except UnicodeError:
            continue
    return _guess(data.removeprefix(codecs.BOM_UTF8))


def _unmarked_utf_16(head: bytes) -> str:
    """Return the name of UTF-16 if these bytes are in it, else empty.

    UTF-16 with no byte-order mark shows by the zero in every other byte of ASCII text.
    """
    even_zeros = head[::2].count(0)
    odd_zeros = head[1::2].count(0)
    if odd_zeros > len(head) / 4 > even_zeros:
        return "utf-16-le"
    return "utf-16-be" if even_zeros > len(head) / 4 > odd_zeros else ""


def _declared_encoding(data: bytes, named_encoding: str) -> str:
    found = b"abc-charset" in data and _DECLARATION.search(data)
    if not found and not named_encoding:
        return ""
    try:
        name = codecs.lookup(found[1].decode() if found else named_encoding).name
    except LookupError:
        return ""
    # Files labelled Latin-1 often hold Windows quotes, and Windows-1252 is a superset.
    return {"iso8859-1": "cp1252"}.get(name, name) if _DECLARABLE.fullmatch(name) else ""


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """A codec error handler: reads the one offending byte as Windows-1252, or else as Latin-1."""
    assert isinstance(error, UnicodeDecodeError)
    return _WINDOWS_1252[error.object[error.start]], error.start + 1


_WINDOWS_1252 = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
codecs.register_error("abcgui-1252", _as_windows_1252)


def _guess(data: bytes) -> _Decoding:
    lines = islice((line for line in data.splitlines() if not line.isascii()), _SAMPLE_LINES)
    sample = b" ".join(_WORD_BEYOND_ASCII.findall(b" ".join(line[:400] for line in lines)))
    as_utf8 = sample.decode("utf-8", "replace")
    if sum(character > "\x7f" for character in as_utf8) > 3 * as_utf8.count("\ufffd"):
        return _Decoding(data.decode("utf-8", "abcgui-1252"), "utf-8", "UTF-8 mixed with Windows-1252")
    # Western text has accents one at a time between plain letters; other scripts come in runs.
    in_runs = sum(map(len, _RUN_BEYOND_ASCII.findall(sample)))
    if in_runs >= 4 and in_runs > 0.7 * len(re.findall(rb"[\x80-\xff]", sample)):
        fit, encoding = max((_fit(sample, encoding), encoding) for encoding in _OTHER_SCRIPTS)
        if fit > 0.5:
            return _Decoding(data.decode(encoding, "replace"), encoding, _OTHER_SCRIPTS[encoding].name)
    if (encoding := likeliest_latin_encoding(sample)) != "cp1252":
        return _Decoding(data.decode(encoding, "replace"), encoding, LATIN_ENCODINGS[encoding].name)
    return _Decoding(codecs.charmap_decode(data, "strict", _WINDOWS_1252)[0], "cp1252", "Windows-1252")


def _fit(sample: bytes, encoding: str) -> float:
    """The share of the sample, read in this encoding, that is common letters of its script."""
    letters = [c for c in sample.decode(encoding, "replace") if unicodedata.category(c)[0] not in "PZ"]
    if not letters:
        return 0.0
    script = _OTHER_SCRIPTS[encoding]
    score = len(re.findall(script.common_letters, "".join(letters))) * script.weight
    ideographs = [c for c in letters if "\u4e00" <= c < "\ua000"]
    score += 0.9 * sum(c.encode(encoding, "replace")[0] in script.everyday_ideographs for c in ideographs)
    # Latin letters within the same words tell against another script.
    return (score - 5 * letters.count("\ufffd") - sum(map(str.isascii, letters)) / 2) / len(letters)
