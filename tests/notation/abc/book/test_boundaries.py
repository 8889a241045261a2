import pytest
from support.songs import abc, letters, read

from abcgui import build_timeline, parse_tunes

NEXT = "\nX:2\nT:Next\nK:C\nB4|]\n"


@pytest.mark.parametrize("blank", ["\n\n", "\n \t\n\n", "\n\xa0\n"])
@pytest.mark.parametrize(
    ("above", "below"),
    [
        ("[V:1]\nE2 G2|]", "[V:2]\nC4|]"),
        ("[V:1] E2 G2|]", "[V:2] C4|]"),
        ("[V:1] E2 G2|]", "[V: 2 clef=bass] % the men\nC4|]"),
        ("[V:1] E2 G2|]", "[V:2]\n\nC4|]"),
        ("[V:1] E2 G2|]", "[V:2][K:G]\n[L:1/8]\nC8"),
        ("[V:1] E2 G2|]", "% second voice\n[V:2]\n%%MIDI program 3\nC4|]"),
        ("[V:1] E2 G2|]", '[P:A][V:2]\n"^men"\\\nC4|]'),
        ("V:1\nE2 G2|]", "V:2\nC4|]"),
        ("V:1\nE2 G2|]", "V:2\nC4"),
        ("V:1\nE2 G2|]", "V:2 C4|]"),
        ("V:1\nE2 G2|]", "V:2\n\nC4|]"),
        ("V:1\nE2 G2|]", "V:2\nK:G bass\nC4|]"),
        ("V:1\nE2 G2|]", "V:2\nT:Bass\nK:G\nC4|]"),
        ("V:1\nE2 G2|]", "V:2\nZ|]"),
        ("V:1\nE2 G2|]", "Now the part for the men\nV:2\nC4|]"),
        ("V:1\nE2 G2|]", "Now the part for the men\n\nV:2\nC4|]"),
        ("E2 G2|", "C4|]"),
        ("E2 G2|", "C4"),
        ("E2 G2|", "C2 D2\nE4|]"),
        ("E2 G2|", "kA kB Jc2|kd2 kc2|]"),
        ("E2 G2|", "% second line\n\n%%vskip 20\nC4|]"),
        ("E2 G2|]", "P:B\nC4|]"),
        ("E2 G2|]", "[P:B]\nC4|]"),
        ("E2 G2|]", "P:B C4|]"),
        ("E2 G2|]", "K:G\nF4|]"),
        ("E2 G2|]", "[K:G]\n\nF4|]"),
        ("E2 G2|]", "M:3/4\nL:1/8\nC6|]"),
        ("E2 G2|]", "T:Trio\nC4|]"),
        ("E2 G2|]", '"Trio"\nC4|]'),
        ("E2 G2|]", "!segno!\\\n|:\nC4:|"),
        ("E2 G2||", "Chorus:\nC4|]"),
        ("E2 G2", "|]"),
        ("E2 G2|]", "w:la la"),
        ("z4|E2 G2|]", "w:|here we"),
        ("E2 G2|]\nw:la la", "w:lo lo"),
        ("E2 G2|]", "% verses\nW:lo lo"),
        ("E2 G2|]", "N:More verses\nW:lo lo"),
    ],
)
def test_a_blank_line_changes_nothing_where_the_tune_plainly_goes_on(above, below, blank):
    tunes = parse_tunes(abc(above + blank + below) + NEXT)
    assert [tune.title for tune in tunes] == ["Test", "Next"]
    assert tunes[0].read() == read(abc(above + "\n" + below.replace("\n\n", "\n")))
    assert tunes[0].text.endswith(below)


def test_music_after_a_field_on_its_line_is_played():
    assert letters(build_timeline(read(abc("P:A C4|\nM:3/4 D3|\nL:1/8 E6|")))) == "CDE"


@pytest.mark.parametrize(
    ("below", "line"),
    [
        ("Some play the last bar like this.\nC2 E2|]", 9),
        ("Variation:\nC2 E2|]", 9),
        ("Some play the last bar like this.\n\nC2 E2|]", 10),
    ],
)
def test_music_below_prose_is_left_out_with_a_warning(below, line):
    first, _ = parse_tunes(abc("E2 G2|]\n\n" + below) + NEXT)
    timeline = build_timeline(first.read())
    assert letters(timeline) == "EG"
    assert [(w.position.line, "not played" in w.message) for w in timeline.diagnostics] == [(line, True)]


def test_a_title_above_a_voice_starts_another_tune():
    tunes = parse_tunes(abc("V:1\nE4|]") + "\nT:Other\nV:1\nK:C\nC4|]")
    assert [tune.title for tune in tunes] == ["Test", "Other"]


def test_the_skim_sees_what_the_reader_sees():
    (tune,) = parse_tunes(abc("[V:1]\nE2 G2|]\n\n[V:2]\nC4|]\nw:low"))
    summary = tune.summary()
    assert (summary.has_lyrics, summary.words) == (True, "low")
    assert summary.opening == parse_tunes(abc("E2 G2|]"))[0].summary().opening


def test_a_header_with_a_key_is_a_tune_even_if_its_title_is_lost():
    assert len(parse_tunes(abc("E4|]") + "\nM:2/4\nK:D\n|:\\\nd4|f4:|")) == 2


def test_the_skim_sees_words_that_start_with_a_bar():
    bare, worded = (parse_tunes(abc("z4|E2 G2|]" + words))[0].summary() for words in ("", "\nw:|a face"))
    assert (worded.has_lyrics, worded.words, worded.opening) == (True, "a face", bare.opening)
