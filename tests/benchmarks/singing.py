"""Pitch, marks, delay and cost of listening. docs/dev/measurements.md has the methods.

    python tests/benchmarks singing            with ABCGUI_SINGING=FOLDER
    PYTHONPATH=tests python -m benchmarks.singing [FOLDER]

FOLDER holds a real singer as NAME.wav, the notes as NAME.abc, and the pitch as NAME_f0.csv, in lines of seconds and
hertz. With no folder, only the delay and the costs are measured.
"""

import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import soundfile
from support import servers, voices
from support.microphone import add_microphone, sounding
from support.songs import ROOT, abc, read

from abcgui import build_timeline, read_tunes
from abcgui.singing.marking.marks import semitones_off
from abcgui.singing.marking.part import lines_to_sing, voice_to_sing
from abcgui.singing.pitch.signals import RATE, Decimator
from abcgui.singing.recording.backing import find_backing
from abcgui.singing.recording.grading import grade, grade_freely
from abcgui.singing.recording.hearing import estimates_of
from abcgui.singing.recording.sound_file import read_recording, resampled

from .common import HYMN, family, scratch, show, spin, spin_until, spread, window

GRACE = ROOT / "songs/amazing_grace.abc"
COST_SECONDS = 20
ONSETS = 20
ROOMS = 6
STEP_SECONDS = 0.25


def performed(path):
    return build_timeline(read_tunes(path)[0].read())


def our_sound(timeline, samples):
    return Decimator().take(voices.played(timeline, samples / RATE))[:samples]


def played_at(sound, rate):
    return np.concatenate(list(resampled([sound], rate)))


def pitch_accuracy(sound, truth):
    """Of the frames that are sung, the share heard within 50 cents, in the right octave. The ear knows of no leak."""
    estimates = estimates_of(sound, None)
    times = np.array([estimate.seconds for estimate in estimates])
    heard = np.array([np.nan if estimate.pitch is None else estimate.pitch for estimate in estimates])
    hertz = truth[np.rint(np.interp(times, truth[:, 0], np.arange(len(truth)))).astype(int), 1]
    is_sung = hertz > 0
    return f"{np.mean(np.abs(heard[is_sung] - 69 - 12 * np.log2(hertz[is_sung] / 440)) <= 0.5):.1%}"


def measure_pitch(voice, timeline, truth):
    show("pitch within 50 cents, clean", pitch_accuracy(voice, truth))
    for name, song in (("its own tune", timeline), ("Amazing Grace", performed(GRACE)), ("the hymn", performed(HYMN))):
        mix = voices.mixed(voice, our_sound(song, len(voice)), -10)
        show(f"with {name} 10 dB down", pitch_accuracy(mix, truth))


def measure_marks(voice, timeline):
    lines = lines_to_sing(timeline, voice_to_sing(timeline))
    notes = voices.tune_of(timeline)
    pitches = [pitch for _, _, pitch in notes]
    shuffled = np.random.default_rng(0).permutation(pitches)
    wrong_notes = [(start, end, pitch) for (start, end, _), pitch in zip(notes, shuffled, strict=True)]
    played = our_sound(timeline, len(voice))
    room, *other_rooms = (voices.through_a_room(played, rate=RATE, seed=seed) for seed in range(ROOMS))
    late = voices.delayed(voice, 0.08, RATE)
    recordings = {
        "the singer": voice,
        "7 s late, in noise 10 dB down": voices.mixed(voices.delayed(voice, 7, RATE), voices.noise(len(voice)), -10),
        "with loudspeakers 10 dB down": voices.mixed(late, room, -10),
        "with loudspeakers as loud": voices.mixed(late, room, 0),
        "two semitones down and 11% slow": played_at(voice, round(RATE * 2 ** (-2 / 12))),
        "backwards": voice[::-1].copy(),
        "a semitone sharp, generated": voices.sung(notes, 1, rate=RATE),
        "its notes shuffled, generated": voices.sung(wrong_notes, rate=RATE),
        "a drone on its commonest note": voices.sung([(0, notes[-1][1], max(pitches, key=pitches.count))], rate=RATE),
        "silence": 0 * voice,
        "loudspeakers alone, in a room": voices.mixed(room, voices.noise(len(room)), -30),
        "the same, on a clock 125 ppm slow": played_at(room, RATE + 1),
    }
    for number, other_room in enumerate(other_rooms, 2):
        recordings[f"with loudspeakers as loud, in room {number}"] = voices.mixed(late, other_room, 0)
    for name, sound in recordings.items():
        estimates = estimates_of(sound, find_backing(sound, timeline))
        show(f"grade, {name}", f"{grade(estimates, lines).score}; free, {grade_freely(estimates, lines).score}")


def measure_an_hour(folder):
    """`abcgui grade --free` on an hour of stereo at 96 kHz, all of it sung, against a song as long."""
    import resource

    rate = 96_000
    strain = "C D E F|G2 E2|A G F E|D2 z2|E G c G|A2 F2|G F D B,|C2 z2|\n"
    voice = voices.sung(voices.tune_of(build_timeline(read(abc(strain)))), -2, rate=rate)
    voice = np.pad(voice, (0, 16 * rate - len(voice)))
    (folder / "hour.abc").write_text(abc(strain * 225))
    with soundfile.SoundFile(folder / "hour.wav", "w", rate, 2, "PCM_U8") as file:
        for _ in range(225):
            file.write(np.stack((voice, voice), axis=1))
    command = [sys.executable, "-m", "abcgui", "grade", "--free", folder / "hour.abc", folder / "hour.wav"]
    printed = subprocess.check_output(command, text=True)
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = used.ru_utime + used.ru_stime
    show("grade, an hour", f"{used.ru_maxrss / 1024:.0f} MB, {seconds:.0f} s, {printed.splitlines()[-1]}")


def processor_seconds():
    """Of the window, and of its helpers by module."""
    import psutil

    seconds = {"window": 0.0, "synth": 0.0, "microphone": 0.0}
    for process in family():
        command = "window" if process == psutil.Process() else " ".join(process.cmdline())
        for name in seconds:
            if command == name or f"{name}.helper" in command:
                seconds[name] += sum(process.cpu_times()[:2])
    return seconds


def shares_of_a_core():
    before = processor_seconds()
    spin(COST_SECONDS)
    return ", ".join(f"{name} {(now - before[name]) / COST_SECONDS:.1%}" for name, now in processor_seconds().items())


def measure_cost(server, made):
    session = made.session
    voice = voices.sung([note for note in voices.tune_of(performed(GRACE)) if note[0] < COST_SECONDS + 5])
    show("processor, playing", shares_of_a_core())
    session.sing.turn(True)
    for name, sink in (("headphones", "out"), ("loudspeakers", "microphone")):
        server.control("set-default-sink", sink)
        spin_until(lambda: session.sing.listening.devices)
        session.player.play_from(0)
        with sounding(voice):
            spin(3)
            show(f"processor, singing with {name}", shares_of_a_core())
    server.control("set-default-sink", "out")


def measure_delay(made, folder):
    """From when a recorder beside us has the first sample of a note to the end of the painting that shows it."""
    from PySide6.QtCore import QEvent, QObject, QTimer

    steady = folder / "steady.abc"
    steady.write_text(abc("A A A A|" * 20))  # Both sung pitches have a place beside this one.
    lane = made.now_playing.singing.pane.lane
    paintings = []

    class Watcher(QObject):
        def eventFilter(self, watched, event):
            if event.type() == QEvent.Type.Paint:
                QTimer.singleShot(0, note_painting)
            return False

    def note_painting():
        if lane.strokes:
            paintings.append((time.monotonic(), lane.strokes[-1][-1].point.pitch))

    watcher = Watcher()
    made.session.open_files([steady])
    spin(5)
    lane.installEventFilter(watcher)
    recorder = servers.Recorder("microphone")
    starts = [1 + 0.81 * index for index in range(ONSETS)]
    steps = [
        (start + half * STEP_SECONDS, start + (half + 1) * STEP_SECONDS, 55 + 3 * half)
        for start in starts
        for half in (0, 1)
    ]
    with sounding(voices.sung(steps, human=0)):
        spin(starts[-1] + 2)
    loud = np.flatnonzero(np.abs(recorder.stop()) > 0.005)
    onsets = [recorder.time_of(frame) for frame in loud[np.diff(loud, prepend=-servers.RATE) > servers.RATE // 5]]
    for name, pitch, after_seconds in (("a note's start", 55, 0.0), ("a change of pitch", 58, STEP_SECONDS)):
        shown = np.array([at for at, drawn in paintings if abs(semitones_off(drawn, pitch)) < 0.5])
        delays = [shown[shown > onset + after_seconds / 2][0] - onset - after_seconds for onset in onsets]
        show(f"sound in to trace painted, {name}", spread(delays))


def main():
    if folder := next(iter(sys.argv[1:]), os.environ.get("ABCGUI_SINGING")):
        for path in sorted(Path(folder).glob("*.wav")):
            print(path.name)
            voice = read_recording(path)
            timeline = performed(path.with_suffix(".abc"))
            measure_pitch(voice, timeline, np.loadtxt(path.with_name(f"{path.stem}_f0.csv"), delimiter=","))
            measure_marks(voice, timeline)
    with scratch() as home:
        measure_an_hour(home)
    with scratch() as home, servers.pulseaudio() as server, servers.screen():
        add_microphone(server)
        with window() as made:
            made.session.open_files([GRACE])
            spin_until(lambda: made.session.player.position_seconds > 1)
            measure_cost(server, made)
            measure_delay(made, home)


if __name__ == "__main__":
    main()
