"""The order of play: part order, D.C., D.S., Fine and coda, with each voice's repeats inside them."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..layout import jump_signs
from ..layout.written_track import Span, Track
from .repeats import Section, sections

_THE_END = 1 << 200
_MAX_JUMPS = 32


class Leg(NamedTuple):
    """A stretch that all voices start together."""

    start: int = 0
    end: int = _THE_END
    repeats: bool = True
    part: str = ""
    visit: int = 0
    """Which playing of its part this is, where each takes another ending."""


class Form:
    def __init__(self, tracks: list[Track], part_order: str, follow_jumps: bool) -> None:
        self._tracks = tracks
        self._labelled = max(tracks, key=lambda track: len({letter for _, letter in track.part_labels}))
        self._guides = [self._guide(track) for track in tracks]
        self._sections: dict[tuple[int, str], list[Section]] = {}
        self._part_counts = Counter(part_order)
        self.legs = self._part_legs(part_order) or (_jump_legs(tracks) if follow_jumps else [Leg()])

    def spans(self, index: int, leg: Leg, played_once: frozenset[int] = frozenset()) -> list[Span]:
        """What one voice plays in a leg. Sections that start at a tick in `played_once` are not repeated."""
        spans: list[Span] = []
        for section in self._sections_of(index, leg.part):
            if not leg.repeats or section.body.start in played_once:
                passes: Iterable[int] = [section.passes]
            elif leg.part and self._spreads_over_visits(section, leg.part):
                passes = [leg.visit % section.passes + 1]
            else:
                passes = range(1, section.passes + 1)
            spans += (span for number in passes for span in section.spans(number) if span.end > span.start)
        return _clipped(spans, leg)

    def _guide(self, track: Track) -> Track:
        """Repeat signs are often typed in one voice only; the others of its length go with it."""
        if len(self._tracks) == 1 or _has_repeats(track):
            return track
        return next((t for t in self._tracks[:64] if t.length_ticks == track.length_ticks and _has_repeats(t)), track)

    def _sections_of(self, index: int, part: str) -> list[Section]:
        if (index, part) not in self._sections:
            bars = self._guides[index].bars
            if part:
                start, end = self._part_ticks(self._tracks[index], part)
                first = max(0, bisect_left(bars, start + 1, key=lambda bar: bar.tick) - 1)
                found = sections(bars[first : bisect_left(bars, end, key=lambda bar: bar.tick)]) if end > start else []
                found = [s._replace(body=Span(max(start, s.body.start), min(end, s.body.end))) for s in found]
            else:
                found = sections(bars)
            self._sections[index, part] = found
        return self._sections[index, part]

    def _part_ticks(self, track: Track, part: str) -> tuple[int, int]:
        labels = self._labelled.part_labels
        if track.part_labels and track.part_labels[-1][1] == labels[-1][1]:
            labels = track.part_labels
        if part == "intro":
            return 0, labels[0][0]
        start = next((tick for tick, letter in labels if letter == part), None)
        if start is None:
            return 0, 0
        return start, next((tick for tick, letter in labels if tick > start and letter != part), _THE_END)

    def _part_legs(self, part_order: str) -> list[Leg]:
        labelled = {letter for _, letter in self._labelled.part_labels}
        index = next(index for index, track in enumerate(self._tracks) if track is self._labelled)
        named = labelled & self._part_counts.keys()
        if not any(self.spans(index, Leg(part=part)) for part in named):
            return []
        cycles = {}
        for part in labelled:
            spread = [s.passes for s in self._sections_of(index, part) if self._spreads_over_visits(s, part)]
            cycles[part] = [Leg(part=part, visit=visit) for visit in range(max(spread, default=1))]
        legs = [Leg(part="intro")] if self._labelled.part_labels[0][0] else []
        visits = dict.fromkeys(labelled, 0)
        for part in part_order:
            if part in cycles:
                legs.append(cycles[part][visits[part] % len(cycles[part])])
                visits[part] += 1
        return legs

    def _spreads_over_visits(self, section: Section, part: str) -> bool:
        """With `P:A4` and four endings, each playing of the part takes the next ending."""
        return section.passes > 2 and bool(section.endings) and self._part_counts[part] == section.passes


def _has_repeats(track: Track) -> bool:
    return any(bar.measure.repeat_end or bar.measure.endings for bar in track.bars)


def _clipped(spans: list[Span], leg: Leg) -> list[Span]:
    """From the first time that the leg's start is reached to the last time that its end is."""
    if leg.start == 0 and leg.end == _THE_END:
        return spans
    first = next((index for index, span in enumerate(spans) if span.end > leg.start), len(spans))
    reaching = [index for index, span in enumerate(spans) if span.start < leg.end <= span.end]
    if not reaching and not leg.repeats:
        reaching = [index for index, span in enumerate(spans) if span.start < leg.end]
    spans = spans[first : reaching[-1] + 1 if reaching else None]
    if spans:
        spans[0] = spans[0]._replace(start=max(spans[0].start, leg.start))
        spans[-1] = spans[-1]._replace(end=min(spans[-1].end, leg.end))
    return [span for span in spans if span.end > span.start]


def _jump_legs(tracks: list[Track]) -> list[Leg]:
    jumping = [
        track for track in tracks if any(sign in (jump_signs.DA_CAPO, jump_signs.DAL_SEGNO) for _, sign in track.signs)
    ]
    if not jumping:
        return [Leg()]
    # Each kind of sign is taken from one voice, so that voices a little out of step do not jump twice.
    ticks: dict[str, list[int]] = {}
    for track in (*jumping, *tracks):
        for sign in {sign for _, sign in track.signs} - ticks.keys():
            ticks[sign] = sorted({tick for tick, name in track.signs if name == sign})
    jumps = {tick: sign for sign in (jump_signs.DA_CAPO, jump_signs.DAL_SEGNO) for tick in ticks.get(sign, ())}
    return list(_followed(sorted(jumps.items())[:_MAX_JUMPS], ticks))


def _followed(jumps: list[tuple[int, str]], ticks: dict[str, list[int]]) -> Iterator[Leg]:
    resume = 0
    for jump, sign in jumps:
        if jump <= resume:
            continue
        yield Leg(resume, jump)
        segnos = [tick for tick in ticks.get(jump_signs.SEGNO, ()) if tick < jump]
        target = segnos[0] if segnos and sign == jump_signs.DAL_SEGNO else 0

        def before_jump(*kinds: str, target: int = target, jump: int = jump) -> int | None:
            return next((tick for kind in kinds for tick in ticks.get(kind, ()) if target < tick <= jump), None)

        leave = before_jump(jump_signs.TO_CODA, jump_signs.CODA)
        coda = next((tick for tick in ticks.get(jump_signs.CODA, ()) if tick >= jump), None)
        fine = before_jump(jump_signs.FINE, jump_signs.FERMATA_BAR)
        if leave is not None and leave < jump and (coda is not None or before_jump(jump_signs.TO_CODA)):
            yield Leg(target, leave, repeats=False)
            resume = jump if coda is None else coda
        else:
            yield Leg(target, fine or jump, repeats=False)
            if fine and jump == jumps[-1][0]:
                return
            resume = jump
    yield Leg(resume)
