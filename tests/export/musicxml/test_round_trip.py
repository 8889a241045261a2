"""What is written reads back as the same song."""

import pytest
from support.songs import SHIPPED, abc, read

from abcgui import build_timeline, read_tunes
from abcgui.export.musicxml import compressed_score, plain_score
from abcgui.fitting import fitted
from abcgui.music.terms.chord_names import chord_intervals

BODIES = {
    "odd lengths": "C5/4 D/3 E/3 F/3 G7/4 | C9 |",
    "tuplets": "(3C/D/E/ (3:2:2C2D (5:4:5C/4D/4E/4F/4G/4 | (3:2:5C(3D/E/F/G z2 |",
    "chords of mixed lengths": "[CE2G4] D [C2E] z |",
    "ties": "C4- | C2 [EG]2- | [EG]2 D- E |",
    "tie into endings": "|: C2 D2- |1 D2 E2 :|2 D4 |]",
    "repeat from a double bar": "C4 || D4 :| E4 |:: F4 ::|",
    "endings with lists": "|: C4 |1,3 D4 :|2 E4 :|4 F4 |]",
    "dal segno": "C4 | !segno!D4 !coda!| E4 !D.S.!|| !coda!F4 |]",
    "da capo": 'C4 !fine!|| "^D.C. al Fine"D4 |]',
    "overlay": "C4 & E2 F2- | G4 & F4 |",
    "tenor clef": "[K:C clef=treble-8] c4 | [K:clef=bass] C,4 |",
    "transposition": "[K:C transpose=-2] D4 | [I:MIDI transpose 1] D4 |",
    "lowest notes": "C,,,,, C D,,,,, D |",
    "changes": "C4 | [K:Eb][M:3/4][Q:1/4=60] E3 | [M:none][K:D exp _b ^f] B F [I:MIDI program 40] B |",
    "drums": "[I:MIDI channel 10] C,, ^F,, D,, ^F,, |",
    "graces and marks": "!p!{/d}(C .D) !<(!TE !<)!HF |",
    "voices barred differently": "V:1\nC4 | D4 |\nV:2\nE3 | F3 | G2 |",
    "voices that repeat differently": "V:1\n|: C4 :| D4 |\nV:2\nE4 |: F4 :|",
    "verses and a chorus": "C D E F |\nw:1.~a-b c_\nw:2.~d~e * f g\nG A B c |\nw:h i j k",
    "rows that answer each other": "C D E F |\nw:a b * *\nw:* * c d\nw:* * * *\nG4|\nw:e\nw:f\nw:g",
    "text that looks like XML": 'C "^<b>"D E F |\nw:<a> & "q" ]]>',
}


def heard(piece):
    timeline = build_timeline(piece)
    played = (note for note in timeline.notes if note.kind != "accompaniment")
    notes = sorted(
        (round(n.seconds, 6), round(timeline.end_seconds(n), 6), n.pitch, n.program, n.channel == 9) for n in played
    )
    return notes, [(round(s.seconds, 6), s.text, s.ends_word, s.verse) for s in timeline.syllables]


def written_and_read(piece):
    return read(plain_score(piece, "Untitled"))


@pytest.mark.parametrize("name", BODIES)
def test_the_same_is_heard(name):
    piece = read(abc(BODIES[name]))
    assert heard(written_and_read(piece)) == heard(piece)


def test_a_part_order_is_written_out_with_its_verses():
    piece = read(abc("P:A\n[K:G] F4 |\nw:a\nw:b\nP:B\n[K:F][Q:1/4=60] B4 |\nw:c", header="P:ABA"))
    notes, syllables = heard(written_and_read(piece))
    assert notes == heard(piece)[0]
    assert [text for _, text, _, _ in syllables] == ["a", "c", "b"]


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.name)
def test_shipped_songs(path):
    def plain(piece):
        timeline = build_timeline(piece, plain=True)
        notes = sorted((note.tick / timeline.ticks_per_beat, note.pitch) for note in timeline.notes)
        return notes, heard(piece)[1]

    piece = read_tunes(path)[0].read()
    assert plain(read(compressed_score(piece, ""))) == plain(piece.as_written())


@pytest.mark.parametrize("quality", ["", "m", "7sus4", "m7b5", "dim7", "7b9", "add9", "6/9", "+", "Maj7", "7#5", "m11"])
def test_a_chord_symbol_keeps_its_notes(quality):
    symbol = next(
        item for item in written_and_read(read(abc(f'"F#{quality}/Bb"C4|'))).voices[0].items() if hasattr(item, "root")
    )
    assert (symbol.root, symbol.bass) == ("F#", "Bb")
    assert chord_intervals(symbol.quality) == chord_intervals(quality)


def test_the_heading_names_and_staves_are_kept():
    header = (
        'T:Second\nC:Someone\nS:A book\nR:reel\n%%score [(S A) B]\nV:S name="Soprano"\nV:A name="Alto"\nV:B name="Bass"'
    )
    piece = written_and_read(read(abc("V:S\nc4|\nV:A\nE4|\nV:B\nC,4|\nW:More words", header)))
    assert piece.signature.titles == ("Test", "Second")
    assert piece.signature.credits == (("C", "Someone"), ("S", "A book"), ("R", "reel"))
    assert piece.signature.staves == "[ ( 1 2 ) 3 ]"
    assert [voice.name for voice in piece.voices] == ["Soprano", "Alto", "Bass"]
    assert piece.words == ("More words",)


def test_fitted_verses_are_written_under_their_notes_and_the_chorus_once():
    body = (
        "C D E F | G A B c |\nw:1.~One day I went to see the sea,\nw:2.~Next day I came back home to tea.\n"
        "c B A G | F E D C |\nw:Sing hey, sing ho, and off we go.\n"
        "W:3. And then I lay me down to sleep,\nW:Sing hey, sing ho, and off we go."
    )
    piece = fitted(read(abc(body)))
    back = written_and_read(piece)
    assert [len(line.verses) for line in back.voices[0].lyrics] == [3, 1]
    assert heard(back) == heard(piece)
