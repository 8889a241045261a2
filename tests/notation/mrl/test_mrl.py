import pytest
from support.songs import beats, pitches, read

from abcgui import SongError, build_timeline

SETTINGS = "BPM: 60; INSTRUMENT: 25; CUR_OCTAVE: 3; VELOCITY: 1; TEMPO: 2;\n"


def played(music, segments="", settings=SETTINGS, name="a.mrl"):
    """The music starts on line 3."""
    return build_timeline(read(f"{settings}{segments} MUSIC demo {{\n{music}\n}}", name))


def test_settings():
    timeline = played("= C | D ;")
    assert (timeline.title, timeline.duration_seconds) == ("demo", 2)
    assert [(note.pitch, note.program, note.velocity) for note in timeline.notes] == [(48, 25, 96), (50, 25, 96)]
    assert played("= C | D ;", settings=SETTINGS.replace("VELOCITY: 1", "VELOCITY: 0")).notes[0].velocity == 32


def test_a_text_file_that_starts_with_bpm_is_mrl():
    assert pitches(played("= C | % ; // not = D", settings="// hello\n" + SETTINGS, name="a.txt")) == [48]


def test_octaves_sharps_and_chords():
    assert pitches(played("= C+ C-- C#+ C+## | C###-+ (EG) ;")) == [60, 24, 61, 60, 49, 52, 55]


def test_sounds_share_a_beat_and_holds_cross_bars():
    timeline = played("= C%D | .. ; = . | (CE)..F. ;")
    assert [value for pair in beats(timeline) for value in pair] == pytest.approx(
        [0, 1 / 3, 2 / 3, 7 / 3, 3, 0.6, 3, 0.6, 3.6, 0.4]
    )


def test_segments_play_at_the_current_octave():
    assert pitches(played("s; SET_OCTAVE(5); s; t;", "SEGMENT s { = C | % ; } SEGMENT t { }")) == [48, 72]


@pytest.mark.parametrize(
    ("condition", "holds"),
    [("2 + 3 * 4 == 14", True), ("(2 + 3) * 4 != 20", False), ("10 - 3 - 2 < 6", True), ("(0 - 7) / 2 > -4", True),
     ("i <= 5", True), ("i >= 6", False), ("100 / 10 / 5 == 2", True), ("1+(" * 62 + "1" + ")" * 62 + " == 63", True)],
    ids=range(8),
)  # fmt: skip
def test_expressions_and_conditions(condition, holds):
    music = f"int i : 2; i : i + 3; if ({condition}) {{ if (1 < 0) {{ = E|%; }} = C|%; }} else {{ = D|%; }}"
    assert pitches(played(music)) == [48 if holds else 50]


@pytest.mark.parametrize(
    ("music", "column", "message"),
    [
        ("= C | D | E ;", 1, "found 3 beats in this bar; expected 2"),
        ("= . | C ;", 3, "before any note"),
        ("= % | . ;", 7, "after a rest"),
        ("= C+++++++ | C ;", 3, "0 to 127"),
        ("= c | C ;", 3, "capital letters"),
        ("= C | ;", 7, "expected a note A to G"),
        ("= (C% | C ;", 5, "or `\\)`"),
        ("int i = 1;", 7, "`i : 1;`"),
        ("int i : 1; i = 1;", 14, "`i : 1;`"),
        ("if (1 = 1) { }", 7, "Equality is =="),
        ("set_octave(2);", 1, "case-sensitive: SET_OCTAVE"),
        ("SET_OCTAVE(9);", 12, "0 to 8"),
        ("int Big : 1;", 5, "lower-case letter"),
        ("int else : 1;", 5, "expected a name"),
        ("int " + "a" * 25 + " : 1;", 5, "at most 24"),
        ("int i : 1234567890123;", 9, "12 digits"),
        ("int i : 999999999999 * 2;", 22, "12 digits"),
        ("int i : 1 / 0;", 11, "division by zero"),
        ("int i : 1; int i : 2;", 16, "a new name"),
        ("if (1 < 0) { j : 1; }", 14, "declared variable"),
        ("if (1 < 0) { int j : 1; } j : 2;", 27, "did not run"),
        ("chorus;", 1, "SEGMENT written above"),
        ("} else { = C | C ;", 3, "no `if`"),
        ("} MUSIC again { = C | C ;", 3, "end of the file"),
        ("int i : " + "(" * 65 + "1", 73, "64 levels"),
        ("if (1 < 2) { " * 65, 833, "64 levels"),
    ],
    ids=range(26),
)
def test_errors(music, column, message):
    with pytest.raises(SongError, match=message) as caught:
        played(music)
    assert caught.value.diagnostic.position == (3, column)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [("BPM: 60", "BPM: 0", "above 0"), ("25", "128", "0 to 127"),
     ("OCTAVE: 3", "OCTAVE: 9", "0 to 8"), ("VELOCITY: 1", "VELOCITY: 2", "0 to 1"),
     ("BPM: 60; INSTRUMENT: 25;", "INSTRUMENT: 25; BPM: 60;", "expected the setting BPM. The settings come once each"),
     ("TEMPO: 2;", "", "expected the setting TEMPO"), ("BPM", "bpm", "case-sensitive: BPM"),
     ("60;", "60", "expected `;`")],
)  # fmt: skip
def test_faulty_settings(old, new, message):
    with pytest.raises(SongError, match=message):
        played("= C | C ;", settings=SETTINGS.replace(old, new))


def test_segments_hold_only_bars_and_cannot_grow_without_limit():
    with pytest.raises(SongError, match="Statements belong in MUSIC"):
        played("s;", "SEGMENT s { int i : 1; }")
    with pytest.raises(SongError, match="million notes"):
        played("s;" * 2000, "SEGMENT s {" + "= CDEF | GABC ;" * 100 + "}")
