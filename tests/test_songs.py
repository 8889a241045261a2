"""The songs that ship with abcgui."""

import shutil
import subprocess

import mido
import pytest
from support.songs import ROOT, SHIPPED, pitches

from abcgui import build_timeline, read_tunes

ABC = [path for path in SHIPPED if path.suffix == ".abc"]


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.name)
def test_passes_the_strict_check(path):
    (tune,) = read_tunes(path)
    assert build_timeline(tune.read(strict=True)).diagnostics == ()


def test_songs_have_words_and_a_dated_source():
    pieces = [read_tunes(path)[0].read() for path in (ROOT / "songs").iterdir()]
    assert len(pieces) >= 10
    assert all(build_timeline(piece).syllables and "Public domain" in piece.signature.credit("S") for piece in pieces)


def test_fibonacci_plays_the_first_forty_numbers():
    numbers = [1, 1]
    while len(numbers) < 40:
        numbers.append(sum(numbers[-2:]))
    assert pitches(build_timeline(read_tunes(ROOT / "other_abc/fibonacci.synth")[0].read())) == [
        n % 128 for n in numbers
    ]


@pytest.mark.skipif(not shutil.which("abc2midi"), reason="abc2midi is not installed")
@pytest.mark.parametrize("path", ABC, ids=lambda path: path.name)
def test_abc2midi_reads_the_same_notes(path, tmp_path):
    # Programs differ in how they play swing and ornaments, so those are left out on both sides.
    text = path.read_text(encoding="utf-8").replace("R:hornpipe\n", "").replace("{B}", "")
    head, key, body = text.partition("\nK:")
    body = "\n".join(
        line if line[1:2] == ":" and line[0].isalpha() else line.replace("~", "").replace(" M", " ")
        for line in body.split("\n")
    )
    (tmp_path / "a.abc").write_text(head + "\n%%MIDI ratio 3 1\n%%MIDI chordattack 0" + key + body, encoding="utf-8")
    subprocess.run(
        ["abc2midi", "a.abc", "-NFER", "-NGUI", "-o", "a.mid"], cwd=tmp_path, check=True, capture_output=True
    )
    theirs = set()
    for track in mido.MidiFile(tmp_path / "a.mid").tracks:
        tick = 0
        for message in track:
            tick += message.time
            if message.type == "note_on" and message.velocity:
                theirs.add((round(tick / 40), message.note))
    timeline = build_timeline(read_tunes(path)[0].read(), plain=True)
    assert {(round(12 * note.tick / timeline.ticks_per_beat), note.pitch) for note in timeline.notes} == theirs
