import os

import numpy as np
import pytest
import soundfile
from support.fonts import font_bytes
from support.servers import RATE, strongest_pitch
from support.songs import abc, read
from support.sound import between, cents_off

from abcgui import build_timeline
from abcgui.cli import main
from abcgui.export import ExportError, ExportRequest, write_format

THREE_VERSES = abc("C4|\nw:1.~one\nw:2.~two\nw:3.~three")

AUDIO_FORMATS = (".mp3", ".ogg", ".flac", ".wav")


def request(text, **settings):
    piece = read(text)
    return ExportRequest(piece, build_timeline(piece), "Test", **settings)


@pytest.fixture
def export(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "sine.sf2").write_bytes(font_bytes())

    def run(text, *options):
        (tmp_path / "a.abc").write_text(text)
        return main(["export", "a.abc", *options])

    return run


@pytest.mark.parametrize("suffix", AUDIO_FORMATS)
def test_audio_has_the_notes_and_reports_progress(tmp_path, suffix):
    shares = []
    write_format(request(abc("C2 A2|")), suffix, tmp_path / "é山.part", shares.append)
    with soundfile.SoundFile(tmp_path / "é山.part") as file:
        assert (f".{file.format.lower()}", file.samplerate, file.channels) == (suffix, RATE, 2)
        samples = file.read()[:, 0]
    assert [strongest_pitch(samples[start : start + RATE // 2]) for start in (RATE // 4, RATE * 5 // 4)] == [60, 69]
    assert len(shares) > 1 and shares == sorted(shares)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no device that is always full")
@pytest.mark.parametrize("suffix", AUDIO_FORMATS)
def test_a_full_disk_is_reported(tmp_path, suffix):
    (tmp_path / "full").symlink_to("/dev/full")
    with pytest.raises(OSError, match="No space"):
        write_format(request(abc("C4|")), suffix, tmp_path / "full", print)


def test_a_sample_that_will_not_decode_fails_the_export(tmp_path):
    (tmp_path / "bad.sf3").write_bytes(font_bytes(compressed=True).replace(b"OggS", b"Oops"))
    with pytest.raises(ExportError, match=r"bad\.sf3.*cannot be decoded"):
        write_format(request(abc("C4|"), soundfont=str(tmp_path / "bad.sf3")), ".wav", tmp_path / "a.wav", print)


def test_the_command_takes_a_tempo_a_key_and_a_font(export):
    options = ["--tempo", "50", "--transpose", "-2", "--soundfont", "sine.sf2", "--no-reverb"]
    assert export(abc("A2|"), "-o", "a.flac", *options) == 0
    sound, _ = soundfile.read("a.flac")
    assert cents_off(between(sound, 0.1, 1.9), 67, harmonics=[1]) == pytest.approx((0, 1), abs=0.1)
    assert np.flatnonzero(sound[:, 0])[-1] / RATE == pytest.approx(2, abs=0.06)


def test_the_command_takes_verses(export, tmp_path):
    assert export(THREE_VERSES, "-o", "a.lrc", "--verses", "3,1") == 0
    assert [word in (tmp_path / "a.lrc").read_text() for word in ("one", "two", "three")] == [True, False, True]


def test_the_short_spelling_of_tune_still_works(export):
    assert export(abc("C4|") + "\n" + abc("D4|"), "--t", "2", "-o", "b.mid") == 0


@pytest.mark.parametrize(
    ("options", "status", "message"),
    [
        (["--verses", "4"], 2, "there is no verse 4; the song has 3"),
        (["--tempo", "0"], 2, "from 25 to 200"),
        (["--transpose", "13"], 2, "up to 12 semitones"),
        (["--soundfont", "gone.sf2"], 1, "“gone.sf2” cannot be used: it is not there"),
    ],
)
def test_a_bad_choice_is_explained_and_writes_nothing(export, capsys, options, status, message):
    assert export(THREE_VERSES, "-o", "a.mp3", *options) == status
    assert message in capsys.readouterr().err
    assert not os.path.exists("a.mp3")
