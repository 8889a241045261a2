"""Which refrain goes with each stanza, and where the typist called for it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..stanzas import Stanza

_FEWEST_TO_BE_MEANT = 2


class CuedStanza(NamedTuple):
    """A stanza, and the refrain that goes with it."""

    stanza: Stanza
    refrain: Stanza | None
    is_cued: bool
    """A refrain, or a cue for one, is typed straight below it."""


def parts_of(stanzas: Sequence[Stanza]) -> list[CuedStanza]:
    """Pair each stanza with its refrain.

    A verse takes the refrain below it, or else the last one above; or the first of all.
    """
    refrain = next((stanza for stanza in stanzas if stanza.is_refrain), None)
    leads = bool(stanzas) and stanzas[0].is_refrain
    parts = []
    for stanza, following in zip(stanzas, [*stanzas[1:], None], strict=False):
        if stanza.is_refrain:
            refrain = stanza
            continue
        below = following if following and following.is_refrain else None
        own = below if below and not leads else refrain
        parts.append(CuedStanza(stanza, own, is_cued=stanza.calls_refrain or below is not None))
    return parts


def is_refrain_spaced_out(parts: Sequence[CuedStanza]) -> bool:
    """Whether it is cued after every second or third stanza. Cues that merely stop, or miss one, mean after each."""
    cued = [index for index, part in enumerate(parts) if part.is_cued]
    if len(cued) < _FEWEST_TO_BE_MEANT:
        return False
    passed_over = cued[-1] + 1 - len(cued)
    return passed_over >= max(_FEWEST_TO_BE_MEANT, len(cued) / 2)


def joined_up_to_cues(stanzas: Sequence[Stanza]) -> list[Stanza]:
    """The stanzas between one refrain and the next, made one."""
    joined: list[Stanza] = []
    for stanza in stanzas:
        last = joined[-1] if joined else None
        if last and not (last.is_refrain or last.calls_refrain or stanza.is_refrain):
            joined[-1] = replace(
                last,
                lines=last.lines + stanza.lines,
                places=last.places + stanza.places,
                calls_refrain=stanza.calls_refrain,
            )
        else:
            joined.append(stanza)
    return joined
