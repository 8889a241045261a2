"""The `notations` of a note: slurs, articulations, ornaments and the like."""

from collections.abc import Callable, Iterator
from xml.etree.ElementTree import Element

from ....music import Decoration, Item
from ....music.terms.musicxml import NOTE_MARKS
from ..file.values import words_of
from .directions import dynamic_marks
from .written import Event

_UNPLAYED = {
    "tremolo": "a tremolo is played as plain notes",
    "glissando": "a glissando is played as its two notes",
    "slide": "a slide is played as its two notes",
    **dict.fromkeys(("plop", "doit", "falloff", "bend"), "a bend in pitch is not played"),
    **dict.fromkeys(("vertical-turn", "inverted-vertical-turn", "haydn", "other-ornament"), "an ornament is left out"),
}
_FINGERS = frozenset("012345")


def add_notations(event: Event, notations: Element, warn: Callable[[str], None]) -> None:
    """Put on an event what one of its notes carries. A mark that each note of a chord repeats counts once."""
    for child in notations:
        if child.tag == "slur" and child.get("type") == "start":
            event.slur_starts.append(child.get("number", "1"))
        elif child.tag == "slur" and child.get("type") == "stop":
            event.slur_stops.append(child.get("number", "1"))
        elif child.tag == "tuplet":
            event.starts_tuplet |= child.get("type") == "start" and child.get("number", "1") == "1"
        else:
            event.marks += [mark for mark in _marks(child, warn) if mark not in event.marks]


def _marks(notation: Element, warn: Callable[[str], None]) -> Iterator[Item]:
    if notation.tag == "fermata":
        yield Decoration("invertedfermata" if notation.get("type") == "inverted" else "fermata")
    elif notation.tag == "arpeggiate":
        yield Decoration("arpeggio")
    elif notation.tag == "dynamics":
        yield from dynamic_marks(notation)
    elif notation.tag in _UNPLAYED:
        warn(_UNPLAYED[notation.tag])
    elif names := NOTE_MARKS.get(notation.tag):
        for mark in notation:
            if mark.tag in names:
                yield Decoration(names[mark.tag])
            elif mark.tag == "fingering" and words_of(mark, ".") in _FINGERS:
                yield Decoration(words_of(mark, "."))
            elif mark.tag in _UNPLAYED:
                warn(_UNPLAYED[mark.tag])
