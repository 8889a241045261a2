"""The `lyric` elements of a note."""

import re
from xml.etree.ElementTree import Element

from ..file.values import one_line
from .written import PartSyllable

# A verse number typed into the first syllable: `1. Praise`, `2.The`, `(3) O`. A bare number is sung.
_NUMBERS = r"[0-9]{1,3}(?:\.? ?[-–,&+] ?[0-9]{1,3}){0,9}"
_LABELLED = re.compile(rf"(\(?{_NUMBERS}[.):,]{{1,2}})(?![0-9])[ _‿]*(.*)")
_LABEL = re.compile(rf"\(?{_NUMBERS}[.):,]{{1,2}}")
# What some type in place of an extender or a hyphen, alone under a note or at either end of a syllable.
_FILLER = re.compile(r"[-–—_.…\s]+")
_TYPED_HYPHEN = re.compile(r"(?:[-–] +)*(.*?\S)( +[-–])?")
_PUNCTUATION = tuple(",;:!?")
# Finale and MuseScore draw an elision with a sign from a music font.
_ELISION_SIGNS = re.compile("[\ue550-\ue552]")


def note_syllables(note: Element) -> dict[str, PartSyllable]:
    """Return a note's syllables by verse.

    Those with no number, or with one that is taken, go by their order under the note.
    """
    found: dict[str, PartSyllable] = {}
    for order, lyric in enumerate(note.findall("lyric"), 1):
        verse = lyric.get("number") or str(order)
        only_pass = lyric.get("time-only", "").strip()
        if only_pass.isdecimal():
            verse = only_pass
        found[f"{verse} {order}" if verse in found else verse] = _syllable(lyric)
    return found


def _syllable(lyric: Element) -> PartSyllable:
    syllable = PartSyllable("")
    text = ""
    for child in lyric:
        if child.tag == "text":
            text += child.text or ""
        elif child.tag == "elision":
            text += " "
        elif child.tag == "syllabic":  # After an elision, the last one says whether the word goes on.
            syllable.ends_word = one_line(child.text) not in ("begin", "middle")
            if not text:
                syllable.starts_word = one_line(child.text) in ("begin", "single")
        elif child.tag == "extend":
            syllable.extender = child.get("type", "start")
        elif child.tag in ("end-line", "end-paragraph"):
            syllable.ends_line = True
        elif child.tag == "humming":
            text = "Mm"
        elif child.tag == "laughing":
            text = "Ha"
    syllable.text = one_line(_ELISION_SIGNS.sub(" ", text))
    if _FILLER.fullmatch(syllable.text):
        return PartSyllable("", extender=syllable.extender or "continue", ends_line=syllable.ends_line)
    labelled = _LABELLED.fullmatch(syllable.text)
    if labelled and labelled[2]:
        syllable.label, syllable.text = labelled.groups()
    elif _LABEL.fullmatch(lyric.get("name", "")):
        syllable.label = lyric.attrib["name"]
    if typed := _TYPED_HYPHEN.fullmatch(syllable.text):
        syllable.text = typed[1]
        syllable.ends_word = syllable.ends_word and not (typed[2] and typed[1][-1].isalpha())
    syllable.ends_word |= syllable.text.endswith(_PUNCTUATION)
    return syllable
