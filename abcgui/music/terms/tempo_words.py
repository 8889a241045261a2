"""Reads what words say of the tempo, whether they stand in a tempo mark, an annotation or a decoration.

Gently (q = c. 60)      a metronome mark         Metronome(beat=1, per_minute=60)
♩ = ♩.                  a change of beat         BeatChange(old=1, new=3/2)
poco rit., accel.       a gradual change         Bend(factor=0.85, is_gradual=True)
meno mosso              a sudden one             Bend(factor=0.85, is_gradual=False)
a tempo, Tempo I        a return                 Return.A_TEMPO, Return.FIRST_TEMPO
"""

import re
from enum import Enum, auto
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, TypeAlias

_LONGEST_TEXT = 120
_PER_MINUTE = range(10, 601)
_BEAT_SIGNS = {
    # Music fonts put their notes on letters, or on SMuFL's private characters.
    Fraction(4): ("w", "𝅝", "\ueca2", "\ue1d2", "whole", "semibreve"),
    Fraction(2): ("h", "\U0001d15e", "\U0001d157\U0001d165", "\ueca3", "\ue1d3", "half", "minim", "halbe", "blanche"),
    Fraction(1): (
        *("q", "♩", "\U0001d15f", "\U0001d158\U0001d165", "\ueca5", "\ue1d5"),
        *("quarter", "crotchet", "viertel", "noire"),
    ),
    Fraction(1, 2): ("e", "♪", "\U0001d160", "\ueca7", "\ue1d7", "eighth", "quaver", "achtel", "croche"),
    Fraction(1, 4): ("x", "\U0001d161", "\ueca9", "\ue1d9"),
}
PRINTED_BEATS = {Fraction(3, 2): "♩.", Fraction(1): "♩", Fraction(3, 4): "♪.", Fraction(1, 2): "♪"}
_BEATS = {sign: beat for beat, signs in _BEAT_SIGNS.items() for sign in signs}
_DOT = "[.\uecb7\ue1e7\U0001d16d]"
_BEAT = rf"""
    (?: (?<![\w/]) [1-9] / (?:16|[1248]) (?![0-9])
      | (?<![a-z]) (?: dotted [ ] )? (?: {"|".join(sorted(_BEATS, key=len, reverse=True))} ) (?: [ -]note )?
        (?: [ ]? {_DOT} | [kd] )? (?![a-z])
    )"""
_BEAT_CHANGE = re.compile(rf"(?P<old>{_BEAT}) \s*=\s* (?P<new>{_BEAT})", re.VERBOSE | re.IGNORECASE)
_METRONOME = re.compile(
    rf"""
    [(\[]? \s*
    (?: (?: m\.?[ ]?m\.? \s* )?
        (?: (?P<beat>{_BEAT}) | (?: tempo | bpm | [^\w\s(\[]{{1,3}}
                                | (?<![^\s(\[.]) (?<!capo[ ]) (?<!\ba[ ]) ) ) \s* [=≈]
      | \b m\.?[ ]?m\. (?= \s* [0-9]{{2,3}} (?![-–0-9]) )
      | (?= [0-9]{{2,3}} [ ]? bpm )
    )
    \s* (?: (?: ca? | circa | approx | about | etwa | env ) \.? \s* | ~ )?
    (?P<count> [0-9]{{2,3}} ) (?![0-9/]) (?: \.[0-9]+ )? (?: \s? [-–] \s? [0-9]{{2,3}} )? (?: [ ]? bpm )?
    (?: \s* [)\]] )?
    """,
    re.VERBOSE | re.IGNORECASE,
)
_FIRST_TEMPO = re.compile(r"\btempo ?(?:i|1|primo|1mo|imo|1o|1º|i°)\b(?!/)|\b(?:erstes|1er|first|primo) tempo\b")
_A_TEMPO = re.compile(r"\b(?:a|à|in|im) ?(?:tempo|zeitma(?:ß|ss))\b(?! (?:di|de) )|\bau mouv|\bim takt\b")
_SAME_BEAT = re.compile(r"stesso tempo")
_FREE = re.compile(r"\b(?:ad lib|colla (?:voce|parte)|rubato|freely|a piacere|recit)")
_ON_SOME_PASSES = re.compile(r"\b(?:time|verse|vs?|volta|mal|fois|strophe|[0-9]x|only|non|senza|no|ohne|sans)\b")
_BENDS = (
    (r"rit|ritard(?:ando)?|rall(?:ent(?:ando)?)?|allarg(?:ando)?|slentando|slowing|slow down|cédez", 0.7, True),
    (r"zögernd|langsamer werdend|calando|smorz(?:ando)?|morendo", 0.8, True),
    (r"accel(?:erando)?|stringendo|affrett(?:ando)?|speed(?:ing)? up|schneller werdend", 1.3, True),
    (r"riten(?:uto)?|meno mosso|più lento|piu lento|slower|langsamer|plus lent|retenu", 0.8, False),
    (r"pi[uù] mosso|faster|quicker|schneller|plus vite", 1.2, False),
)
"""Words, the share of the tempo that they lead to, and whether they do so gradually."""
_BY_DEGREES = re.compile(r"poco a poco|gradually|little by little|nach und nach")
_A_LITTLE = re.compile(r"\b(?:poco|pochiss\w*|slight(?:ly)?|a little|etwas|un peu)\b")
_MUCH = re.compile(r"\b(?:molto|much|sehr|viel|assai)\b")


class Metronome(NamedTuple):
    """So many beats a minute."""

    beat: Fraction | None
    """In quarter notes; None where the sign is missing, and the meter's beat is meant."""
    per_minute: int


class BeatChange(NamedTuple):
    """A note of the `new` length lasts as long as one of the `old` did. Both None means the meters' beats."""

    old: Fraction | None
    new: Fraction | None


class Bend(NamedTuple):
    """A change to some share of the tempo in force."""

    factor: float
    is_gradual: bool


class Return(Enum):
    """A mark that leads back to an earlier tempo, or says that the next "a tempo" leads back to this one."""

    A_TEMPO = auto()
    FIRST_TEMPO = auto()
    FREELY = auto()


TempoWords: TypeAlias = Metronome | BeatChange | Bend | Return


@lru_cache(maxsize=1024)
def read_tempo_words(text: str) -> TempoWords | None:
    """What a text says of the tempo; None if nothing. Words such as Allegro are left to `Tempo`."""
    text = text[:_LONGEST_TEXT]
    if (found := _METRONOME.search(text)) and int(found["count"]) in _PER_MINUTE:
        return Metronome(_beat(found["beat"]) if found["beat"] else None, int(found["count"]))
    if found := _BEAT_CHANGE.search(text):
        return BeatChange(_beat(found["old"]), _beat(found["new"]))
    text = " ".join(text.lower().split())
    if _SAME_BEAT.search(text):
        return BeatChange(None, None)
    if _FIRST_TEMPO.search(text):
        return Return.FIRST_TEMPO
    if _A_TEMPO.search(text):
        return Return.A_TEMPO
    return _bend(text) or (Return.FREELY if _FREE.search(text) else None)


def without_metronome_mark(text: str) -> str:
    """Take the metronome mark out of a text: `Gently` for `Gently (q = c. 60)`."""
    return re.sub(r"\( ?\)?$", "", _METRONOME.sub("", text, count=1).strip()).strip(" ,")


def _beat(sign: str) -> Fraction:
    if "/" in sign:
        return 4 * Fraction(sign)
    sign = re.sub(r"[ -]note", "", sign.lower())
    plain = re.sub(rf"^dotted | ?{_DOT}$|(?<=\b[qhe])[kd]$", "", sign)
    return _BEATS.get(plain, Fraction(1)) * (1 if plain == sign else Fraction(3, 2))


def _bend(text: str) -> Bend | None:
    """A mark for some passes only, such as "rit. last time", is left unplayed rather than played on each."""
    if _ON_SOME_PASSES.search(text):
        return None
    for words, factor, is_gradual in _BENDS:
        if re.search(rf"\b(?:{words})\b", text):
            plain = _BY_DEGREES.sub("", text)
            strength = 0.5 if _A_LITTLE.search(plain) else 1.5 if _MUCH.search(plain) else 1
            return Bend(1 + (factor - 1) * strength, is_gradual or plain != text)
    return None
