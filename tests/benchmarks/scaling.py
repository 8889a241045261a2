"""Time and memory for a tune ten times as long."""

import gc
import time
import tracemalloc

from abcgui import build_timeline, parse_tunes

from .common import HYMN, show


def longer(times):
    head, key, body = HYMN.read_text(encoding="utf-8").partition("K:G\n")
    return head + key + body * times


def perform(text):
    return build_timeline(parse_tunes(text)[0].read())


def cost(text):
    seconds = []
    for _ in range(5):
        began = time.process_time()
        notes = len(perform(text).notes)
        seconds.append(time.process_time() - began)
    tracemalloc.start()
    perform(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return notes, min(seconds), peak


def main():
    gc.set_threshold(100_000)  # As the command line does.
    short, long = cost(longer(20)), cost(longer(200))
    show(
        f"{short[0]} to {long[0]} notes",
        f"{long[1] / short[1]:.1f} times the time, {long[2] / short[2]:.1f} times the memory",
    )


if __name__ == "__main__":
    main()
