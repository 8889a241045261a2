import pytest
from support.songs import abc, perform, read, words

from abcgui import build_timeline, parse_tunes
from abcgui.music import Position
from abcgui.notation.abc.words.lyric_parser import AlignmentMark, parse_words


def spelled(text):
    tokens = parse_words(text, Position(1)).tokens
    return [
        token.value if isinstance(token, AlignmentMark) else token.text + "…" * (not token.ends_word)
        for token in tokens
    ]


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("syll-a-ble", ["syll…", "a…", "ble"]),
        ("a--ble a -ble", ["a…", "-a", "ble", "a", "-a", "ble"]),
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


@pytest.mark.parametrize(
    ("typed", "shown", "notes"),
    [
        ("home, - now", "home, now", [0, 2]),
        ("home. - - Now", "home. Now", [0, 3]),
        ("home! -now", "home! now", [0, 2]),
        ("home;_ - now", "home; now", [0, 3]),
        ('"home?" - now', '"home?" now', [0, 2]),
        ("home,' - now", "home,' now", [0, 2]),
        ("home,- now", "home, now", [0, 1]),
        ("home,--now", "home, now", [0, 2]),
        ("home,\n+:- now", "home, now", [0, 2]),
        ("o' - er", "o'er", [0, 2]),
        ("caf&eacute; - s", "cafés", [0, 2]),
        ("{\\textquestiondown}Qui\\'en? {\\textexclamdown}Yo!", "¿Quién? ¡Yo!", [0, 1]),
        ("mea_dow grass", "meadow grass", [0, 2, 3]),
        ("mea__dow_ grass", "meadow grass", [0, 3, 5]),
        ("glo_ri_a", "gloria", [0, 2, 4]),
        ("MEA_DOW", "MEADOW", [0, 2]),
        ("son*and", "son and", [0, 2]),
        ("mea-_dow", "meadow", [0, 2]),
        ("r_\\'eve", "réve", [0, 2]),
        ("green_ grass _now", "green grass now", [0, 2, 4]),
        ("home,_now", "home, now", [0, 2]),
        ("A_men_A_men", "Amen Amen", [0, 2, 4, 6]),
        ("come_|home", "come home", [0, 4]),
    ],
)
def test_what_parts_words_and_what_joins_them(typed, shown, notes):
    body = f"C D E F|G A B c|\nw:{typed}"
    timeline = perform(body)
    assert words(timeline) == shown
    assert [syllable.tick // timeline.ticks_per_beat for syllable in timeline.syllables] == notes
    piece = read(abc(body))
    assert read(str(piece)) == piece


@pytest.mark.parametrize(
    ("typed", "found"),
    [("green mea_dow_ grass", "green meadow grass"), ("home, - now A - men", "home, now Amen"), ("a,- b-c", "a, bc")],
)
def test_the_skim_finds_the_same_words(typed, found):
    assert parse_tunes(abc(f"C D E F|G A B c|\nw:{typed}"))[0].summary().words.split() == found.split()


@pytest.mark.parametrize(
    ("typed", "label", "sung"),
    [
        ("* 1.~red hen", "1.", {1: "red", 2: "hen"}),
        ("**2.red", "2.", {2: "red"}),
        ("* * 3. red", "3.", {2: "red"}),
        ("_ (4) red", "(4)", {1: "red"}),
        ("|* 2~red", "2", {5: "red"}),
        ("*\n+:1.~red", "1.", {1: "red"}),
        ("Hark * 1. red", "1.", {0: "Hark", 2: "red"}),
        ("Hark 1.~red", "1.", {0: "Hark", 1: "red"}),
        ("2-4.~red", "2-4.", {0: "red"}),
        ("1,3–5. red", "1,3–5.", {0: "red"}),
        ("1, 3. red", "1, 3.", {0: "red"}),
        ("* 1.-3.~red", "1.-3.", {1: "red"}),
        ("1 & 3: red", "1 & 3:", {0: "red"}),
        ("* 99 hens", "", {1: "99", 2: "hens"}),
        ("count to * 3.", "", {0: "count", 1: "to", 3: "3."}),
        ("I had 3. Then", "", {0: "I", 1: "had", 2: "3.", 3: "Then"}),
    ],
)
def test_a_verse_number_takes_no_note_wherever_the_verse_starts(typed, label, sung):
    piece = read(abc(f"C D E F|G A B c|\nw:{typed}"))
    (verse,) = piece.voices[0].lyrics[0].verses
    assert verse.label == label
    assert {lyric.note: lyric.text for lyric in verse.lyrics} == sung
    assert read(str(piece)) == piece


@pytest.mark.parametrize("version", ["", "%abc-2.1\n"])
@pytest.mark.parametrize(
    ("body", "sung"),
    [
        ("z2|C D|E F|\nw:|a b|c", [2, 3, 4]),
        ("z2|x2|C D|E F|\nw:| | a|b", [4, 6]),
        ("z2|C D|E F|\nw:a b|c", [2, 3, 4]),
        ("z2|C D|E F|\nw:||a", [4]),
        ("Z3|C D|E F|\nw:|||a|b", [6, 8]),
        ("Z3|C D|E F|\nw:|a|b", [6, 8]),
        ("[|z2|C D|E F|\nw:||a|b", [2, 4]),
        ("z|z C|D E|\nw:|a|b", [2, 3]),
        ("C D|z2|\nw:a b|\nz2|E F|G A|\nw:|c|d", [0, 1, 6, 8]),
        ("z2|z2|\nC D|E F|\nw:||a b|c", [4, 5, 6]),
        ("z2|z2|\nw:||\nC D|E F|\nw:|a", [6]),
        ("C D|\nw:a b\nz2|\nw:|\nE F|\nw:c d", [0, 1, 4, 5]),
        ("V:1\nC D|E F|\nV:2\nz2|G A|\nw:|a b", [2, 3]),
    ],
)
def test_a_bar_mark_counts_bars_of_rests(version, body, sung):
    timeline = build_timeline(read(version + abc(body, meter="2/4")))
    assert [syllable.tick // timeline.ticks_per_beat for syllable in timeline.syllables] == sung
    assert timeline.diagnostics == ()


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("w:I be - lieve in glo - ry", "I believe in glory"),
        ("w:the stars - shine out - to-night", "the stars shine out tonight"),
        ("w:a-maz-ing - grace, how - sweet", "amazing grace, how sweet"),
        ("w:lit-tle sing - ing birds", "little singing birds"),
        ("w:lit-tle rose - bud\nW:Source: Rosebud, 1904", "little rosebud"),
        ("w:lit-tle boy-- you find-- him", "little boy you find him"),
        ("w:lit-tle be - neath", "little beneath"),
        ("w:hear - Him call - ing", "hear Him calling"),
    ],
)
def test_a_lone_hyphen_joins_or_holds_as_the_song_shows(lines, expected):
    assert words(perform(f"C D E F|G A B c|d4|e4|\n{lines}")) == expected
