"""Takes the music through all its verses: each run of verses that share their music, in as many rounds as it needs."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from ...layout.written_track import Track
from ...order.legs import Leg, Placed
from ...order.play_order import PlayOrder
from ...order.repeats import Section
from ...order.route import Route
from ..evidence.choruses import as_chorus, share_chorus
from ..evidence.spelled_verses import SpelledVerse, spelled_verses, without_spelled_verses
from ..evidence.stacks import stacks
from ..evidence.stretches import Stretches
from ..evidence.verse_groups import VerseGroup, verse_groups
from ..evidence.written_syllables import written_row
from .patterns import Rounds, VersePlan
from .singer import SungSyllable, sing


@dataclass
class SungWords:
    """What is sung along a Route."""

    verse_count: int = 0
    by_track: dict[int, list[SungSyllable]] = field(default_factory=dict)


def go_through_verses(
    route: Route, tracks: list[Track], order: PlayOrder, chosen: Sequence[int] | None, plain: bool
) -> SungWords:
    """Fill the route. `chosen` has the verses to sing, from 1; `plain` allows one round, as it is written."""
    if not any(verse.lyrics for track in tracks for line in track.lyrics for verse in line.verses):
        route.add_rounds(order.legs, times=1, changed_passes={})
        return SungWords()
    route.check_round(order.legs)
    return _Verses(route, tracks, order, plain).sung(chosen or ())


class _Verses:
    """The stacked verses come first, and then those that are spelled out."""

    def __init__(self, route: Route, tracks: list[Track], order: PlayOrder, plain: bool) -> None:
        self._route = route
        self._order = order
        self._plain = plain
        self._spelled = spelled_verses(tracks)
        self._tracks = [without_spelled_verses(track) for track in tracks] if self._spelled else tracks
        self._groups: list[VerseGroup] = []
        if any(verse.lyrics for track in self._tracks for line in track.lyrics for verse in line.verses):
            self._groups = verse_groups(self._tracks, can_part_at=lambda tick: not plain and order.can_part_at(tick))
        # A file may print only some verses, as 1, 2 and 5. They are counted afresh.
        self._numbers = sorted(number for group in self._groups for number in group.numbers)
        self._words = SungWords(verse_count=max(len(self._numbers), *self._spelled, 0))

    def sung(self, chosen: Sequence[int]) -> SungWords:
        wanted = [verse for verse in chosen if 0 < verse <= self._words.verse_count]
        verses = wanted or range(1, self._words.verse_count + 1)
        stacked = [self._numbers[verse - 1] for verse in verses if verse <= len(self._numbers)]
        spelled = [verse for verse in verses if verse in self._spelled]
        if self._plain:
            spelled = [] if stacked else spelled[:1]
        group_of = {number: index for index, group in enumerate(self._groups) for number in group.numbers}
        frame = self._frame() if spelled else None
        for index, numbers in groupby(stacked, key=group_of.__getitem__):
            self._sing_stacked(self._groups[index], list(numbers), is_chosen=bool(wanted), frame=frame)
        if frame and frame.body.start and not stacked:
            self._sing_around_verses(Leg(0, frame.body.start), verse=spelled[0])
        for verse in spelled:
            self._sing_spelled(verse, frame)
        if frame:
            self._sing_around_verses(Leg(frame.end), verse=spelled[-1])
        return self._words

    def _frame(self) -> Section | None:
        """The repeat that holds the verses, in a song whose opening and close are sung once."""
        if len(self._groups) != 1 or self._order.legs != [Leg()]:
            return None
        legs = self._order.legs
        voices = _voices(self._groups[0], self._tracks, self._order, legs)
        repeat = self._plan(self._groups[0], voices, legs, chosen=[]).verse_repeat
        if repeat and all(verse.own_ticks[-1] < repeat.end for own in self._spelled.values() for verse in own.values()):
            return repeat
        return None

    def _sing_stacked(self, group: VerseGroup, numbers: list[int], is_chosen: bool, frame: Section | None) -> None:
        own_numbers = sorted(group.numbers)
        place_in_group = {number: place for place, number in enumerate(own_numbers)}
        run = [place_in_group[number] for number in numbers]
        is_whole_group = not is_chosen and len(run) == len(own_numbers)
        legs = [Leg(group.start, group.end)] if len(self._groups) > 1 else self._order.legs
        voices = _voices(group, self._tracks, self._order, legs)
        plan = self._plan(group, voices, legs, chosen=[] if is_whole_group else run)
        rounds = plan.rounds()
        if self._plain:
            rounds = [Rounds(1, rounds[-1].changed_passes if is_chosen else {})]
        placements = self._play([Leg(0, frame.end)] if frame else legs, rounds)
        verse_of = {number: verse for verse, number in enumerate(self._numbers)}
        for index, voice in voices.items():
            sung = sing(voice, plan, placements[index])
            self._keep(index, [syllable._replace(verse=verse_of[own_numbers[syllable.verse]]) for syllable in sung])

    def _plan(self, group: VerseGroup, voices: dict[int, Stretches], legs: list[Leg], chosen: list[int]) -> VersePlan:
        leader = max(voices, key=lambda index: voices[index].depth)
        return VersePlan(
            list(voices.values()),
            self._order.sections_in(leader, legs),
            chosen=chosen,
            is_numbered=group.is_numbered,
            cycles=self._order.cycles,
            has_more_verses=bool(self._spelled),
        )

    def _sing_spelled(self, verse: int, frame: Section | None) -> None:
        voices = self._spelled[verse]
        leader = min(voices)
        legs = self._legs_for(voices[leader].own_ticks[0], frame)
        rounds = voices[leader].rounds([span for leg in legs for span in self._order.spans(leader, leg, {})])
        passes = voices[leader].passes(self._order.sections_in(leader, legs), rounds)
        placements = self._play(legs, [Rounds(rounds, passes)])
        for index in range(len(self._tracks)):
            if index in voices:
                self._keep(index, voices[index].sung(placements[index], verse - 1))
            elif len(self._numbers) > 1:
                self._keep(index, self._single_rows(index, placements[index], verse, is_chorus=True))

    def _legs_for(self, first_tick: int, frame: Section | None) -> list[Leg]:
        """The music of one verse that starts at a tick."""
        if frame:
            return [Leg(min(first_tick, frame.body.start), frame.end)]
        if len(self._groups) > 1:
            return [next(Leg(group.start, group.end) for group in self._groups if first_tick < group.end)]
        return self._order.one_cycle

    def _sing_around_verses(self, leg: Leg, verse: int) -> None:
        """An opening or a close."""
        placements = self._play([leg], [Rounds(1, {})])
        for index in range(len(self._tracks)):
            self._keep(index, self._single_rows(index, placements[index], verse, is_chorus=False))

    def _single_rows(self, index: int, placements: list[Placed], verse: int, is_chorus: bool) -> Iterator[SungSyllable]:
        """What a voice has on these placements that is typed once, for all verses."""
        track = self._tracks[index]
        once = SpelledVerse()
        for line_index, line in enumerate(track.lyrics):
            rows = [written_row(line, row, track.sung) for row in range(len(line.verses))]
            first = share_chorus(rows, track.lyrics, line_index)[0] if any(rows[1:]) else as_chorus(rows[0])
            once.add(0, [syllable._replace(in_chorus=is_chorus) for syllable in first if syllable.in_chorus])
        for placed in placements:
            yield from once.sung([placed], verse - 1)

    def _play(self, legs: list[Leg], rounds: list[Rounds]) -> list[list[Placed]]:
        """Gives each track's new placements."""
        already_placed = [len(placements) for placements in self._route.placements]
        for times, changed_passes in rounds:
            self._route.add_rounds(legs, times, changed_passes)
        return [placements[known:] for placements, known in zip(self._route.placements, already_placed, strict=True)]

    def _keep(self, track_index: int, sung: Iterable[SungSyllable]) -> None:
        self._words.by_track.setdefault(track_index, []).extend(sung)


def _voices(group: VerseGroup, tracks: list[Track], order: PlayOrder, legs: list[Leg]) -> dict[int, Stretches]:
    """By the index of its track, each voice that has words in a group."""
    voices = {}
    for index in sorted({line.track_index for line in group.lines}):
        lines = sorted((line for line in group.lines if line.track_index == index), key=lambda line: line.line_index)
        spans_by_leg = {leg: order.spans(index, leg, {}) for leg in set(legs)}
        spans = [span for leg in legs for span in spans_by_leg[leg]]
        voices[index] = Stretches(tracks[index], spans, stacks(tracks[index], lines, sorted(group.numbers)))
    return voices
