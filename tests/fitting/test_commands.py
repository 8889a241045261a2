"""Fitted words on the command line."""

import json

import pytest
from support.songs import ROOT

from abcgui import read_tunes
from abcgui.cli import main

SONG = str(ROOT / "songs" / "my_bonnie.abc")


def syllables(capfd, *options):
    assert main(["events", *options, SONG]) == 0
    return json.loads(capfd.readouterr().out)["syllables"]


def test_events_marks_fitted_syllables_and_plain_has_none(capfd):
    sung = syllables(capfd)
    assert {syllable["verse"] for syllable in sung if syllable.get("fitted")} == {2, 3, 4}
    assert not any("fitted" in syllable for syllable in sung if syllable["text"] == "Bring")
    assert {syllable["verse"] for syllable in syllables(capfd, "--plain")} == {1}


@pytest.mark.parametrize(("suffix", "word"), [(".lrc", b"dreamt"), (".kar", b"dreamt"), (".svg", b"dreamt")])
def test_exports_have_the_fitted_verses(tmp_path, suffix, word):
    target = tmp_path / f"song{suffix}"
    assert main(["export", SONG, "-o", str(target), "--verses", "2"]) == 0
    assert word in target.read_bytes()


def test_an_abc_export_has_each_word_once_and_as_it_was_typed(tmp_path):
    target = tmp_path / "song.abc"
    assert main(["export", SONG, "-o", str(target), "--transpose", "2"]) == 0
    exported, original = (read_tunes(path)[0].read() for path in (target, SONG))
    assert (exported.words, exported.voices[0].lyrics) == (original.words, original.voices[0].lyrics)
    assert exported.signature.key.tonic == "C"
