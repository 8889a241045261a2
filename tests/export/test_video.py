"""Videos, through the command line, and judged by what a decoder makes of them."""

import subprocess
import sys

import numpy as np
import pytest
from support.songs import abc
from support.video import FRAME_SECONDS, av, coloured, lighting_seconds, onset_seconds, picture_at, sound

from abcgui.cli import main
from abcgui.painting.colours import DARK

AFTER_A_REST = abc("z4|C z3|\nw:Hallelujah", "C:A. Poet\nQ:1/4=240", title="Żal")
DUET = abc('V:S name="Soprano"\nc4|\nw:high\nV:B name="Bass"\nC4|\nw:low~and~slow', "Q:1/4=240", title="Duet")


@pytest.fixture
def export(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.delenv("QT_QPA_PLATFORM", raising=False)

    def run(*options, text=AFTER_A_REST):
        (tmp_path / "song.abc").write_text(text, encoding="utf-8")
        return main(["export", "song.abc", *options])

    return run


def test_it_is_what_any_phone_plays(export, tmp_path):
    assert export("-o", "a.mp4") == 0
    with av.open("a.mp4") as file:
        video, audio = (stream.codec_context for stream in file.streams)
        assert (video.name, video.pix_fmt, video.width, video.height) == ("h264", "yuv420p", 1280, 720)
        assert (audio.name, audio.channels, file.streams[0].average_rate) == ("aac", 2, 30)
        assert (file.metadata["title"], file.metadata["artist"]) == ("Żal", "A. Poet")
    data = (tmp_path / "a.mp4").read_bytes()
    assert data.index(b"moov") < data.index(b"mdat")
    card = picture_at("a.mp4", 0)
    assert coloured(card, DARK.ground, tolerance=3).mean() > 0.9 and coloured(card, DARK.text).sum() > 1000


@pytest.mark.parametrize("tempo", ["100", "60"])
def test_the_highlight_and_the_sound_start_together(export, tempo):
    text = abc("C z3|z4|z4|C z3|\nw:Ha Hallelujah", "Q:1/4=240\n%%MIDI program 115")
    assert export("-o", "a.mp4", "--no-reverb", "--tempo", tempo, text=text) == 0
    samples, rate = sound("a.mp4")
    assert onset_seconds(samples, rate, 3) == pytest.approx(4, abs=0.01)  # The lead-in's chord.
    before_last_note = len(samples) / rate - 1.5 - 100 / int(tempo) - 0.4
    heard = onset_seconds(samples, rate, before_last_note)
    assert lighting_seconds("a.mp4", before_last_note) == pytest.approx(heard, abs=FRAME_SECONDS)


def test_each_part_has_its_own_staff_marked_and_its_own_words(export, tmp_path):
    assert export("--each-part", "-o", "d.mp4", text=DUET) == 0
    assert {path.stem for path in tmp_path.glob("*.mp4")} == {"d - All parts", "d - Bass", "d - Soprano"}
    marks, widths = [], []
    for part in ("Soprano", "Bass"):
        picture = picture_at(f"d - {part}.mp4", 3.5)
        marks.append(np.median(np.nonzero(coloured(picture[70:520], DARK.accent))[0]))
        widths.append(np.ptp(np.nonzero(coloured(picture[540:], DARK.text))[1]))
    assert marks[0] + 50 < marks[1] and 2 * widths[0] < widths[1]


def test_a_tune_with_no_words_follows_its_score_at_the_larger_size(export):
    assert export("-o", "a.mp4", "--size", "1080", text=abc("C2 G2|", "Q:1/4=240")) == 0
    first, second = (picture_at("a.mp4", seconds) for seconds in (4.25, 4.75))
    assert first.shape == (1080, 1920, 3)
    places = [np.nonzero(coloured(picture, DARK.current))[1].mean() for picture in (first, second)]
    assert places[0] + 30 < places[1]


def test_several_songs_make_a_folder_of_videos(export, tmp_path):
    assert export("--all-tunes", "-o", "Sunday.mp4", text=f"{AFTER_A_REST}\n\n{AFTER_A_REST}") == 0
    assert sorted(path.name for path in (tmp_path / "Sunday").iterdir()) == ["01 Żal.mp4", "02 Żal.mp4"]


@pytest.mark.skipif(sys.platform == "win32", reason="it has no limit on the size of files")
def test_a_file_that_cannot_grow_leaves_the_old_one(tmp_path):
    (tmp_path / "song.abc").write_text(DUET)
    (tmp_path / "a.mp4").write_text("precious")
    code = "import resource, sys; from abcgui.cli import main; resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000));"
    code += "sys.exit(main(['export', 'song.abc', '-o', 'a.mp4']))"
    done = subprocess.run([sys.executable, "-B", "-c", code], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (1, "a.mp4: not written: File too large\n")
    assert [path.read_text() for path in tmp_path.iterdir() if path.stem != "song"] == ["precious"]
