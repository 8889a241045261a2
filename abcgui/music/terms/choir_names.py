"""The names of a choir's sections, in the languages that scores use."""

import re

_AND = r"\b(?:and|und|et|en|och|og|ja|és|e|y|i(?= \w\w)|и)\b"
_SEPARATOR = re.compile(rf"\s*(?:[/&+,]|(?<!ezzo)(?<=\w)-(?=[^\W\d])|{_AND})[\s/]*")
_SECTION = re.compile(
    r"""
    \b (?: (?:mezzo[- ]?)? sz?opr[aá]\w* | sop | mezzos? | d[ei]s[ck]ant\w* | dessus | cantus | trebles? | tiples?
         | (?:contr)?alt(?:[oiey]|os|en|us|to|ti)? | t[eé]n[oó]o?r\w* | ten | bar[iyí]t[oó]n\w*
         | ba(?:ss?|ß)(?:[eioy]|es|en|os|us)? | basszus | bajos? | baixos?
         | сопрано | альт\w* | тенор\w* | бас\w* | ソプラノ | アルト | テノール | バス | 소프라노 | 알토 | 테너 | 베이스
         | [女男][高中低]音 | [SATB]
       )
    (?: \.? [ ]? (?: [12] | II? ) )? \b \.?
    """,
    re.IGNORECASE | re.VERBOSE,
)
_NUMERAL = re.compile(r"[1-4]|I{1,3}")
_INITIALS = {"S": "Soprano", "A": "Alto", "T": "Tenor", "B": "Bass"}
_CHOIR = re.compile(r"choir|chorus|ch[oó]r|coro|ch(?:œ|oe)ur|koor|k[oöó]r|kuoro|kórus|sbor|хор|voices", re.IGNORECASE)
_PAIRS = {
    **dict.fromkeys(("women", "ladies", "frauen", "vrouwen", "dames", "damen", "femmes", "donne", "mujeres"), "SA"),
    **dict.fromkeys(("men", "männer", "mannen", "heren", "herren", "hommes", "uomini", "hombres"), "TB"),
}


def section_names(name: str) -> list[str]:
    """The sections of a choir that a name lists: `Soprano/Alto`, `T B`, `SATB`, `Tenor 1 & 2`. Else empty."""
    initials = _PAIRS.get(name.lower(), name)
    if re.fullmatch(r"[SATB]{2,4}", initials) and len(set(initials)) == len(initials):
        return [_INITIALS[letter] for letter in initials]
    listed = _SEPARATOR.split(name)
    if len(listed) == 2 and _NUMERAL.fullmatch(listed[1]) and _SECTION.fullmatch(listed[0]):
        return [listed[0], f"{listed[0].rstrip('12I ')} {listed[1]}"]
    if _SECTION.sub("", " ".join(listed)).strip():
        return []
    return [_INITIALS.get(section.rstrip(".").upper(), section) for section in _SECTION.findall(" ".join(listed))]


def paired_names(name: str) -> list[str]:
    """The two sections that a name stands for, also where it only joins two unknown words: `Sopranlar / Altolar`."""
    listed = section_names(name) or [each for each in re.split(r"\s*[/&+]\s*", name) if len(each) > 2]
    return listed if len(listed) == 2 else []


def is_choir(name: str) -> bool:
    return bool(_CHOIR.fullmatch(name) or section_names(name))


def voice_names(name: str, count: int, is_keyboard: bool) -> list[str]:
    """A keyboard's Voices share its name, since one person plays them. Singers' are told apart."""
    if count == 1 or is_keyboard or not name:
        return [name] * count
    sections = section_names("SATB" if _CHOIR.fullmatch(name) else name)
    for listed in (sections, paired_names(name), name.split(" / ")):
        if len(listed) == count:
            return listed
    if 1 < len(sections) < count:
        return [*sections, *(f"{name} {number}" for number in range(len(sections) + 1, count + 1))]
    return [f"{name} {number}" for number in range(1, count + 1)]
