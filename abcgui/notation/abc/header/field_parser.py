"""The visitor for `fields.peg`: the values of M:, L:, Q:, K:, V: and the header's P:."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import Any

from parsimonious import ParseError

from ....music import Key, Meter, Position
from ....music.grammar import Node, Visitor, grammar
from ....music.limits import MAX_NESTING, MAX_NOTES, too_deep, too_many_notes
from ....music.pitch import MODE_FIFTHS, SIGN_ALTERS
from ..escapes import unescape
from .field_values import KeyField, Properties, TempoField, VoiceField

_MODES = {mode[:3]: mode for mode in MODE_FIFTHS} | {"": "major", "ion": "major", "aeo": "minor", "m": "minor"}
_PROPERTY_NAMES = {"t": "transpose", "m": "middle", "nm": "name", "cl": "clef"}
_LAYOUT_WORDS = ("merge", "up", "down", "auto", "mute")
_MAX_ID_CHARACTERS = 60


def _read(rule: str, value: str) -> tuple[Any, str]:
    """What the rule makes of the start of the value (None if nothing), and the text left over."""
    try:
        tree = grammar("notation/abc/header/fields.peg")[rule].match(value)
    except ParseError:
        return None, value
    return _VISITOR.visit(tree), value[tree.end :]


@lru_cache(maxsize=512)
def parse_meter(value: str) -> tuple[Meter | None, str]:
    """The meter, or None, and the text left over."""
    return _read("meter", value)


@lru_cache(maxsize=64)
def parse_unit(value: str) -> tuple[Fraction | None, str]:
    """The unit length in quarter notes, or None, and the text left over."""
    return _read("unit", value)


@lru_cache(maxsize=512)
def parse_tempo(value: str) -> tuple[TempoField, str]:
    """The tempo, and the text left over."""
    return _read("tempo", value)


@lru_cache(maxsize=512)
def parse_key(value: str) -> KeyField:
    """Parse a `K:` field. Any text gives a KeyField; an empty one means no key signature."""
    field: KeyField = _read("key", value)[0]
    return field if value.strip() else field._replace(key=Key(""))


@lru_cache(maxsize=512)
def parse_voice(value: str) -> VoiceField | None:
    """Parse a `V:` field. None where the field names no voice."""
    field: VoiceField | None = _read("voice", value)[0]
    return field


def parse_part_order(value: str, position: Position) -> str:
    """A letter for each part played; empty where the value is a remark, not an order."""
    steps, rest = _read("part_order", value)
    if not steps or rest:
        return ""
    groups = [""]
    for symbol, count in steps:
        if symbol == "(":
            groups.append("")
            if len(groups) > MAX_NESTING + 1:
                raise too_deep("the brackets in the part order", position)
            continue
        if symbol == ")" and len(groups) == 1:
            return ""
        played = groups.pop() if symbol == ")" else symbol
        if len(groups[-1]) + len(played) * count > MAX_NOTES:
            raise too_many_notes(position)
        groups[-1] += played * count
    return groups[0] if len(groups) == 1 else ""


class _FieldVisitor(Visitor):
    """The parts of Q:, K: and V: come in any order, so each gives a pair: what it is, and its value."""

    visit_tempo_part = visit_key_part = visit_voice_part = Visitor.only_child

    def visit_meter(self, node: Node, children: list[Any]) -> Any:
        _, [meter], _ = children
        return meter

    def visit_common_time(self, node: Node, children: list[Any]) -> Meter:
        return Meter((2,), 2, "C|") if "|" in node.text else Meter((4,), 4, "C")

    def visit_no_meter(self, node: Node, children: list[Any]) -> Meter:
        return Meter()

    def visit_meter_ratio(self, node: Node, children: list[Any]) -> Meter:
        return Meter(tuple(map(int, node.match["counts"].split("+"))), int(node.match["denominator"] or 4))

    def visit_unit(self, node: Node, children: list[Any]) -> Any:
        return children[1]

    def visit_fraction(self, node: Node, children: list[Any]) -> Fraction:
        return Fraction(4 * int(node.match["top"]), int(node.match["bottom"] or 1))

    def visit_tempo(self, node: Node, children: list[Any]) -> TempoField:
        speed = next((value for kind, value in children if kind == "speed"), TempoField())
        return speed._replace(text=" ".join(value for kind, value in children if kind in ("text", "word")))

    def visit_metronome(self, node: Node, children: list[Any]) -> tuple[str, TempoField]:
        beats = re.findall(r"(\d+)/(\d+)", node.match["beats"])
        beat = sum((Fraction(4 * int(top), int(bottom)) for top, bottom in beats), Fraction(0))
        per_minute = round(float(node.match["speed"] + (node.match["decimals"] or "")))
        return "speed", TempoField(per_minute, beat=beat)

    def visit_old_metronome(self, node: Node, children: list[Any]) -> tuple[str, TempoField]:
        units = Fraction(int(node.match["top"] or 1), int(node.match["bottom"] or 1))
        return "speed", TempoField(int(node.match["speed"]), units=units)

    def visit_speed(self, node: Node, children: list[Any]) -> tuple[str, TempoField]:
        return "speed", TempoField(int(node.match["speed"]), units=Fraction(1))

    def visit_key(self, node: Node, children: list[Any]) -> KeyField:
        _, tonics, parts = children
        return KeyField(
            key=tonics[0] if tonics else None,
            accidentals=tuple(value for kind, value in parts if kind == "accidental"),
            explicit=any(kind == "explicit" for kind, _ in parts),
            properties=Properties(dict(value for kind, value in parts if kind in ("property", "clef"))),
            unknown=tuple(value for kind, value in parts if kind == "word"),
        )

    def visit_tonic(self, node: Node, children: list[Any]) -> Key:
        found = node.match
        if not found["letter"]:
            return Key(found["pipes"] or "")
        sign = {"♯": "#", "♭": "b"}.get(found["sign"], found["sign"] or "")
        return Key(found["letter"].upper() + sign, _MODES[(found["mode"] or "")[:3].lower()])

    def visit_explicit(self, node: Node, children: list[Any]) -> tuple[str, None]:
        return "explicit", None

    def visit_accidental(self, node: Node, children: list[Any]) -> tuple[str, tuple[str, int]]:
        return "accidental", (node.match["letter"].upper(), SIGN_ALTERS[node.match["sign"]])

    def visit_voice(self, node: Node, children: list[Any]) -> VoiceField:
        _, (_, name), parts = children
        for kind, value in parts:
            if kind == "word" and value not in _LAYOUT_WORDS:
                name += " " + value
            elif kind != "blank":
                break
        quoted_names = [value for kind, value in parts if kind == "text"]
        values = {"name": quoted_names[0]} if quoted_names else {}
        values.update(value for kind, value in parts if kind in ("property", "clef"))
        return VoiceField(name[:_MAX_ID_CHARACTERS].strip(), Properties(values))

    def visit_property(self, node: Node, children: list[Any]) -> tuple[str, tuple[str, str]]:
        name = node.match["name"].lower()
        return "property", (_PROPERTY_NAMES.get(name, name), unescape(node.match["value"].replace("\\n", " ")))

    def visit_clef(self, node: Node, children: list[Any]) -> tuple[str, tuple[str, str]]:
        return "clef", ("clef", node.text)

    def visit_text(self, node: Node, children: list[Any]) -> tuple[str, str]:
        return "text", unescape(node.match["text"])

    def visit_word(self, node: Node, children: list[Any]) -> tuple[str, str]:
        return "word", node.text

    visit_tempo_word = visit_word

    def visit_blank(self, node: Node, children: list[Any]) -> tuple[str, None]:
        return "blank", None

    def visit_part_step(self, node: Node, children: list[Any]) -> tuple[str, int]:
        return node.match["symbol"], int(node.match["count"] or 1)


_VISITOR = _FieldVisitor()
