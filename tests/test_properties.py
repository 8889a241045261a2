"""For a longer search: pytest tests/test_properties.py --hypothesis-profile=long"""

from contextlib import suppress
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.songs import SHIPPED, abc, pitches, read

from abcgui import SongError, build_timeline, parse_tunes
from abcgui.export import ExportError, ExportRequest
from abcgui.export.midi import midi_bytes
from abcgui.export.score.mei.document import mei_text
from abcgui.music import (
    Annotation,
    Barline,
    Chord,
    Key,
    Lyric,
    LyricLine,
    Measure,
    Meter,
    Note,
    Piece,
    Pitch,
    Rest,
    Signature,
    Tempo,
    Verse,
    Voice,
    transposed,
)
from abcgui.music.pitch import MODE_FIFTHS
from abcgui.notation import compile_to_minisynth
from abcgui.timeline import sung_lines

texts = (
    st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\ufeff"), min_size=1, max_size=8)
    .map(str.strip)
    .filter(bool)
)
lengths = st.builds(Fraction, st.integers(1, 12), st.sampled_from([1, 2, 3, 4, 5, 8]))
notes = st.builds(
    Note, st.builds(Pitch, st.sampled_from("CDEFGAB"), st.integers(-2, 2), st.integers(2, 6)), lengths, st.booleans()
)
chords = st.lists(notes, min_size=1, max_size=3).map(lambda members: Chord(tuple(members), members[0].length))
keys = st.builds(Key, st.sampled_from(["C", "G", "F#", "Bb", "Eb"]), st.sampled_from(sorted(MODE_FIFTHS)))
meters = st.builds(Meter, st.lists(st.integers(1, 9), min_size=1, max_size=2).map(tuple), st.sampled_from([2, 4, 8]))
others = st.one_of(notes, chords, st.builds(Rest, lengths, st.booleans()), keys, meters, st.builds(Annotation, texts))
measures = st.builds(
    Measure,
    st.tuples(st.lists(others, max_size=4), notes).map(lambda pair: (*pair[0], pair[1])),
    st.sampled_from([Barline.SINGLE, Barline.DOUBLE, Barline.FINAL]),
    st.integers(0, 2),
    st.integers(0, 2),
    st.sampled_from([(), (), (1,), (2, 3)]),
)


@st.composite
def voices(draw, voice_id):
    voice = Voice(voice_id, tuple(draw(st.lists(measures, min_size=1, max_size=5))), draw(st.just("") | texts))
    count = len(list(voice.sung_items()))
    first = draw(st.integers(0, count - 1))
    rows = draw(st.lists(st.sets(st.integers(first, count - 1), min_size=1), max_size=3))
    verses = tuple(
        Verse(tuple(Lyric(draw(texts), note, 1, draw(st.booleans())) for note in sorted(row))) for row in rows
    )
    return Voice(voice.id, voice.measures, voice.name, lyrics=(LyricLine(first, count, verses),) if verses else ())


signatures = st.builds(
    Signature,
    titles=st.lists(texts, max_size=2).map(tuple),
    credits=st.lists(st.tuples(st.sampled_from("CON"), texts), max_size=2).map(tuple),
    meter=meters,
    unit=st.sampled_from([Fraction(1), Fraction(1, 2), Fraction(1, 4)]),
    tempo=st.none() | st.builds(Tempo, st.just(Fraction(3, 2)), st.integers(20, 200), st.just("") | texts),
    key=keys,
)
pieces = st.builds(
    Piece,
    signatures,
    st.tuples(voices("1")) | st.tuples(voices("S"), voices("left hand")),
    st.lists(texts, max_size=2).map(tuple),
)

FRAGMENTS = [
    *"ABcdefz xZy|:[]{}()<>-&\"!+\\%~.^_=,'/0123489*$HTS\n\n",
    *(
        "|:",
        ":|",
        "::",
        "[1",
        "|2",
        "[1-3",
        "|]",
        "||",
        "(3",
        "(5:4:2",
        "[CEG]",
        "[Cz]",
        "{/g}",
        "&&",
        "Z3",
        '"Am7/G"',
        '"^x"',
    ),
    *(
        "!trill!",
        "!D.C.!",
        "!D.S.!",
        "!fine!",
        "!coda!",
        "!<(!",
        "!<)!",
        "!arpeggio!",
        "!turn!",
        "[K:Dm]",
        "[M:6/8]",
        "[M:none]",
        "[L:1/16]",
    ),
    *(
        "[Q:1/4=60]",
        "[V:2]",
        "[V:1]",
        "[P:A]",
        "[P:B]",
        "\nV:2 bass\n",
        "\nK:clef=treble-8\n",
        "\nP:B\n",
        "\nw:a-b c_ * | d\n",
        "\nw:1.~x y\n",
    ),
    *(
        "\n+:e f\n",
        '\ns:!p! * "C"\n',
        "\nW:words\n",
        "\nm:~n2={o}n{m}n\n",
        "\nU:T=!fermata!\n",
        "\n%%MIDI drum d2z 35\n%%MIDI drumon\n",
    ),
    *("\n%%MIDI gchord fzgh\n", "\n%%MIDI program 2 40\n", "\n%%MIDI transpose 70\n", "\n%%score (1 2) {3}\n"),
]
soup = st.lists(st.sampled_from(FRAGMENTS), max_size=50).map("".join)
headers = st.sampled_from(["", "P:(AB)2", "R:hornpipe", "V:1\nV:2", "Q:C=90"])


def survives(source, name="song.abc"):
    """Each tune either plays or says why not, at a place in the file."""
    for tune in parse_tunes(source, Path(name)):
        assert tune.title
        try:
            piece = tune.read()
            timelines = [build_timeline(piece, plain=plain) for plain in (True, False)]
        except SongError as error:
            assert error.diagnostic.message and min(error.diagnostic.position) >= 1
            continue
        for timeline in timelines:
            assert all(
                0 <= n.pitch < 128 and 0 < n.velocity < 128 and n.tick >= 0 and n.ticks > 0 for n in timeline.notes
            )
            assert [note.tick for note in timeline.notes] == sorted(note.tick for note in timeline.notes)
            assert all(syllable.end_seconds > syllable.seconds for syllable in timeline.syllables)
            assert timeline.bars and timeline.duration_seconds > 0
            assert all(line.text for line in sung_lines(timeline))
        assert mei_text(piece, True)
        with suppress(ExportError):
            assert midi_bytes(ExportRequest(piece, timelines[1], "t"), karaoke=True).startswith(b"MThd")


@given(pieces)
def test_a_written_piece_reads_back_equal(piece):
    again = read(str(piece))
    assert again == piece
    assert hash(again) == hash(piece)


@given(pieces, st.integers(-12, 12))
def test_transposing_moves_every_note_and_still_reads_back(piece, semitones):
    moved = transposed(piece, semitones)
    assert pitches(build_timeline(moved, plain=True)) == [
        p + semitones for p in pitches(build_timeline(piece, plain=True))
    ]
    assert read(str(moved)) == moved


@given(soup, headers)
def test_no_jumble_of_abc_raises(body, header):
    survives(abc(body, header))


@given(
    st.text(max_size=200),
    st.sampled_from(["", "X:1\nK:", "X:1\nK:C\n", "X:1\nK:C\nCDEF|\nw:", "X:1\nQ:", "X:1\nV:", "X:1\nP:"]),
)
def test_no_text_raises(text, start):
    survives(start + text + "\nK:C\nC|")


@given(
    st.binary(max_size=300),
    st.sampled_from([b"", b"\xff\xfe", b"X:1\nK:C\nCD|\nw:"]),
    st.sampled_from(["a.abc", "a.synth", "a.mrl", "a.txt"]),
)
def test_no_bytes_raise(data, start, name):
    survives(start + data, name)


@given(
    st.sampled_from([path for path in SHIPPED if path.suffix != ".kar"]),
    st.lists(st.tuples(st.floats(0, 1), st.integers(0, 30), st.sampled_from([*FRAGMENTS, ""])), max_size=6),
)
def test_no_mutated_song_raises(path, edits):
    text = path.read_text(encoding="utf-8")
    for share, removed, inserted in edits:
        at = int(share * len(text))
        text = text[:at] + inserted + text[at + removed :]
    survives(text, path.name)


arguments = st.sampled_from(["a", "b"]) | st.integers(-200, 200).map(str)
simple = st.one_of(
    st.builds("{} {} {}".format, st.sampled_from(["ASSIGN", "ADD", "SUB"]), st.sampled_from("ab"), arguments),
    st.builds("{} {} {}".format, st.sampled_from(["MUL", "DIV"]), st.sampled_from("ab"), st.sampled_from([-1, 1])),
    st.builds("PLAYNOTE {} {}".format, arguments, arguments),
    st.builds("{} {}".format, st.sampled_from(["REST", "CHANGE_INSTRUMENT"]), arguments),
)
blocks = st.recursive(
    simple,
    lambda inner: st.builds(
        "REPEAT {} {} END_REPEAT".format, st.integers(-1, 2), st.lists(inner, max_size=3).map("\n".join)
    ),
    max_leaves=6,
)


@given(st.lists(blocks, max_size=4))
def test_a_synth_program_and_its_compiled_form_give_the_same_notes(statements):
    (tune,) = parse_tunes("DECL a DECL b PLAYNOTE 60 1\n" + "\n".join(statements), Path("p.synth"))
    compiled = read(compile_to_minisynth(tune), "p.minisynth")
    assert build_timeline(compiled).notes == build_timeline(tune.read()).notes


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.name)
def test_every_shipped_song_reads_back_equal(path):
    piece = parse_tunes(path.read_bytes(), path)[0].read()
    assert read(str(piece)) == piece
