import re
from pathlib import Path

import pytest

import abcgui
from abcgui.music.grammar import grammar, plain_peg

FOLDER = Path(abcgui.__file__).parent
EXAMPLES = [
    (path.relative_to(FOLDER).as_posix(), rule, example)
    for path in sorted(FOLDER.rglob("*.peg"))
    for examples, rule in re.findall(r"Examples: (.*)\n(\w+)", path.read_text(encoding="utf-8"))
    for example in re.findall(r"`([^`]*)`", examples)
]


@pytest.mark.parametrize(("name", "rule", "example"), EXAMPLES)
def test_each_example_in_a_grammar_matches_its_rule(name, rule, example):
    assert grammar(name)[rule].match(example).text == example


def test_every_grammar_has_examples():
    assert len({name for name, _, _ in EXAMPLES}) == len(list(FOLDER.rglob("*.peg")))


def test_parts_are_filled_in_and_layout_is_dropped():
    source = 'DIGIT = ~r"[0-9]"\nsharp = ~r"""\n  {DIGIT}{2}  # two of them\n  [ #] \\#\n"""i\n'
    assert plain_peg(source).strip() == r"sharp = ~'(?:[0-9]){2}[ #]\\#'i"
