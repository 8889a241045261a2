"""Turns a file's bytes into text with `\\n` line ends."""

import codecs
import re
import unicodedata
from itertools import islice
from typing import NamedTuple

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARATION = re.compile(rb"(?:%%|I:) *abc-charset +([\w-]{1,30})")
_DECLARABLE = re.compile(r"utf-8|ascii|iso8859-\d+|cp\d+|koi8-[ru]|gb\w+|big5|shift_jis|euc_\w+|mac-\w+")
_SAMPLE_LINES = 200

# For each encoding, its name and the characters that make up most of any real text in it.
_OTHER_SCRIPTS = {
    "cp1251": ("Windows-1251 (Cyrillic)", "[оеаинтсрвлкмдпуяі]"),
    "koi8_r": ("KOI8-R (Cyrillic)", "[оеаинтсрвлкмдпуя]"),
    "cp1253": ("Windows-1253 (Greek)", "[αάοόιίεέτσςνηήυρπκμλ]"),
    "cp932": ("Shift-JIS (Japanese)", "[\u3041-\u30ff]"),
    "gbk": ("GBK (Chinese)", "[\u3041-\u30ff]"),
    "cp949": ("Windows-949 (Korean)", "[이다는의에을를하고가지로한리그나라아사도기어서자니은우시내주해랑요네게마]"),
}
# Korean's few commonest syllables are a smaller share of a text than the others' letters are.
_COMMON_LETTER_WEIGHTS = {"cp949": 2.8}


class Decoded(NamedTuple):
    text: str
    guess: str = ""
    """The name of the encoding, where it had to be guessed."""


def decode(data: bytes) -> Decoded:
    text, guess = _decode(data)
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    # Joined files leave byte-order marks in the middle, and DOS left Ctrl-Z at the end.
    return Decoded(text.replace("\ufeff", "").rstrip("\x1a\x00"), guess)


def _decode(data: bytes) -> Decoded:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return Decoded(data.decode(encoding, "replace"))
    head = data[:200]
    if head[1::2].count(0) > len(head) / 4 > head[::2].count(0):
        return Decoded(data.decode("utf-16-le", "replace"))
    if head[::2].count(0) > len(head) / 4 > head[1::2].count(0):
        return Decoded(data.decode("utf-16-be", "replace"))
    declared = "" if data.startswith(codecs.BOM_UTF8) else _declared_encoding(data)
    for encoding in filter(None, (declared, "utf-8")):
        try:
            return Decoded(data.decode(encoding, "abcgui-1252" if encoding == "cp1252" else "strict"))
        except UnicodeError:
            continue
    return _guess(data.removeprefix(codecs.BOM_UTF8))


def _declared_encoding(data: bytes) -> str:
    found = b"abc-charset" in data and _DECLARATION.search(data)
    try:
        name = codecs.lookup(found[1].decode()).name if found else ""
    except LookupError:
        return ""
    # Files labelled Latin-1 often hold Windows quotes, and Windows-1252 is a superset.
    return {"iso8859-1": "cp1252"}.get(name, name) if _DECLARABLE.fullmatch(name) else ""


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return _WINDOWS_1252[error.object[error.start]], error.start + 1


_WINDOWS_1252 = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
codecs.register_error("abcgui-1252", _as_windows_1252)


def _guess(data: bytes) -> Decoded:
    lines = islice((line for line in data.splitlines() if not line.isascii()), _SAMPLE_LINES)
    sample = b" ".join(re.findall(rb"[A-Za-z]{0,12}[\x80-\xff][\x40-\xff]*", b" ".join(line[:400] for line in lines)))
    as_utf8 = sample.decode("utf-8", "replace")
    if sum(character > "\x7f" for character in as_utf8) > 3 * as_utf8.count("\ufffd"):
        return Decoded(data.decode("utf-8", "abcgui-1252"), "UTF-8 mixed with Windows-1252")
    # Western text has accents one at a time between plain letters; other scripts come in runs.
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{2,}|(?:[\x81-\x9f][\x40-\xfc]){2,}", sample)))
    if in_runs >= 4 and in_runs > 0.7 * len(re.findall(rb"[\x80-\xff]", sample)):
        fit, encoding = max((_fit(sample, encoding), encoding) for encoding in _OTHER_SCRIPTS)
        if fit > 0.5:
            return Decoded(data.decode(encoding, "replace"), _OTHER_SCRIPTS[encoding][0])
    return Decoded(codecs.charmap_decode(data, "strict", _WINDOWS_1252)[0], "Windows-1252")


def _fit(sample: bytes, encoding: str) -> float:
    """The share of the sample, read in this encoding, that is common letters of its script."""
    letters = [c for c in sample.decode(encoding, "replace") if unicodedata.category(c)[0] not in "PZ"]
    if not letters:
        return 0.0
    common = _OTHER_SCRIPTS[encoding][1]
    score = len(re.findall(common, "".join(letters))) * _COMMON_LETTER_WEIGHTS.get(encoding, 1.0)
    if encoding in ("gbk", "cp932"):
        # Both standards put their everyday ideographs first.
        first, last = (0xB0, 0xD7) if encoding == "gbk" else (0x88, 0x98)
        score += 0.9 * sum(
            first <= c.encode(encoding, "replace")[0] <= last for c in letters if c >= "\u4e00" and c < "\ua000"
        )
    # Latin letters within the same words tell against another script.
    return (score - 5 * letters.count("\ufffd") - sum(map(str.isascii, letters)) / 2) / len(letters)
