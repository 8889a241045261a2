"""One round of the song: part order or jumps, with each voice's repeats inside them."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import cycle

from ..layout.jump_signs import REPEAT_EACH_TIME, WITH_REPEATS
from ..layout.written_track import Track, WrittenBar
from .excerpts import THE_END, Leg
from .jumps import jump_legs
from .repeats import Section, Span, sections

_INTRO = "intro"
"""The part before the first label."""
_MAX_GUIDES = 64


class PlayOrder:
    """The `legs` of one round, and the spans that each track plays in them."""

    def __init__(self, tracks: list[Track], part_order: str, follow_jumps: bool) -> None:
        self._tracks = tracks
        self._most_labelled = max(range(len(tracks)), key=lambda index: len(_part_letters(tracks[index])))
        self._guides = [self._guide(track) for track in tracks]
        self._sections: dict[tuple[int, str], list[Section]] = {}
        self._part_counts = Counter(part_order)
        self.legs = self._part_legs(part_order)
        if not self.legs:
            self.legs = jump_legs(tracks) if follow_jumps else [Leg()]

    def spans(self, track_index: int, leg: Leg, changed_passes: Mapping[int, int]) -> list[Span]:
        """What one voice plays in a leg.

        `changed_passes` has, by the tick at which a section starts, how often to play it instead of as written.
        """
        spans: list[Span] = []
        for section in self._sections_of(track_index, leg.part):
            for number in self._pass_numbers(section, leg, changed_passes):
                spans += [span for span in section.spans(number) if span.end > span.start]
        return leg.clip(spans)

    @cached_property
    def cycles(self) -> int:
        """How often the part order goes through the same parts: 3 for `P:(AB)3`, and else 1."""
        parts = "".join(leg.part for leg in self.legs if leg.part != _INTRO)
        if not parts:
            return 1
        period = (parts + parts).index(parts, 1)
        return len(parts) // period

    @property
    def one_cycle(self) -> list[Leg]:
        """The legs of a round, less those by which the part order goes through the same parts again."""
        intro = [leg for leg in self.legs if leg.part == _INTRO]
        return self.legs[: len(intro) + (len(self.legs) - len(intro)) // self.cycles]

    def parting_before(self, tick: int) -> int | None:
        """The last tick up to this one that every voice passes just once, so that the song falls in two there."""
        if self.legs != [Leg()]:
            return None
        for index in range(len(self._tracks)):
            for section in self._sections_of(index, ""):
                last_ending = section.endings[-1] if section.endings else None
                in_last_ending = last_ending and len(last_ending.passes) == 1 and tick > last_ending.span.start
                if section.passes > 1 and section.body.start < tick < section.end and not in_last_ending:
                    tick = section.body.start
        return tick

    def sections_in(self, track_index: int, legs: list[Leg]) -> list[Section]:
        """The sections that a voice plays some of in these legs, each once and in written order."""
        found = {
            section
            for leg in set(legs)
            for section in self._sections_of(track_index, leg.part)
            if section.end > leg.start and section.body.start < leg.end
        }
        return sorted(found)

    def _sections_of(self, track_index: int, part: str) -> list[Section]:
        """A voice's sections within a part, or in the whole song if `part` is empty."""
        if (track_index, part) not in self._sections:
            self._sections[track_index, part] = self._find_sections(track_index, part)
        return self._sections[track_index, part]

    def _find_sections(self, track_index: int, part: str) -> list[Section]:
        bars = self._guides[track_index].bars
        if not part:
            return sections(bars)
        return _sections_within(bars, self._part_span(self._tracks[track_index], part))

    def _pass_numbers(self, section: Section, leg: Leg, changed_passes: Mapping[int, int]) -> Sequence[int]:
        """The passes to play, by the numbers that choose their endings."""
        if section.lacks_repeat_sign and (number := self._pass_by_jumps(section, leg)):
            return [number]
        if not leg.repeats and not self._is_repeated_after_jump(section):
            return [section.passes]
        if leg.part and self._spreads_over_visits(section, leg.part):
            return [leg.visit % section.passes + 1]
        if section.passes > 1 and section.body.start in changed_passes:
            return section.pass_numbers(changed_passes[section.body.start])
        return range(1, section.passes + 1)

    def _pass_by_jumps(self, section: Section, leg: Leg) -> int:
        """Where jumps lead back through a section's endings, which time through this leg is; else 0."""
        passing = [not each.part and each.start <= section.body.end < each.end for each in self.legs]
        if sum(passing) < 2:
            return 0
        index = self.legs.index(leg) if leg in self.legs else 0
        count = sum(passing[: index + 1])
        return section.passes if count == sum(passing) else max(1, min(count, section.passes))

    def _is_repeated_after_jump(self, section: Section) -> bool:
        return any(
            sign == WITH_REPEATS or (sign == REPEAT_EACH_TIME and section.body.start < tick <= section.end)
            for tick, sign in self._repeat_requests
        )

    @cached_property
    def _repeat_requests(self) -> set[tuple[int, str]]:
        signs = (entry for track in self._tracks for entry in track.signs)
        return {(tick, sign) for tick, sign in signs if sign in (WITH_REPEATS, REPEAT_EACH_TIME)}

    def _guide(self, track: Track) -> Track:
        """Repeat signs are often typed in one voice only; the others of its length go with it."""
        if len(self._tracks) == 1 or _has_repeats(track):
            return track
        for other in self._tracks[:_MAX_GUIDES]:
            if other.length_ticks == track.length_ticks and _has_repeats(other):
                return other
        return track

    def _part_span(self, track: Track, part: str) -> Span:
        """By the voice's own labels if they go on to the last part, else by those of the voice with the most."""
        labels = self._tracks[self._most_labelled].part_labels
        if track.part_labels and track.part_labels[-1][1] == labels[-1][1]:
            labels = track.part_labels
        if part == _INTRO:
            return Span(0, labels[0][0])
        start = next((tick for tick, letter in labels if letter == part), None)
        if start is None:
            return Span(0, 0)
        end = next((tick for tick, letter in labels if tick > start and letter != part), THE_END)
        return Span(start, end)

    def _part_legs(self, part_order: str) -> list[Leg]:
        """Empty unless the order names a part that has music."""
        labelled = self._tracks[self._most_labelled]
        letters = _part_letters(labelled)
        named = letters & self._part_counts.keys()
        if not any(self.spans(self._most_labelled, Leg(part=part), {}) for part in named):
            return []
        visits = {part: cycle(self._visits(part)) for part in named}
        legs = [next(visits[part]) for part in part_order if part in visits]
        first_label_tick, _ = labelled.part_labels[0]
        return [Leg(part=_INTRO), *legs] if first_label_tick else legs

    def _visits(self, part: str) -> list[Leg]:
        """The different ways in which a part is played, in turn."""
        in_part = self._sections_of(self._most_labelled, part)
        count = max((section.passes for section in in_part if self._spreads_over_visits(section, part)), default=1)
        return [Leg(part=part, visit=visit) for visit in range(count)]

    def _spreads_over_visits(self, section: Section, part: str) -> bool:
        """With `P:A4` and four endings, each playing of the part takes the next ending."""
        return section.passes > 2 and bool(section.endings) and self._part_counts[part] == section.passes


def _part_letters(track: Track) -> set[str]:
    return {letter for _, letter in track.part_labels}


def _has_repeats(track: Track) -> bool:
    return any(bar.measure.repeat_end or bar.measure.endings for bar in track.bars)


def _sections_within(bars: list[WrittenBar], part: Span) -> list[Section]:
    """A part may start or end in the middle of a bar."""
    if part.end <= part.start:
        return []
    first = max(0, bisect_right(bars, part.start, key=lambda bar: bar.tick) - 1)
    after = bisect_left(bars, part.end, key=lambda bar: bar.tick)
    return [
        section._replace(body=Span(max(part.start, section.body.start), min(part.end, section.body.end)))
        for section in sections(bars[first:after])
    ]
