"""Syllables, verses and refrains."""

import pytest
from support.scores import BACKWARD, backup, ending, lyric, note, notes, piece_of, played, sung
from support.songs import read, words

from abcgui import build_timeline


def test_hyphens_and_elisions():
    elided = lyric("ta", inside="<elision>‿</elision><syllabic>begin</syllabic><text>a</text>")
    timeline = played(note("C", 1, lyric("san-")) + note("D", 1, elided) + note("E", 2, lyric("mor")))
    assert [each.text for each in timeline.syllables] == ["san", "ta a", "mor"]
    assert words(timeline) == "santa amor"


def test_an_extender_holds_to_its_stop_or_a_rest():
    to_stop = note("C", 1, lyric("a", inside="<extend/>")) + note("D", 1, "<lyric><extend type='stop'/></lyric>")
    to_rest = note("C", 1, lyric("b", inside="<extend/>")) + notes("D E z")
    (line,) = piece_of(to_stop + notes("E F"), to_rest, notes("G", 4)).voices[0].lyrics
    assert [(each.text, each.notes) for each in line.verses[0].lyrics] == [("a", 2), ("b", 3)]


def test_every_verse_is_sung_with_the_refrain_from_whichever_row():
    timeline = played(sung("a b c d", "e f g h", "i j k l"), sung(None, "w x y z"))
    assert words(timeline) == "a b c d w x y z e f g h w x y z i j k l w x y z"
    assert timeline.verse_count == 3


def test_a_longer_verse_is_no_refrain():
    assert words(played(sung("a b * c", "d e f g"))) == "a b c d e f g"


def test_verses_follow_repeats_and_endings():
    bars = [sung("a b c d", "e f g h"), ending("1", sung("i j * *"), repeats=True), ending("2", sung(None, "k l * *"))]
    assert words(played(*bars)) == "a b c d i j e f g h k l"


def test_words_after_a_repeat_are_sung_once():
    assert words(played(sung("a b c d", "e f g h") + BACKWARD, sung("i j * *"))) == "a b c d e f g h i j"


def test_verse_numbers_are_labels():
    piece = piece_of(note("C", 4, lyric("1. Praise"), lyric("2.Sing", 2), lyric("99", 3)))
    assert [(verse.label, verse.lyrics[0].text) for verse in piece.voices[0].lyrics[0].verses] == [
        ("1.", "Praise"),
        ("2.", "Sing"),
        ("", "99"),
    ]


def test_verses_go_by_number_and_not_by_order():
    assert words(played(note("C", 4, lyric("ten", "part1verse10"), lyric("two", "part1verse2")))) == "two ten"


def test_a_number_that_only_places_the_words_makes_no_second_verse():
    timeline = played(sung("a b c d") + backup(4) + sung(None, "e f g h", voice=2))
    assert timeline.verse_count == 1
    assert {each.voice for each in timeline.syllables} == {"1", "2"}


def test_a_syllable_on_a_grace_note_goes_to_its_main_note():
    assert words(played(note("D", 0, "<grace/>", lyric("ah")) + note("C", 4))) == "ah"


def test_as_abc_the_words_stand_under_lines_of_four_bars():
    piece = piece_of(*[sung("a b c d", "e f g h")] * 8)
    body = str(piece).partition("\nV:")[2].splitlines()[1:]
    assert [line.count("|") for line in body] == [4, 0, 0, 4, 0, 0]
    assert words(build_timeline(read(str(piece)))) == words(build_timeline(piece))


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        (("begin", "gris,"), ("single", "dort"), "gris, dort"),
        (("middle", "gris,"), ("end", "dort"), "gris, dort"),
        (("begin", "Lob"), ("single", "und"), "Lob und"),
        (("begin", "li"), ("single", "lies"), "lilies"),
        (("single", "Je"), ("end", "sus"), "Jesus"),
        (("single", "die"), ("end", "Zeit"), "die Zeit"),
    ],
)
def test_spelling_decides_where_neighbours_disagree_on_the_end_of_a_word(first, second, expected):
    lyrics = [f"<lyric><syllabic>{kind}</syllabic><text>{text}</text></lyric>" for kind, text in (first, second)]
    assert words(played(note("C", 2, lyrics[0]) + note("D", 2, lyrics[1]))) == expected
