"""Marks where each tie ends. The model says only where one starts."""

from collections import defaultdict
from fractions import Fraction

from .model import Bar, Stroke


def pair_ties(strokes: list[Stroke], bars: list[Bar]) -> None:
    """A tie into the first ending leads into the others too. One that finds no note is dropped."""
    leads_from = _ending_sources(bars)
    tied: dict[Fraction, set[int]] = defaultdict(set)
    for stroke in strokes:
        if pitches := {head.pitch.midi for head in stroke.heads if head.starts_tie}:
            tied[stroke.end] |= pitches
    if not tied:
        return
    reached: set[tuple[Fraction, int]] = set()
    for stroke in strokes:
        source = leads_from.get(stroke.start, stroke.start)
        if source in tied:
            stroke.heads = tuple(head._replace(stops_tie=head.pitch.midi in tied[source]) for head in stroke.heads)
            reached.update((source, head.pitch.midi) for head in stroke.heads)
    repeat_ends = {bar.end for bar in bars if bar.passes}
    for stroke in strokes:
        if stroke.end in tied and stroke.end not in repeat_ends:
            stroke.heads = tuple(
                head._replace(starts_tie=head.starts_tie and (stroke.end, head.pitch.midi) in reached)
                for head in stroke.heads
            )


def _ending_sources(bars: list[Bar]) -> dict[Fraction, Fraction]:
    """For the start of each ending, the time from which it is entered."""
    sources = {}
    source = Fraction(0)
    follows_ending = False
    for bar in bars:
        if bar.opens_ending:
            source = source if follows_ending else bar.start
            sources[bar.start] = source
        follows_ending = bool(bar.closes_ending)
    return sources
