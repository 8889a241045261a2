"""The bars of the score, with its repeats and endings."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from ....music import Barline, Meter, Voice
from ....timeline import Strain
from .model import ScoreBar


def voice_bars(voice: Voice, meter: Meter) -> list[ScoreBar]:
    """Return the bars as one voice has them, with no repeats yet."""
    bars = []
    time = Fraction(0)
    for measure, number in zip(voice.measures, voice.bar_numbers(meter), strict=True):
        if measure.length:
            bars.append(ScoreBar(time, time + measure.length, number, measure.barline, ending_text=measure.ending_text))
        time += measure.length
    return bars


def reaching(bars: list[ScoreBar], end: Fraction) -> list[ScoreBar]:
    """Return the bars, with one more bar if a note sounds on past the last."""
    last = bars[-1]
    return bars if end <= last.end else [*bars, ScoreBar(last.end, end, last.number + 1, last.barline)]


def with_repeats(bars: list[ScoreBar], repeats: list[Strain], ticks_per_beat: int, has_jumps: bool) -> list[ScoreBar]:
    """Put repeat signs and endings on the bars.

    Every start of a repeat is written out, since MusicXML's would not stop at a double bar.
    """

    def time(tick: int) -> Fraction:
        return Fraction(tick, ticks_per_beat)

    spans = [span for section in repeats for span in (section.body, *(ending.span for ending in section.endings))]
    bars = _cut(bars, {time(tick) for span in spans for tick in (span.start, span.end)})
    starting = {bar.start: bar for bar in bars}
    closing = {bar.end: bar for bar in bars}
    for section in repeats:
        if section.end <= section.body.start or time(section.end) not in closing:
            continue
        is_left_by_jump = section.lacks_repeat_sign and has_jumps
        if section.passes > 1 and not is_left_by_jump:
            starting[time(section.body.start)].opens_repeat = True
        if not section.endings:
            closing[time(section.body.end)].passes = section.passes
        for passes, span in section.endings:
            if span.end > span.start:
                starting[time(span.start)].opens_ending = passes
                last = closing[time(span.end)]
                last.closes_ending = passes
                leads_back = [number for number in passes if number < section.passes]
                last.passes = len(leads_back) + 1 if leads_back and not is_left_by_jump else 0
    return bars


def _cut(bars: list[ScoreBar], times: Iterable[Fraction]) -> list[ScoreBar]:
    """Cut the bars with an unseen bar line at each of these times that has none, as where voices are barred
    differently.
    """
    cuts = sorted(times)
    found = []
    for bar in bars:
        inside = [time for time in cuts[bisect_right(cuts, bar.start) : bisect_right(cuts, bar.end)] if time < bar.end]
        for start, end in pairwise([bar.start, *inside, bar.end]):
            found.append(
                replace(bar, start=start, end=end, barline=bar.barline if end == bar.end else Barline.INVISIBLE)
            )
    return found
