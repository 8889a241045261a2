"""The syllables of a voice draft, sorted into verses, each with the notes over which it is held."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ....music import COMMON_WORDS, Lyric, SongError, folded
from ..parts.written import PartEvent, PartSyllable
from .lines import EventLine

FEWEST_REFRAIN_SYLLABLES = 4
_MAX_VERSES = 200
_SHORT_WORDS = frozenset().union(*COMMON_WORDS.values())
_ELIDED_ARTICLE = re.compile(r"[ld]['’][aeiouâàéêîô]")
_NUMBERS = re.compile(r"[0-9]{1,6}")


class PlacedLyric(NamedTuple):
    """A syllable under a note, in one of the stacked rows of words. One with no text only holds its row's place."""

    row: int
    lyric: Lyric
    label: str
    ends_line: bool


def verse_names(line: EventLine) -> list[str]:
    """The `number` of each verse that has words, in order: 2 before 10, and likewise Sibelius's `part1verse2`."""
    names = {
        name: None for _, event in line.events() for name, syllable in event.syllables.items() if syllable.takes_row
    }
    if len(names) > _MAX_VERSES:
        raise SongError(f"a voice passes the limit of {_MAX_VERSES} verses")
    return sorted(names, key=_order)


def _order(name: str) -> tuple[bool, list[int]]:
    numbers = [int(number) for number in _NUMBERS.findall(name)]
    return not numbers, numbers


def rows_of(own: list[str], all_lines: Iterable[list[str]]) -> dict[str, int]:
    """The row of each of a line's verses.

    Numbers also place words on the page, so a line's first verse may be numbered 2. It is the second verse only
    if another line has it as that.
    """
    fullest = max((names for names in all_lines if set(own) <= set(names)), key=len, default=own)
    return {name: fullest.index(name) for name in own}


def placed_syllables(line: EventLine, rows: dict[str, int], numbers: dict[PartEvent, int]) -> list[PlacedLyric]:
    """Return a line's syllables in the order of their notes.

    `numbers` has the number of each sounding event in its Voice.
    """
    events = [event for _, event in line.events()]
    _mend_word_ends(events)
    placed = []
    for index, event in enumerate(events):
        for name, syllable in event.syllables.items():
            if name not in rows or (syllable.extender and not syllable.takes_row):
                continue
            is_held = syllable.text and (syllable.extender or not syllable.ends_word)
            last = _last_held(events, index, name) if is_held else event
            lyric = Lyric(
                text=syllable.text,
                note=numbers[event],
                notes=numbers[last] - numbers[event] + 1,
                ends_word=syllable.ends_word,
                position=event.position,
            )
            placed.append(PlacedLyric(rows[name], lyric, syllable.label, syllable.ends_line))
    return placed


def _mend_word_ends(events: list[PartEvent]) -> None:
    """Correct which syllables end their words.

    Where two neighbours disagree on whether a word ends between them, their spelling decides.
    """
    last: dict[str, PartSyllable] = {}
    for event in events:
        for name, syllable in event.syllables.items():
            if syllable.text:
                if before := last.get(name):
                    before.ends_word = _ends_word(before, syllable)
                last[name] = syllable


def _ends_word(before: PartSyllable, after: PartSyllable) -> bool:
    if before.ends_word:
        goes_on = after.starts_word is False and before.starts_word is True and after.text[0].islower()
        return not (goes_on and before.text[-1].isalpha() and not _is_common(before) and not _is_common(after))
    if not after.starts_word:
        return bool(_ELIDED_ARTICLE.match(after.text)) and folded(before.text) in _SHORT_WORDS
    is_word = folded(before.text) in _SHORT_WORDS and before.starts_word is True and not after.ends_word
    return is_word or after.text.istitle() or (after.ends_word and _is_common(after))


def _is_common(syllable: PartSyllable) -> bool:
    return len(syllable.text) > 2 and folded(syllable.text) in _SHORT_WORDS


def _last_held(events: list[PartEvent], first: int, name: str) -> PartEvent:
    """Return the last note of a melisma.

    An extender or a hyphen runs to its marked end, else to a rest or the verse's next syllable.

    It also ends where only other verses have words for long, as at a refrain.
    """
    last = first
    sung_by_others: list[int] = []
    for index in range(first + 1, len(events)):
        event = events[index]
        syllable = event.syllables.get(name)
        if not event.notes or (syllable and syllable.text):
            break
        if syllable and syllable.extender == "stop":
            return event
        if not syllable and any(other.text for other in event.syllables.values()):
            sung_by_others.append(index)
            if len(sung_by_others) == FEWEST_REFRAIN_SYLLABLES:
                return events[sung_by_others[0] - 1]
        last = index
    return events[last]
