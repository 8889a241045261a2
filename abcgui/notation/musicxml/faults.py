"""Warnings about a score, each with its bar."""

from dataclasses import dataclass
from typing import NamedTuple

from ...music import Diagnostic, Position
from ..report import Report

_MAX_BARS_LISTED = 6
_MAX_NUMBER_CHARACTERS = 12


class BarPlace(NamedTuple):
    """A bar by the number that the score gives it, and a place in the file."""

    bar: str
    position: Position


@dataclass
class _Fault:
    position: Position
    bars: dict[str, None]


class Faults:
    """A score's faults. One that recurs is one warning, which lists its bars."""

    def __init__(self) -> None:
        self._by_message: dict[str, _Fault] = {}

    def warn(self, place: BarPlace, message: str) -> None:
        """Add a warning. `place.bar` is empty for a fault that lies in no bar."""
        fault = self._by_message.setdefault(message, _Fault(place.position, {}))
        if place.bar:
            fault.bars[place.bar[:_MAX_NUMBER_CHARACTERS]] = None

    def diagnostics(self) -> tuple[Diagnostic, ...]:
        report = Report(strict=False)
        for message, fault in self._by_message.items():
            report.warn(fault.position, _listed(list(fault.bars)) + message)
        return report.diagnostics()


def _listed(bars: list[str]) -> str:
    if len(bars) < 2:
        return f"bar {bars[0]}: " if bars else ""
    unlisted = len(bars) - _MAX_BARS_LISTED
    more = f" and {unlisted} more" if unlisted > 0 else ""
    return f"bars {', '.join(bars[:_MAX_BARS_LISTED])}{more}: "
