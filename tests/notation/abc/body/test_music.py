from dataclasses import FrozenInstanceError
from fractions import Fraction

import pytest
from support.songs import abc, beats, letters, perform, pitches, read

from abcgui import build_timeline, parse_tunes, read_tunes
from abcgui.music import Annotation, ChordSymbol, Decoration, Position


@pytest.mark.parametrize(
    ("key", "scale"),
    [
        ("C", "0000000"), ("G", "000+000"), ("C#", "+++++++"), ("Cb", "-------"),
        ("Dm", "000000-"), ("F# minor", "+00++00"),
        ("ADor", "000+000"), ("E phrygian", "0000000"), ("FLyd", "0000000"), ("D MIX", "000+000"), ("Bloc", "0000000"),
        ("Eb aeolian", "---0---"), ("HP", "+00+000"), ("Hp", "+00+000"), ("none", "0000000"), ("", "0000000"),
        ("D Phr ^f", "00-+00-"), ("D =c", "000+000"), ("D exp _b _e ^f", "00-+00-"),
        ("G bass", "000+000"), ("bass", "0000000"),
    ],
)  # fmt: skip
def test_keys(key, scale):
    naturals = [60, 62, 64, 65, 67, 69, 71]
    timeline = perform("CDEFGAB|", key=key, meter="none")
    assert "".join("-0+"[got - natural + 1] for got, natural in zip(pitches(timeline), naturals, strict=True)) == scale
    assert timeline.diagnostics == ()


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


@pytest.mark.parametrize(
    ("meter", "unit"), [("2/4", 0.25), ("3/4", 0.5), ("C|", 0.5), ("none", 0.5), ("(2+3)/8", 0.25)]
)
def test_the_meter_gives_the_default_unit(meter, unit):
    assert read(f"X:1\nM:{meter}\nK:C\nC|").signature.unit == unit


@pytest.mark.parametrize(
    ("tempo", "quarters_per_minute"),
    [("1/2=60", 120), ("3/8=40", 60), ("1/4 3/8=40", 100), ('"Lively" 1/4=90', 90),
     ('1/8=100 "slow"', 50), ('"Slow"', 70),
     ("Allegro", 132), ('"with feeling"', 120), ("80", 80), ("C2=50", 100), ("1/4 = ca. 66-72", 66)],
)  # fmt: skip
def test_tempos(tempo, quarters_per_minute):
    assert perform("C|", f"Q:{tempo}").duration_seconds == pytest.approx(60 / quarters_per_minute)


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


def test_tunebooks():
    book = (
        "%abc-2.1\nL:1/2\nC:Everyone\n\nA preface, in a few words.\n\nT:One\nX:7\nK:C\nC D|\n\nE F|]\n\n"
        "Some prose about the next tune.\n\nX:7\nT:Two\nH:Long\n+:history\nK:C\n"
        "%%begintext\nbad face\n\n%%endtext\nG A|]\n"
        "X:8\nT:Three\nL:1/4\nK:C\nB|\n\nT:Four\nK:C\nC|"
    )
    tunes = parse_tunes(book)
    assert [(tune.title, tune.line) for tune in tunes] == [("One", 7), ("Two", 16), ("Three", 26), ("Four", 32)]
    timelines = [build_timeline(tune.read()) for tune in tunes]
    assert [(letters(t), beats(t)[0][1]) for t in timelines] == [("CDEF", 2), ("GA", 2), ("B", 1), ("C", 2)]
    assert tunes[1].read().signature.credits == (("C", "Everyone"), ("H", "Long history"))


def test_a_file_with_every_other_line_blank_plays():
    timeline = build_timeline(read(abc("C D|\nw:a b\nE F|", meter="2/4").replace("\n", "\r\r\n")))
    assert (timeline.title, letters(timeline), len(timeline.syllables)) == ("Test", "CDEF", 2)


def test_includes_stay_inside_the_songs_folder(tmp_path):
    folder = tmp_path / "songs"
    folder.mkdir()
    (tmp_path / "outside.abh").write_text("%%MIDI transpose 1\n")
    (folder / "near.abh").write_text("%%MIDI transpose 12\n")
    (folder / "link.abh").symlink_to(tmp_path / "outside.abh")
    (folder / "a.abc").write_text(
        abc("C4|", "I:abc-include near.abh\nI:abc-include ../outside.abh\nI:abc-include link.abh")
    )
    timeline = build_timeline(read_tunes(folder / "a.abc")[0].read())
    assert pitches(timeline) == [72]
    assert ["outside the song's folder" in warning.message for warning in timeline.diagnostics] == [True, True]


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
