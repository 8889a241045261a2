"""D.C., D.S., Fine and coda."""

from collections.abc import Iterator

from ..layout.jump_signs import CODA, DAL_SEGNO, FERMATA_BAR, FINE, JUMPS, SEGNO, TO_CODA
from ..layout.written_track import Track
from .excerpts import Excerpt

_MAX_JUMPS = 32


def jump_excerpts(tracks: list[Track]) -> list[Excerpt]:
    """The excerpts of a song in which each jump is followed once."""
    jumping = [track for track in tracks if any(sign in JUMPS for _, sign in track.signs)]
    if not jumping:
        return [Excerpt()]
    return list(_followed(_Signs([*jumping, *tracks])))


class _Signs:
    """Holds each kind of sign from the first voice that has it, so that voices out of step do not jump twice."""

    def __init__(self, tracks: list[Track]) -> None:
        self._ticks: dict[str, list[int]] = {}
        for track in tracks:
            for sign in {sign for _, sign in track.signs} - self._ticks.keys():
                self._ticks[sign] = sorted({tick for tick, name in track.signs if name == sign})

    def ticks(self, sign: str) -> list[int]:
        return self._ticks.get(sign, [])

    def first(self, signs: tuple[str, ...], after: int, until: int) -> int | None:
        """The first tick in a range of the first of these signs that is there."""
        return next((tick for sign in signs for tick in self.ticks(sign) if after < tick <= until), None)

    def target(self, sign: str, jump: int) -> int:
        """Where a jump leads."""
        if sign != DAL_SEGNO:
            return 0
        return next((tick for tick in self.ticks(SEGNO) if tick < jump), 0)


def _followed(signs: _Signs) -> Iterator[Excerpt]:
    sign_at = {tick: sign for sign in JUMPS for tick in signs.ticks(sign)}
    jumps = sorted(sign_at)[:_MAX_JUMPS]
    resume = 0
    for jump in jumps:
        if jump <= resume:
            continue
        yield Excerpt(resume, jump)
        target = signs.target(sign_at[jump], jump)
        leave = signs.first((TO_CODA, CODA), after=target, until=jump)
        coda = next((tick for tick in signs.ticks(CODA) if tick >= jump), None)
        has_coda = coda is not None or signs.first((TO_CODA,), after=target, until=jump)
        if leave is not None and leave < jump and has_coda:
            yield Excerpt(target, leave, repeats=False)
            resume = jump if coda is None else coda
            continue
        fine = signs.first((FINE, FERMATA_BAR), after=target, until=jump)
        yield Excerpt(target, fine or jump, repeats=False)
        if fine and jump == jumps[-1]:
            return
        resume = jump
    yield Excerpt(resume)
