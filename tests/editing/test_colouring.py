import pytest
from hypothesis import given
from hypothesis import strategies as st

from abcgui.editing.source import SourceLanguage
from abcgui.editing.text.colouring import ROLES_BY_RULE, Context, context_after, spans
from abcgui.music.grammar import grammar


def coloured(line, language=SourceLanguage.ABC, context=Context.NOTHING):
    return " ".join(f"{role.name.lower()}<{line[start:end]}>" for start, end, role in spans(language, line, context))


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ('|:"Am"^c2>[CE] z ?', 'bar<|:> chord_symbol<"Am"> note<^c2> mark<>> note<[CE]> rest<z>'),
        ("!f!(3AB[K:D]|1 % so", "mark<!f!> mark<(3> note<A> note<B> keyword<[K:D]> bar<|1> comment<% so>"),
        ("K:G % key", "keyword<K:> value<G> comment< % key>"),
        ("T:A | B", "keyword<T:> text<A | B>"),
        ("w:1.~la-di_ *", "keyword<w:> value<1.~> words<la-> words<di> mark<_> mark<*>"),
        ("A:|", "note<A> bar<:|>"),
        ("Thanks for this lovely tune", "comment<Thanks for this lovely tune>"),
    ],
)
def test_abc(line, expected):
    assert coloured(line) == expected


def test_programs():
    assert coloured("PLAYNOTE RESTING -4", SourceLanguage.SYNTH) == "keyword<PLAYNOTE> text<RESTING> value<-4>"
    assert coloured("= C+ | %; // so", SourceLanguage.MRL) == "bar<=> note<C+> bar<|> rest<%> comment< // so>"
    assert coloured("if (iffy == 1", SourceLanguage.MRL) == "keyword<if> text<iffy> mark<==> value<1>"


def test_lines_above_can_make_words_of_a_line():
    in_block = context_after(SourceLanguage.ABC, "%%begintext", Context.NOTHING)
    assert coloured("CDEF|", context=in_block) == "words<CDEF|>"
    assert context_after(SourceLanguage.ABC, "%%endtext", in_block) is Context.NOTHING
    assert (
        coloured("+:la", context=context_after(SourceLanguage.ABC, "w:so", Context.NOTHING)) == "keyword<+:> words<la>"
    )


def test_every_coloured_rule_is_in_its_grammar():
    assert not [rule for name, roles in ROLES_BY_RULE.items() for rule in roles if rule not in grammar(name)]


@given(
    st.sampled_from(SourceLanguage), st.sampled_from(["", "w:", "K:"]), st.text('AB/2|:[]"!{}(%\\ -_é\t=;\x0b\u2028')
)
def test_any_line_is_coloured_in_order(language, start, rest):
    line = start + rest
    edges = [edge for span in spans(language, line) for edge in (span.start, span.end)]
    assert [0, *edges, len(line)] == sorted([0, *edges, len(line)])
