"""Takes the music through all its verses: each run of verses that share their music, in as many rounds as it needs."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby

from ..layout.written_track import Track
from ..order.legs import Leg
from ..order.play_order import PlayOrder
from ..words.singer import SungSyllable, sing
from ..words.stacks import stacks
from ..words.stretches import Stretches
from ..words.verse_groups import VerseGroup, verse_groups
from ..words.verses import Rounds, VersePlan
from .rounds import Route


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
    groups = verse_groups(tracks, can_part_at=lambda tick: not plain and order.can_part_at(tick))
    # A file may print only some verses, as 1, 2 and 5. They are counted afresh.
    numbers = sorted(number for group in groups for number in group.numbers)
    verse_of = {number: verse for verse, number in enumerate(numbers)}
    group_of = {number: index for index, group in enumerate(groups) for number in group.numbers}
    wanted = [numbers[verse - 1] for verse in chosen or () if 0 < verse <= len(numbers)]
    words = SungWords(verse_count=len(numbers))
    for index, numbers_in_run in groupby(wanted or numbers, key=group_of.__getitem__):
        group = groups[index]
        own_numbers = sorted(group.numbers)
        place_in_group = {number: place for place, number in enumerate(own_numbers)}
        run = [place_in_group[number] for number in numbers_in_run]
        is_whole_group = not wanted and len(run) == len(own_numbers)
        legs = [Leg(group.start, group.end)] if len(groups) > 1 else order.legs
        voices = _voices(group, tracks, order, legs)
        plan = _plan(group, voices, order, legs, chosen=[] if is_whole_group else run)
        already_placed = [len(placements) for placements in route.placements]
        rounds = plan.rounds()
        if plain:
            rounds = [Rounds(1, rounds[-1].changed_passes if wanted else {})]
        for times, changed_passes in rounds:
            route.add_rounds(legs, times, changed_passes)
        for track_index, voice in voices.items():
            sung = sing(voice, plan, route.placements[track_index][already_placed[track_index] :])
            if len(groups) > 1:
                sung = [syllable._replace(verse=verse_of[own_numbers[syllable.verse]]) for syllable in sung]
            words.by_track.setdefault(track_index, []).extend(sung)
    return words


def _voices(group: VerseGroup, tracks: list[Track], order: PlayOrder, legs: list[Leg]) -> dict[int, Stretches]:
    """By the index of its track, each voice that has words in a group."""
    voices = {}
    for index in sorted({line.track_index for line in group.lines}):
        lines = sorted((line for line in group.lines if line.track_index == index), key=lambda line: line.line_index)
        spans_by_leg = {leg: order.spans(index, leg, {}) for leg in set(legs)}
        spans = [span for leg in legs for span in spans_by_leg[leg]]
        voices[index] = Stretches(tracks[index], spans, stacks(tracks[index], lines, sorted(group.numbers)))
    return voices


def _plan(
    group: VerseGroup, voices: dict[int, Stretches], order: PlayOrder, legs: list[Leg], chosen: list[int]
) -> VersePlan:
    leader = max(voices, key=lambda index: voices[index].depth)
    return VersePlan(
        list(voices.values()),
        order.sections_in(leader, legs),
        chosen=chosen,
        is_numbered=group.is_numbered,
        cycles=order.cycles,
    )
