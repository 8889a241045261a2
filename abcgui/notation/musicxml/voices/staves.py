"""Which Voices a part becomes, and how they share staves."""

from dataclasses import dataclass
from itertools import groupby

from ..parts.written import Part
from .divisi import divided
from .lines import Strand, lines_by_staff, strands
from .names import is_choir, section_names, voice_names

_CLOSERS = {"[": "]", "{": "}"}


@dataclass
class Casting:
    """A part's strands, top first, with the id and the name of each one's Voice."""

    part: Part
    strands: list[Strand]
    ids: list[str]
    names: list[str]
    is_keyboard: bool
    """It has several staves and no words, so that one person plays all of it."""


def cast_parts(parts: list[Part]) -> list[Casting]:
    """Voices are numbered from the top of the score."""
    castings = []
    voice_count = 0
    for part in parts:
        name = part.listing.name
        staves = lines_by_staff(part)
        has_words = any(line.has_words() for lines in staves for line in lines)
        is_keyboard = len(staves) > 1 and not has_words and not is_choir(name)
        if len(section_names(name)) == 2 * len(staves) or (len(staves) == 2 and is_choir(name)):
            staves = [divided(lines) for lines in staves]
        own = [strand for lines in staves for strand in strands(lines, is_keyboard)]
        casting = Casting(
            part=part,
            strands=own,
            ids=[str(voice_count + number) for number in range(1, len(own) + 1)],
            names=voice_names(name, len(own), is_keyboard),
            is_keyboard=is_keyboard,
        )
        castings.append(casting)
        voice_count += len(own)
    return castings


def staff_plan(castings: list[Casting]) -> str:
    """As `%%score` has it: `[ ( 1 2 ) ( 3 4 ) ] { 5 6 }`. Empty where each Voice simply has a staff."""
    words: list[str] = []
    for group, members in groupby(castings, key=lambda casting: casting.part.listing.group):
        plans = [_part_plan(casting) for casting in members]
        inside = [word for plan in plans for word in plan]
        is_enclosed = len(plans) == 1 and inside[0] in _CLOSERS
        words += _enclosed(inside, group[1]) if group and not is_enclosed else inside
    return "" if all(word.isdecimal() for word in words) else " ".join(words)


def _part_plan(casting: Casting) -> list[str]:
    staves = []
    for _, on_staff in groupby(zip(casting.strands, casting.ids, strict=True), key=lambda pair: pair[0].main.staff):
        ids = [voice_id for _, voice_id in on_staff]
        staves.append(["(", *ids, ")"] if len(ids) > 1 else ids)
    words = [word for staff in staves for word in staff]
    return _enclosed(words, "{" if casting.is_keyboard else "[") if len(staves) > 1 else words


def _enclosed(words: list[str], opener: str) -> list[str]:
    return [opener, *words, _CLOSERS[opener]]
