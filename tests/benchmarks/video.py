"""Exports videos with the command, beside ffmpeg. Give some of `speed`, `long` and `step` to run only those."""

import os
import shutil
import subprocess
import sys
import time
from contextlib import suppress
from typing import NamedTuple

import psutil
from support.songs import ROOT, abc
from support.video import av, lighting_seconds, onset_seconds, sound

from abcgui import build_timeline, read_tunes
from abcgui.export.video.encoding import AAC_OPTIONS, FRAMES_PER_SECOND, X264_OPTIONS
from abcgui.playback.sequencing.offline import RING_OUT_SECONDS

from .common import scratch, show

SONG = ROOT / "songs/amazing_grace.abc"


class Cost(NamedTuple):
    clock_seconds: float
    processor_seconds: float
    megabytes: float


def cost_of(command, **options):
    """Of a command and its helpers together. Memory is the most that they held at once."""
    began = time.monotonic()
    process = psutil.Popen(command, **options)
    most_bytes = 0
    while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
        with suppress(psutil.Error):
            most_bytes = max(most_bytes, sum(each.memory_info().rss for each in (process, *process.children(True))))
        time.sleep(0.2)
    _, status, usage = ended
    assert status == 0, command
    return Cost(time.monotonic() - began, usage.ru_utime + usage.ru_stime, most_bytes / 1e6)


def export(song, target, *options):
    return cost_of([sys.executable, "-m", "abcgui", "export", song, "-o", target, "--show", "words", *options])


def ffmpeg_cost(video, folder):
    """Of encoding a video's frames and sound again. Another ffmpeg decodes them, and is not counted."""
    ffmpeg = ["ffmpeg", "-v", "error", "-nostdin"]
    subprocess.run([*ffmpeg, "-i", video, "-c:a", "pcm_f32le", folder / "sound.wav"], check=True)
    inputs = ["-f", "rawvideo", "-s", "1280x720", "-r", str(FRAMES_PER_SECOND), "-i", "-", "-i", folder / "sound.wav"]
    settings = ["-c:v", "libx264", "-c:a", "aac", "-movflags", "+faststart"]
    for stream, options in (("v", X264_OPTIONS), ("a", AAC_OPTIONS)):
        settings += [word for name, value in options.items() for word in (f"-{name}:{stream}", value)]
    with subprocess.Popen([*ffmpeg, "-i", video, "-f", "rawvideo", "-"], stdout=subprocess.PIPE) as decoder:
        return cost_of([*ffmpeg, *inputs, *settings, folder / "again.mp4"], stdin=decoder.stdout)


def show_export(name, video, cost, song_seconds):
    with av.open(str(video)) as file:
        minutes = file.duration / av.time_base / 60
    share = cost.clock_seconds / song_seconds
    show(f"{name}, of {song_seconds:.0f} s, by the clock", f"{cost.clock_seconds:.1f} s, {share:.2f} of its length")
    show("  size and memory", f"{video.stat().st_size / 1e6 / minutes:.2f} MB a minute, {cost.megabytes:.0f} MB")
    show("  processor time", f"{cost.processor_seconds:.1f} s")


def song_timeline():
    return build_timeline(read_tunes(SONG)[0].read())


def speed(folder):
    video = folder / "song.mp4"
    cost = export(SONG, video)
    show_export("Amazing Grace", video, cost, song_timeline().duration_seconds)
    if shutil.which("ffmpeg"):
        theirs = ffmpeg_cost(video, folder).processor_seconds
        show("  ffmpeg's processor time", f"{theirs:.1f} s; ours is {cost.processor_seconds / theirs:.2f} times that")


def long(folder):
    video = folder / "long.mp4"
    timeline = song_timeline()
    cost = export(SONG, video, "--order", " ".join(step.name for step in timeline.steps * 10))
    show_export("the same ten times over", video, cost, 10 * timeline.duration_seconds)


def step(folder):
    """A wood block is struck with each word, at a tempo that no frame rate divides."""
    bars = 172
    bar_seconds = 4 * 60 / 67
    song = folder / "blocks.abc"
    song.write_text(abc("C z3|" * bars + "\nw:" + "Hallelujah " * bars, "Q:1/4=67\n%%MIDI program 115"))
    video = folder / "blocks.mp4"
    export(song, video, "--no-reverb")
    samples, rate = sound(video)
    entry_seconds = len(samples) / rate - RING_OUT_SECONDS - bars * bar_seconds
    for first in (1, bars - 3):
        starts = [entry_seconds + bar * bar_seconds - 0.5 for bar in range(first, first + 3)]
        lags = [lighting_seconds(video, start) - onset_seconds(samples, rate, start) for start in starts]
        show(f"highlight after sound, from {starts[0]:.0f} s", ", ".join(f"{1000 * lag:+.0f} ms" for lag in lags))


for measure in (speed, long, step):
    if measure.__name__ in sys.argv[1:] or not sys.argv[1:]:
        with scratch() as folder:
            measure(folder)
