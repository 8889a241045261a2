"""What a MIDI file plays, also when it is wrapped, untidy or damaged."""

import io
import struct
from itertools import accumulate
from pathlib import Path

import mido
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import saints
from support.midi import (
    BEAT,
    bend,
    control,
    meta,
    midi_file,
    named,
    note,
    onsets,
    play_midi,
    program,
    read_midi,
    run_of,
)

from abcgui import SongError, build_timeline, parse_tunes
from abcgui.music import transposed
from abcgui.music.timed_source import BANK, BEND, FIRST_PARAMETER, HEADROOM, PEDAL
from abcgui.notation.midi.container import container_of
from abcgui.notation.midi.events import read_track

SCALE = midi_file(run_of([60, 62, 64, 65]))


def played(data, name="song.mid"):
    return build_timeline(parse_tunes(data, Path(name))[0].read())


def pitches(timeline):
    return [each.pitch for each in timeline.notes]


def with_track(body, division=BEAT):
    return b"MThd" + struct.pack(">IHHH", 6, 0, 1, division) + b"MTrk" + struct.pack(">I", len(body)) + body


def controls(timeline):
    return [(each.seconds, each.number, each.value) for each in timeline.controls if each.number != HEADROOM]


def test_notes_keep_their_own_times_lengths_and_velocities_under_the_tempo_map():
    tempos = meta("set_tempo", tempo=1_000_000) + meta("set_tempo", BEAT, tempo=250_000)
    timeline = play_midi(tempos, note(7, 60, 401, velocity=33) + note(499, 62, 100, velocity=120))
    expected = [(7 / 480, 408 / 480, 33), (1 + 19 / 1920, 1 + 119 / 1920, 120)]
    heard = [(each.seconds, timeline.end_seconds(each), each.velocity) for each in timeline.notes]
    assert heard == [pytest.approx(each) for each in expected]


def test_our_loop_reads_the_events_that_mido_does():
    data = saints.song()
    for ours, theirs in zip(container_of(data).tracks, mido.MidiFile(file=io.BytesIO(data)).tracks, strict=True):
        timed = zip(accumulate(message.time for message in theirs), theirs, strict=True)
        expected = [(tick, *message.bytes(), 0)[:4] for tick, message in timed if not message.is_meta]
        assert read_track(ours).events == expected


def test_one_track_with_several_channels_is_several_parts():
    band = program(73) + run_of([72, 74]) + program(32, 1) + run_of([36], channel=1) + run_of([42], channel=9)
    timeline = play_midi(band, kind=0)
    assert [part.label for part in timeline.parts] == ["Melody", "Acoustic bass", "Drums"]


def test_each_track_of_a_type_2_file_is_a_song():
    data = midi_file(named("First") + run_of([60]), named("Second") + run_of([67]), kind=2)
    songs = [(tune.title, pitches(build_timeline(tune.read()))) for tune in parse_tunes(data, Path("two.mid"))]
    assert songs == [("First", [60]), ("Second", [67])]


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.rmi", b"RIFF" + struct.pack("<I", len(SCALE) + 12) + b"RMIDdata" + struct.pack("<I", len(SCALE)) + SCALE),
        ("a.MID", bytes(128) + SCALE),
        ("a.kar", SCALE + b"\x1a" * 50 + b"junk"),
        ("a.midi", SCALE[:14] + b"XFIH\0\0\0\2ab" + SCALE[14:]),
        ("a.mid", SCALE[:18] + struct.pack(">I", 9) + SCALE[22:]),
        ("a.abc", SCALE),
    ],
    ids=["riff", "old mac", "junk at the end", "another chunk", "wrong length", "wrong ending"],
)
def test_wrappings_are_seen_through(name, data):
    timeline = played(data, name)
    assert (pitches(timeline), timeline.diagnostics) == ([60, 62, 64, 65], ())


def test_a_key_of_eight_sharps_and_a_tempo_of_nothing_are_passed_over():
    body = (
        b"\0\xff\x59\2\x08\0" + b"\0\xff\x51\3\0\0\0" + b"\0\x90\x3c\x50\x83\x60\x3c\0\0\x3e\x50\x60\x3e\0\0\xff\x2f\0"
    )
    assert onsets(played(with_track(body))) == [(0, 60), (0.5, 62)]


def test_a_file_that_counts_frames_of_film_keeps_its_time():
    body = b"\x87\x68\x90\x3c\x50\x60\x3c\0\0\xff\x2f\0"  # A note after 1000 ticks, at 25 frames of 40.
    assert onsets(played(with_track(body, division=0xE728))) == [(1.0, 60)]


def test_a_note_that_is_never_let_go_does_not_drone_or_shift_the_others():
    unended = note(0, 60)[:1] + note(0, 48)[:1] + note(2 * BEAT, 60) + note(40 * BEAT, 64)
    timeline = play_midi(unended)
    assert sorted((each.pitch, timeline.end_seconds(each)) for each in timeline.notes)[:3] == [
        (48, 2),
        (60, 1),
        (60, 1.5),
    ]
    assert "2 of its notes are never let go" in timeline.diagnostics[0].message


def test_a_key_struck_again_just_before_it_is_let_go_is_two_whole_notes():
    timeline = play_midi(note(0, 60, BEAT + 10) + note(BEAT, 60))
    assert [each.held_ticks * BEAT // timeline.ticks_per_beat for each in timeline.notes] == [BEAT + 10, BEAT]


def test_a_file_that_is_cut_off_plays_what_it_has():
    data = midi_file(run_of([60, 62, 64, 65]), run_of([48], channel=1))
    timeline = played(data[: data.rindex(b"MTrk") - 12])
    assert pitches(timeline) == [60, 62, 64]
    assert [each.message for each in timeline.diagnostics] == [
        "track 1 is cut off at beat 4; it plays as far as that",
        "the file is cut off: it has 1 of its 2 tracks",
    ]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"Dear Sir", "not a MIDI file"),
        (b"%PDF-1.4", "a PDF"),
        (SCALE[:10], "cut off within its header"),
        (SCALE[:14], "no tracks"),
        (midi_file(named("Silence")), "no notes"),
        (SCALE + bytes(5_000_000), "limit of 4 MB"),
        (SCALE + b"MTrk\0\0\0\0" * 2000, "limit of 1,024 tracks"),
        (with_track(b"\0\x90\x3c\x50" + b"\1\x3c\0" * 400_000), "limit of 400,000 events"),
        (with_track(b"\1\xff\5\2la" * 50_001), "limit of 50,000 texts"),
        (midi_file(note(200_000_000, 60)), "limit of 10,000 bars"),
        (midi_file(meta("set_tempo", tempo=16_000_000) + note(2000 * BEAT, 60)), "limit of six hours"),
        (with_track(b"\0\x90\x3c\x50\0\xff\x2f\0", division=0), "no ticks"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_played_is_refused_by_name(data, cause):
    with pytest.raises(SongError, match=cause):
        played(data)


def test_abc_under_the_name_of_a_midi_file_is_read_as_abc():
    assert pitches(played(b"X:1\nK:C\nCD|\n")) == [60, 62]


def test_controls_stand_alone():
    bend_range = control(0, 101, 0) + control(0, 100, 0) + control(0, 6, 12)
    other_parameter = control(0, 99, 1) + control(0, 98, 8) + control(0, 6, 70)
    changes = bend(BEAT, 100) + control(BEAT, 64, 127) + control(2 * BEAT, 121, 0)
    bank = control(2 * BEAT, 0, 8) + program(4, tick=3 * BEAT)
    timeline = play_midi(bend_range + other_parameter + changes + bank + run_of([60, 62, 64, 65]))
    assert controls(timeline) == [
        (0, FIRST_PARAMETER, 12 << 7),
        (0.5, BEND, 8292),
        (0.5, PEDAL, 127),
        (1, PEDAL, 0),
        (1, BEND, 8192),
        (1.5, BANK, 8),
    ]
    assert [each.program for each in timeline.notes] == [0, 0, 0, 4]


def test_transposing_leaves_drums_alone_on_whatever_channel():
    roland = [(0, mido.Message("sysex", data=b"\x41\x10\x42\x12\x40\x1a\x15\x02\x0f"))]
    yamaha = control(0, 0, 127, channel=3) + program(0, channel=3)
    drums = [note(0, 36, channel=9), roland + note(0, 38, channel=10), yamaha + note(0, 42, channel=3)]
    piece = transposed(read_midi(note(0, 60), note(0, 127, channel=1), *drums), 2)
    assert sorted(pitches(build_timeline(piece))) == [36, 38, 42, 62, 117]


def test_a_second_port_takes_a_free_channel():
    tracks = [meta("midi_port", port=port) + program(number) + note(0, 60) for port, number in enumerate((40, 73))]
    assert [(each.channel, each.program) for each in play_midi(*tracks).notes] == [(0, 40), (1, 73)]


def test_the_shipped_song_is_what_its_script_writes():
    assert saints.PATH.read_bytes() == saints.song()


SMALL_KARAOKE = midi_file(
    *(
        [event for event in track if event[0] < 9 * saints.BAR]
        for track in (saints.meter(3, 4), *saints.melody_and_words(), *saints.band())
    )
)


@settings(max_examples=150)
@given(
    changes=st.lists(st.tuples(st.integers(0, len(SMALL_KARAOKE) - 1), st.binary(max_size=4)), max_size=12),
    length=st.integers(0, 2 * len(SMALL_KARAOKE)),
)
def test_any_damage_is_played_or_refused(changes, length):
    data = bytearray(SMALL_KARAOKE)
    for offset, replacement in changes:
        data[offset : offset + 1] = replacement
    try:
        tunes = parse_tunes(bytes(data[:length]), Path("damaged.kar"))
        tunes[0].summary()
        timeline = build_timeline(tunes[0].read())
    except SongError as error:
        assert error.diagnostic.message
    else:
        assert all(0 <= each.seconds < timeline.duration_seconds for each in (*timeline.notes, *timeline.syllables))
