"""Deals the signs of a part out to its voice drafts."""

from dataclasses import replace

from ....music import Clef, Decoration, Directive, Item, Key, Meter, Tempo
from ..parts.written import EVERY_STAFF, PartBar, ScorePart, Sign
from .lines import VoiceDraft

_TARGETS = (Decoration("segno"), Decoration("coda"))


def gather_shared_signs(parts: list[ScorePart]) -> None:
    """Move tempos and jumps to the first part.

    Tempo and jumps hold for the whole score, and many files repeat them in each part. Move them to the first.
    """
    for bars in zip(*(part.bars for part in parts), strict=True):
        tempos: dict[object, Sign] = {}
        targets: dict[Item, Sign] = {}
        closing: dict[Item, None] = {}
        for bar in reversed(bars):
            tempos |= _own_tempos(bar)
            targets |= {sign.item: sign for sign in bar.signs if sign.item in _TARGETS}
            closing |= dict.fromkeys(bar.closing_marks)
            bar.signs = [sign for sign in bar.signs if not isinstance(sign.item, Tempo) and sign.item not in _TARGETS]
            bar.closing_marks = []
        bars[0].signs += [Sign(sign.time, sign.item) for sign in (*tempos.values(), *targets.values())]
        bars[0].closing_marks = list(closing)


def _own_tempos(bar: PartBar) -> dict[object, Sign]:
    """One for each time. A word and a speed that stand apart there are joined."""
    found: dict[object, Sign] = {}
    joined: dict[object, Tempo] = {}
    for sign in bar.signs:
        if isinstance(sign.item, Tempo):
            before = joined.get(sign.time, Tempo())
            speed = sign.item if sign.item.per_minute else before
            joined[sign.time] = replace(speed, text=before.text or sign.item.text)
            found[sign.time] = Sign(sign.time, joined[sign.time])
    return found


class SignDealer:
    """Knows which of a part's voice drafts a sign is for."""

    def __init__(self, part: ScorePart, drafts: list[VoiceDraft], is_keyboard: bool) -> None:
        self._part = part
        self._drafts = drafts
        self._is_keyboard = is_keyboard
        voices = {sign.voice for bar in part.bars for sign in bar.signs if isinstance(sign.item, Decoration)}
        self._voices_have_own_dynamics = not is_keyboard and len(voices - {""}) > 1

    def signs(self, draft: VoiceDraft) -> list[list[Sign]]:
        """Return a voice's signs for each bar, in order of time."""
        return [
            sorted((sign for sign in bar.signs if self._is_for(draft, sign)), key=lambda sign: sign.time)
            for bar in self._part.bars
        ]

    def _is_for(self, draft: VoiceDraft, sign: Sign) -> bool:
        """Whether a sign is for this voice.

        What changes the sound goes to each voice draft that it concerns, and what is only shown goes to one.
        """
        on_staff = sign.staff in (EVERY_STAFF, draft.main.staff)
        if isinstance(sign.item, Key | Meter | Clef):
            return on_staff
        if isinstance(sign.item, Directive):
            return True
        if isinstance(sign.item, Decoration) and sign.item not in _TARGETS:
            if self._voices_have_own_dynamics and sign.voice:
                return any(line.voice == sign.voice for line in draft.lines)
            return on_staff or self._is_keyboard
        return draft is next((first for first in self._drafts if first.main.staff == sign.staff), self._drafts[0])
