"""Indexing, searching, starting and memory, with 10,000 and 100,000 tunes."""

import random
import subprocess
import sys
import time

from support.servers import pulseaudio, screen

from abcgui.library import Query
from abcgui.library.folding import terms

from .common import (
    HYMN,
    family,
    multiplied_library,
    scratch,
    show,
    spin,
    spin_until,
    spread,
    start_seconds,
    window,
)


def search_seconds(index, queries):
    seconds = []
    for query in queries:
        began = time.perf_counter()
        results = index.search(query)
        if results:
            results[0]
        seconds.append(time.perf_counter() - began)
    return seconds


def typed_queries(index):
    """Every keystroke of the first two words of 60 titles."""
    everything = index.search(Query())
    titles = [
        " ".join(terms(everything[place].title)[:2]) for place in random.Random(1).sample(range(len(everything)), 60)
    ]
    return [title[:length] for title in titles for length in range(1, len(title) + 1)]


def measure(tunes):
    with scratch() as folder, pulseaudio(), screen():
        show("tunes", multiplied_library(folder / "big", tunes))
        with window() as main:
            main.session.open_files([HYMN])
            began, peak = time.monotonic(), 0
            main.session.library.add_folder(folder / "big")
            while main.session.library.indexer.scanning:
                spin(0.25)
                peak = max(peak, memory_megabytes())
            show("first index, while a hymn plays", f"{time.monotonic() - began:.1f} s")
            index, texts = main.session.library.index, typed_queries(main.session.library.index)
            show("search as typed", spread(search_seconds(index, map(Query, texts))))
            show("with a filter", spread(search_seconds(index, [Query(text, key="G") for text in texts])))
            show(
                "within a folder",
                spread(search_seconds(index, [Query(text, folders=(folder / "big",)) for text in texts])),
            )
            notes = ["".join(random.Random(seed).choices("DEFGABcd", k=5)) for seed in range(100)]
            show("by opening notes", spread(search_seconds(index, [Query(text, by_notes=True) for text in notes])))
            spin_until(lambda: not main.session.library.indexer.scanning)
            show("memory of all processes", f"{memory_megabytes():.0f} MB, {peak:.0f} MB at the peak of indexing")
        show("later start", spread([start_seconds() for _ in range(5)]))


def memory_megabytes():
    """Proportional set size, which counts shared libraries once."""
    import psutil

    total = 0
    for process in family():
        try:
            total += process.memory_full_info().pss
        except psutil.Error:
            continue
    return total / 1e6


if __name__ == "__main__":
    if sys.argv[1:]:
        measure(int(sys.argv[1]))
    else:
        for size in (10_000, 100_000):
            subprocess.run([sys.executable, "-m", "benchmarks.library", str(size)], check=True)
