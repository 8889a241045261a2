"""Rehearsal tracks, through the command line."""

import json
import shutil
import subprocess
import sys

import mido
import numpy as np
import pytest
import soundfile
from support.scores import backup, note, notes, score
from support.songs import abc

from abcgui.cli import main

DUET = abc(
    'V:S name="Soprano"\na4|\nw:one\nw:two\nV:B name="Bass"\n^C4|',
    "C:Dvořák\nQ:1/4=240\n%%MIDI program 73",
    title="Żal さくら",
)


@pytest.fixture
def export(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*options, text=DUET, name="song.abc"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return main(["export", name, *options])

    return run


def names(folder):
    return sorted(path.name for path in folder.iterdir() if path.stem != "song")


def soprano_over_bass_decibels(path):
    samples, rate = soundfile.read(path)
    spectrum = np.abs(np.fft.rfft(samples[:rate].mean(axis=1))) ** 2
    return 10 * np.log10(spectrum[868:892].sum() / spectrum[270:284].sum())


def test_each_part_is_loud_in_its_own_track(export, tmp_path):
    assert export("--each-part", "-o", "new/folder/duet.mp3") == 0
    folder = tmp_path / "new/folder"
    assert names(folder) == ["duet - All parts.mp3", "duet - Bass.mp3", "duet - Soprano.mp3"]
    together, bass, soprano = (soprano_over_bass_decibels(folder / name) for name in names(folder))
    assert 6 < soprano - together < 24
    assert 6 < together - bass < 24


def test_tempo_key_and_verses_hold_for_one_part(export, tmp_path):
    assert export("--part", "bass", "--tempo", "50", "--transpose", "2", "--verses", "2", "-o", "b.mid") == 0
    file = mido.MidiFile(tmp_path / "b.mid")
    assert sorted(message.note for message in file if message.type == "note_on") == [63, 83]
    assert file.length == pytest.approx(2)


def test_without_a_name_nothing_is_replaced(export, tmp_path):
    (tmp_path / "Żal さくら - Bass.mp3").write_text("precious")
    assert export("--part", "B") == 0
    assert names(tmp_path) == ["Żal さくら - Bass (2).mp3", "Żal さくら - Bass.mp3"]


def test_an_mp3_is_tagged_in_utf_16_and_keeps_its_length(export, tmp_path):
    export("--part", "S", "-o", "s.mp3")
    data = (tmp_path / "s.mp3").read_bytes()
    assert data.startswith(b"ID3\x03")
    assert "Żal さくら - Soprano".encode("utf-16") in data[:200]
    assert soundfile.info(tmp_path / "s.mp3").duration == pytest.approx(3.5, abs=0.01)


@pytest.mark.skipif(not shutil.which("exiftool"), reason="exiftool is not installed")
@pytest.mark.parametrize("name", ["b.mp3", "b.ogg", "b.flac"])
def test_another_program_reads_the_tags(export, name):
    export("--part", "B", "-o", name)
    (tags,) = json.loads(subprocess.run(["exiftool", "-json", name], capture_output=True, check=True).stdout)
    assert (tags["Title"], tags["Album"], tags["Artist"]) == ("Żal さくら - Bass", "Żal さくら", "Dvořák")
    assert tags.get("Track", tags.get("TrackNumber")) == 2


def test_a_piano_has_one_track_and_a_silent_part_none(export, tmp_path):
    hands = notes("E", 4) + backup(4) + note("C3", 4, "<staff>2</staff>", voice=5)
    text = score(parts={"Alto": [notes("G", 4)], "Tenor": [notes("z", 4)], "Piano": [hands]})
    export("--each-part", "-o", "a.mid", text=text, name="song.musicxml")
    assert names(tmp_path) == ["a - All parts.mid", "a - Alto.mid", "a - Piano.mid"]


def test_parts_whose_names_would_make_one_file_are_numbered(export, tmp_path):
    export("--each-part", "-o", "a.mid", text=abc('V:1 name="S/A"\nC4|\nV:2 name="s:a"\nE4|'))
    assert names(tmp_path) == ["a - 1 S A.mid", "a - 2 s a.mid", "a - All parts.mid"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--part", "alto"), "there is no part alto; the song has S (Soprano), B (Bass)"),
        (("--each-part", "-o", "a.lrc"), "for one part, the name must end in one of .mid .kar .mp3"),
    ],
)
def test_wrong_usage_says_what_would_do(export, tmp_path, capsys, options, message):
    assert export(*options) == 2
    assert message in capsys.readouterr().err
    assert names(tmp_path) == []


def test_a_failure_replaces_no_track(export, tmp_path):
    (tmp_path / "a - Soprano.mp3").write_text("precious")
    assert export("--each-part", "-o", "a.mp3", "--soundfont", "missing.sf2") == 1
    assert [(tmp_path / name).read_text() for name in names(tmp_path)] == ["precious"]


def test_a_file_in_place_of_the_folder_is_named(export, capsys):
    assert export("--each-part", "-o", "song.abc/a.mp3") == 1
    assert "song.abc is a file, not a folder" in capsys.readouterr().err


def test_a_quiet_passage_is_brought_near_a_loud_one(export, tmp_path):
    text = abc("!ppp!C4|!fff!C4|")

    def velocities(*options):
        export(*options, "-o", "a.mid", text=text)
        return [message.velocity for message in mido.MidiFile(tmp_path / "a.mid") if message.type == "note_on"]

    (written_quiet, written_loud), (quiet, loud) = velocities(), velocities("--part", "melody")
    assert written_quiet + 30 < quiet < loud and loud - quiet < (written_loud - written_quiet) / 2


@pytest.mark.parametrize("controller", [7, 11], ids=["volume", "expression"])
def test_so_is_one_that_a_midi_file_turns_down(tmp_path, controller):
    track = mido.MidiTrack()
    for level in (120, 20):
        track.append(mido.Message("control_change", control=controller, value=level))
        track += [mido.Message("note_on", note=60, velocity=90), mido.Message("note_off", note=60, time=960)]
    mido.MidiFile(tracks=[track]).save(tmp_path / "song.mid")
    assert main(["export", str(tmp_path / "song.mid"), "--each-part", "-o", str(tmp_path / "a.mid")]) == 0
    made = mido.MidiFile(tmp_path / "a - All parts.mid")
    *_, loud, quiet = (message.value for message in made if message.is_cc(controller))
    assert 80 < quiet < loud


def test_without_pyav_a_video_says_how_to_get_it(export, tmp_path, capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "av", None)
    assert export("-o", "a.mp4") == 1
    assert "-m pip install --only-binary=:all: av" in capsys.readouterr().err and names(tmp_path) == []


def test_the_options_of_a_video_need_one_and_leave_older_abbreviations_alone(export, capsys):
    assert export("-o", "a.mp3", "--show", "score") == 2
    assert export("-o", "a.mp3", "--s", "missing.sf2") == 1
    assert "missing.sf2" in capsys.readouterr().err
