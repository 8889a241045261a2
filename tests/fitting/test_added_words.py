"""Verses that a singer brings, to a MIDI file, a score or an ABC tune."""

import json

import pytest
from support.midi import BEAT, control, lines, midi_file, note, read_midi, run_of, texts
from support.songs import ROOT, abc, read

from abcgui import build_timeline, read_tunes
from abcgui.cli import main
from abcgui.fitting import with_words
from abcgui.music import AddedWords

TUNE = [60, 60, 67, 67, 69, 69, 67, None, 65, 65, 64, 64, 62, 62, 60, None]
VERSES = [
    ["Winter comes with frost and snow,", "Down the lane the children go."],
    ["Summer brings the swallows home,", "Over fields and hills they roam."],
    ["Autumn turns the leaves to gold,", "Days are short and nights are cold."],
]
TEXT = "\n\n".join("\n".join(verse) for verse in VERSES)
ALL_LINES = [line for verse in VERSES for line in verse]
WORDED = abc("C C G G|A A G2|F F E E|D D C2|\nw:Twin-kle twin-kle lit-tle star, how I won-der what you are.")


def sung(piece, text=TEXT, replaces=False):
    return build_timeline(with_words(piece, AddedWords(text, replaces)))


def test_a_midi_tune_goes_round_for_each_verse_with_its_band_its_timing_and_its_controls():
    band = control(8 * BEAT, 7, 50, channel=1) + note(0, 48, 16 * BEAT, channel=1) + note(0, 36, channel=9)
    timeline = sung(read_midi(run_of(TUNE, start=9), band))
    assert (lines(timeline), timeline.form.names, timeline.diagnostics) == (ALL_LINES, ("V1", "V2", "V3"), ())
    assert [each.seconds for each in timeline.syllables[::14]] == pytest.approx(
        [9 / 960 + 8 * verse for verse in range(3)]
    )
    assert [each.seconds for each in timeline.notes if each.pitch == 48] == [0, 8, 16]
    volumes = [(each.seconds, each.value) for each in timeline.controls if each.number == 7]
    assert volumes == [(4, 50), (8, 100), (12, 50), (16, 100), (20, 50)]


@pytest.mark.parametrize("playings", [2, 5])
def test_a_file_with_an_introduction_and_its_verses_written_out_sings_as_many_as_there_are_words(playings):
    timeline = sung(read_midi(run_of(TUNE[8:] + TUNE * playings + [65, 64]), note(0, 36, channel=9)))
    assert lines(timeline) == ALL_LINES
    assert [each.pitch for each in timeline.notes] == list(filter(None, TUNE)) * 3
    assert [each.seconds for each in timeline.syllables] == [each.seconds for each in timeline.notes]


@pytest.mark.parametrize(
    "piece",
    [
        read(WORDED),
        read_midi(run_of(TUNE), texts("Twin|kle |twin|kle |lit|tle |star,||how |I |won|der |what |you |are.")),
    ],
    ids=["abc", "midi"],
)
def test_they_follow_a_songs_own_words_or_take_their_place(piece):
    after = lines(sung(piece))
    assert after[0].startswith("Twinkle") and after[-6:] == ALL_LINES
    assert lines(sung(piece, replaces=True)) == ALL_LINES


def test_in_place_of_a_scores_words_they_go_to_the_voice_that_had_those():
    duet = read(abc("V:1\nc4|c4|c4|c4|\nV:2\nC C G G|A A G2|F F E E|D D C2|\nw:la la la"))
    assert {each.voice for each in sung(duet, replaces=True).syllables} == {"2"}
    score = read_tunes(ROOT / "songs/angels_we_have_heard_on_high.musicxml")[0].read()
    assert lines(sung(score, replaces=True))[0].startswith("Winter comes")


@pytest.mark.parametrize(
    ("notes", "text", "warning"),
    [
        (TUNE[:3], " ".join(ALL_LINES), "do not fit this tune"),
        ([*range(55, 80), *range(80, 55, -1)], "\n".join(VERSES[0]), "too short for this tune"),
        (TUNE, f"{TEXT}\n\nCollected by Cecil Sharp in 1904, from MS 12, p. 4", "“Collected by Cecil Sharp"),
    ],
)
def test_text_that_does_not_fit_says_so(notes, text, warning):
    [diagnostic] = sung(read_midi(run_of(notes)), text).diagnostics
    assert warning in diagnostic.message


def test_the_command_line_takes_a_text_file_in_any_encoding(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.mid").write_bytes(midi_file(run_of(TUNE)))
    (tmp_path / "b.abc").write_text(WORDED)
    (tmp_path / "w.txt").write_text(TEXT.replace("\n", "\r\n"), encoding="utf-16", newline="")
    assert main(["events", "a.mid", "--words", "w.txt"]) == 0
    assert json.loads(capfd.readouterr().out)["form"] == ["V1", "V2", "V3"]
    assert main(["export", "b.abc", "--words", "w.txt", "--replace-words", "-o", "b.lrc"]) == 0
    written = (tmp_path / "b.lrc").read_text(encoding="utf-8")
    assert "snow" in written and "star" not in written
    assert main(["events", "a.mid", "--words", "missing.txt"]) == 1
    assert main(["events", "a.mid", "--words", "a.mid"]) == 1
    assert capfd.readouterr().err.splitlines() == [
        "missing.txt: cannot read the words: No such file or directory",
        "a.mid: it has no words: save them as plain text",
    ]
