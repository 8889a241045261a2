import pytest
from support.songs import perform, words

from abcgui.music import Position
from abcgui.notation.abc.words.lyric_parser import Step, parse_words


def spelled(text):
    tokens = parse_words(text, Position(1)).tokens
    return [token.value if isinstance(token, Step) else token.text + "…" * (not token.ends_word) for token in tokens]


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("syll-a-ble", ["syll…", "a…", "ble"]),
        ("a--ble a -ble", ["a…", "-", "ble", "a", "-", "ble"]),
        ("time__ * | go", ["time", "_", "_", "*", "|", "go"]),
        ("of~the~day well\\-fed", ["of the day", "well-fed"]),
        ("se\\~nor caf\\'e G\\&T 100\\% &szlig;", ["señor", "café", "G&T", "100%", "ß"]),
        ("~ a", ["*", "a"]),
        ("quoi\xa0? la\xa0la", ["quoi\xa0?", "la", "la"]),
        ("", []),
    ],
)
def test_tokens(text, tokens):
    assert spelled(text) == tokens


@pytest.mark.parametrize(
    ("text", "label", "first"),
    [("1.~Three", "1.", "Three"), (" 12. Oh", "12.", "Oh"), ("3~Oh", "3", "Oh"), ("99 bottles", "", "99")],
)
def test_verse_numbers_are_labels(text, label, first):
    line = parse_words(text, Position(1))
    assert (line.label, line.tokens[0].text) == (label, first)


def test_syllables_know_their_place_in_a_line_of_any_length():
    assert parse_words("la " * 500, Position(7, 3)).tokens[-1].position == Position(7, 3 + 3 * 499)


@pytest.mark.parametrize(
    ("body", "sung"),
    [
        ("C D|E F|\nw:a | | b", [0]),
        ("C D|z2|E F|\nw:a | | b", [0, 4]),
        ("C|D E|\nw:| a b", [1, 2]),
        ("|C D|E F|\nw:| a b | c", [0, 1, 2]),
        ("C D|E F|\nw:a b\n+:c d", [0, 1, 2, 3]),
        ("C D|\\\nE F|\nw:a b c d", [0, 1, 2, 3]),
        ("C D|E F|\nw:a b\\\nw:c d", [0, 1, 2, 3]),
        ("C D|E F|\nG A|\nw:a b c", [4, 5]),
        ("C D & E F|G2|\nw:a b c", [0, 1, 2]),
        ("C D & z F|G2|\nw:a b c d", [0, 1, 1, 2]),
    ],
)
def test_alignment(body, sung):
    timeline = perform(body, meter="2/4")
    assert [syllable.tick // timeline.ticks_per_beat for syllable in timeline.syllables] == sung


def test_a_hyphen_after_a_space_keeps_the_word_whole():
    assert words(perform("C D E F|\nw:glo -ri-a")) == "gloria"
