"""The steps for an order of the singer's own.

A section is taken from the usual form, with two things put right for its new place: the ending, which must lead back
or on as the order does, and the beat, where a pickup is lost or gained.
"""

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from ..layout.written_track import Track
from ..order.excerpts import PlacedSpan
from .model import Passage, SectionKind, SongSection, Step, StepSyllable
from .passages import joined, part_of


class UnknownSection(ValueError):
    """An order names a section that the song lacks. The message lists those that it has."""


def section_named(name: str, sections: Iterable[SongSection]) -> SongSection | None:
    """Find a section by its name, in any case.

    A verse may be named by its number alone, and any section by its title.
    """
    wanted = name.casefold()
    for section in sections:
        if wanted in (section.name.casefold(), section.short_title.casefold().replace(" ", "")):
            return section
    return None


def text_numbers(order: Iterable[str]) -> set[int]:
    """Those of the texts that an order names, which must be fitted before it can be sung."""
    found = (re.fullmatch(rf"(?i){SectionKind.TEXT.value}([0-9]{{1,3}})", name) for name in order)
    return {int(text[1]) for text in found if text}


def steps_in_order(
    order: Sequence[str], usual: list[Step], spare: list[Step], known: list[SongSection], tracks: list[Track]
) -> list[Step]:
    """Return the steps that sing the sections of an order.

    `spare` are steps that the usual form lacks. A text among the `known` that has none is passed over.
    """
    known = list(dict.fromkeys(known))
    by_name = {name: section_named(name, known) for name in dict.fromkeys(order)}
    if unknown := [name for name, section in by_name.items() if section is None]:
        raise UnknownSection(f"there is no section {unknown[0]}; the song has {' '.join(each.name for each in known)}")
    singings: dict[SongSection | None, list[Step]] = {}
    for step in (*usual, *spare):
        singings.setdefault(step.section, []).append(step)
    sections = [by_name[name] for name in order if by_name[name] in singings]
    if not sections or sections == [step.section for step in usual]:
        return usual
    joiner = _Joiner(usual, tracks)
    steps: list[Step] = []
    for index, section in enumerate(sections):
        following = singings[sections[index + 1]][0] if index + 1 < len(sections) else None
        step = joiner.leading_to(following, singings[section], is_first=not index)
        steps.append(step._replace(rest_ticks=joiner.rest_between(steps[-1], step)) if steps else step)
    return steps


class _Joiner:
    """Knows how the usual steps end and meet, in the track that plays longest."""

    def __init__(self, usual: list[Step], tracks: list[Track]) -> None:
        self._usual = usual
        self._guide = max(range(len(tracks)), key=lambda index: tracks[index].length_ticks)
        self._track = tracks[self._guide]
        self._joins = {(self._end(before), self._start(after)) for before, after in pairwise([*usual, usual[0]])}
        self._joins.add((self._track.length_ticks, 0))
        self._with_ending: dict[int, list[Step]] = {}
        """By the written tick at which the music before the ending stops."""
        for step in usual:
            if fork := self._fork(step):
                self._with_ending.setdefault(fork.span.end, []).append(step)

    def leading_to(self, following: Step | None, singings: list[Step], is_first: bool) -> Step:
        """One of the singings of a section, with the ending that leads to the following step or closes the song."""
        if not is_first and len(singings) > 1 and singings[0] is self._usual[0]:
            singings = singings[1:]
        leads_on = following is None or self._start(following) >= self._end(singings[-1])
        step = singings[-1] if leads_on else singings[0]
        fork = self._fork(step)
        alike = self._with_ending.get(fork.span.end) if fork else None
        if not alike or (step is alike[-1]) == leads_on:
            return step
        return self._with_ending_of(alike[-1] if leads_on else alike[0], step)

    def rest_between(self, before: Step, after: Step) -> int:
        """The ticks of silence that bring `after` in on its own beat of the bar."""
        end = self._end(before)
        start = self._start(after)
        if (end, start) in self._joins or not self._track.bars:
            return 0
        end_place, bar_ticks = self._place_in_bar(end - 1)
        start_place, next_bar_ticks = self._place_in_bar(start)
        return (start_place - end_place - 1) % bar_ticks if bar_ticks == next_bar_ticks > 0 else 0

    def _place_in_bar(self, tick: int) -> tuple[int, int]:
        """How far a written tick is from its downbeat, and the length of a full bar there."""
        bars = self._track.bars
        index = max(0, bisect_right(bars, tick, key=lambda bar: bar.tick) - 1)
        bar = bars[index]
        full_ticks = max(other.ticks + other.missing_ticks for other in bars[max(0, index - 2) : index + 3])
        return tick - bar.tick + bar.missing_ticks, full_ticks if bar.meter.bar_length else 0

    def _with_ending_of(self, model: Step, step: Step) -> Step:
        """Give a step the ending of another.

        The step keeps its own words, and so its own ending unless the other has as many syllables.
        """
        body, own = self._parted(step)
        _, ending = self._parted(model)
        if list(map(len, own.syllables)) != list(map(len, ending.syllables)):
            return step
        syllables = tuple(list(map(_moved, *pair)) for pair in zip(own.syllables, ending.syllables, strict=True))
        return step._replace(passage=joined([body, ending._replace(syllables=syllables)], len(syllables)))

    def _parted(self, step: Step) -> tuple[Passage, Passage]:
        fork = self._fork(step)
        assert fork
        passage = step.passage
        return part_of(passage, 0, fork.end_tick), part_of(passage, fork.end_tick, passage.length_ticks)

    def _fork(self, step: Step) -> PlacedSpan | None:
        """The music before the ending, in a step that closes with one."""
        placements = step.passage.placements[self._guide]
        if not placements or not placements[-1].span.is_ending:
            return None
        return next((placed for placed in reversed(placements) if not placed.span.is_ending), None)

    def _start(self, step: Step) -> int:
        placements = step.passage.placements[self._guide]
        return placements[0].span.start if placements else 0

    def _end(self, step: Step) -> int:
        placements = step.passage.placements[self._guide]
        return placements[-1].span.end if placements else 0


def _moved(syllable: StepSyllable, place: StepSyllable) -> StepSyllable:
    """A syllable's words, on the note of another."""
    lyric = replace(place.written.lyric, text=syllable.written.lyric.text, ends_word=syllable.written.lyric.ends_word)
    return place._replace(written=place.written._replace(lyric=lyric), verse=syllable.verse)
