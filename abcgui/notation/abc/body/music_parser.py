"""The visitor for `music.peg`: one line of music to tokens."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from ....music import Annotation, Barline, ChordSymbol, Decoration, Slur
from ...grammar import Node, Visitor, grammar
from ..escapes import unescape
from .music_tokens import (
    BarRestToken,
    BarToken,
    BrokenToken,
    ChordToken,
    Continuation,
    FieldToken,
    GracesToken,
    NoteToken,
    OverlayToken,
    Placed,
    RestToken,
    ShorthandToken,
    Space,
    StrayToken,
    Tie,
    Token,
    TupletToken,
)

ALTERS = {"^^": 2, "^": 1, "=": 0, "_": -1, "__": -2}
_SPACE = Space()
_QUALITY = r"(?:maj|Maj|min|dim|aug|sus|add|alt|ma|mi|[mM+°ºoøΔ∆-]|[#b]?(?:1[13]|[245679])|/9|\([#b+\d,]{1,8}\)){0,6}"
_CHORD_NAME = rf"([A-G][#b]?)({_QUALITY})(?:/([A-Ga-g][#b]?))?"
_CHORD_SYMBOL = re.compile(rf"\(?{_CHORD_NAME}\)?(?: *\({_CHORD_NAME}\))?")
_SIGNS = str.maketrans({"♭": "b", "♯": "#", "♮": None})
_BARLINES = {barline.value: barline for barline in Barline}

Run = tuple[int, tuple[Placed, ...]]
"""An offset in the line, and tokens placed from there."""


def music_runs(line: str) -> Iterator[Run]:
    """The tokens of a line, a bounded stretch at a time."""
    rule, offset = grammar("abc/body/music.peg")["music"], 0
    while offset < len(line):
        tree = rule.match(line, offset)
        offset = tree.end
        for chunk in tree.children:
            node = chunk.children[0]
            if node.expr.name == "phrase":
                yield node.start, _phrase(line[node.start : node.end])
            elif node.expr.name == "barline":
                yield node.start, _barline(*node.match.groups())
            else:
                yield 0, _VISITOR.visit(node)


@lru_cache(maxsize=20_000)
def _phrase(text: str) -> tuple[Placed, ...]:
    symbols = grammar("abc/body/music.peg")["phrase_symbols"].parse(text).children
    return tuple([(symbol.start, token) for symbol in symbols for _, token in _symbol(symbol.text)])


@lru_cache(maxsize=4096)
def _symbol(text: str) -> tuple[Placed, ...]:
    placed: tuple[Placed, ...] = _VISITOR.visit(grammar("abc/body/music.peg")["symbol"].parse(text))
    return placed


@lru_cache(maxsize=1024)
def quoted_mark(text: str) -> ChordSymbol | Annotation:
    """What the text between double quotes is."""
    if text[:1] in ("^", "_", "<", ">", "@"):
        return Annotation(unescape(text[1:]), text[0])
    found = _CHORD_SYMBOL.fullmatch(unescape(text).translate(_SIGNS).strip())
    if not found:
        return Annotation(unescape(text))
    root, quality, bass, other_root, other_quality, other_bass = found.groups("")
    other = ChordSymbol(other_root, other_quality, other_bass.capitalize()) if other_root else None
    return ChordSymbol(root, quality, bass.capitalize(), other)


def _joined(parts: list[tuple[Placed, ...]]) -> tuple[Placed, ...]:
    return tuple(placed for part in parts for placed in part)


def _length(text: str) -> tuple[int, int]:
    top, *divisors = text.split("/")
    denominator = 1
    for divisor in divisors:
        denominator *= int(divisor or 2)
    return int(top or 1), denominator


def _endings(text: str | None) -> tuple[int, ...]:
    passes: set[int] = set()
    for entry in text.rstrip(".").split(",") if text else ():
        numbers = [int(number) for number in entry.split("-")]
        passes.update(range(min(numbers), max(numbers) + 1))
    return tuple(sorted(passes - {0}))


@lru_cache(maxsize=256)
def _barline(*groups: Any) -> tuple[Placed, ...]:
    before, lines, after, endings, colons, colon_endings, bracket = groups
    if bracket:
        lines, after = "[|", ":"
    elif colons:
        before = after = colons[: len(colons) // 2]
        lines, endings = "|", colon_endings
    return ((0, _bar_token(before, lines, after, endings)),)


def _bar_token(before: str | None, lines: str, after: str | None, endings: str | None) -> BarToken:
    repeat_end, repeat_start = len(before or ""), len((after or "").strip())
    barline = _BARLINES.get(lines) or (Barline.FINAL if "]" in lines else Barline.DOUBLE)
    if repeat_end and barline in (Barline.DOTTED, Barline.INVISIBLE, Barline.HEAVY):
        barline = Barline.SINGLE
    return BarToken(barline, repeat_end, repeat_start, _endings(endings))


def _one(node: Node, token: Token) -> tuple[Placed, ...]:
    return ((node.start, token),)


class _MusicVisitor(Visitor):
    """Each symbol gives a tuple of placed tokens, which is empty for mere layout."""

    visit_symbol = visit_chord_part = visit_plus_part = Visitor.only_child

    def visit_note(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        accidental, letter, marks, length, tie = node.match.groups()
        lowered = marks.count(",") + marks.count("‚")
        octave = 4 + letter.islower() + len(marks) - 2 * lowered
        return _one(node, NoteToken(ALTERS.get(accidental), letter.upper(), octave, *_length(length), bool(tie)))

    def visit_rest(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        return _one(node, RestToken(node.match["letter"] == "z", *_length(node.match["length"])))

    def visit_bar_rest(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        return _one(node, BarRestToken(node.match["letter"] == "Z", int(node.match["count"] or 1)))

    def visit_broken(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        return _one(node, BrokenToken(node.text.count(">") - node.text.count("<")))

    def visit_tie(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        return _one(node, Tie())

    def visit_tuplet(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        notes, time, span = (int(number or 0) for number in node.match.groups())
        return _one(node, TupletToken(notes, time, span or notes) if notes > 1 else StrayToken(node.text))

    def visit_slur(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        return _one(node, Slur(opens="(" in node.text))

    def visit_shorthand(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        return _one(node, ShorthandToken(node.text))

    def visit_overlay(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        return _one(node, OverlayToken(len(node.text)))

    def visit_chord(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        end = node.children[2].match
        return _one(node, ChordToken(_joined(children[1]), *_length(end["length"]), bool(end["tie"])))

    visit_plus_chord = visit_chord

    def visit_open_chord(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        return _one(node, ChordToken(_joined(children[1]), closed=False))

    def visit_grace_part(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        return tuple(children[0])

    def visit_graces(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        closed = node.children[1].children[0].expr_name == "closed_graces"
        return _one(node, GracesToken(_joined(children[1][0][0]), node.text.startswith("{/"), closed))

    def visit_ending(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        endings = _endings(node.match["endings"])
        return _one(node, BarToken(Barline.NONE, endings=endings) if endings else StrayToken(node.text))

    def visit_inline_field(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        return _one(node, FieldToken(*node.children[0].match.groups()))

    def visit_joined_field(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        return _one(node, FieldToken(node.match["letter"], node.match["value"], bracketed=False))

    def visit_quoted(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        text = node.match["text"]
        return _one(node, quoted_mark(text)) if text.strip() else ()

    def visit_decoration(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        return _one(node, Decoration(node.match["name"].replace(" ", "")))

    visit_plus_decoration = visit_decoration

    def visit_space(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        return _one(node, _SPACE)

    def visit_continuation(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        return _one(node, Continuation())

    def visit_layout(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        return ()

    visit_comment = visit_layout

    def visit_stray(self, node: Node, children: list[Any]) -> tuple[Placed, ...]:
        return _one(node, StrayToken(node.text))

    visit_open_quote = visit_stray


_VISITOR = _MusicVisitor()
