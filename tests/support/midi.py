"""Short ways to write a MIDI file. A track is a list of (tick, message), in any order."""

import io
from pathlib import Path

import mido

from abcgui import build_timeline, parse_tunes
from abcgui.timeline import sung_lines

BEAT = 480


def note(tick, pitch, ticks=BEAT, channel=0, velocity=80):
    return [
        (tick, mido.Message("note_on", note=pitch, channel=channel, velocity=velocity)),
        (tick + ticks, mido.Message("note_off", note=pitch, channel=channel)),
    ]


def run_of(pitches, ticks=BEAT, start=0, **options):
    """One after another. None is a rest."""
    places = [(start + place * ticks, pitch) for place, pitch in enumerate(pitches) if pitch is not None]
    return [event for tick, pitch in places for event in note(tick, pitch, ticks, **options)]


def control(tick, number, value, channel=0):
    return [(tick, mido.Message("control_change", control=number, value=value, channel=channel))]


def bend(tick, amount, channel=0):
    return [(tick, mido.Message("pitchwheel", pitch=amount, channel=channel))]


def program(number, channel=0, tick=0):
    return [(tick, mido.Message("program_change", program=number, channel=channel))]


def meta(kind, tick=0, **values):
    return [(tick, mido.MetaMessage(kind, **values))]


def named(name):
    return meta("track_name", name=name)


def meter(numerator, denominator, tick=0):
    return meta("time_signature", tick, numerator=numerator, denominator=denominator)


def texts(parted, kind="lyrics", start=0, ticks=BEAT):
    """An event on each beat, parted by `|`."""
    return [event for at, text in enumerate(parted.split("|")) for event in meta(kind, start + at * ticks, text=text)]


def midi_file(*tracks, kind=1, encoding="latin-1", ticks_per_beat=BEAT):
    file = mido.MidiFile(type=kind, ticks_per_beat=ticks_per_beat, charset=encoding)
    for events in tracks:
        track = file.add_track()
        before = 0
        for tick, message in sorted(events, key=lambda event: (event[0], event[1].type == "note_on")):
            track.append(message.copy(time=tick - before))
            before = tick
    buffer = io.BytesIO()
    file.save(file=buffer)
    return buffer.getvalue()


def read_midi(*tracks, name="song.mid", **options):
    return parse_tunes(midi_file(*tracks, **options), Path(name))[0].read()


def play_midi(*tracks, **options):
    return build_timeline(read_midi(*tracks, **options))


def lines(timeline, voice=None):
    return [line.text for line in sung_lines(timeline, voice)]


def onsets(timeline):
    return [(round(note.seconds, 4), note.pitch) for note in timeline.notes]


def played_freely():
    """Notes whose lengths have nothing to do with the file's beat."""
    tick = 0
    events = []
    for number in range(60):
        ticks = 331 + number * 37 % 211
        events += note(tick, 60 + number * 5 % 12, ticks - 20)
        tick += ticks
    return events
