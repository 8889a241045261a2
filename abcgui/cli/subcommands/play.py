"""`abcgui play`: sound, with the words appearing in the terminal as they are sung."""

import sys
import threading
from argparse import Namespace
from collections import deque
from collections.abc import Iterator

from ...fitting import fitted
from ...playback import Listener, Output, OutputChoice, OutputError, Practice, Scheduler, SilentOutput, open_output
from ...system.wakefulness import Wakefulness
from ...timeline import Timeline, sung_lines, timeline_of
from ..songs import added_words, performed
from ..terminal import CommandError, complain, printable, say

_POLL_SECONDS = 0.02
_RING_OUT_SECONDS = 0.6


class _Ending(Listener):
    def __init__(self) -> None:
        self.reached = threading.Event()
        self.opened = threading.Event()
        self.problem = ""

    def song_ended(self) -> None:
        self.reached.set()

    def output_changed(self, name: str, problem: str) -> None:
        if problem and self.opened.is_set():
            complain(f"abcgui: no sound from here on. {problem}")
        elif self.problem:
            complain("abcgui: the sound is back.")
        self.problem = problem
        self.opened.set()

    def output_noticed(self, notice: str) -> None:
        complain(f"abcgui: {notice}")


def _cues(timeline: Timeline) -> Iterator[tuple[float, str]]:
    for line in sung_lines(timeline):
        if line.heading:
            yield line.seconds, f"\n[{line.heading}]\n"
        yield from (
            (syllable.seconds, printable(piece)) for syllable, piece in zip(line.syllables, line.pieces, strict=True)
        )
        yield line.syllables[-1].seconds, "\n"


def run(arguments: Namespace) -> int:
    added = added_words(arguments)
    is_own = bool(arguments.order or arguments.form or added)  # Then the first notes may be those of a fitted verse.
    tune, piece, timeline = performed(
        arguments.file, arguments.tune, fit=is_own, form=arguments.form, order=arguments.order, added=added
    )
    ending = _Ending()
    scheduler = Scheduler(SilentOutput(), listener=ending)
    scheduler.use_output(lambda: _open(arguments))
    thread = threading.Thread(target=scheduler.run, name="scheduler")
    thread.start()
    wakefulness = Wakefulness()
    try:
        ending.opened.wait()
        if ending.problem and arguments.port:
            raise CommandError(f"abcgui: {ending.problem}")
        if ending.problem:
            complain(f"abcgui: playing without sound. {ending.problem}")
        say(timeline.title or tune.title)
        scheduler.load(timeline, Practice())
        scheduler.play()
        wakefulness.set_held(True)
        piece = piece.with_form(arguments.form) if is_own else fitted(piece)  # While the first notes sound.
        if piece.fittings and not is_own:
            timeline = timeline_of(piece)
            scheduler.swap(timeline)
        _follow(scheduler, ending, deque(_cues(timeline)))
        for line in ("", *piece.words) if piece.words else ():
            say(line)
        threading.Event().wait(0 if ending.problem else _RING_OUT_SECONDS)
    finally:
        wakefulness.set_held(False)
        scheduler.quit()
        thread.join()
    return 0


def _open(arguments: Namespace) -> Output:
    if arguments.port == "":
        raise OutputError("--port needs the name of a MIDI port; `abcgui outputs` lists them.")
    return open_output(OutputChoice(arguments.port or "", arguments.soundfont, arguments.device, arguments.reverb))


def _follow(scheduler: Scheduler, ending: _Ending, cues: deque[tuple[float, str]]) -> None:
    ended = False
    while not ended:
        ended = ending.reached.wait(_POLL_SECONDS)
        while cues and (ended or cues[0][0] <= scheduler.position_seconds()):
            sys.stdout.write(cues.popleft()[1])
        sys.stdout.flush()
