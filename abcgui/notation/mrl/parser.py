"""The visitor for `mrl.peg`: text to a MrlProgram, with names and beat counts checked."""

import re
from typing import Any, NamedTuple

from ...music import Position, SongError
from ...music.grammar import Node, Visitor
from ...music.limits import MAX_NESTING, too_deep
from ..program_text import ProgramText
from ..report import shown
from .syntax import (
    LARGEST_NUMBER,
    Assignment,
    Call,
    If,
    MrlBar,
    MrlProgram,
    MrlSound,
    SetOctave,
    Settings,
    Statement,
    Term,
    WrittenNote,
)

_MAX_NAME_CHARACTERS = 24
_MAX_STATEMENT_CHARACTERS = 20_000
_STATEMENT_PART = re.compile(
    r"""
      //.* | \s+                     # these cost the parser nothing
    | ( [();{}] | [^();{}\s/]+ | / )  # a bracket, the end of a statement, or other text
    """,
    re.VERBOSE,
)


class _Setting(NamedTuple):
    key: str
    lowest: int
    highest: int = LARGEST_NUMBER


_SETTINGS = {
    "bpm": _Setting("BPM", 1),
    "instrument": _Setting("INSTRUMENT", 0, 127),
    "octave": _Setting("CUR_OCTAVE", 0, 8),
    "velocity": _Setting("VELOCITY", 0, 1),
    "beats": _Setting("TEMPO", 1),
}
_SETTING_KEYS = [setting.key for setting in _SETTINGS.values()]
_KEYWORDS = {word.lower(): word for word in (*_SETTING_KEYS, "SEGMENT", "MUSIC", "SET_OCTAVE", "int", "if", "else")}
_SOUND = "a note A to G, a chord in brackets, `%` or `.`"
_VALUE = "a number, a variable or `(`"
_EXPECTED = {
    **{rule: f"the setting {setting.key}" for rule, setting in _SETTINGS.items()},
    "settings": "the setting BPM",
    "block_start": "SEGMENT or MUSIC",
    "in_segment": "a bar starting with `=`, or `}`",
    "in_music": "a bar starting with `=`, a statement, or `}`",
    **dict.fromkeys(("beat", "sound"), _SOUND),
    "chord_note": "a note A to G",
    "chord_end": "a note A to G, or `)`",
    "bar_end": "another sound, `|` or `;`",
    "after_name": "`;` to play a segment, or `:` to assign",
    **dict.fromkeys(("expression", "operand", "unsigned"), _VALUE),
    "comparison": "one of == != < > <= >=",
    "name": "a name: a lower-case letter, then letters and digits",
    "integer": "a whole number",
    "colon": "`:`",
    "semicolon": "`;`",
    "open_paren": "`(`",
    "close_paren": "`)`",
    "open_brace": "`{`",
    "close_brace": "`}`",
}
_HINTS_AT_EQUALS_SIGN = {
    **dict.fromkeys(("colon", "after_name"), "MRL assigns with a colon, as in `i : 1;`"),
    "comparison": "Equality is ==",
    "bar_end": "The bar before it lacks its `;`",
}


class _BlockEnd(NamedTuple):
    opens_else: bool


def _hint(word: str, rule: str) -> str:
    """Return advice on a likely mistake, given the word found and the rule that failed."""
    keyword = _KEYWORDS.get(word.lower(), word)
    if keyword != word:
        return f"Keywords are case-sensitive: {keyword}"
    if word in _SETTING_KEYS and rule != "semicolon":
        return f"The settings come once each, in the order {', '.join(_SETTING_KEYS)}"
    if word == "=":
        return _HINTS_AT_EQUALS_SIGN.get(rule, "")
    if rule in ("beat", "sound", "bar_end", "chord_end", "chord_note") and word[0] in "abcdefg":
        return "Notes are capital letters"
    if rule == "in_segment" and word[0].isalpha():
        return "Statements belong in MUSIC; a SEGMENT holds only bars"
    return ""


def parse_program(text: str) -> MrlProgram:
    """Parse an MRL program. Raises SongError at the first fault."""
    source = ProgramText(text, "notation/mrl/mrl.peg", _EXPECTED, _hint)
    _refuse_deep_or_long_statements(source)
    visitor = _MrlVisitor(source)
    settings = visitor.visit(source.take("settings"))
    while True:
        keyword, name, offset = visitor.visit(source.take("block_start"))
        if keyword == "MUSIC":
            break
        if name in visitor.segments:
            raise source.unexpected(offset, "a new name: a segment already has this one")
        bars = visitor.segments[name] = []
        while isinstance(bar := visitor.visit(source.take("in_segment")), MrlBar):
            bars.append(bar)
    statements = _music_block(source, visitor)
    if not source.at_end:
        raise source.unexpected(source.offset, "the end of the file, as MUSIC comes last and once")
    return MrlProgram(settings, visitor.segments, title=name, statements=statements)


def _music_block(source: ProgramText, visitor: "_MrlVisitor") -> list[Statement]:
    """The statements up to the brace that closes MUSIC. Each open block is kept with the `if` it may end."""
    top: list[Statement] = []
    blocks: list[tuple[list[Statement], If | None]] = [(top, None)]
    while blocks:
        start = source.offset
        item = visitor.visit(source.take("in_music"))
        if isinstance(item, _BlockEnd):
            _, owner = blocks.pop()
            if item.opens_else and not owner:
                raise source.unexpected(source.text.index("else", start), "a statement: no `if` goes with this")
            if item.opens_else and owner:
                blocks.append((owner.otherwise, None))
            continue
        blocks[-1][0].append(item)
        if isinstance(item, If):
            blocks.append((item.then, item))
            if len(blocks) > MAX_NESTING + 1:
                raise too_deep("`if` blocks", source.position(start))
    return top


def _refuse_deep_or_long_statements(source: ProgramText) -> None:
    """Refuse a statement that is too deep or too long to parse.

    Parsimonious recurses on brackets and keeps all of a statement in memory, so look before it does.
    """
    depth = length = 0
    for found in _STATEMENT_PART.finditer(source.text):
        if found[1] in (";", "{", "}"):
            depth = length = 0
        elif found[1]:
            depth += found[1].count("(") - found[1].count(")")
            length += len(found[1])
            if depth > MAX_NESTING:
                raise too_deep("brackets", source.position(found.start()))
            if length > _MAX_STATEMENT_CHARACTERS:
                message = f"this statement passes the limit of {_MAX_STATEMENT_CHARACTERS:,} characters"
                raise SongError(message, source.position(found.start()))


class _MrlVisitor(Visitor):
    def __init__(self, source: ProgramText) -> None:
        self.segments: dict[str, list[MrlBar]] = {}
        self._source = source
        self._declared: set[str] = set()
        self._beats_per_bar = 0

    visit_in_segment = visit_in_music = visit_sound = visit_after_name = Visitor.only_child

    def _at(self, node: Node) -> Position:
        return self._source.position(node.start)

    def visit_settings(self, node: Node, children: list[Any]) -> Settings:
        values = dict(zip(_SETTINGS, children, strict=True))
        self._beats_per_bar = values["beats"]
        return Settings(
            beats_per_minute=values["bpm"],
            program=values["instrument"],
            octave=values["octave"],
            strong=values["velocity"],
            beats_per_bar=values["beats"],
        )

    def _setting(self, node: Node, children: list[Any]) -> int:
        key, lowest, highest = _SETTINGS[node.expr_name]
        _, _, number, _ = children
        if not lowest <= number.value <= highest:
            allowed = "a number above 0" if highest == LARGEST_NUMBER else f"a number from {lowest} to {highest}"
            raise self._source.unexpected(node.children[2].start, f"{allowed} for {key}")
        return int(number.value)

    visit_bpm = visit_instrument = visit_octave = visit_velocity = visit_beats = _setting

    def visit_block_start(self, node: Node, children: list[Any]) -> tuple[str, str, int]:
        """The keyword, the name, and the offset of the name."""
        keyword, _, name, _ = node.children
        return keyword.text, children[2].value, name.start

    def visit_bar(self, node: Node, children: list[Any]) -> MrlBar:
        _, _, first, others, _ = children
        beats = (first, *(beat for _, beat in others))
        if len(beats) != self._beats_per_bar:
            message = f"found {len(beats)} beats in this bar; expected {self._beats_per_bar}, as TEMPO says"
            raise SongError(message, self._at(node))
        return MrlBar(tuple(map(tuple, beats)), self._at(node))

    def visit_chord_note(self, node: Node, children: list[Any]) -> WrittenNote:
        text = node.children[0].text
        return WrittenNote(
            step=text[0],
            sharp=text.count("#") % 2 == 1,
            octaves=text.count("+") - text.count("-"),
            position=self._at(node),
        )

    def visit_note(self, node: Node, children: list[Any]) -> MrlSound:
        return MrlSound((self.visit_chord_note(node, children),), self._at(node))

    def visit_chord(self, node: Node, children: list[Any]) -> MrlSound:
        return MrlSound(tuple(children[1]), self._at(node))

    def visit_rest(self, node: Node, children: list[Any]) -> MrlSound:
        return MrlSound((), self._at(node), holds=node.expr_name == "hold")

    visit_hold = visit_rest

    def visit_declaration(self, node: Node, children: list[Any]) -> Assignment:
        _, _, name, _, expression, _ = children
        if name.value in self.segments:
            raise self._source.unexpected(node.children[2].start, "a new name: a segment already has this one")
        self._declared.add(name.value)
        return Assignment(name.value, expression, declares=True, position=name.position)

    def visit_named(self, node: Node, children: list[Any]) -> Assignment | Call:
        name, after = children
        if node.children[1].children[0].expr_name == "assigned":
            _, expression, _ = after
            return Assignment(self._declared_name(name), expression, declares=False, position=name.position)
        if name.value not in self.segments:
            raise self._source.unexpected(node.start, "the name of a SEGMENT written above")
        return Call(name.value, name.position)

    def visit_set_octave(self, node: Node, children: list[Any]) -> SetOctave:
        return SetOctave(children[3], self._at(node.children[3]))

    def visit_if_start(self, node: Node, children: list[Any]) -> If:
        _, _, _, left, comparison, right, _, _ = children
        return If(left, comparison, right, then=[], otherwise=[])

    def visit_comparison(self, node: Node, children: list[Any]) -> str:
        return str(node.children[0].text)

    def visit_block_end(self, node: Node, children: list[Any]) -> _BlockEnd:
        return _BlockEnd(bool(children[1]))

    def visit_expression(self, node: Node, children: list[Any]) -> list[Term]:
        """The terms with each operator after its operands, and `*` and `/` before `+` and `-`."""
        terms: list[Term] = children[0]
        waiting: list[Term] = []
        for operator, operand in children[1]:
            while waiting and (waiting[-1].value in ("*", "/") or operator.value in ("+", "-")):
                terms.append(waiting.pop())
            waiting.append(operator)
            terms += operand
        return terms + waiting[::-1]

    def visit_operand(self, node: Node, children: list[Any]) -> list[Term]:
        operand = children[0]
        if not isinstance(operand, Term):
            return list(operand)
        if isinstance(operand.value, str):
            self._declared_name(operand)
        return [operand]

    visit_unsigned = visit_operand

    def visit_negative(self, node: Node, children: list[Any]) -> list[Term]:
        return [Term(0, self._at(node)), *children[2], Term("-", self._at(node))]

    def visit_group(self, node: Node, children: list[Any]) -> Any:
        return children[1]

    def visit_operator(self, node: Node, children: list[Any]) -> Term:
        return Term(node.text[0], self._at(node))

    def visit_name(self, node: Node, children: list[Any]) -> Term:
        if len(node.children[0].text) > _MAX_NAME_CHARACTERS:
            raise self._source.unexpected(node.start, f"a name of at most {_MAX_NAME_CHARACTERS} characters")
        return Term(node.children[0].text, self._at(node))

    def visit_integer(self, node: Node, children: list[Any]) -> Term:
        if len(node.children[0].text) > len(str(LARGEST_NUMBER)):
            raise self._source.unexpected(node.start, "a number within the limit of 12 digits")
        return Term(int(node.children[0].text), self._at(node))

    def _declared_name(self, term: Term) -> str:
        name = str(term.value)
        if name not in self._declared:
            message = f"found {shown(name)}; expected a declared variable. Declare it first: int {name} : 0;"
            raise SongError(message, term.position)
        return name
