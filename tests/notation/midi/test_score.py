"""The rounded copy of a MIDI file, and the way back from our own exports."""

import random
from pathlib import Path

import pytest
from support.midi import BEAT, meta, meter, note, played_freely, read_midi, run_of, texts
from support.songs import ROOT, abc, read

from abcgui import build_timeline, parse_tunes
from abcgui.export.formats import write_format
from abcgui.export.midi import midi_bytes
from abcgui.export.request import ExportRequest
from abcgui.timeline import Cursor, sung_lines


def bars(piece):
    return "|".join(" ".join(map(str, measure.items)) for measure in piece.voices[0].measures)


def through_midi(piece, karaoke=False):
    timeline = build_timeline(piece)
    data = midi_bytes(ExportRequest(piece, timeline, "Song"), karaoke=karaoke)
    return timeline, parse_tunes(data, Path("song.mid"))[0].read()


@pytest.mark.parametrize(
    ("meter_text", "key", "body"),
    [
        ("4/4", "D", "D3/ E/ F G|A/4 B/4 c/ d2 z|d4"),
        ("3/4", "Bb", "F|B2 c|d3-|d z F|B2"),
        ("6/8", "Em", "E G/ B3/|e/ d/ B/ G F/|E3"),
        ("4/4", "C", "C/ D E/- E/ F/ G|c4"),
    ],
)
def test_music_that_was_written_comes_back_as_it_was(meter_text, key, body):
    written = read(abc(body + "|", key=key, meter=meter_text))
    _, copy = through_midi(written)
    assert (bars(copy), copy.signature.key, copy.signature.meter) == (
        bars(written),
        written.signature.key,
        written.signature.meter,
    )


def test_a_player_who_is_a_little_out_gets_plain_notes_and_triplets():
    jitter = random.Random(1)
    lengths = [480, 240, 240, 160, 160, 160, 480] * 6
    starts = [sum(lengths[:count]) for count in range(len(lengths))]
    notes = [
        note(max(0, start + jitter.randint(-22, 22)), 67, int(0.85 * length))
        for start, length in zip(starts, lengths, strict=True)
    ]
    piece = read_midi([event for own in notes for event in own], note(0, 36, channel=9))
    assert set(bars(piece).split("|")) == {"G G/ G/ (3 G/3 G/3 G/3 G"}
    assert not piece.why_unreadable


def test_an_unstated_pickup_and_key_are_told_from_the_notes():
    tune = note(0, 62) + [event for bar in range(8) for event in note((1 + 3 * bar) * BEAT, 67 - bar % 2, 2 * BEAT)]
    tune += [event for bar in range(7) for event in note((3 + 3 * bar) * BEAT, (71, 72, 64, 69)[bar % 4])]
    piece = read_midi(meter(3, 4) + meta("key_signature", key="C"), tune)
    assert bars(piece).startswith("D|G2 B|^F2 c|")
    assert piece.signature.key.name == "G major"


def test_the_cursor_follows_the_played_times_through_a_tie():
    timeline = build_timeline(read_midi(note(0, 60, 3 * BEAT - 20) + note(3 * BEAT + 30, 62, 2 * BEAT)))
    cursor = Cursor(timeline)
    assert [cursor.at(seconds)[0] for seconds in (1.0, 1.51, 1.6, 2.2)] == [[(0, 0)], [], [(0, 1)], [(0, 1), (0, 2)]]
    assert len(timeline.notes) == 2


def test_free_playing_has_no_readable_score_and_says_so():
    piece = read_midi(played_freely())
    assert "played freely" in piece.why_unreadable
    assert "cannot be made readable" in piece.diagnostics[0].message


@pytest.mark.parametrize("suffix", [".abc", ".musicxml"])
def test_notation_exports_get_the_rounded_copy_of_the_sung_part(suffix, tmp_path):
    piece = read_midi(
        run_of([60, 62, 64, 65], start=11), run_of([36] * 4, channel=9), texts("Mor|ning |has |come", start=11)
    )
    write_format(ExportRequest(piece, build_timeline(piece), "Song"), suffix, tmp_path / "out", lambda _: None)
    again = build_timeline(parse_tunes((tmp_path / "out").read_bytes())[0].read())
    assert [(each.seconds, each.pitch) for each in again.notes] == [(0, 60), (0.5, 62), (1, 64), (1.5, 65)]
    assert [line.text for line in sung_lines(again)] == ["Morning has come"]


@pytest.mark.parametrize("karaoke", [False, True], ids=["mid", "kar"])
@pytest.mark.parametrize("path", sorted((ROOT / "songs").iterdir()), ids=lambda path: path.stem)
def test_our_own_exports_open_with_the_same_notes_and_words(path, karaoke):
    before, piece = through_midi(parse_tunes(path.read_bytes(), path)[0].read(), karaoke)
    after = build_timeline(piece)

    def notes(timeline):
        return sorted(
            {(round(each.tick / timeline.ticks_per_beat, 4), each.pitch, each.velocity) for each in timeline.notes}
        )

    assert notes(after) == notes(before)
    assert [line.text for line in sung_lines(after)] == [line.text for line in sung_lines(before)]
    assert [each[:4] for each in after.controls if each.number == 128] == [
        each[:4] for each in before.controls if each.number == 128
    ]
