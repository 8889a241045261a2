"""The window's end of the listening process. Nothing here waits for it, or imports numpy or miniaudio."""

import threading
from collections.abc import Callable
from queue import SimpleQueue

from ...playback.outputs.interface import Played
from ...system import log
from ...system.helpers import Failure, Helper
from .protocol import Command, MeasureDelay, OpenMicrophone, Report

_MOST_WAITING_COMMANDS = 200


class Microphone:
    """Open from when it is made until `close`. `report` is called on another thread, and last with any Failure."""

    def __init__(self, opening: OpenMicrophone, report: Callable[[Report], object]) -> None:
        """Raises OSError."""
        self._report = report
        self._is_closed = False
        self._commands: SimpleQueue[Command | None] = SimpleQueue()
        self._commands.put(opening)
        self._helper = Helper("abcgui.singing.microphone.helper", "main")
        self._writer = threading.Thread(target=self._write_commands, name="microphone commands", daemon=True)
        self._writer.start()
        threading.Thread(target=self._read_reports, name="microphone reports", daemon=True).start()

    def tell_played(self, played: Played) -> None:
        """Pass on our own sound, from any thread. It is dropped if the helper has fallen far behind."""
        if self._commands.qsize() < _MOST_WAITING_COMMANDS:
            self._commands.put(played)

    def measure(self, output_device: str) -> None:
        self._commands.put(MeasureDelay(output_device))

    def close(self) -> None:
        """Stop listening. The process is killed, so no driver can keep the microphone open."""
        self._is_closed = True
        self._helper.kill()

    def _write_commands(self) -> None:
        while command := self._commands.get():
            self._helper.send(command)

    def _read_reports(self) -> None:
        failure = Failure("Listening stopped unexpectedly.")
        for report in self._helper.messages():
            if isinstance(report, Failure):
                log.write(*report)
                failure = report
            elif not self._is_closed:
                self._report(report)
        if not self._is_closed:
            self._report(failure)
        self._commands.put(None)
        self._helper.kill()
        self._writer.join()
        self._helper.close()
