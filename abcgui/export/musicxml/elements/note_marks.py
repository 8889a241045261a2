"""The `notations` of a note: ties, slurs, tuplet brackets, articulations and ornaments."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from ....music.terms.musicxml import NOTE_MARKS
from .xml import element

_MARKS = {name: (holder, tag) for holder, marks in NOTE_MARKS.items() for tag, name in reversed(marks.items())}
_SYNONYMS = {
    **dict.fromkeys((">", "emphasis"), "accent"),
    **dict.fromkeys(("pralltriller", "prall"), "uppermordent"),
    **dict.fromkeys(("turnx", "roll", "irishroll"), "turn"),
    "^": "marcato",
    "+": "plus",
    "staccatissimo": "wedge",
    "mordent": "lowermordent",
    "invertedturnx": "invertedturn",
    "trill(": "trill",
}
_FERMATAS = {"fermata": "upright", "invertedfermata": "inverted"}
_FINGERS = frozenset("012345")


def is_note_mark(name: str) -> bool:
    """Whether a Decoration is written inside its note, and not as a direction before it."""
    return _SYNONYMS.get(name, name) in _MARKS or name in _FERMATAS or name in _FINGERS or name == "arpeggio"


def mark_elements(names: tuple[str, ...], is_first_head: bool) -> Iterator[Element]:
    """Yield the elements for a note's decorations.

    A chord's marks stand on its first note, but for an arpeggio, which each of its notes has.
    """
    for name in dict.fromkeys(_SYNONYMS.get(name, name) for name in names):
        if name == "arpeggio":
            yield element("arpeggiate")
        elif not is_first_head:
            continue
        elif name in _FERMATAS:
            yield element("fermata", type=_FERMATAS[name])
        elif name in _FINGERS:
            yield element("technical", element("fingering", name))
        else:
            holder, tag = _MARKS[name]
            yield element(holder, element(tag))
