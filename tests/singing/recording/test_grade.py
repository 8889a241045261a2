"""`abcgui grade`, from files to what it prints."""

import sys

import numpy as np
import pytest
import soundfile
from support import voices
from support.songs import abc, read

from abcgui import build_timeline
from abcgui.cli import main

RATE = 16_000
VERSE_SECONDS = 12.8


@pytest.fixture
def grade(capfd, tmp_path, song_text):
    def grade(sound, *words, rate=RATE, name="take.wav", text=song_text):
        """Gives the exit status, the lines printed, and standard error."""
        (tmp_path / "song.abc").write_text(text, encoding="utf-8")
        if isinstance(sound, bytes):
            (tmp_path / name).write_bytes(sound)
        elif sound is not None:
            soundfile.write(tmp_path / name, sound, rate)
        status = main(["grade", str(tmp_path / "song.abc"), str(tmp_path / name), *words])
        out, err = capfd.readouterr()
        return status, out.splitlines(), err

    return grade


@pytest.fixture
def score(grade):
    def score(*arguments, **options):
        status, lines, _ = grade(*arguments, **options)
        assert status == 0
        return int(lines[-1].removeprefix("score: "))

    return score


@pytest.fixture(scope="module")
def verse(song):
    return [note for note in voices.tune_of(song) if note[0] < VERSE_SECONDS - 0.1]


def test_prints_each_line_and_then_the_score(grade, song):
    status, lines, err = grade(voices.sung(voices.tune_of(song), rate=RATE))
    assert (status, err, lines[-1]) == (0, "", "score: 100")
    assert lines[0].split(maxsplit=3) == ["100", "in", "tune", lines[0][25:]]
    assert " ".join(line[25:] for line in lines[:-1]).startswith("Morning light is breaking, Birds are")
    assert lines[-2].endswith("still.")


@pytest.mark.parametrize(
    ("name", "rate"), [("a.flac", 11_025), ("a.mp3", 44_100), ("a.ogg", 22_050), ("a.aiff", 96_000)]
)
def test_any_format_and_rate_in_stereo_and_another_octave(score, verse, name, rate):
    voice = voices.sung(verse, -12, rate=rate)
    assert score(np.stack((0 * voice, voice), axis=1), name=name, rate=rate) >= 95


def test_finds_the_start_in_a_recording_that_begins_early_or_late(score, verse):
    voice = voices.sung(verse, rate=RATE)
    early = voices.delayed(voice, 21.37, RATE)
    assert score(voices.mixed(early, voices.noise(len(early)), -10)) >= 95
    assert score(voice[round(1.9 * RATE) :]) >= 95


def test_one_verse_is_marked_as_the_first_but_a_few_notes_are_not_a_song(grade, score, verse):
    _, lines, err = grade(np.pad(voices.sung(verse, rate=RATE), (0, 20 * RATE)))
    assert ("Morning" in lines[0], lines[-1], "of the song's" in err) == (True, "score: 100", True)
    assert score(voices.sung(verse[:5], rate=RATE)) <= 30


def test_wrong_notes_and_a_drone_score_little(score, verse):
    scale = np.random.default_rng(0).choice([60, 62, 64, 65, 67, 69, 71], len(verse))
    at_random = [(start, end, pitch) for (start, end, _), pitch in zip(verse, scale, strict=True)]
    for notes, semitones in ((verse, 1), (at_random, 0), ([(0, 26, 67)], 0)):
        assert score(voices.sung(notes, semitones, rate=RATE)) <= 40


def test_silence_and_an_empty_recording_score_0(score):
    assert score(np.zeros(30 * RATE)) == score(np.zeros(0)) == 0


def test_our_own_sound_scores_nothing_but_a_voice_over_it_does(score, our_sound, verse):
    room = voices.through_a_room(our_sound[: 13 * voices.RATE], delay_seconds=3.3)
    assert score(room, rate=voices.RATE) <= 2
    assert score(room[5 * voices.RATE :], rate=voices.RATE + 4) <= 2  # Begun late, on a clock of its own.
    assert score(voices.mixed(voices.delayed(voices.sung(verse), 3.3), room, -6), rate=voices.RATE) >= 90


def test_the_song_on_another_instrument_scores_nothing(score, song_text):
    piano = voices.played(build_timeline(read(song_text.replace("program 73", "program 0"))), seconds=13)
    assert score(voices.through_a_room(piano), rate=voices.RATE) <= 5


def test_a_part_is_chosen_by_id_or_name(grade, score):
    text = abc("V:S\nc d e c|g e d2|\nw:Sing to the Lord with a voice\nV:A name=Alto\nE F G A|B G F2|")
    alto = voices.sung(voices.tune_of(build_timeline(read(text)), "A"), rate=RATE)
    assert score(alto, "--part", "A", text=text) == score(alto, "--part", "alto", text=text) == 100
    assert score(alto, text=text) <= 40
    status, _, err = grade(alto, "--part", "T", text=text)
    assert (status, err.endswith("there is no part T; the song has S, A (Alto)\n")) == (2, True)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"X:1\nK:C\nCDEF|\n", "not audio"),
        (b"", "not audio"),
        (b"RIFF\0\0\0\0WAVEjunk", "not audio"),
        (b"\0\0\0\x20ftypM4A ", "M4A or MP4"),
        (None, "No such file"),
    ],
)
def test_what_is_not_audio_gets_a_clear_error(grade, content, cause):
    status, lines, err = grade(content)
    assert (status, lines, "take.wav: " in err, cause in err) == (1, [], True, True)


@pytest.mark.parametrize(
    ("name", "codec"), [("a.m4a", "aac"), ("b.m4a", "alac"), ("a.aac", "aac"), ("a.webm", "libopus")]
)
def test_what_a_phone_records(score, verse, tmp_path, name, codec):
    av = pytest.importorskip("av", reason="PyAV, the `video` extra, is not installed")
    voice = voices.sung(verse, rate=48_000).astype(np.float32)
    frame = av.AudioFrame.from_ndarray(np.stack((0 * voice, voice)), "fltp", "stereo")
    frame.sample_rate = 48_000
    frame.pts = 0
    with av.open(str(tmp_path / name), "w") as file:
        file.metadata["title"] = "Choeur"
        stream = file.add_stream(codec, 48_000)
        file.mux([*stream.encode(frame), *stream.encode(None)])
    (tmp_path / name).write_bytes((tmp_path / name).read_bytes().replace(b"Choeur", b"Ch\x9cur "))  # Not UTF-8.
    assert score(None, name=name) >= 95


def test_without_pyav_an_m4a_says_how_to_get_it(grade, monkeypatch):
    monkeypatch.setitem(sys.modules, "av", None)
    status, _, err = grade(b"\0\0\0\x20ftypM4A ")
    assert (status, "convert it" in err, "pip install" in err) == (1, True, True)


def test_a_song_with_nothing_to_sing_is_refused(grade):
    status, _, err = grade(np.zeros(RATE), text=abc('"C"z4|'))
    assert (status, "no notes to sing" in err) == (1, True)


def test_a_singer_in_another_key_and_tempo_is_told_so_and_marked_in_them_on_request(grade, verse):
    voice = voices.sung([(start / 0.9, end / 0.9, pitch) for start, end, pitch in verse], -2, rate=RATE)
    _, (*_, note, score), _ = grade(voice)
    assert int(score.removeprefix("score: ")) <= 45
    assert note.startswith("note: the key is 2 semitones lower than written and the tempo is 10% slower")
    assert note.endswith("--free allows for that, and gives 100")
    assert grade(voice, "--free")[1][-4:] == [
        "key: 2 semitones lower than written",
        "tempo: 10% slower than written",
        "pitch: held steady",
        "score: 100",
    ]


def test_wrong_notes_are_not_blamed_on_the_key(grade, verse):
    notes = [(start, end, pitch + 3 * (index % 2)) for index, (start, end, pitch) in enumerate(verse)]
    assert not any(line.startswith("note:") for line in grade(voices.sung(notes, rate=RATE))[1])


def test_free_marks_give_nothing_for_silence_or_our_own_sound(score, our_sound):
    assert score(np.zeros(RATE), "--free") == 0
    assert score(voices.through_a_room(our_sound[: 13 * voices.RATE]), "--free", rate=voices.RATE) <= 5


def test_hum_scores_nothing_on_the_notes_that_it_is_near(score):
    hum = 0.1 * np.sin(2 * np.pi * 60 * np.arange(10 * RATE) / RATE)
    assert score(hum, text=abc("B c B B|c B B2|" * 2)) == 0
