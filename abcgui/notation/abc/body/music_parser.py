"""The visitor for `music.peg`: one line of music to tokens.

"G"A2 B|      QuotedToken("G"), NoteToken(A, 2 units), Space, NoteToken(B), BarToken
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from ....music import Annotation, Barline, Decoration, Item, Slur
from ....music.grammar import Node, Visitor, grammar
from ....music.pitch import SIGN_ALTERS, letter_octave
from ....music.terms.chord_names import Naming
from .endings import numbered_passes
from .music_tokens import (
    BarRepeatToken,
    BarRestToken,
    BarToken,
    BrokenToken,
    ChordToken,
    Continuation,
    FieldToken,
    GracesToken,
    NoteToken,
    OverlayEdge,
    OverlayToken,
    PlacedToken,
    QuotedToken,
    RestToken,
    ShorthandToken,
    Space,
    StrayToken,
    Tie,
    Token,
    TupletToken,
)
from .quoted_text import quoted_mark

_GRAMMAR = "notation/abc/body/music.peg"
_SPACE = Space()
# Cuts a piece before each note and its accidental: (3 ^c2> d
_NOTE_AND_WHAT_FOLLOWS = re.compile(r"[_^=]*+.[^A-Ga-g_^=]*+")
_BARLINES = {barline.value: barline for barline in Barline}
_LINES_WITHOUT_REPEAT_DOTS = (Barline.DOTTED, Barline.INVISIBLE, Barline.HEAVY)

Run = tuple[int, tuple[PlacedToken, ...]]
"""An offset in the line, and tokens placed from there."""


def music_runs(line: str) -> Iterator[Run]:
    """The tokens of a line, a bounded span at a time."""
    rule = grammar(_GRAMMAR)["music"]
    offset = 0
    while offset < len(line):
        tree = rule.match(line, offset)
        offset = tree.end
        for chunk in tree.children:
            node = chunk.children[0]
            if node.expr.name == "pieces":
                yield from zip(node.match.starts("piece"), map(_piece, node.match.captures("piece")), strict=True)
            else:
                yield 0, _VISITOR.visit(node)


def marks_in(text: str, naming: Naming = Naming.ENGLISH) -> list[Item]:
    """The decorations, chord symbols and annotations in some music."""
    tokens = (token for _, run in music_runs(text) for _, token in run)
    marks = (token for token in tokens if isinstance(token, Decoration | QuotedToken))
    return [quoted_mark(mark.text, naming) if isinstance(mark, QuotedToken) else mark for mark in marks]


@lru_cache(maxsize=20_000)
def _piece(text: str) -> tuple[PlacedToken, ...]:
    """Parse a run of notes typed together.

    Remembered, because a tunebook has a few thousand spellings among hundreds of thousands of pieces.
    """
    return tuple(
        [
            (found.start() + offset, token)
            for found in _NOTE_AND_WHAT_FOLLOWS.finditer(text)
            for offset, token in _symbols(found[0])
        ]
    )


@lru_cache(maxsize=4096)
def _symbols(text: str) -> tuple[PlacedToken, ...]:
    """Parse one note and what follows it.

    Even a new piece is made of notes seen before, so few of these reach Parsimonious.
    """
    symbols = grammar(_GRAMMAR)["piece_symbols"].parse(text).children
    return tuple([(symbol.start, token) for symbol in symbols for _, token in _symbol(symbol.text)])


@lru_cache(maxsize=4096)
def _symbol(text: str) -> tuple[PlacedToken, ...]:
    placed: tuple[PlacedToken, ...] = _VISITOR.visit(grammar(_GRAMMAR)["piece_symbol"].parse(text))
    return placed


def _joined(parts: list[tuple[PlacedToken, ...]]) -> tuple[PlacedToken, ...]:
    return tuple(placed for part in parts for placed in part)


def _length(text: str) -> tuple[int, int]:
    """The numerator and denominator of a length such as `3/2` or `//`."""
    top, *divisors = text.split("/")
    denominator = 1
    for divisor in divisors:
        denominator *= int(divisor or 2)
    return int(top or 1), denominator


def _bar_token(lines: str, *, repeat_end: int, repeat_start: int, passes: str | None) -> BarToken:
    barline = _BARLINES.get(lines) or (Barline.FINAL if "]" in lines else Barline.DOUBLE)
    if repeat_end and barline in _LINES_WITHOUT_REPEAT_DOTS:
        barline = Barline.SINGLE
    return BarToken(barline, repeat_end=repeat_end, repeat_start=repeat_start, endings=numbered_passes(passes or ""))


def _one(node: Node, token: Token) -> tuple[PlacedToken, ...]:
    return ((node.start, token),)


class _MusicVisitor(Visitor):
    """Makes tokens of a parsed line. Each symbol gives a tuple of placed tokens, which is empty for mere layout."""

    visit_symbol = visit_piece_symbol = visit_chord_part = visit_plus_part = Visitor.only_child
    visit_barline = visit_inline_field = Visitor.only_child

    def visit_note(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        found = node.match
        numerator, denominator = _length(found["length"])
        token = NoteToken(
            accidental=SIGN_ALTERS.get(found["accidental"]),
            step=found["letter"].upper(),
            octave=letter_octave(found["letter"], found["octave"].replace("’", "'").replace("‚", ",")),
            numerator=numerator,
            denominator=denominator,
            tied=bool(found["tie"]),
        )
        return _one(node, token)

    def visit_rest(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, RestToken(node.match["letter"] == "z", *_length(node.match["length"])))

    def visit_bar_rest(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, BarRestToken(node.match["letter"] == "Z", int(node.match["count"] or 1)))

    def visit_bar_repeat(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, BarRepeatToken(len(node.text)))

    def visit_broken(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, BrokenToken(node.text.count(">") - node.text.count("<")))

    def visit_tie(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, Tie())

    def visit_tuplet(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        notes, time, span = (int(number or 0) for number in node.match.groups())
        return _one(node, TupletToken(notes, time, span or notes) if notes > 1 else StrayToken(node.text))

    def visit_slur(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, Slur(opens="(" in node.text))

    def visit_shorthand(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, ShorthandToken(node.text))

    def visit_overlay(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, OverlayToken(len(node.text)))

    def visit_overlay_edge(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, OverlayEdge(opens=node.text == "(&"))

    def visit_chord(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        end = node.children[2].match
        numerator, denominator = _length(end["length"])
        return _one(node, ChordToken(_joined(children[1]), numerator, denominator, tied=bool(end["tie"])))

    visit_plus_chord = visit_chord

    def visit_open_chord(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, ChordToken(_joined(children[1]), closed=False))

    def visit_grace_part(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return tuple(children[0])

    def visit_graces(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        _, [(parts, _)] = children
        closed = node.children[1].children[0].expr_name == "closed_graces"
        return _one(node, GracesToken(_joined(parts), slashed=node.text.startswith("{/"), closed=closed))

    def visit_lined_bar(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        found = node.match.groupdict("")
        token = _bar_token(
            found["lines"],
            repeat_end=found["repeat_end"].count(":"),
            repeat_start=found["repeat_start"].count(":"),
            passes=found["passes"],
        )
        return _one(node, token)

    def visit_colon_bar(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        each_side = len(node.match["colons"]) // 2
        return _one(node, _bar_token("|", repeat_end=each_side, repeat_start=each_side, passes=node.match["passes"]))

    def visit_bracket_bar(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, BarToken(Barline.HEAVY, repeat_start=1))

    def visit_ending(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        endings = numbered_passes(node.match["passes"])
        return _one(node, BarToken(Barline.NONE, endings=endings) if endings else StrayToken(node.text))

    def visit_text_ending(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        _, marks = children
        for _, token in marks:
            mark = quoted_mark(token.text, Naming.ENGLISH)
            if isinstance(mark, Annotation) and mark.text.strip():
                return _one(node, BarToken(Barline.NONE, ending_text=mark.text.strip()))
        return _one(node, StrayToken("[")) + tuple(marks)

    def visit_usual_field(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, FieldToken(node.match["letter"], node.match["value"]))

    visit_field_with_bars = visit_usual_field

    def visit_joined_field(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, FieldToken(node.match["letter"], node.match["value"], bracketed=False))

    def visit_quoted(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        text = node.match["text"]
        return _one(node, QuotedToken(text)) if text.strip() else ()

    def visit_decoration(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, Decoration(node.match["name"].replace(" ", "")))

    visit_plus_decoration = visit_decoration

    def visit_space(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, _SPACE)

    def visit_continuation(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, Continuation())

    def visit_layout(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return ()

    visit_comment = visit_layout

    def visit_stray(self, node: Node, children: list[Any]) -> tuple[PlacedToken, ...]:
        return _one(node, StrayToken(node.text))

    visit_open_quote = visit_stray


_VISITOR = _MusicVisitor()
