"""The marks that people type around verses: numbers, and headings or cues for a chorus."""

import re
from typing import NamedTuple

_REFRAIN = (
    r"(?:(?:repeat|last|final|full|sing|first|second|1st|2nd)\s+)?"
    r"(?:chorus|refrain|burden|kehrreim|kehrvers|estribillo|coro|ritornello|refräng|refreng|omkv[äæ]de?|припев"
    r"|refrein|refr[eé]n|refrão|piedziedājums|kertosäe|cytgan|curfá"
    r"|(?:cho|chor|ch|ref|refr|rit|piedz|kör)(?=[.:)\]]))"
    r"(?:\s*(?:x\s?\d|\d\s?x|\d|twice|again))?"
)
_REFRAIN_HEADING = re.compile(
    rf"(?i)(?:[(\[{{]\s*{_REFRAIN}[\s.:]*[)\]}}]|[-*\s]*{_REFRAIN}\s*(?:[.:]|[-–—]+(?:\s|$)|\W*$))[\s.:]*|R\s?[:/]\s*"
)
_REFRAIN_CUE = re.compile(
    rf"(?:(?i:[(\[]\s*{_REFRAIN}[\s.:]*[)\]])|(?<=[.!?;\"”–—-])\s+(?=[A-Z])(?i:{_REFRAIN})|\s(?:CHORUS|REFRAIN))\W{{0,4}}$"
)
_VERSE = r"(?i:verse|vers|vs?|stanza|strophe|couplet|estrofa|strofa)\.?\s*"
_NUMBER = re.compile(
    rf"""(?x)
      [(\[]? {_VERSE} (\d{{1,3}}) \b [.:)\]\s-]*           # Verse 2:
    | [(\[]? (\d{{1,2}}) (?:st|nd|rd|th|\.|e)? \s* {_VERSE} (?:[:)\]]+|$) \s*    # 2nd verse:
    | [(\[]? (\d{{1,3}}) \s? [.:)\]]+ (?!\d) [\s~-]*       # 2.
    | (\d{{1,2}}) (?: $ | \s+ (?=["'“‘]?[A-ZÀ-Þ]) )        # 2 Then
    """
)
_ROMAN = re.compile(r"(X{0,2}(?:IX|IV|V?I{0,3}))(?<=[IVX])(?:[.)]\s+|[.)]?$)")
_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10}
_VERSE_HEADING = re.compile(
    r"(?i)[(\[]?(?:(?:first|second|third|last|final|next|other|more|extra|additional|further)\s+)?"
    r"(?:verses?[)\]]?\s*(?::[)\]]?\s*|$)|(?:lyrics|words)\W*$)"
)
# A line that only says what those below it are: "Words from Cork:", "A few more verses:", "Annan text:"
_LABEL = re.compile(
    r"""(?ix)
    (?: (?: a | an | the | some | few | more | other | further | additional | alternat\w+ | original | literal | rough
          | \w+ish | french | german | gaelic | annan | weitere | autres? ) \s+ ){0,3}
    (?: words | lyrics | texte? | tekst | testo | vers(?:es?|er)? | versions? | part | del | teil | paroles
      | letra | strophen? | translations? | översättning | übersetzung | traduction | traducción
      | (?:chorus \s)? in \s english )
    (?: \s+ (?: \d | from | by | for | in | set | as | of (?= \s (?:the \s)? (?:chorus|refrain|vers) )
              | från | till | von | de ) \b .{0,40} )?
    \s* : \Z
    """
)
_TRANSLATION = re.compile(r"(?i)translation|in english|översättning|übersetzung|traduc")


class Marked(NamedTuple):
    """A line, less its marks."""

    text: str
    number: int | None = None
    starts_verse: bool = False
    starts_refrain: bool = False
    calls_refrain: bool = False
    heading: str = ""
    """A refrain's, as it is typed, less its case and any colon or full stop."""


def read_marks(line: str) -> Marked:
    if heading := _REFRAIN_HEADING.match(line):
        return Marked(line[heading.end() :], starts_refrain=True, heading=heading[0].strip(" .:").casefold())
    cue = _REFRAIN_CUE.search(line)
    line = line[: cue.start()].rstrip() if cue else line
    number = None
    if found := _NUMBER.match(line):
        number = int(found[found.lastindex or 1])
    elif found := _ROMAN.match(line):
        number = _roman_value(found[1])
    else:
        found = _VERSE_HEADING.match(line) or _LABEL.match(line)
    return Marked(line[found.end() :] if found else line, number, starts_verse=bool(found), calls_refrain=bool(cue))


def is_label(line: str) -> bool:
    return bool(_LABEL.match(line))


def heads_a_translation(line: str) -> bool:
    return is_label(line) and bool(_TRANSLATION.search(line))


def _roman_value(numeral: str) -> int:
    values = [_ROMAN_VALUES[letter] for letter in numeral]
    return sum(-value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=True))
