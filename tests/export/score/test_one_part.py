from support.songs import abc

from abcgui import parse_tunes
from abcgui.export.score.preparing.one_part import part_alone
from abcgui.music import Annotation, Decoration, Tempo


def alone(body, *voices):
    return part_alone(parse_tunes(abc(body))[0].read(), voices)


def words(piece):
    return [
        [(each.note, each.text) for each in verse.lyrics] for line in piece.voices[0].lyrics for verse in line.verses
    ]


def test_a_part_with_no_words_gets_the_tunes_on_its_own_notes():
    piece = alone("V:S\nc d e2|f g a2|\nw:One two three four five six\nw:a b c d e f\nV:B\nC/D/ E F G|A2 G2|", "B")
    assert [voice.id for voice in piece.voices] == ["B"]
    assert words(piece)[0] == [(0, "One"), (2, "two"), (3, "three"), (5, "four five"), (6, "six")]
    assert len(words(piece)) == 2


def test_a_part_keeps_its_own_words():
    piece = alone("V:S\nc d e2|\nw:One two three\nV:B\nC D E2|\nw:low and slow", "B")
    assert words(piece) == [[(0, "low"), (1, "and"), (2, "slow")]]


def test_a_part_that_moves_otherwise_borrows_no_words():
    assert words(alone("V:S\nc d e f|\nw:One two three four\nV:B\nC4|", "B")) == []


def test_it_gets_the_repeats_jumps_and_tempos_of_the_other_voices():
    top = '|:c4|1 [Q:1/4=60]"^rit."d2 "^softly"d2:|2 e4!D.C.!|]'
    first, second, third = alone(f"V:S\n{top}\nV:B\nC4|D4|E4|]", "B").voices[0].measures
    assert (first.repeat_start, second.endings, second.repeat_end, third.endings) == (1, (1,), 1, (2,))
    assert {type(item) for item in second.items[:-1]} <= {Tempo, Annotation}
    assert ["60" in str(second.items), "rit." in str(second.items), "softly" in str(second.items)] == [
        True,
        True,
        False,
    ]
    assert third.items[-1] == Decoration("D.C.")
