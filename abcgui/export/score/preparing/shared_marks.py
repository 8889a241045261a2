"""Shows once the dynamics that the voices of one staff, or a piano's two hands, each have in order to be heard."""

from collections.abc import Iterator
from dataclasses import replace

from ....music import Decoration, Item, Measure, Piece
from ....music.symbols import DYNAMICS, HAIRPINS
from ..mei.staves import Staff, StaffGroup, arrange


def is_dynamic(item: object) -> bool:
    return isinstance(item, Decoration) and (item.name in DYNAMICS or item.name[:-1] in HAIRPINS)


def with_dynamics_shown_once(piece: Piece) -> Piece:
    """A bar loses its dynamics where the first voice of its staff has the very same."""
    voices = list(piece.voices)
    for first, *others in _sharing_voices(arrange(piece)[0], piece):
        shown = [_dynamics(measure) for measure in voices[first].measures]
        for index in others if any(shown) else ():
            own = voices[index].measures
            kept = (_without(measure, dynamics) for measure, dynamics in zip(own, shown, strict=False))
            voices[index] = replace(voices[index], measures=(*kept, *own[len(shown) :]))
    return replace(piece, voices=tuple(voices))


def _sharing_voices(group: StaffGroup, piece: Piece) -> Iterator[list[int]]:
    staves = [member for member in group.members if isinstance(member, Staff)]
    together = [index for staff in staves for index in staff.voices]
    if group.symbol == "brace" and len({piece.voices[index].name for index in together}) == 1:
        yield together
    else:
        yield from (staff.voices for staff in staves)
    for member in group.members:
        if isinstance(member, StaffGroup):
            yield from _sharing_voices(member, piece)


def _dynamics(measure: Measure) -> list[Item]:
    return [item for item in measure.items if is_dynamic(item)]


def _without(measure: Measure, shown: list[Item]) -> Measure:
    if not shown or _dynamics(measure) != shown:
        return measure
    return replace(measure, items=tuple(item for item in measure.items if not is_dynamic(item)))
