"""What choosing a form costs: for the hymns that ABCGUI_CORPUS has, else the shipped songs, and for longer tunes."""

import os
import time
from pathlib import Path
from statistics import median

from support.songs import ROOT, abc, read

from abcgui import build_timeline, read_tunes
from abcgui.timeline.form.chooser import Chooser, FormRequest
from abcgui.timeline.layout.tracks import lay_out
from abcgui.timeline.order.placer import Placer
from abcgui.timeline.order.play_order import PlayOrder

from .common import show, spread

STRAIN = "|:C D E F | G A G2 | F E D E | D C C2:|\n"
LINES = [
    "Down the riv-er goes the boat, Past the mill and past the moat.",
    "O-ver hill and o-ver dale Comes the lad who brings the mail.",
    "When the day is near-ly done Home we wan-der, one by one.",
]


def with_timed_words(strains):
    return abc((STRAIN + "".join(f"w:{line}\n" for line in LINES)) * strains)


def with_untimed_words(strains):
    stanzas = (f"W:{number}.\n" + f"W:{line.replace('-', '')}\n" * strains for number, line in enumerate(LINES, 1))
    return abc(STRAIN * strains + "W:\n".join(stanzas))


def seconds(work):
    began = time.process_time()
    work()
    return time.process_time() - began


def choosing_seconds(piece):
    tracks = lay_out(piece, plain=False).tracks
    order = PlayOrder(tracks, piece.signature.part_order, follow_jumps=True)
    route = Placer(tracks, [track.events for track in tracks], order, piece.position)
    return median(seconds(lambda: Chooser(piece, tracks, order, route).form(FormRequest())) for _ in range(3))


def main():
    corpus = os.environ.get("ABCGUI_CORPUS")
    paths = sorted((Path(corpus, "hymns") if corpus else ROOT / "songs").glob("*.abc"))
    times = [choosing_seconds(read_tunes(path)[0].read()) for path in paths]
    show(f"Choosing a form, {len(times)} songs", spread(times))
    for name, song in (("timed words", with_timed_words), ("untimed words", with_untimed_words)):
        for strains in (2, 4):
            short, long = read(song(strains)), read(song(10 * strains))
            build_timeline(short)  # The imports are not counted.
            slower = median(
                seconds(lambda long=long: build_timeline(long)) / seconds(lambda short=short: build_timeline(short))
                for _ in range(7)
            )
            show(f"{strains} to {10 * strains} repeats, {name}", f"{slower:.1f} times the time")


if __name__ == "__main__":
    main()
