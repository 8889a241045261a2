"""`harmony` elements as chord symbols."""

from collections.abc import Callable
from xml.etree.ElementTree import Element

from ....music import Annotation, ChordSymbol
from ....music.pitch import STEP_SEMITONES, fifths_name, name_fifths
from ....music.terms.musicxml import CHORD_KINDS
from ..file.values import one_line, whole_number, words_of

_NAMEABLE_DEGREES = (2, 4, 5, 6, 7, 9, 11, 13)
_SIGNS = {-1: "b", 0: "", 1: "#"}


def read_harmony(harmony: Element, warn: Callable[[str], None]) -> ChordSymbol | Annotation | None:
    """The chord symbol of a `harmony` element. One with no root is kept as words, where it has any."""
    kind = words_of(harmony, "kind")
    if kind == "none":
        return Annotation("N.C.")
    root = _name(harmony, "root")
    if not root or kind not in CHORD_KINDS:
        return _as_printed(harmony, root, warn)
    if len(harmony.findall("kind")) > 1:
        warn("of two chords stacked in one symbol, only the first is kept")
    quality = CHORD_KINDS[kind]
    for degree in harmony.findall("degree")[:4]:
        quality = _with_degree(quality, degree, warn)
    return ChordSymbol(root, quality, _name(harmony, "bass"))


def _as_printed(harmony: Element, root: str, warn: Callable[[str], None]) -> ChordSymbol | Annotation | None:
    """A chord of no usual kind, by the name that is printed for it."""
    kind = harmony.find("kind")
    quality = "" if kind is None else one_line(kind.get("text", words_of(harmony, "kind") if root else ""))
    if root:
        symbol = ChordSymbol(root, quality or "?", _name(harmony, "bass"))
        if not symbol.intervals:
            warn("a chord symbol of this kind is not played")
        return symbol
    warn("a chord symbol with no root is not played")
    text = (words_of(harmony, "function") or words_of(harmony, "numeral/numeral-root")) + quality
    return Annotation(text) if text else None


def _name(harmony: Element, tag: str) -> str:
    """The root or the bass, with one sharp or flat at most."""
    step = words_of(harmony, f"{tag}/{tag}-step")
    if step not in STEP_SEMITONES:
        return ""
    fifths = name_fifths(step) + 7 * whole_number(harmony.findtext(f"{tag}/{tag}-alter"))
    is_nameable = name_fifths("Fb") <= fifths <= name_fifths("B#")
    return fifths_name(fifths if is_nameable else (fifths + 5) % 12 - 5)


def _with_degree(quality: str, degree: Element, warn: Callable[[str], None]) -> str:
    number = whole_number(degree.findtext("degree-value"))
    alter = whole_number(degree.findtext("degree-alter"))
    action = words_of(degree, "degree-type")
    if action == "subtract" and number == 3 and "sus" in quality:
        return quality
    if action == "subtract" and number in (3, 5):
        return f"{quality}(no{number})"
    if action == "subtract" or number not in _NAMEABLE_DEGREES or alter not in _SIGNS:
        warn("a change to one note of a chord symbol is left out")
        return quality
    if number == 7:
        seventh = "maj7" if alter > 0 else "7"
        return seventh + quality if quality.startswith("sus") else quality + seventh
    note = f"{_SIGNS[alter]}{number}"
    if action == "alter" and number > 7 and quality.endswith(str(number)):
        quality = quality.removesuffix(str(number)) + "7"
    follows_seventh = quality.endswith(("7", "9", "11", "13")) and "add" not in quality
    if alter and (follows_seventh or number == 5):
        return quality + note if quality else f"({note})"  # A bare b5 would read as the root's flat.
    return f"{quality}add{note}"
