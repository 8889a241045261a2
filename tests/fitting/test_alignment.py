"""One stanza to one run of notes, and learning the costs."""

import gzip
import json
import tomllib

import pytest

from abcgui import parse_tunes
from abcgui.fitting.alignment import Aligner, learn
from abcgui.fitting.alignment.weights import shipped_weights, zero_weights
from abcgui.fitting.syllables import words_of
from abcgui.fitting.tune.guide import hints
from abcgui.fitting.tune.melody import written_notes

HEADER = "X:1\nM:4/4\nL:1/4\nK:C\n"


def aligned(music, *lines):
    piece = parse_tunes((HEADER + music).encode())[0].read()
    notes = written_notes(piece.voices[0], piece.signature.meter)
    return Aligner(notes, hints(piece.voices[0], notes, [None] * len(notes))).align(words_of(lines))


def underlay(music, *lines):
    return " ".join(placed.text + "_" * (placed.notes - 1) for placed in aligned(music, *lines).syllables)


def test_slurs_and_ties_hold_a_syllable():
    assert underlay("(CD) E F | G2- G A | (GF) E D | C4 |]", "Sing a new song of ships on the sea") == (
        "Sing_ a new song_ of ships_ on the sea"
    )


def test_the_written_verse_shows_where_syllables_start():
    music = "C D E F | G A G2 | F E D E | C4 |]\nw:{}"
    assert underlay(
        music.format("One_ two three four_ five six_ and a half"), "Sing a new song now, here in the hall"
    ) == ("Sing_ a new song_ now, here_ in the hall")


def test_a_word_is_stretched_or_shortened_to_fit():
    music = "C | E E G G | c2 B G | A G F D | C3 |]"
    assert underlay(music, "The blessed light of heaven", "Is shining on us all") == (
        "The bless ed light of heav en Is shin ing on us all"
    )
    assert underlay(music, "The light of heaven is falling", "On all the hills at dawn").startswith(
        "The light of heaven is"
    )


def test_a_verse_fits_with_more_confidence_than_prose():
    music = "C | E E G G | c2 B G | A G F D | C3 |]"
    verse = aligned(music, "The sun is on the meadow,", "The lark is in the sky.")
    prose = aligned(music, "probably an older one")
    assert verse.confidence > 0.95 > prose.confidence


def test_the_shipped_file_has_every_weight():
    assert {table: list(costs) for table, costs in shipped_weights().items()} == {
        table: list(costs) for table, costs in zero_weights().items()
    }


def test_learning_writes_weights_that_prefer_what_the_data_does(tmp_path, capsys):
    words = [["Sing", 0, 1], ["a", 2, 1], ["song", 3, 1], ["now", 4, 1]]
    abc = HEADER + "(CD) E F | G4 |]\nW:Sing a song now\n"
    cases = [{"task": "bare", "group": "a", "source": f"{n} verse 1", "abc": abc, "words": words} for n in range(8)]
    data = tmp_path / "data.jsonl.gz"
    data.write_bytes(gzip.compress("\n".join(map(json.dumps, cases)).encode()))
    learn.main([str(data), "-o", str(tmp_path / "weights.toml")])
    weights = tomllib.loads((tmp_path / "weights.toml").read_text())
    assert weights["any"]["held_on_slur"] < 0 < weights["any"]["shares_note"]
    learn.main([str(data), "--folds", "2"])
    assert "100.0% right" in capsys.readouterr().out


def test_learning_names_a_file_that_it_cannot_read(tmp_path, capsys):
    with pytest.raises(SystemExit):
        learn.main([str(tmp_path / "missing.gz")])
    assert "cannot read" in capsys.readouterr().err
