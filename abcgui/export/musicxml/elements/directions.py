"""Points as `direction` elements: tempo, dynamics, words, jumps and changes of instrument."""

from fractions import Fraction
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ....music import Annotation, ChordSymbol, Decoration, PartLabel, Tempo
from ....music.symbols import DYNAMICS, HAIRPINS, JUMP_WORDS
from ....music.terms.musicxml import NOTE_TYPES, dotted
from ....music.terms.tempo_words import read_tempo_words
from ....timeline import jump_signs
from ..plan.model import ProgramChange, TimedSign
from .harmony import harmony_element
from .xml import element

_BEATS = {dotted(length, dots): (name, dots) for name, length in NOTE_TYPES.items() for dots in range(2)}
_JUMP_SOUNDS = {
    jump_signs.DA_CAPO: {"dacapo": "yes"},
    jump_signs.DAL_SEGNO: {"dalsegno": "segno"},
    jump_signs.FINE: {"fine": "yes"},
    jump_signs.SEGNO: {"segno": "segno"},
    jump_signs.CODA: {"coda": "coda"},
    jump_signs.TO_CODA: {"tocoda": "coda"},
}
_WEDGE_NUMBERS = 16


class _Direction(NamedTuple):
    shown: list[Element]
    placement: str = "above"
    sound: Element | None = None


def with_coda_named(points: list[TimedSign]) -> list[TimedSign]:
    """Tell the coda sign that leaves from the one that lands.

    ABC may draw the coda sign both where the music leaves and where it lands. MusicXML must be told which.
    """
    last_jump = max((point.time for point in points if point.jump_sign in jump_signs.JUMPS), default=0)
    named = []
    for point in points:
        sign = point.jump_sign
        leaves = sign == jump_signs.TO_CODA or (sign == jump_signs.CODA and point.time < last_jump)
        if leaves:
            point = TimedSign(point.time, Decoration("dacoda"), closes_bar=True)
        elif sign in (jump_signs.SEGNO, jump_signs.CODA):
            point = point._replace(closes_bar=False)
        named.append(point)
    return named


class DirectionWriter:
    """Writes the points of one line."""

    def __init__(self, part_id: str, voice: int, program: int) -> None:
        self._part_id = part_id
        self._voice = voice
        self._program = program
        self._hairpin_is_open = False

    def element(self, point: TimedSign, offset_divisions: int) -> Element | None:
        """Return the element for a sign. None for what MusicXML has no sign for, such as most directives."""
        item = point.item
        if isinstance(item, ChordSymbol) or _is_no_chord(item):
            offset = element("offset", offset_divisions) if offset_divisions else None
            return harmony_element(item if isinstance(item, ChordSymbol) else None, offset)
        if isinstance(item, ProgramChange):
            return self._change_of_program(item.number)
        direction = self._direction(point)
        if not direction:
            return None
        return element(
            "direction",
            *(element("direction-type", shown) for shown in direction.shown),
            element("offset", offset_divisions, sound="yes") if offset_divisions else None,
            element("voice", self._voice),
            direction.sound,
            placement=direction.placement,
        )

    def _change_of_program(self, number: int) -> Element | None:
        if number == self._program:
            return None
        self._program = number
        return element(
            "sound", element("midi-instrument", element("midi-program", number + 1), id=f"{self._part_id}-I1")
        )

    def _direction(self, point: TimedSign) -> _Direction | None:
        item = point.item
        if isinstance(item, Tempo):
            return _tempo(item)
        if isinstance(item, PartLabel):
            return _Direction([element("rehearsal", item.name)])
        if isinstance(item, Annotation) and item.text.strip():
            return _words(item.text, point.jump_sign, "below" if item.place == "_" else "above")
        if isinstance(item, Decoration):
            sign = point.jump_sign
            if sign or read_tempo_words(item.name):
                return _words(JUMP_WORDS.get(item.name, item.name), sign, "above")
            return self._dynamic(item.name)
        return None

    def _dynamic(self, name: str) -> _Direction | None:
        if name in DYNAMICS:
            return _Direction([element("dynamics", element(name))], "below")
        opens = name.endswith("(")
        if name[:-1] not in HAIRPINS or opens == self._hairpin_is_open:
            return None
        self._hairpin_is_open = opens
        number = (self._voice - 1) % _WEDGE_NUMBERS + 1
        return _Direction([element("wedge", type=HAIRPINS[name[:-1]] if opens else "stop", number=number)], "below")


def _is_no_chord(item: object) -> bool:
    return isinstance(item, Annotation) and item.is_no_chord


def _words(text: str, sign: str, placement: str) -> _Direction:
    shown = element(sign) if sign in (jump_signs.SEGNO, jump_signs.CODA) else element("words", text)
    return _Direction([shown], placement, element("sound", **_JUMP_SOUNDS[sign]) if sign else None)


def _tempo(tempo: Tempo) -> _Direction | None:
    shown = [element("words", tempo.text, font_weight="bold")] if tempo.text else []
    speed = tempo.quarters_per_minute if tempo.per_minute or not read_tempo_words(tempo.text) else None
    if tempo.per_minute and speed:
        beat = tempo.beat if tempo.beat in _BEATS else Fraction(1)
        name, dots = _BEATS[beat]
        dot = element("beat-unit-dot") if dots else None
        shown.append(element("metronome", element("beat-unit", name), dot, element("per-minute", f"{speed / beat:g}")))
    sound = element("sound", tempo=f"{speed:.3f}".rstrip("0").rstrip(".")) if speed else None
    return _Direction(shown, sound=sound) if shown else None
