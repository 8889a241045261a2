import io
import re
from collections import defaultdict, deque
from fractions import Fraction

import mido
import pytest
from support.songs import SHIPPED, abc, read

from abcgui import build_timeline, read_tunes
from abcgui.export import ExportError, ExportRequest, file_name_for, write_format
from abcgui.export.lrc import lrc_text
from abcgui.export.midi import midi_bytes
from abcgui.timeline import Mix, Strip


def request(text, **settings):
    piece = read(text) if isinstance(text, str) else text
    return ExportRequest(piece, build_timeline(piece), piece.signature.title, **settings)


def read_back(wanted, **options):
    return mido.MidiFile(file=io.BytesIO(midi_bytes(wanted, **options)))


def metas(file, kind):
    return [message for track in file.tracks for message in track if message.type == kind]


def notes_in(file):
    """Track, start, length, pitch, velocity and program, with times in beats."""
    notes = []
    for number, track in enumerate(file.tracks[1:]):
        tick, programs, started = 0, {}, defaultdict(deque)
        for message in track:
            tick += message.time
            if message.type == "program_change":
                programs[message.channel] = message.program
            elif message.type == "note_on":
                started[message.channel, message.note].append((tick, message.velocity, programs[message.channel]))
            elif message.type == "note_off":
                start, *rest = started[message.channel, message.note].popleft()
                notes.append(
                    (
                        number,
                        Fraction(start, file.ticks_per_beat),
                        Fraction(tick - start, file.ticks_per_beat),
                        message.note,
                        *rest,
                    )
                )
    return sorted(notes)


ODD = [abc("(7CDEFGAB (3CDE C/5|", meter="none"), abc("C C [Q:1/4=77] HD [I:MIDI program 9] .E:|", meter="4/6")]


@pytest.mark.parametrize("source", [*SHIPPED, *ODD], ids=lambda source: getattr(source, "name", "odd"))
def test_midi_read_back_equals_the_timeline(source):
    wanted = request(source if isinstance(source, str) else read_tunes(source)[0].read())
    timeline, file = wanted.timeline, read_back(wanted)
    tracks, per_beat = [part.id for part in timeline.parts], timeline.ticks_per_beat
    assert notes_in(file) == sorted(
        (
            tracks.index(n.voice),
            Fraction(n.tick, per_beat),
            Fraction(n.held_ticks, per_beat),
            n.pitch,
            n.velocity,
            n.program,
        )
        for n in timeline.notes
    )
    assert file.length == pytest.approx(timeline.duration_seconds, abs=0.001)


def test_lengths_finer_than_midi_allows_are_rounded_without_drift():
    wanted = request(abc("C/101 C/103 C/107 " * 50 + "D|", meter="none"))
    assert float(notes_in(read_back(wanted))[-1][1]) == pytest.approx(50 * (1 / 101 + 1 / 103 + 1 / 107), abs=1e-4)


def test_meter_key_and_a_very_slow_tempo():
    file = read_back(request(abc("C3|[K:F#m][M:7/8]C7/2|", "Q:1/4=2", key="ADor", meter="6/8")))
    assert [message.key for message in metas(file, "key_signature")] == ["G", "F#m"]
    assert [(m.numerator, m.denominator) for m in metas(file, "time_signature")] == [(6, 8), (7, 8)]
    assert file.length == pytest.approx(6.5 * 30)


def test_midi_has_what_the_listener_set():
    mix = Mix({"1": Strip(0.5, program=73), "2": Strip(muted=True)})
    file = read_back(request(abc("V:1\nC4|\nV:2\nE4|"), speed=0.5, mix=mix))
    assert ([note[3::2] for note in notes_in(file)], file.length) == ([(60, 73)], 4)
    assert [message.value for message in metas(file, "control_change")] == [50]


def test_abc_writes_control_characters_as_escapes():
    title = r"x\u001bx\u009bx\u202ex\u2028x"
    piece = read(abc("C4|", title=title))
    assert f"T:{title}\n" in str(piece)
    assert read(str(piece)) == piece


def test_lrc_times_each_syllable():
    text = lrc_text(request(abc("Z30|C D E2|\nw:Grü-ße [x]", title="a]b"), speed=0.5))
    assert text == "[ti:a)b]\n[02:00.00]<02:00.00>Grü<02:01.00>ße <02:02.00>(x)<02:04.00>\n"


@pytest.mark.parametrize("suffix", [".lrc", ".mid", ".kar", ".svg"])
def test_control_characters_stay_out_of_exports(suffix, tmp_path):
    hostile = r"x\u001bx\u0007x\u009bx\u007fx\u2028x\u202ex"
    song = abc(f'V:1 name="{hostile}"\nC4|\nw:{hostile}', f"C:{hostile}", title=hostile)
    write_format(request(song), suffix, tmp_path / "out", print)
    between = re.findall(rb"x(.{1,3}?)(?=x.{1,3}x)", (tmp_path / "out").read_bytes().replace(b"\xc2\xa0", b" "))
    assert between.count(b" ") >= 10
    assert not {b"\x1b", b"\x07", b"\x7f", *(text.encode() for text in "\x9b\u2028\u202e")} & {*between}


def test_abc_has_the_speed_that_was_set(tmp_path):
    write_format(request(abc("C4|"), speed=0.5), ".abc", tmp_path / "a.abc", print)
    assert build_timeline(read_tunes(tmp_path / "a.abc")[0].read()).duration_seconds == 4


@pytest.mark.parametrize("suffix", [".mid", ".wav"])
def test_a_song_too_long_for_the_format_is_refused(suffix, tmp_path):
    with pytest.raises(ExportError, match="can hold"):
        write_format(request(read("PLAYNOTE 60 999999999999", "a.synth")), suffix, tmp_path / "out", print)


def test_a_title_cannot_name_another_folder():
    assert [file_name_for(title) for title in ("../a/b: c?", "...", "山")] == ["a b c", "song", "山"]
