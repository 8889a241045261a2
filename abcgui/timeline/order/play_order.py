"""Works out one playthrough of a song: its part order or jumps, with each voice's repeats inside them.

|: A :| B Fine | C D.C.      excerpts   (A B C)      (A B, with no repeats)
                             spans       A A B C      A B
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import cycle

from ..layout.jump_signs import REPEAT_EACH_TIME, WITH_REPEATS
from ..layout.written_track import Track, WrittenBar
from .excerpts import THE_END, Excerpt
from .jumps import jump_excerpts
from .repeats import Span, Strain, strains

_INTRO = "intro"
"""The part before the first label."""
_MAX_GUIDES = 64


class PlayOrder:
    """The `excerpts` of one playthrough, and the spans that each track plays in them."""

    def __init__(self, tracks: list[Track], part_order: str, follow_jumps: bool) -> None:
        self._tracks = tracks
        self._most_labelled = max(range(len(tracks)), key=lambda index: len(_part_letters(tracks[index])))
        self._guides = [self._guide(track) for track in tracks]
        self._strains: dict[tuple[int, str], list[Strain]] = {}
        self._part_counts = Counter(part_order)
        self.excerpts = self._part_excerpts(part_order)
        if not self.excerpts:
            self.excerpts = jump_excerpts(tracks) if follow_jumps else [Excerpt()]

    def spans(self, track_index: int, excerpt: Excerpt, changed_passes: Mapping[int, int]) -> list[Span]:
        """What one voice plays in an excerpt.

        `changed_passes` has, by the tick at which a strain starts, how often to play it instead of as written.
        """
        spans: list[Span] = []
        for strain in self._strains_of(track_index, excerpt.part):
            for number in self._pass_numbers(strain, excerpt, changed_passes):
                spans += [span for span in strain.spans(number) if span.end > span.start]
        return excerpt.clip(spans)

    @cached_property
    def cycles(self) -> int:
        """How often the part order goes through the same parts: 3 for `P:(AB)3`, and else 1."""
        parts = "".join(excerpt.part for excerpt in self.excerpts if excerpt.part != _INTRO)
        if not parts:
            return 1
        period = (parts + parts).index(parts, 1)
        return len(parts) // period

    @property
    def one_cycle(self) -> list[Excerpt]:
        """The excerpts of a playthrough, less those by which the part order goes through the same parts again."""
        intro = [excerpt for excerpt in self.excerpts if excerpt.part == _INTRO]
        return self.excerpts[: len(intro) + (len(self.excerpts) - len(intro)) // self.cycles]

    def parting_before(self, tick: int) -> int | None:
        """The last tick up to this one that every voice passes just once, so that the song falls in two there."""
        if self.excerpts != [Excerpt()]:
            return None
        for index in range(len(self._tracks)):
            for strain in self._strains_of(index, ""):
                last_ending = strain.endings[-1] if strain.endings else None
                in_last_ending = last_ending and len(last_ending.passes) == 1 and tick > last_ending.span.start
                if strain.passes > 1 and strain.body.start < tick < strain.end and not in_last_ending:
                    tick = strain.body.start
        return tick

    def strains_in(self, track_index: int, excerpts: list[Excerpt]) -> list[Strain]:
        """The strains that a voice plays some of in these excerpts, each once and in written order."""
        found = {
            strain
            for excerpt in set(excerpts)
            for strain in self._strains_of(track_index, excerpt.part)
            if strain.end > excerpt.start and strain.body.start < excerpt.end
        }
        return sorted(found)

    def _strains_of(self, track_index: int, part: str) -> list[Strain]:
        """A voice's strains within a part, or in the whole song if `part` is empty."""
        if (track_index, part) not in self._strains:
            self._strains[track_index, part] = self._find_strains(track_index, part)
        return self._strains[track_index, part]

    def _find_strains(self, track_index: int, part: str) -> list[Strain]:
        bars = self._guides[track_index].bars
        if not part:
            return strains(bars)
        return _strains_within(bars, self._part_span(self._tracks[track_index], part))

    def _pass_numbers(self, strain: Strain, excerpt: Excerpt, changed_passes: Mapping[int, int]) -> Sequence[int]:
        """The passes to play, by the numbers that choose their endings."""
        if strain.lacks_repeat_sign and (number := self._pass_by_jumps(strain, excerpt)):
            return [number]
        if not excerpt.repeats and not self._is_repeated_after_jump(strain):
            return [strain.passes]
        if excerpt.part and self._spreads_over_visits(strain, excerpt.part):
            return [excerpt.visit % strain.passes + 1]
        if strain.passes > 1 and strain.body.start in changed_passes:
            return strain.pass_numbers(changed_passes[strain.body.start])
        return range(1, strain.passes + 1)

    def _pass_by_jumps(self, strain: Strain, excerpt: Excerpt) -> int:
        """Where jumps lead back through a strain's endings, which time through this excerpt is; else 0."""
        passing = [not each.part and each.start <= strain.body.end < each.end for each in self.excerpts]
        if sum(passing) < 2:
            return 0
        index = self.excerpts.index(excerpt) if excerpt in self.excerpts else 0
        count = sum(passing[: index + 1])
        return strain.passes if count == sum(passing) else max(1, min(count, strain.passes))

    def _is_repeated_after_jump(self, strain: Strain) -> bool:
        return any(
            sign == WITH_REPEATS or (sign == REPEAT_EACH_TIME and strain.body.start < tick <= strain.end)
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
        """Return a labelled part's ticks: by the voice's own labels if they go on to the last part, else by those of
        the voice with the most.
        """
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

    def _part_excerpts(self, part_order: str) -> list[Excerpt]:
        """Return the excerpts of a part order. Empty unless the order names a part that has music."""
        labelled = self._tracks[self._most_labelled]
        letters = _part_letters(labelled)
        named = letters & self._part_counts.keys()
        if not any(self.spans(self._most_labelled, Excerpt(part=part), {}) for part in named):
            return []
        visits = {part: cycle(self._visits(part)) for part in named}
        excerpts = [next(visits[part]) for part in part_order if part in visits]
        first_label_tick, _ = labelled.part_labels[0]
        return [Excerpt(part=_INTRO), *excerpts] if first_label_tick else excerpts

    def _visits(self, part: str) -> list[Excerpt]:
        """The different ways in which a part is played, in turn."""
        in_part = self._strains_of(self._most_labelled, part)
        count = max((strain.passes for strain in in_part if self._spreads_over_visits(strain, part)), default=1)
        return [Excerpt(part=part, visit=visit) for visit in range(count)]

    def _spreads_over_visits(self, strain: Strain, part: str) -> bool:
        """Whether a strain's endings are shared among the playings of its part.

        With `P:A4` and four endings, each playing of the part takes the next ending.
        """
        return strain.passes > 2 and bool(strain.endings) and self._part_counts[part] == strain.passes


def _part_letters(track: Track) -> set[str]:
    return {letter for _, letter in track.part_labels}


def _has_repeats(track: Track) -> bool:
    return any(bar.measure.repeat_end or bar.measure.endings for bar in track.bars)


def _strains_within(bars: list[WrittenBar], part: Span) -> list[Strain]:
    """Return the strains of a labelled part. A part may start or end in the middle of a bar."""
    if part.end <= part.start:
        return []
    first = max(0, bisect_right(bars, part.start, key=lambda bar: bar.tick) - 1)
    after = bisect_left(bars, part.end, key=lambda bar: bar.tick)
    return [
        strain._replace(body=Span(max(part.start, strain.body.start), min(part.end, strain.body.end)))
        for strain in strains(bars[first:after])
    ]
