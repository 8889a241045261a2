"""One length for each bar, so that all parts stay together."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

from ....music import Meter
from ..faults import BarPlace, Faults
from ..parts.written import PartBar, ScorePart

_FREE_BAR_LENGTH = Fraction(4)


@dataclass(frozen=True)
class GridBar:
    """What all parts share of a bar."""

    place: BarPlace
    length: Fraction
    meter: Meter


def align_bars(parts: list[ScorePart], faults: Faults) -> list[GridBar]:
    """Give each bar one length in all parts.

    Each bar is as long as its longest part. Parts that stop early get empty bars, and whole-bar rests are fitted.
    """
    longest = max(parts, key=lambda part: len(part.bars))
    for part in parts:
        missing = longest.bars[len(part.bars) :]
        if missing:
            faults.warn(missing[0].place, "a part has ended before the others; it rests from here")
        part.bars += [PartBar(bar.place) for bar in missing]
    grid = []
    meter = Meter()
    for bars in zip(*(part.bars for part in parts), strict=True):
        meters = (sign.item for bar in bars for sign in bar.signs if isinstance(sign.item, Meter))
        meter = next(meters, meter)
        length = _length(bars, meter, faults)
        for bar in bars:
            _fit_rests(bar, length)
        grid.append(GridBar(bars[0].place, length, meter))
    return grid


def _is_silent(bar: PartBar) -> bool:
    return all(event.fills_bar for event in bar.events)


def _length(bars: tuple[PartBar, ...], meter: Meter, faults: Faults) -> Fraction:
    full = meter.bar_length
    filled = [bar for bar in bars if not _is_silent(bar)]
    if not filled:
        return _silent_length(bars, full)
    length = max(event.end for bar in filled for event in bar.events)
    if all(bar.length != length for bar in filled):  # Each ends in a gap, which counts as far as the meter goes.
        reach = max(bar.length for bar in filled)
        length = max(length, min(reach, full or reach))
    for bar in filled:
        if bar.length < length:
            faults.warn(bar.place, "a part is shorter than another in this bar; it waits for the other")
    if full and length > full:
        faults.warn(filled[0].place, f"too many beats for {meter}; played as written")
    return length


def _silent_length(bars: tuple[PartBar, ...], full: Fraction | None) -> Fraction:
    """Return the length of a bar in which all parts rest.

    Some programs write a whole bar's rest once for each voice, without going back between them.
    """
    lengths = {event.length for bar in bars for event in bar.events}
    if full and lengths == {full}:
        return full
    return max(bar.length for bar in bars) or full or _FREE_BAR_LENGTH


def _fit_rests(bar: PartBar, length: Fraction) -> None:
    """Make whole-bar rests as long as their bar.

    A whole rest alone in its voice stands for the bar, whatever duration the file gives it.
    """
    if not any(event.fills_bar for event in bar.events):
        return
    bar.events = [event for event in bar.events if event.start < length]
    counts = Counter(event.voice for event in bar.events)
    for event in bar.events:
        is_alone = counts[event.voice] == 1 and not event.start
        if event.fills_bar and (is_alone or event.end > length):
            event.length = length - event.start
            event.end = length
