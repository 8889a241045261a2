"""Decorations, words, chord symbols, tempos, slurs and hairpins as MEI control events."""

from typing import NamedTuple
from xml.etree.ElementTree import Element

from ....music import Annotation, ChordSymbol, Decoration, Item, PartLabel, Slur, Tempo
from ....music.symbols import DYNAMICS, HAIRPINS, JUMP_WORDS
from ....music.terms.tempo_words import PRINTED_BEATS
from .xml import element

ARTICULATIONS = {
    **dict.fromkeys((">", "accent", "emphasis"), "acc"),
    "staccato": "stacc",
    "tenuto": "ten",
    "wedge": "stacciss",
    "marcato": "marc",
    "^": "marc",
    "upbow": "upbow",
    "downbow": "dnbow",
    "open": "open",
    "snap": "snap",
    "+": "stop",
    "plus": "stop",
}
_SIGNS: dict[str, tuple[str, dict[str, str]]] = {
    "trill": ("trill", {}),
    "trill(": ("trill", {}),
    "fermata": ("fermata", {"place": "above"}),
    "invertedfermata": ("fermata", {"place": "below", "form": "inv"}),
    **dict.fromkeys(("mordent", "lowermordent"), ("mordent", {"form": "lower"})),
    **dict.fromkeys(("uppermordent", "pralltriller"), ("mordent", {"form": "upper"})),
    **dict.fromkeys(("turn", "turnx", "roll"), ("turn", {"form": "upper"})),
    **dict.fromkeys(("invertedturn", "invertedturnx"), ("turn", {"form": "lower"})),
    "segno": ("repeatMark", {"func": "segno", "place": "above"}),
    "coda": ("repeatMark", {"func": "coda", "place": "above"}),
    "breath": ("breath", {}),
    "arpeggio": ("arpeg", {}),
}


def tempo_element(tempo: Tempo) -> Element:
    words = [tempo.text]
    if tempo.per_minute:  # Ordinary fonts have no sign for a half note, so other beats are put in quarters.
        sign = PRINTED_BEATS.get(tempo.beat)
        words.append(f"{sign} = {tempo.per_minute}" if sign else f"♩ = {round(tempo.beat * tempo.per_minute)}")
    return element("tempo", text=" ".join(filter(None, words)), place="above")


def _point_mark(item: Item) -> Element | None:
    """Return the element for a mark that stands at one place; None for any other item."""
    if isinstance(item, ChordSymbol):
        return element("harm", text=item.text, place="above")
    if isinstance(item, Annotation) and item.text.strip():
        return element("dir", text=item.text, place="below" if item.place == "_" else "above")
    if isinstance(item, PartLabel):
        return element("dir", element("rend", text=item.name, fontweight="bold", fontstyle="normal"), place="above")
    if isinstance(item, Tempo):
        return tempo_element(item)
    if not isinstance(item, Decoration):
        return None
    if item.name in _SIGNS:
        tag, attributes = _SIGNS[item.name]
        return Element(tag, attributes)
    if item.name in DYNAMICS:
        return element("dynam", text=item.name)
    if item.name in JUMP_WORDS:
        return element("dir", text=JUMP_WORDS[item.name], place="above")
    return element("fing", text=item.name, place="above") if item.name in tuple("012345") else None


class _OpenSpan(NamedTuple):
    """A slur or hairpin whose end is still to come, and the measure that it starts in."""

    measure: Element
    mark: Element


class Marks:
    """The marks of one voice, which wait for the note that they stand before."""

    def __init__(self, staff_number: int) -> None:
        self.measure = Element("measure")
        """Where new control events go."""
        self._staff = str(staff_number)
        self._waiting: list[Item] = []
        self._open: dict[str, list[_OpenSpan]] = {"slur": [], "hairpin": []}
        self._last_id = ""

    def add(self, item: Item) -> None:
        """Take a mark. The end of a slur or hairpin belongs to the note before; any other mark waits for the next."""
        if item == Slur(opens=False):
            self._close("slur")
        elif isinstance(item, Decoration) and item.name[:-1] in HAIRPINS and item.name.endswith(")"):
            self._close("hairpin")
        else:
            self._waiting.append(item)

    def attach(self, target_id: str) -> list[str]:
        """Put the waiting marks on a note or rest. Gives its articulations, which go inside it."""
        articulations = []
        for item in self._waiting:
            name = item.name if isinstance(item, Decoration) else ""
            if name in ARTICULATIONS:
                articulations.append(ARTICULATIONS[name])
            elif isinstance(item, Slur):
                self._open["slur"].append(_OpenSpan(self.measure, element("slur", startid=f"#{target_id}")))
            elif name[:-1] in HAIRPINS and name.endswith("("):
                form = "cres" if HAIRPINS[name[:-1]] == "crescendo" else "dim"
                hairpin = element("hairpin", form=form, startid=f"#{target_id}", staff=self._staff)
                self._open["hairpin"].append(_OpenSpan(self.measure, hairpin))
            else:
                self._place(item, "startid", f"#{target_id}")
        self._waiting.clear()
        self._last_id = target_id
        return articulations

    def attach_to_bar_line(self, beats: float) -> None:
        """Put what still waits at the end of a bar of so many beats, if it can stand there."""
        on_bar = [
            item
            for item in self._waiting
            if isinstance(item, Decoration | Annotation) and _point_mark(item) is not None
        ]
        for item in on_bar:
            self._place(item, "tstamp", f"{beats + 0.9:g}")
        self._waiting = [item for item in self._waiting if item not in on_bar]

    def _place(self, item: Item, anchor: str, place: str) -> None:
        made = _point_mark(item)
        if made is not None and (anchor == "startid" or made.tag != "arpeg"):
            made.attrib.update({anchor: place, "staff": self._staff})
            self.measure.append(made)

    def _close(self, kind: str) -> None:
        if self._open[kind]:
            measure, made = self._open[kind].pop()
            if made.get("startid") != f"#{self._last_id}":
                made.set("endid", f"#{self._last_id}")
                measure.append(made)
