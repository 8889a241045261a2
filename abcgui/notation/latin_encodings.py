"""Tells the encodings of Latin letters apart: Western, Central European, Baltic, Turkish, Mac Roman and DOS.

Any bytes are valid in nearly all of them. But only the right one gives accents that all belong to one language,
with no capitals or signs in the middle of words: Czech `přeběhl` reads as `pøebìhl` in Windows-1252.
"""

from collections import Counter
from typing import NamedTuple


class _Encoding(NamedTuple):
    name: str
    alphabets: tuple[str, ...]
    """For each language that is saved in it, its small letters beyond ASCII."""
    doubt: float
    """By how much it must fit better than Windows-1252, in letters."""


_WESTERN = ("éèêàâçîïôûùëœ", "äöüßé", "åäöéü", "æøåé", "áéíóúñü", "ãõáéíóúâêôçà", "àèéìòù", "áéíóúýþðæö", "àèéíïòóúüç")
_CENTRAL = ("áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ")
LATIN_ENCODINGS = {
    "cp1252": _Encoding("Windows-1252", _WESTERN, 0),
    "cp1250": _Encoding("Windows-1250 (Central European)", _CENTRAL, 0.5),
    "iso8859_2": _Encoding("ISO 8859-2 (Central European)", _CENTRAL, 0.55),
    "mac_roman": _Encoding("Mac Roman", _WESTERN, 0.7),
    "cp850": _Encoding("DOS (Western)", _WESTERN, 1.2),
    "cp1254": _Encoding("Windows-1254 (Turkish)", ("çğıöşüâİ",), 1.5),
    "cp1257": _Encoding("Windows-1257 (Baltic)", ("ąčęėįšųūž", "āčēģīķļņšūž"), 1.5),
}
_WITHIN_WORDS = "’‘´–—…\xa0\xad·"
_BESIDE_WORDS = "‚¡¿©®°§£€•½¼¾"
_BORROWED_LETTER = 0.6
"""What one letter of a neighbouring language counts, as in a composer's name."""
_VOWELS = "aeiouy"
_SELDOM_BEFORE_A_VOWEL = "èìòù"
"""In Central Europe the same bytes are č, ě, ň and ů."""


def likeliest_latin_encoding(sample: bytes) -> str:
    """Return Python's name for the encoding that suits these words best. They are parted by spaces."""
    return max(LATIN_ENCODINGS, key=lambda codec: _fit(sample, codec) - LATIN_ENCODINGS[codec].doubt)


def _fit(sample: bytes, codec: str) -> float:
    text = f" {sample.decode(codec, 'replace')} "
    places = Counter(place for place in zip(text, text[1:], text[2:], strict=False) if place[1] > "\x7f")
    letters: Counter[str] = Counter()
    score = 0.0
    for (before, character, after), count in places.items():
        if character.isalpha() and character not in "ªºµƒˆˇ":
            is_misplaced_capital = character.isupper() and before.islower()
            is_misplaced_small = character.islower() and after.isupper() and after.isascii()
            stands_alone = not (before.isalpha() or after.isalpha()) and character.lower() not in "àéèåøóáíôő"
            if is_misplaced_capital or is_misplaced_small or stands_alone:
                score -= count
            else:
                letters[character if character == "İ" else character.lower()] += count
                is_unusual = character in _SELDOM_BEFORE_A_VOWEL and after in _VOWELS
                score -= count * (0.8 * is_unusual + 0.2 * character.isupper())
        else:
            score += count * _sign_fit(before, character, after)
    alphabets = LATIN_ENCODINGS[codec].alphabets
    own = max(sum(count for letter, count in letters.items() if letter in alphabet) for alphabet in alphabets)
    of_any = sum(count for letter, count in letters.items() if any(letter in alphabet for alphabet in alphabets))
    return score + own + min(1, of_any - own) * _BORROWED_LETTER


def _sign_fit(before: str, sign: str, after: str) -> float:
    is_within_word = before.isalpha() and after.isalpha()
    if sign == "’" or (sign in "«»“”„" and not is_within_word):
        return 1
    if sign in _WITHIN_WORDS:
        return 0 if is_within_word else 0.7
    return 0.7 if sign in _BESIDE_WORDS and not is_within_word else -1
