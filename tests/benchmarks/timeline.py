"""Piece to Timeline alone, and what its one trick is worth: filling a note's tuple without calling its class."""

from time import process_time
from timeit import repeat

from abcgui import build_timeline, read_tunes
from abcgui.timeline import TimedNote
from abcgui.timeline.layout.instruments import Instrument
from abcgui.timeline.layout.written_track import NoteEvent, new_tuple, plain_event

from .common import oneills, show

CALLS = 100_000
NAMES = {
    "Event": NoteEvent,
    "TimedNote": TimedNote,
    "instrument": Instrument(channel=0),
    "new_tuple": new_tuple,
    "plain_event": plain_event,
}
WAYS = {
    "Event by keywords": "Event(tick=0, ticks=1, pitch=60, written_note=0, velocity=90, program=0, channel=0, tied=0)",
    "plain_event": "plain_event(0, 1, 60, False, 0, 90, instrument)",
    "TimedNote by keywords": "TimedNote({})".format(", ".join(f"{name}=instrument" for name in TimedNote._fields)),
    "TimedNote filled directly": "new_tuple(TimedNote, ({}))".format("instrument, " * len(TimedNote._fields)),
}


def least_seconds(work, number=1):
    return min(repeat(work, timer=process_time, number=number, repeat=5, globals=NAMES)) / number


def main():
    pieces = [tune.read() for path in oneills()[:8] for tune in read_tunes(path)]
    for name, plain in (("plain timeline", True), ("full timeline", False)):
        seconds = least_seconds(lambda plain=plain: [build_timeline(piece, plain=plain).title for piece in pieces])
        show(name, f"{1000 * seconds / len(pieces):.3f} ms a tune ({len(pieces)} tunes)")
    for name, statement in WAYS.items():
        show(name, f"{1e9 * least_seconds(statement, CALLS):.0f} ns a note")


if __name__ == "__main__":
    main()
