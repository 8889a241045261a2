from dataclasses import FrozenInstanceError
from fractions import Fraction

import pytest
from support.songs import abc, beats, perform, pitches, read

from abcgui import SongError, build_timeline
from abcgui.music import Annotation, ChordSymbol, Decoration, Position


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("C, C c c' C,' ", [48, 60, 72, 84, 60]),
        ("^C c =c C | C", [61, 73, 72, 60, 60]),
        ("^^C __D", [62, 60]),
        ("^C2- | C C", [61, 60]),
        ("[I:propagate-accidentals octave] ^C c C", [61, 72, 61]),
        ("{^f}g f", [79, 77]),
        ("F [K:G] F [K:clef=bass] F", [65, 66, 66]),
        ("C [K:octave=-1] C [K:transpose=2] C [K:treble+8] C", [60, 48, 50, 62]),
        ("+CE+ G", [60, 64, 67]),
        ("c’\xa0“Am”d", [84, 74]),
        ("C `D y E$ ! F [r:a remark] G % A", [60, 62, 64, 65, 67]),
        ("C\nA:|", [60, 69, 60, 69]),
    ],
)
def test_pitches(body, expected):
    assert pitches(perform(body, meter="none", plain=True)) == expected


@pytest.mark.parametrize(
    ("body", "meter", "lengths"),
    [
        ("C3/2 C/ C// C/4 C3", "none", [1.5, 0.5, 0.25, 0.25, 3]),
        ("C>D C<D C>>D", "none", [1.5, 0.5, 0.5, 1.5, 1.75, 0.25]),
        ("C<{g}D [CE]>D", "none", [0.5, 1.5, 1.5, 1.5, 0.5]),
        ("(5CCCCC", "4/4", [0.4] * 5),
        ("(5CCCCC", "6/8", [0.6] * 5),
        ("(3:2:2C2D E", "none", [4 / 3, 2 / 3, 1]),
        ("(3:2:5C(3D/D/D/E", "none", [2 / 3, 2 / 9, 2 / 9, 2 / 9, 2 / 3]),
        ("[C2E2]3", "none", [6, 6]),
        ("[C-E][CG] [CE]-[CE]", "none", [2, 1, 1, 2, 2]),
        ("C2 -C [L:1/8] C", "none", [3, 0.5]),
    ],
)
def test_lengths(body, meter, lengths):
    assert [length for _, length in beats(perform(body, meter=meter, plain=True))] == pytest.approx(lengths)


def test_rests_and_overlays_place_what_follows():
    assert beats(perform("Z2|x z C|X|D3|", meter="3/4")) == [(8, 1), (12, 3)]
    assert beats(perform("C2 D2 & E4|F4|")) == [(0, 2), (0, 4), (2, 2), (4, 4)]
    assert [start for start, _ in beats(perform("C4|D4|\n&& E4|F4|G4|"))] == [0, 0, 4, 4, 8]


def test_macros_and_redefined_symbols():
    assert pitches(perform("~G2 ~G|", "m:~G2=ABc", plain=True)) == [69, 71, 72, 67]
    assert pitches(perform("~c2 ~B,2|", "m: ~n2 = onm", plain=True)) == [74, 72, 71, 60, 59, 57]
    marks = read(abc('TC WD +fermata+E|\ns:* * "Am"', 'U:T=!nil!\nU:W="^hey"')).voices[0].measures[0].items
    assert [mark for mark in marks if not hasattr(mark, "pitch")] == [
        Annotation("hey"),
        Decoration("fermata"),
        ChordSymbol("A", "m"),
    ]


def test_voices_keep_their_own_keys_and_names():
    piece = read(
        abc("[V:a] F [K:G] F|\n[V:b] F F|\nV:a Soprano\nF2|\nV:b\nF2|", 'V:a name="Top"\nV:b clef=bass', meter="2/4")
    )
    timeline = build_timeline(piece)
    assert [(voice.id, voice.name, voice.clef.name) for voice in piece.voices] == [("a", "Top", ""), ("b", "", "bass")]
    assert [[n.pitch for n in timeline.notes if n.voice == voice] for voice in "ab"] == [[65, 66, 66], [65, 65, 65]]


def test_the_model_is_a_value_that_knows_its_place():
    one, other = read(abc("C/3 D|")), read("\n\n" + abc("C/3    D |"))
    assert (one, hash(one)) == (other, hash(other))
    assert one != read(abc("C/3 E|"))
    first, second = other.voices[0].sung_items()
    assert (first.length, second.position, str(first)) == (Fraction(1, 3), Position(8, 8), "C/3")
    with pytest.raises(FrozenInstanceError):
        first.length = 1


@pytest.mark.parametrize(
    "body",
    [
        "|3|2f",
        "[1-38c",
        "[I:MIDI program 2 40]e[I:MIDI transpose 70]",
        "e\nw:x\nz[CEG]",
        ".(C) (3.D{/ef}E>F|1 G:|2 A & c|]",
    ],
)
def test_odd_corners_read_back_equal(body):
    piece = read(abc(body))
    assert read(str(piece)) == piece


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("C-2 C2", "C2- C2"),
        ("^c'-3/2c'/ D2", "^c'3/2-c'/ D2"),
        ("C-/C/ D-//D3/4 E2", "C/-C/ D//-D3/4 E2"),
        ("C–2 C-2-|C4", "C2- C2-|C4"),
        ("[CE]-2 [CE]2", "[CE]2- [CE]2"),
        ("[C2E2]-/2 [CE]3", "[C2E2]/2- [CE]3"),
        ("[C-2E2] [CG]2", "[C2-E2] [CG]2"),
        ("+CE+-2 +CE+2", "+CE+2- +CE+2"),
        ("(3C-2C2D2", "(3C2-C2D2"),
        ("C-2>C2", "C2->C2"),
        ("z-2 C2", "z2 C2"),
    ],
)
def test_a_tie_typed_before_a_length_keeps_both(typed, meant):
    piece = read(abc(typed + "|"))
    assert piece == read(abc(meant + "|"))
    assert piece.diagnostics == ()


@pytest.mark.parametrize(
    ("body", "header"),
    [
        ('"C" x4 | "G7" x4 |', ""),
        ('|:"Am"z2 "E"z2|"Am"Z:|', ""),
        ('"C"X|\n\n"G"X|', ""),
        ("z4|z4|", "%%MIDI drum dddd 36 38 36 38\n%%MIDI drumon"),
        ("%%MIDI drum dddd 36 38 36 38\n%%MIDI drumon\nZ2|", ""),
    ],
)
def test_a_chart_over_rests_is_a_tune(body, header):
    piece = read(abc(body, header))
    assert [measure.length for measure in piece.voices[0].measures] == [4, 4]
    assert read(str(piece)) == piece


@pytest.mark.parametrize("body", ["z4|z4|", '"^Tacet"z4|', '"C"|"G"|'])
def test_silence_is_not_a_tune(body):
    with pytest.raises(SongError, match="no notes"):
        read(abc(body))
