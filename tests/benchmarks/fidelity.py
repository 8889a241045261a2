"""The sampler against FluidSynth: band spectrograms of every program and drum, from the same font with no reverb."""

import subprocess
import sys
from pathlib import Path

import mido
import numpy as np
import soundfile
from support.sound import DRUM_CHANNEL, note, program, render

from abcgui.playback.outputs.fonts import default_fonts
from abcgui.sampler.calibration import Calibration
from abcgui.sampler.font import SoundFont
from abcgui.sampler.messages import PROGRAM_CHANGE
from abcgui.sampler.mixing import Instruments
from abcgui.sampler.signals import SAMPLE_RATE

from .common import scratch, show

SECONDS = 4
GAIN = 0.25
WINDOW_FRAMES = 4096
BAND_EDGES_HERTZ = 50 * 2 ** (np.arange(26) / 3)
RANGE_DECIBELS = 50
TARGET_DECIBELS = 2
GENERAL_MIDI_DRUMS = range(35, 82)


def phrase(number):
    """Low and loud, then high and soft, each with its release."""
    return program(number) + note(48, 0.1, 1.1, 110) + note(60, 1.3, 2.3, 90) + note(76, 2.5, 3.2, 64)


def drum_beats(key):
    return note(key, 0.1, 0.6, 110, DRUM_CHANNEL) + note(key, 2, 2.5, 64, DRUM_CHANNEL)


def write_midi(passages, path):
    """One after another, a millisecond to the tick, with all sound cut between them."""
    events = []
    for place, messages in enumerate(passages):
        start = 1000 * SECONDS * place
        events += [(start, [0xB0 | channel, 120, 0]) for channel in (0, DRUM_CHANNEL)]
        for seconds, command, channel, number, value in messages:
            data = [command | channel, number, value]
            events.append((start + round(1000 * seconds), data[: 2 if command == PROGRAM_CHANGE else 3]))
    events.append((1000 * SECONDS * len(passages), [0xB0, 120, 0]))
    ticks = np.diff([0] + [tick for tick, _ in events]).tolist()
    track = [mido.Message.from_bytes(data, time=wait) for (_, data), wait in zip(events, ticks, strict=True)]
    mido.MidiFile(ticks_per_beat=500, tracks=[mido.MidiTrack(track)]).save(path)


def fluidsynth(font, passages, folder):
    write_midi(passages, folder / "in.mid")
    options = ["-niq", "-R0", "-C0", f"-g{GAIN}", f"-r{SAMPLE_RATE}", "-Ofloat", "-F", folder / "out.wav"]
    subprocess.run(["fluidsynth", *options, font, folder / "in.mid"], check=True, capture_output=True)
    return soundfile.blocks(folder / "out.wav", SECONDS * SAMPLE_RATE, dtype="float32")


def band_spectrogram(stereo):
    """Decibels in thirds of an octave, for each channel and window."""
    windows = np.lib.stride_tricks.sliding_window_view(stereo, WINDOW_FRAMES, axis=0)[:: WINDOW_FRAMES // 2]
    power = np.abs(np.fft.rfft(windows * np.hanning(WINDOW_FRAMES))) ** 2
    edges = np.unique(np.rint(BAND_EDGES_HERTZ * WINDOW_FRAMES / SAMPLE_RATE).astype(int))
    return 10 * np.log10(np.add.reduceat(power, edges, axis=-1)[..., :-1] + 1e-12)


def difference_decibels(ours, theirs):
    """The mean over the cells where either is within range of the loudest. Levels are compared as they are."""
    ours = band_spectrogram(ours)
    theirs = band_spectrogram(theirs)
    floor = theirs.max() - RANGE_DECIBELS
    heard = np.maximum(ours, theirs) > floor
    return float(np.abs(np.maximum(ours, floor) - np.maximum(theirs, floor))[heard].mean())


def compare(path, what, passages):
    with scratch() as folder, SoundFont(path) as font:
        instruments = Instruments(font, Calibration())
        references = fluidsynth(path, passages.values(), folder)
        differences = {
            name: difference_decibels(render(instruments, messages, SECONDS, volume=GAIN**0.5), theirs)
            for (name, messages), theirs in zip(passages.items(), references, strict=False)
        }
    beyond = {name: round(value, 1) for name, value in differences.items() if value > TARGET_DECIBELS}
    median = np.median(list(differences.values()))
    within = f"{len(differences) - len(beyond)} of {len(differences)} within {TARGET_DECIBELS} dB"
    show(f"{path.name}, {what}", f"{within}, median {median:.2f}, worst {max(differences.values()):.2f} {beyond or ''}")


def main(paths):
    for path in paths:
        compare(path, "programs", {number: phrase(number) for number in range(128)})
        compare(path, "drums", {key: drum_beats(key) for key in GENERAL_MIDI_DRUMS})


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:]] or [font.path for font in default_fonts()])
