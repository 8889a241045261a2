"""Time and memory for a tune ten times as long."""

import gc
import time
import tracemalloc
from statistics import median

from abcgui import build_timeline, parse_tunes

from .common import HYMN, show


def longer(times):
    head, key, body = HYMN.read_text(encoding="utf-8").partition("K:G\n")
    return head + key + body * times


def perform(text):
    return build_timeline(parse_tunes(text)[0].read())


def seconds(text, times):
    began = time.process_time()
    for _ in range(times):
        perform(text)
    return (time.process_time() - began) / times


def peak_bytes(text):
    tracemalloc.start()
    perform(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def main():
    gc.set_threshold(100_000)  # As the command line does.
    short, long = longer(20), longer(200)
    # In turns and for equally long, so that a busy spell on the computer falls on both alike.
    slower = median(seconds(long, 1) / seconds(short, 10) for _ in range(7))
    show(
        f"{len(perform(short).notes)} to {len(perform(long).notes)} notes",
        f"{slower:.1f} times the time, {peak_bytes(long) / peak_bytes(short):.1f} times the memory",
    )


if __name__ == "__main__":
    main()
