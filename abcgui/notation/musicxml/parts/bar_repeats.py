"""Plays the sign that stands for the bar before, or for several: `measure-repeat`."""

from dataclasses import replace
from xml.etree.ElementTree import Element

from ..file.values import whole_number
from .written import EVERY_STAFF, PartBar


class BarRepeats:
    """Knows which staves of a part are under a sign. Most files write the notes out too, and those are left alone."""

    def __init__(self) -> None:
        self._bars_back: dict[int, int] = {}

    def read(self, attributes: Element) -> None:
        for style in attributes.iterfind("measure-style"):
            sign = style.find("measure-repeat")
            staff = whole_number(style.get("number"), EVERY_STAFF)
            if sign is not None and sign.get("type") == "start":
                self._bars_back[staff] = max(1, whole_number(sign.text, 1))
            elif sign is not None and staff == EVERY_STAFF:
                self._bars_back.clear()
            elif sign is not None:
                self._bars_back[staff] = 0

    def fill(self, bars: list[PartBar], index: int) -> int:
        """Give a bar's silent staves the notes that they repeat, without their words. Returns how many were added."""
        if not self._bars_back:
            return 0
        bar = bars[index]
        added = 0
        for back in {back for back in self._bars_back.values() if 0 < back <= index}:
            sounding = {event.staff for event in bar.events if event.notes}
            copies = [
                replace(
                    event,
                    notes=list(event.notes),
                    marks=list(event.marks),
                    slur_starts=list(event.slur_starts),
                    slur_stops=list(event.slur_stops),
                    syllables={},
                )
                for event in bars[index - back].events
                if event.staff not in sounding and self._bars_back_on(event.staff) == back
            ]
            staves = {event.staff for event in copies}
            bar.events = [event for event in bar.events if event.staff not in staves] + copies
            bar.length = max([bar.length, *(event.end for event in copies)])
            added += len(copies)
        return added

    def _bars_back_on(self, staff: int) -> int:
        return self._bars_back.get(staff, self._bars_back.get(EVERY_STAFF, 0))
