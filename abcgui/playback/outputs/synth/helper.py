"""The helper process that runs the sampler and feeds the sound card.

With an interpreter to itself, it cannot be held up by the window. It exits when its parent does.
"""

import gc
import os
import sys
import threading
from contextlib import suppress
from queue import Empty, SimpleQueue

from ....sampler.font import FontError, SoundFont
from ....sampler.messages import NOTE_ON, Message
from ....sampler.mixing import Instruments, Sampler
from ....system.helpers import Failure, Parent
from ..fonts import FontMissing, font_failure, font_to_use
from .performer import Performer
from .protocol import Add, Begin, Command, OpenSynth, Report, Retract, SetTapped, SetVolume, Silence, Status
from .speaker import Speaker

_TEND_SECONDS = 0.1
_SWITCH_INTERVAL_SECONDS = 0.001  # The longest that the device's thread waits for another.
_WARM_UP_FRAMES = 4096


class _Synth:
    def __init__(self, opening: OpenSynth, reports: SimpleQueue[Report]) -> None:
        self._reports = reports
        self._reverb = opening.reverb
        self._volume = 1.0
        self._is_tapped = False
        self._font_notice = ""
        self._font = self._open_font(opening.soundfont)
        self._instruments = Instruments(self._font)
        self._warm_up()
        self._performer = self._new_performer()
        self._speaker = Speaker(opening.device)
        self._speaker.probe()
        self._status: Status | None = None

    def serve(self, commands: SimpleQueue[Command]) -> None:
        while True:
            self._report_status()
            with suppress(Empty):
                self._obey(commands.get(timeout=_TEND_SECONDS if self._speaker.is_busy else None))
            if self._performer.failure:
                raise self._performer.failure
            self._speaker.tend()

    def _open_font(self, chosen: str) -> SoundFont:
        """A chosen font that will not load gives way to the default: some sound is better than none."""
        for wanted in dict.fromkeys((chosen, "")):
            path = font_to_use(wanted)
            try:
                return SoundFont(path)
            except FontError as error:
                failure = font_failure(path, error)
                self._font_notice = f"{failure}. The usual one is playing."
        raise FontMissing(f"{failure}. Choose another.")

    def _warm_up(self) -> None:
        """Render a note that nobody hears. The first note takes many times longer than the rest."""
        sampler = Sampler(self._instruments, reverb=self._reverb)
        sampler.schedule([Message(0, NOTE_ON, 0, 60, 90)])
        sampler.render(_WARM_UP_FRAMES)

    def _new_performer(self) -> Performer:
        performer = Performer(Sampler(self._instruments, reverb=self._reverb), self._reports.put)
        performer.set_volume(self._volume)
        performer.is_tapped = self._is_tapped
        return performer

    def _obey(self, command: Command) -> None:
        match command:
            case Begin(run, messages):
                fresh = self._new_performer()
                fresh.begin(run, messages)
                if self._speaker.play_afresh(fresh.render):
                    self._performer = fresh
                else:
                    self._performer.begin(run, messages)
            case Add(messages):
                self._performer.add(messages)
            case Retract(seconds):
                self._performer.retract(seconds)
            case Silence():
                self._performer.silence()
                self._speaker.rest_soon()
            case SetVolume(volume):
                self._volume = volume
                self._performer.set_volume(volume)
            case SetTapped(is_tapped):
                self._is_tapped = is_tapped
                self._performer.is_tapped = is_tapped

    def _report_status(self) -> None:
        notice = self._speaker.notice or self._font_notice
        if fault := self._instruments.fault:
            notice = f"Some notes are silent. {font_failure(self._font.path, fault)}."
        status = Status(self._speaker.problem, notice, self._speaker.device)
        if status != self._status:
            self._status = status
            self._reports.put(status)


def _serve(parent: Parent, reports: SimpleQueue[Report]) -> None:
    try:
        synth = _Synth(parent.receive(), reports)
        commands: SimpleQueue[Command] = SimpleQueue()
        parent.listen(commands.put)
        gc.freeze()  # A sweep through all that was imported would outlast the buffered sound.
        synth.serve(commands)
    except FontMissing as error:
        reports.put(Failure(str(error)))
    except Exception as error:  # The parent must hear of it, or it would wait for ever.
        reports.put(Failure.of_exception(f"The built-in synth failed ({error}). Try again, or choose another output."))


def main() -> None:
    parent = Parent()
    sys.setswitchinterval(_SWITCH_INTERVAL_SECONDS)
    reports: SimpleQueue[Report] = SimpleQueue()
    threading.Thread(target=_serve, args=(parent, reports), daemon=True).start()
    while True:  # Written from here so that a full pipe can never block the device's thread.
        report = reports.get()
        parent.send(report)
        if isinstance(report, Failure):
            os._exit(1)
