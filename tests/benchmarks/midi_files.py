"""MIDI files beside FluidSynth: what exporting band pieces costs, and how alike they sound. Then opening and indexing.

`ABCGUI_MIDI` names the folder of pieces; by default, that of Debian's `openttd-openmsx`.
"""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import mido
import numpy as np
import soundfile

from abcgui import parse_tunes
from abcgui.notation.midi.container import container_of
from abcgui.notation.midi.events import read_track
from abcgui.playback.outputs.fonts import default_fonts

from .common import scratch, show
from .fidelity import RANGE_DECIBELS, band_spectrogram
from .sound import ABCGUI, processor_seconds

FOLDER = Path(os.environ.get("ABCGUI_MIDI", "/usr/share/games/openttd/baseset/openmsx"))
INDEXED_FILES = 5000


def pieces():
    return sorted(path for path in FOLDER.iterdir() if path.suffix.lower() in (".mid", ".midi", ".kar"))


def difference_decibels(our_path, their_path):
    """The mean over the cells within range of the loudest, once the two are at one overall level."""
    ours, theirs = (soundfile.read(path, dtype="float32")[0] for path in (our_path, their_path))
    frames = min(len(ours), len(theirs))
    level = np.sqrt(np.square(theirs[:frames]).sum() / np.square(ours[:frames]).sum())
    ours = band_spectrogram(ours[:frames] * level)
    theirs = band_spectrogram(theirs[:frames])
    floor = theirs.max() - RANGE_DECIBELS
    heard = np.maximum(ours, theirs) > floor
    return float(np.abs(np.maximum(ours, floor) - np.maximum(theirs, floor))[heard].mean())


def exporting(font, folder):
    """Whole processes, each with its own reverb; and then again without, to compare."""
    costs = {}
    differences = {}
    for path in pieces():
        ours = [*ABCGUI, "export", path, "-o", folder / "a.wav", "--soundfont", font]
        theirs = ["fluidsynth", "-niq", "-r48000", "-F", folder / "b.wav", font, path]
        costs[path.stem] = processor_seconds(ours), processor_seconds(theirs)
        processor_seconds([*ours, "--no-reverb"])
        processor_seconds([theirs[0], "-R0", "-C0", "-Ofloat", *theirs[1:]])
        differences[path.stem] = difference_decibels(folder / "a.wav", folder / "b.wav")
    ratios = {name: ours / theirs for name, (ours, theirs) in costs.items()}
    our_total, their_total = map(sum, zip(*costs.values(), strict=True))
    totals = f"{our_total:.0f} s against {their_total:.0f} s: {our_total / their_total:.1f} times"
    show(f"{font.name}, export", f"{totals}; {spread(ratios)}")
    show(f"{font.name}, spectrograms, dB", spread(differences))


def spread(values):
    worst = max(values, key=values.get)
    return f"median {np.median(list(values.values())):.1f}, worst {values[worst]:.1f} ({worst})"


def reading():
    def milliseconds(read):
        taken = {}
        for path in pieces():
            started = time.process_time()
            read(path)
            taken[path.stem] = 1000 * (time.process_time() - started)
        return spread(taken)

    def frame_events(path):
        return [read_track(track) for track in container_of(path.read_bytes()).tracks]

    show("Reading the events with mido, ms", milliseconds(mido.MidiFile))
    show("With our own loop", milliseconds(frame_events))
    show("Skimming", milliseconds(lambda path: parse_tunes(path.read_bytes())[0].summary()))


def indexing(folder):
    library = folder / "library"
    library.mkdir()
    originals = pieces()
    for number in range(INDEXED_FILES):
        shutil.copy(originals[number % len(originals)], library / f"{number}.mid")
    own_folders = dict.fromkeys(("HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME"), str(folder))
    started = time.perf_counter()
    subprocess.run([*ABCGUI, "search", "blues", "--folder", library], env=os.environ | own_folders, capture_output=True)
    show(f"Indexing {INDEXED_FILES:,} files", f"{time.perf_counter() - started:.1f} s")


def main(fonts):
    with scratch() as folder:
        reading()
        indexing(folder)
        for font in fonts:
            exporting(font, folder)


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:]] or [font.path for font in default_fonts()])
