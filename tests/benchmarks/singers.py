"""Marks and pitch for many real singers: the MIR-QBSH corpus. docs/dev/measurements.md has the methods.

    python tests/benchmarks singers            with ABCGUI_QBSH=FOLDER
    PYTHONPATH=tests python -m benchmarks.singers FOLDER

FOLDER holds midiFile/SONG.mid, and takes as */personN/SONG.wav with their hand-marked pitch as SONG.pv.
Settings were chosen on the singers with odd numbers; the even ones are held out.
"""

import os
import sys
from collections import defaultdict
from pathlib import Path

import mido
import numpy as np
from support.songs import abc, read

from abcgui import build_timeline
from abcgui.singing.marking.marks import Verdict
from abcgui.singing.marking.part import lines_to_sing, voice_to_sing
from abcgui.singing.pitch.signals import HOP_SECONDS
from abcgui.singing.recording.grading import grade, grade_freely
from abcgui.singing.recording.hearing import estimates_of
from abcgui.singing.recording.sound_file import read_recording

from .common import show

LABEL_SECONDS = 0.032
UNITS_PER_SECOND = 32
NAMES = ("=C", "^C", "=D", "^D", "=E", "=F", "^F", "=G", "^G", "=A", "^A", "=B")
SAME_TUNE = ({"00001", "00015"},)


def abc_of(path):
    """A MIDI file's one melody, to the nearest 1/32 of a second."""
    seconds = 0.0
    changes = {0: "z"}
    sounding = None
    for message in mido.MidiFile(path):
        seconds += message.time
        if message.type == "note_on" and message.velocity:
            sounding = message.note
            octave = sounding // 12 - 5
            changes[round(seconds * UNITS_PER_SECOND)] = NAMES[sounding % 12] + "'" * octave + "," * -octave
        elif message.type in ("note_on", "note_off") and message.note == sounding:
            changes[round(seconds * UNITS_PER_SECOND)] = "z"
    notes = [f"{name}{length}" for name, length in zip(changes.values(), np.diff(list(changes)), strict=False)]
    return abc(" ".join(notes) + "|]", header="M:none\nL:1/64\nQ:1/4=120")


def lines_of(path):
    timeline = build_timeline(read(abc_of(path)))
    return lines_to_sing(timeline, voice_to_sing(timeline))


def wrong_song(right, songs, random):
    same = next((names for names in SAME_TUNE if right in names), {right})
    return random.choice(sorted(set(songs) - same))


def labelled_and_heard(take, estimates):
    """The pitch of each labelled frame, by hand and by us; 0 for none."""
    labels = np.loadtxt(take.with_suffix(".pv"))
    frames = np.rint((np.arange(len(labels)) + 0.5) * LABEL_SECONDS / HOP_SECONDS).astype(int)
    return labels, np.array([estimate.pitch or 0 for estimate in estimates]).take(frames, mode="clip")


def distribution(scores):
    points = ", ".join(f"{point:.0f}" for point in np.percentile(scores, (10, 25, 50, 75, 90)))
    high, low = np.mean(np.array(scores) >= 85), np.mean(np.array(scores) <= 50)
    return f"{points} at the 10th, 25th, 50th, 75th and 90th percentiles; {high:.0%} at least 85, {low:.0%} at most 50"


def measure(takes, songs):
    random = np.random.default_rng(0)
    scores = defaultdict(list)
    frames = []
    struck_out = 0
    for take in takes:
        estimates = estimates_of(read_recording(take), None)
        frames.append(labelled_and_heard(take, estimates))
        right = grade_freely(estimates, songs[take.stem])
        struck_out += any(mark.verdict is Verdict.LOUDSPEAKERS for mark in right.marks)
        scores["as written"].append(grade(estimates, songs[take.stem]).score)
        scores["free"].append(right.score)
        scores["free, a wrong song"].append(grade_freely(estimates, songs[wrong_song(take.stem, songs, random)]).score)
    labels, heard = np.concatenate(frames, axis=1)
    show("pitch within 50 cents", f"{np.mean(np.abs(heard - labels)[labels > 0] <= 0.5):.1%}")
    show("silence taken for a voice", f"{np.mean(heard[labels == 0] > 0):.1%}")
    show("taken for an instrument", f"{struck_out} of {len(takes)}")
    for name, each in scores.items():
        show(f"grade, {name}", distribution(each))


def main():
    if not (name := next(iter(sys.argv[1:]), os.environ.get("ABCGUI_QBSH"))):
        print("Set ABCGUI_QBSH to measure this.")
        return
    songs = {path.stem: lines_of(path) for path in Path(name).glob("midiFile/*.mid")}
    takes = sorted(Path(name).glob("*/person*/*.wav"))
    for title, remainder in (("tuned on", 1), ("held out", 0)):
        print(title)
        measure([take for take in takes if int(take.parent.name[-1]) % 2 == remainder], songs)


if __name__ == "__main__":
    main()
