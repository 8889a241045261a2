"""One staff as a `part`: its measures, and in each its voices one after another."""

from bisect import bisect_left, bisect_right
from collections import defaultdict, deque
from collections.abc import Iterator
from fractions import Fraction
from itertools import count
from math import lcm
from xml.etree.ElementTree import Element

from ....music import Decoration
from ....music.terms.musicxml import BAR_STYLES
from ..plan.model import PrintedEvent, ScoreBar, StaffPlan, TimedSign, VoicePlan
from ..plan.values import in_note_values
from .attributes import Setting, StaffSettings
from .directions import DirectionWriter, with_coda_named
from .notes import NoteWriter, beams
from .xml import element, optional

_FERMATAS = (Decoration("fermata"), Decoration("invertedfermata"))
_STYLES = {barline: style for style, barline in reversed(BAR_STYLES.items())}


class _BarredLine:
    """A VoicePlan sorted into bars and lanes. Its main lane has unseen rests wherever it would have nothing."""

    def __init__(self, line: VoicePlan, bars: list[ScoreBar]) -> None:
        ends = [bar.end for bar in bars]
        self.events: dict[tuple[int, int], list[PrintedEvent]] = defaultdict(list)
        """By the index of the bar, and the lane."""
        self.points: dict[int, list[TimedSign]] = defaultdict(list)
        rests = in_note_values(list(_gaps(line.events, ends[-1])), ends)
        for event in sorted(line.events + rests, key=lambda event: event.start):
            self.events[bisect_right(ends, event.start), event.lane].append(event)
        for point in with_coda_named(line.points):
            index = (bisect_left if point.closes_bar else bisect_right)(ends, point.time)
            self.points[min(index, len(bars) - 1)].append(point)
        self.lanes = sorted({lane for _, lane in self.events})

    def times(self) -> Iterator[Fraction]:
        yield from (time for events in self.events.values() for each in events for time in (each.start, each.length))
        yield from (point.time for points in self.points.values() for point in points)


def _gaps(events: list[PrintedEvent], end: Fraction) -> Iterator[PrintedEvent]:
    time = Fraction(0)
    for event in (*(event for event in events if not event.lane), PrintedEvent(end, Fraction(0))):
        if event.start > time:
            yield PrintedEvent(time, event.start - time, visible=False)
        time = event.end


class PartWriter:
    """Writes the measures of one staff."""

    def __init__(self, part_id: str, staff: StaffPlan, bars: list[ScoreBar]) -> None:
        self._part_id = part_id
        self._staff = staff
        self._bars = bars
        self._lines = [_BarredLine(line, bars) for line in staff.lines]
        self._divisions = lcm(*{time.denominator for line in self._lines for time in line.times()})
        self._settings = StaffSettings(staff.is_drums)
        lanes = sorted((lane, index) for index, line in enumerate(self._lines) for lane in line.lanes)
        self._voices = dict(zip(lanes, count(1)))
        """MusicXML's number for each lane of each line. Main lanes come first."""
        self._directions = [
            DirectionWriter(part_id, self._voices[0, index], staff.program) for index in range(len(self._lines))
        ]

    def part(self) -> Element:
        return element("part", *map(self._measure, range(len(self._bars))), id=self._part_id)

    def _measure(self, index: int) -> Element:
        bar = self._bars[index]
        opening = [point.item for point in self._lines[0].points[index] if point.time == bar.start]
        settings = [item for item in opening if isinstance(item, Setting)]
        children = [left_barline(bar), self._settings.attributes(settings, None if index else self._divisions)]
        time = bar.start
        for lane, line_index in self._voices:
            events = self._lines[line_index].events.get((index, lane))
            if events:
                children += self._voice(events, line_index, index, time)
                time = events[-1].end
        children.append(self._move(bar.end - time))
        has_fermata = any(point.item in _FERMATAS for line in self._lines for point in line.points[index])
        children.append(right_barline(bar, has_fermata))
        goes_on = index > 0 and bar.number == self._bars[index - 1].number
        number = f"X{index}" if goes_on else bar.number
        return element("measure", *children, number=number, implicit="yes" if goes_on or not bar.number else None)

    def _move(self, quarters: Fraction) -> Element | None:
        if not quarters:
            return None
        return element(
            "forward" if quarters > 0 else "backup", element("duration", int(abs(quarters) * self._divisions))
        )

    def _voice(
        self, events: list[PrintedEvent], line_index: int, bar_index: int, time: Fraction
    ) -> Iterator[Element | None]:
        """One lane of one bar. `time` is where the lane before it has ended."""
        bar = self._bars[bar_index]
        lane = events[0].lane
        notes = NoteWriter(
            voice=self._voices[lane, line_index],
            line_index=line_index,
            divisions=self._divisions,
            key=self._settings.key,
            drum_part=self._part_id if self._staff.is_drums else "",
        )
        points = deque(() if lane else self._lines[line_index].points[bar_index])
        fills_bar = len(events) == 1 and events[0].length == bar.end - bar.start == self._settings.meter.bar_length
        for event, beam in zip(events, beams(events), strict=True):
            yield self._move(event.start - time)
            time = event.end
            while points and points[0].time < time:
                point = points.popleft()
                if point.time > bar.start or not isinstance(point.item, Setting):
                    yield self._point(point, line_index, event.start, notes)
            yield from notes.elements(event, beam, fills_bar)
        for point in points:
            yield self._point(point, line_index, point.time, notes)

    def _point(self, point: TimedSign, line_index: int, time: Fraction, notes: NoteWriter) -> Element | None:
        """Return the element for a sign or a setting.

        `time` is where the element will stand, which is earlier for a point that lies within a note.
        """
        if not isinstance(point.item, Setting):
            return self._directions[line_index].element(point, int((point.time - time) * self._divisions))
        if line_index:  # The first line's settings are the staff's.
            return None
        key = self._settings.key
        attributes = self._settings.attributes([point.item])
        if self._settings.key != key:
            notes.set_key(self._settings.key)
        return attributes


def left_barline(bar: ScoreBar) -> Element | None:
    if not (bar.opens_repeat or bar.opens_ending):
        return None
    label = bar.ending_text or f"{_numbers(bar.opens_ending)}."
    return element(
        "barline",
        element("bar-style", "heavy-light") if bar.opens_repeat else None,
        element("ending", label, number=_numbers(bar.opens_ending), type="start") if bar.opens_ending else None,
        element("repeat", direction="forward") if bar.opens_repeat else None,
        location="left",
    )


def right_barline(bar: ScoreBar, has_fermata: bool) -> Element | None:
    ending_type = "stop" if bar.passes else "discontinue"
    made = element(
        "barline",
        optional("bar-style", "light-heavy" if bar.passes else _STYLES.get(bar.barline)),
        element("fermata") if has_fermata else None,
        element("ending", number=_numbers(bar.closes_ending), type=ending_type) if bar.closes_ending else None,
        element("repeat", direction="backward", times=bar.passes if bar.passes > 2 else None) if bar.passes else None,
        location="right",
    )
    return made if len(made) else None


def _numbers(passes: tuple[int, ...]) -> str:
    return ", ".join(map(str, passes))
