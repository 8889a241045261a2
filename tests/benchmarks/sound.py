"""What the sampler costs, exporting and live, beside FluidSynth with the same font."""

import os
import resource
import subprocess
import sys
import time
from pathlib import Path

import psutil
from support.live import playing
from support.servers import pulseaudio
from support.songs import perform

from abcgui import build_timeline, read_tunes
from abcgui.playback import OutputChoice
from abcgui.playback.outputs.fonts import default_fonts

from .common import HYMN, scratch, show
from .recordings import invention

ABCGUI = [sys.executable, "-m", "abcgui"]
ROUNDS = 4
LIVE_SECONDS = 20


def processor_seconds(command):
    """Run a command in a user's plain environment, which sets no number of threads."""
    plain = {name: value for name, value in os.environ.items() if not name.endswith("_THREADS")}
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, check=True, capture_output=True, env=plain)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def exporting(font, folder):
    """Whole processes, each with its own reverb: the best of some rounds, taken in turns."""
    subprocess.run([*ABCGUI, "export", invention(), "-o", folder / "a.mid"], check=True, capture_output=True)
    ours = [*ABCGUI, "export", invention(), "-o", folder / "a.wav", "--soundfont", font]
    theirs = ["fluidsynth", "-niq", "-r48000", "-F", folder / "b.wav", font, folder / "a.mid"]
    rounds = [(processor_seconds(ours), processor_seconds(theirs)) for _ in range(ROUNDS)]
    our_seconds, their_seconds = map(min, zip(*rounds, strict=True))
    ratio = our_seconds / their_seconds
    show(f"{font.name}, export", f"{our_seconds:.2f} s against FluidSynth's {their_seconds:.2f} s: {ratio:.1f} times")


def live_share(timeline, font):
    """Of a core, used by the scheduler and the synth's process together while they play to a sound server."""
    with playing(timeline, OutputChoice(soundfont=str(font))):
        helpers = [child for child in psutil.Process().children() if "python" in child.name()]
        processes = [psutil.Process(), *helpers]
        before = sum(sum(process.cpu_times()[:2]) for process in processes)
        time.sleep(LIVE_SECONDS)
        return (sum(sum(process.cpu_times()[:2]) for process in processes) - before) / LIVE_SECONDS


def main(fonts):
    hymn = HYMN.read_text()
    white_keys = [letter + octave for octave in (",,", ",", "", "'", "''") for letter in "CDEFGAB"]
    cluster = "".join(white_keys[:32])
    with scratch() as folder, pulseaudio():
        (folder / "piano.abc").write_text(hymn.replace("%%MIDI program 19", ""))
        timelines = {
            "a four-voice hymn on the organ": build_timeline(read_tunes(HYMN)[0].read()),
            "the same on the piano": build_timeline(read_tunes(folder / "piano.abc")[0].read()),
            "32 held organ notes": perform(f"[{cluster}]400|", "%%MIDI program 19"),
        }
        for font in fonts:
            exporting(font, folder)
            for name, timeline in timelines.items():
                show(f"{font.name}, {name}", f"{live_share(timeline, font):.1%} of a core")


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:]] or [font.path for font in default_fonts()])
