"""Which Voices a part becomes, and how they share staves."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, groupby

from ....music.changes.divisi import LOWER, UPPER
from ....music.terms.choir_names import is_choir, paired_names, section_names, voice_names
from ..parts.written import ScorePart
from .divisi import divided, is_mostly_chords
from .lines import EventLine, VoiceDraft, drafts, lines_by_staff

_VOICE_PROGRAMS = (None, 0, 52, 53, 54)
_NUMBERED_SECTION = (
    r"(?>sopran[oi]?s?|descants?|trebles?|mezzos?|(?:contr)?alt[oi]?s?|t[eé]nor[ei]?s?|bariton[eo]?s?|bass[eio]?s?"
    r"|[SATB])\.?(?: ?(?:[12]|II?)\b)?(?:[\s/&+,]|\b(?:and|und|et)\b)*"
)
_NUMBERED_NAME = re.compile(
    rf"(?:{_NUMBERED_SECTION}){{2}}|(?:{_NUMBERED_SECTION})(?:[1-4]|I{{1,3}})|women|men", re.IGNORECASE
)
_NUMBERED_NAME_OF_TWO_STAVES = re.compile(
    rf"(?:{_NUMBERED_SECTION})+|women|men|choir|chorus|chor|coro|ch(?:œ|oe)ur|voices", re.IGNORECASE
)
"""Voices' ids are in users' stores, so these never change: see `_numbered`."""
_CLOSERS = {"[": "]", "{": "}"}


@dataclass
class PartVoices:
    """A part's voice drafts, top first, with the id and the name of each one's Voice."""

    part: ScorePart
    drafts: list[VoiceDraft]
    ids: list[str]
    split_from: list[str]
    names: list[str]
    is_keyboard: bool
    """It has several staves and no words, so that one person plays all of it."""


def cast_parts(parts: list[ScorePart], is_parted: bool) -> list[PartVoices]:
    """Make each part into voices, numbered from the top. In a score that `is_parted`, no chord is two sections."""
    all_voices = []
    numbers = map(str, count(1))
    staves_of_parts = [lines_by_staff(part) for part in parts]
    is_song = any(_has_words(lines) for staves in staves_of_parts for lines in staves)
    for part, staves in zip(parts, staves_of_parts, strict=True):
        name = part.listing.name
        is_keyboard = len(staves) > 1 and not any(map(_has_words, staves)) and not is_choir(name)
        is_shared = not (is_keyboard or is_parted) and _sections_share_staves(part, staves, is_song)
        has_numbered_name = bool((_NUMBERED_NAME if len(staves) == 1 else _NUMBERED_NAME_OF_TWO_STAVES).fullmatch(name))
        own = []
        for lines in staves:
            if is_shared:
                own += _numbered(lines, numbers, takes_number=has_numbered_name and is_mostly_chords(lines[0]))
            else:
                own += [(draft, next(numbers), "") for draft in drafts(lines, is_keyboard)]
        part_voices = PartVoices(
            part=part,
            drafts=[draft for draft, _, _ in own],
            ids=[number + half for _, number, half in own],
            split_from=[half and number for _, number, half in own],
            names=voice_names(name, len(own), is_keyboard),
            is_keyboard=is_keyboard,
        )
        all_voices.append(part_voices)
    return all_voices


def _has_words(lines: list[EventLine]) -> bool:
    return any(line.has_words() for line in lines)


def _sections_share_staves(part: ScorePart, staves: list[list[EventLine]], is_song: bool) -> bool:
    """Whether each staff of a part is for two sections: by its name or, where that says nothing, by its notes."""
    name = part.listing.name
    if len(section_names(name)) == 2 * len(staves) or (len(staves) == 2 and is_choir(name)):
        return True
    if section_names(name) or part.is_drums:
        return False
    is_worded = any(map(_has_words, staves))
    if len(staves) == 1 and paired_names(name):
        return is_worded or (is_song and part.listing.program in _VOICE_PROGRAMS)
    return is_worded and len(staves) <= 2 and all(_is_in_two_parts(lines[0]) for lines in staves)


def _is_in_two_parts(line: EventLine) -> bool:
    """Whether a line is mostly chords of two notes. A pianist's chords have three notes and more."""
    sizes = [len(event.notes) for _, event in line.events() if event.notes]
    return is_mostly_chords(line) and 10 * sum(size > 2 for size in sizes) < len(sizes)


def _numbered(lines: list[EventLine], numbers: Iterator[str], takes_number: bool) -> list[tuple[VoiceDraft, str, str]]:
    """The voice drafts of a staff that two sections share, each with its number and, for half of a voice, UPPER or
    LOWER.

    Choices and scores are stored by these ids, so finding one more section must not renumber the voices below. It
    `takes_number` only on a staff that is mostly chords and has one of the numbered names.
    """
    undivided = [draft.main for draft in drafts(lines, is_keyboard=False)]
    parted = drafts(divided(lines), is_keyboard=False)
    if takes_number:
        return [(draft, next(numbers), "") for draft in parted]
    own_numbers = {line: next(numbers) for line in undivided}
    added = [draft for draft in parted if draft.main not in own_numbers]
    top = own_numbers[lines[0]]
    halves = {parted[0]: UPPER} if added else {}
    halves |= {draft: LOWER * index for index, draft in enumerate(added, 1)}
    return [(draft, own_numbers.get(draft.main, top), halves.get(draft, "")) for draft in parted]


def staff_plan(all_voices: list[PartVoices]) -> str:
    """Return how voices share staves, as `%%score` has it: `[ ( 1 2 ) ( 3 4 ) ] { 5 6 }`.

    Empty where each Voice simply has a staff.
    """
    words: list[str] = []
    for group, members in groupby(all_voices, key=lambda part_voices: part_voices.part.listing.group):
        plans = [_part_plan(part_voices) for part_voices in members]
        inside = [word for plan in plans for word in plan]
        is_enclosed = len(plans) == 1 and inside[0] in _CLOSERS
        words += _enclosed(inside, group[1]) if group and not is_enclosed else inside
    return "" if all(word.isalnum() for word in words) else " ".join(words)


def _part_plan(part_voices: PartVoices) -> list[str]:
    staves = []
    for _, on_staff in groupby(
        zip(part_voices.drafts, part_voices.ids, strict=True), key=lambda pair: pair[0].main.staff
    ):
        ids = [voice_id for _, voice_id in on_staff]
        staves.append(["(", *ids, ")"] if len(ids) > 1 else ids)
    words = [word for staff in staves for word in staff]
    return _enclosed(words, "{" if part_voices.is_keyboard else "[") if len(staves) > 1 else words


def _enclosed(words: list[str], opener: str) -> list[str]:
    return [opener, *words, _CLOSERS[opener]]
