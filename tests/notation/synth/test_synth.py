from pathlib import Path

import pytest
from support.songs import beats, read

from abcgui import SongError, build_timeline, parse_tunes
from abcgui.notation import compile_to_minisynth


def compiled(text):
    return compile_to_minisynth(parse_tunes(text, Path("a.synth"))[0]).strip().split("\n")


@pytest.mark.parametrize(
    ("statements", "value"),
    [("", 0), ("ASSIGN v_1 +9", 9), ("ASSIGN w 4 ADD v_1 w ADD v_1 w", 8), ("SUB v_1 1", 127),
     ("ASSIGN v_1 13 MUL v_1 10", 2),
     ("ASSIGN v_1 7 DIV v_1 2", 3), ("ASSIGN v_1 -7 DIV v_1 2", 125), ("ASSIGN v_1 -7 DIV v_1 -2", 3),
     ("ASSIGN w 3 REPEAT w ADD w 1 REPEAT 2 ADD v_1 1 END_REPEAT END_REPEAT", 6),
     ("REPEAT -1 ADD v_1 1 END_REPEAT", 0)],
)  # fmt: skip
def test_arithmetic_loops_and_pitch_mod_128(statements, value):
    assert compiled(f"DECL v_1\nDECL w {statements}\n\n PLAYNOTE\nv_1 1") == [f"PLAYNOTE {value} 1"]


def test_sounds_without_length_are_ignored_and_programs_wrap():
    text = "PLAYNOTE 60 0 PLAYNOTE 60 -1 REST 0 REST -2 REST 3 CHANGE_INSTRUMENT -1 PLAYNOTE 61 2"
    assert compiled(text) == ["REST 3", "CHANGE_INSTRUMENT 15", "PLAYNOTE 61 2"]


def test_ten_units_make_a_beat_at_120():
    timeline = build_timeline(read("PLAYNOTE 60 10 REST 5 CHANGE_INSTRUMENT 17 PLAYNOTE 62 1", "a.minisynth"))
    assert beats(timeline) == [(0, 1), (1.5, 0.1)]
    assert [(note.seconds, note.program) for note in timeline.notes] == [(0, 0), (0.75, 1)]


@pytest.mark.parametrize(
    ("text", "place", "message"),
    [
        ("DECL a\nREPEAT 0 REST b END_REPEAT", (2, 15), "found `b`; expected a declared name"),
        ("DECL a\nREST A", (2, 6), "found `A`"),
        ("DECL a DECL a", (1, 13), "already declared"),
        ("REST 1\nDECL a", (2, 1), "DECL comes before"),
        ("DECL _a", (1, 6), "expected the name"),
        ("playnote 60 1", (1, 1), "capitals: PLAYNOTE"),
        ("PLAYNOTE 60\nREST 1", (2, 1), "lacks an argument"),
        ("PLAYNOTE 60 1.5", (1, 13), "whole number"),
        ("DECL a ADD 1 a", (1, 12), "name of a variable"),
        ("REPEAT 2\nREST 1\n", (2, 7), "END_REPEAT for the REPEAT on line 1"),
        ("END_REPEAT", (1, 1), "no REPEAT is open"),
        ("DECL a\nDIV a a", (2, 1), "division by zero"),
        ("DECL a ASSIGN a 2 REPEAT 99\nMUL a a END_REPEAT", (2, 1), "size limit"),
        ("REST " + "9" * 5000, (1, 6), "size limit"),
        ("REST 1", (1, 1), "no notes"),
    ],
    ids=range(15),
)
def test_errors(text, place, message):
    with pytest.raises(SongError, match=message) as caught:
        read(text, "a.synth")
    assert caught.value.diagnostic.position == place


@pytest.mark.parametrize(
    ("text", "message"), [("DECL a", "not miniSYNTH"), ("PLAYNOTE a 1", "expected a whole number")]
)
def test_minisynth_has_only_sounds_and_integers(text, message):
    with pytest.raises(SongError, match=message):
        read(text, "a.minisynth")


def test_encodings_and_line_ends_are_those_of_abc():
    with pytest.raises(SongError) as caught:
        read("DECL a\r\rREST b".encode("utf-16"), "A.SYNTH")
    assert caught.value.diagnostic.position == (3, 6)
