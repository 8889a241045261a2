"""What each range of a line is, as the readers' own grammars and line sorting see it."""

from collections.abc import Iterator
from contextlib import suppress
from enum import Enum, IntEnum, auto
from functools import cache, lru_cache
from typing import Any, NamedTuple

from parsimonious import ParseError

from ...music.grammar import Node, grammar
from ...notation.abc.book.line_sorting import TuneLine, sorted_lines
from ...notation.abc.book.music_or_prose import is_plainly_text
from ..source import SourceLanguage

_MOST_CHARACTERS_COLOURED = 2000
_MUSIC = "notation/abc/body/music.peg"
_LYRICS = "notation/abc/words/lyrics.peg"


class ColourRole(Enum):
    """What a range of text does. Each has a colour."""

    NOTE = auto()
    REST = auto()
    BAR = auto()
    MARK = auto()
    """Rhythm, slurs and ornaments; and the marks that align words."""
    CHORD_SYMBOL = auto()
    KEYWORD = auto()
    VALUE = auto()
    TEXT = auto()
    WORDS = auto()
    COMMENT = auto()


class ColouredSpan(NamedTuple):
    """A range of offsets in a line, and what it is."""

    start: int
    end: int
    role: ColourRole


class Context(IntEnum):
    """What the lines above have left open."""

    NOTHING = 0
    WORDS = 1
    """A `+:` line would continue a `w:` line."""
    TEXT_BLOCK = 2


def _by_rule(roles: dict[ColourRole, str]) -> dict[str, ColourRole]:
    return {rule: role for role, rules in roles.items() for rule in rules.split()}


_PROGRAM_GRAMMARS = {
    SourceLanguage.SYNTH: "notation/synth/synth.peg",
    SourceLanguage.MINISYNTH: "notation/synth/synth.peg",
    SourceLanguage.MRL: "notation/mrl/mrl.peg",
}
ROLES_BY_RULE = {
    _MUSIC: _by_rule(
        {
            ColourRole.NOTE: "note chord open_chord plus_chord",
            ColourRole.REST: "rest bar_rest",
            ColourRole.BAR: "barline ending text_ending overlay",
            ColourRole.MARK: "broken tie tuplet slur shorthand graces decoration plus_decoration",
            ColourRole.CHORD_SYMBOL: "quoted open_quote",
            ColourRole.KEYWORD: "inline_field joined_field",
            ColourRole.COMMENT: "comment continuation layout",
        }
    ),
    _LYRICS: _by_rule(
        {ColourRole.WORDS: "syllable", ColourRole.VALUE: "label later_label", ColourRole.MARK: "hyphen hold skip bar"}
    ),
    "notation/synth/synth.peg": _by_rule(
        {
            ColourRole.KEYWORD: "declaration arithmetic play one_argument end_repeat",
            ColourRole.VALUE: "integer",
            ColourRole.TEXT: "variable",
        }
    ),
    "notation/mrl/mrl.peg": _by_rule(
        {
            ColourRole.KEYWORD: "bpm_key instrument_key octave_key velocity_key beats_key "
            "block_start declaration set_octave if_start else_start",
            ColourRole.VALUE: "integer",
            ColourRole.TEXT: "name",
            ColourRole.NOTE: "note",
            ColourRole.REST: "rest hold",
            ColourRole.BAR: "bar pipe",
            ColourRole.MARK: "operator comparison",
            ColourRole.COMMENT: "gap",
        }
    ),
}
"""For each grammar, the rules that have a colour."""
_SETTINGS = "XKLMQVPIUm"


def context_after(language: SourceLanguage, line: str, context: Context) -> Context:
    """Return what the next line continues, such as a text block. Quick, for it is asked of every line, seen or not."""
    if language is not SourceLanguage.ABC:
        return Context.NOTHING
    if context is Context.TEXT_BLOCK:
        return Context.NOTHING if "%%end" in line else context
    start = line.lstrip()
    if start.startswith("%%begin") and "%%end" not in start:
        return Context.TEXT_BLOCK
    if start.startswith(("+:", "%")):
        return context
    return Context.WORDS if start.startswith("w:") else Context.NOTHING


@lru_cache(maxsize=2000)
def spans(language: SourceLanguage, line: str, context: Context = Context.NOTHING) -> tuple[ColouredSpan, ...]:
    """Return the coloured spans of a line. In order. What no rule claims, such as a slip, has none."""
    line = line[:_MOST_CHARACTERS_COLOURED]
    if language is not SourceLanguage.ABC:
        found = _program_spans(line, _PROGRAM_GRAMMARS[language])
    elif context is Context.TEXT_BLOCK and "%%end" not in line:
        found = iter([ColouredSpan(0, len(line), ColourRole.WORDS)])
    else:
        found = _abc_spans(line, context)
    trimmed = (span._replace(end=span.start + len(line[span.start : span.end].rstrip())) for span in found)
    return tuple(span for span in trimmed if span.end > span.start)


def _abc_spans(text: str, context: Context) -> Iterator[ColouredSpan]:
    line = next(sorted_lines([(1, text)]), None)
    if line is None:
        yield ColouredSpan(0, len(text), ColourRole.KEYWORD if text.lstrip().startswith("%%") else ColourRole.COMMENT)
    elif line.letter:
        yield from _field_spans(text, line, context)
    elif is_plainly_text(text):
        yield ColouredSpan(0, len(text), ColourRole.COMMENT)
    else:
        yield from _parsed_spans(text, _MUSIC, first_rule="music", rule="music")


def _field_spans(text: str, line: TuneLine, context: Context) -> Iterator[ColouredSpan]:
    start = line.position.column - 1
    end = start + len(line.value)
    yield ColouredSpan(0, start, ColourRole.KEYWORD)
    if line.letter == "w" or (line.letter == "+" and context is Context.WORDS):
        yield from _parsed_spans(line.value, _LYRICS, first_rule="line", rule="marks", offset=start)
    elif line.letter == "W":
        yield ColouredSpan(start, end, ColourRole.WORDS)
    else:
        yield ColouredSpan(start, end, ColourRole.VALUE if line.letter in _SETTINGS else ColourRole.TEXT)
    yield ColouredSpan(end, len(text), ColourRole.COMMENT)


def _parsed_spans(
    text: str, grammar_name: str, *, first_rule: str, rule: str, offset: int = 0
) -> Iterator[ColouredSpan]:
    """Colour a line of music or words by its grammar.

    In these grammars every character matches something, a bounded range at a time.
    """
    rules = grammar(grammar_name)
    done = 0
    while done < len(text):
        tree = rules[rule if done else first_rule].match(text, done)
        yield from _tree_spans(tree, ROLES_BY_RULE[grammar_name], offset)
        done = tree.end


def _tree_spans(node: Node, roles: dict[str, ColourRole], offset: int) -> Iterator[ColouredSpan]:
    if node.expr_name in roles:
        yield ColouredSpan(offset + node.start, offset + node.end, roles[node.expr_name])
    elif node.expr_name == "pieces":
        for start, piece in zip(node.match.starts("piece"), node.match.captures("piece"), strict=True):
            yield from _tree_spans(grammar(_MUSIC)["piece_symbols"].parse(piece), roles, offset + start)
    else:
        for child in node.children:
            yield from _tree_spans(child, roles, offset)


class _Word(NamedTuple):
    """The pattern that a rule starts with."""

    pattern: Any
    role: ColourRole


def _program_spans(line: str, grammar_name: str) -> Iterator[ColouredSpan]:
    """Colour a line of SYNTH or MRL.

    A statement may be half typed or run over lines, so the longest word that starts any rule is taken.
    """
    offset = 0
    while offset < len(line):
        longest = ColouredSpan(offset, offset, ColourRole.TEXT)
        for word in _words(grammar_name):
            with suppress(ParseError):
                end = word.pattern.match(line, offset).end
                if end > longest.end:
                    longest = ColouredSpan(offset, end, word.role)
        yield longest
        offset = max(longest.end, offset + 1)


@cache
def _words(grammar_name: str) -> list[_Word]:
    words = []
    for rule, role in ROLES_BY_RULE[grammar_name].items():
        pattern = grammar(grammar_name)[rule]
        while members := getattr(pattern, "members", None):
            pattern = members[0]
        words.append(_Word(pattern, role))
    return words
