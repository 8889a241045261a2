"""Follows words that pass from one voice to another.

In many carols only the altos' staff has the verses, and only the sopranos' the refrain. In a song, a second voice on
the staff may have a few notes for the verse whose rhythm differs. An echo or a playthrough adds nothing, and is passed
over.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import Protocol, TypeVar

from ...music import folded

_FEWEST_IN_A_TURN = 4
_FEWEST_IN_A_SOLO = 24
_CUE_VOICE_SHARE = 0.1
_FREE_SHARE = 0.75
_ECHO_REACH_SYLLABLES = 40
_ECHO_SHARE = 0.5


class LeadSyllable(Protocol):
    """What is needed of a syllable to follow it."""

    @property
    def tick(self) -> int: ...
    @property
    def end_tick(self) -> int: ...
    @property
    def text(self) -> str: ...
    @property
    def ends_word(self) -> bool: ...


_Syllable = TypeVar("_Syllable", bound=LeadSyllable)


def with_gaps_filled(
    line: list[_Syllable],
    onsets: Sequence[int],
    other: list[_Syllable],
    *,
    through_rests: bool = True,
) -> list[_Syllable]:
    """A line of words, with what another voice sings where it has none. `onsets` are the ticks of the line's notes.

    Unless it follows `through_rests`, it takes only words for which it has notes itself.
    """
    ticks = [syllable.tick for syllable in line]
    taken = set(ticks)
    free = (syllable for syllable in other if syllable.tick not in taken)
    gaps = [(after, list(run)) for after, run in groupby(free, key=lambda each: bisect_right(ticks, each.tick))]
    is_cue_voice = _is_cue_voice(other, line, free_count=sum(len(run) for _, run in gaps))
    takes_turns = sum(len(run) for _, run in gaps if len(run) >= _FEWEST_IN_A_TURN) >= _FREE_SHARE * len(other)
    added: list[_Syllable] = []
    for after, run in gaps:
        if len(run) > 1 and _is_echo(run, line, after):
            continue
        own_notes = bisect_left(onsets, run[-1].end_tick) - bisect_left(onsets, run[0].tick)
        has_notes = len(run) >= _FEWEST_IN_A_TURN and 2 * own_notes >= len(run)
        is_solo = len(run) >= (_FEWEST_IN_A_TURN if takes_turns else _FEWEST_IN_A_SOLO)
        is_between_words = not after or line[after - 1].ends_word
        if is_cue_voice or (is_between_words and (has_notes or (through_rests and is_solo))):
            added += run
    return sorted([*line, *added], key=lambda syllable: syllable.tick) if added else line


def _is_cue_voice(other: Sequence[LeadSyllable], line: Sequence[LeadSyllable], free_count: int) -> bool:
    """Whether a voice has only the few syllables that the line lacks. One that hums has the same few over and over."""
    is_sparse = len(other) < _CUE_VOICE_SHARE * len(line) and free_count >= _FREE_SHARE * len(other)
    return is_sparse and 2 * len({folded(syllable.text) for syllable in other}) > len(other)


def _is_echo(run: Sequence[LeadSyllable], line: Sequence[LeadSyllable], after: int) -> bool:
    """Whether the line has the same words nearby."""
    near = line[max(0, after - _ECHO_REACH_SYLLABLES) : after + _ECHO_REACH_SYLLABLES]
    heard = set(pairwise(folded(syllable.text) for syllable in near))
    pairs = list(pairwise(folded(syllable.text) for syllable in run))
    return sum(pair in heard for pair in pairs) >= _ECHO_SHARE * len(pairs)
