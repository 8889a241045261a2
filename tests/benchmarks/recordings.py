"""Compares a recording of the window with what the sampler gives offline, which it should equal sample for sample."""

import os
import sys
from pathlib import Path

import numpy as np
from support.servers import RATE
from support.sound import render

from abcgui.playback import Practice, Sequencer
from abcgui.playback.outputs.fonts import font_to_use
from abcgui.sampler.font import SoundFont
from abcgui.sampler.mixing import Instruments

TOLERANCE = 0.002
_FIRST_SOUND = 1e-3


def invention():
    """Bach's first two-part invention, as MIT's 6.005 course typed it."""
    found = sorted(Path(os.environ.get("ABCGUI_CORPUS", "")).glob("*/invention.abc"))
    return found[0] if found else sys.exit("This needs ABCGUI_CORPUS to name a folder with course/invention.abc in it")


def expected_sound(session, seconds):
    """The open song from its start, in mono."""
    messages = Sequencer(session.player.performance.timeline, Practice(), 0).advance(seconds)
    volume = session.preferences.volume_percent.value / 100
    with SoundFont(font_to_use(session.sound.choice.soundfont)) as font:
        return render(Instruments(font), messages, seconds, 960, volume, reverb=True).mean(axis=1)


def start_frame(recorded, expected):
    """Where in the recording the song begins."""
    return int(np.argmax(np.abs(recorded) > _FIRST_SOUND) - np.argmax(np.abs(expected) > _FIRST_SOUND))


def first_difference(recorded, expected):
    """The frame, or None. Both start together."""
    frames = min(len(recorded), len(expected))
    differing = np.abs(recorded[:frames] - expected[:frames]) > TOLERANCE
    return int(np.argmax(differing)) if differing.any() else None


def dropouts(recorded, expected, start):
    """Each as its frame of the song, and the frames by which it delayed all that follows."""
    found = []
    frame = 0
    while (offset := first_difference(recorded[start + frame :], expected[frame:])) is not None:
        lost_at = frame + offset
        frame = lost_at + RATE // 2
        probe = expected[frame : frame + RATE // 4]
        stretch = recorded[start + frame : start + frame + 2 * RATE]
        size = 4 * RATE
        match = np.fft.irfft(np.fft.rfft(stretch, size) * np.fft.rfft(probe, size).conj())[: len(stretch) - len(probe)]
        energies = np.cumsum(np.square(stretch, dtype=float))
        delay = int(np.argmax(2 * match - (energies[len(probe) :] - energies[: -len(probe)]))) if len(probe) else 0
        found.append((lost_at, delay))
        start += delay
    return found
