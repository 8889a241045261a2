"""`m:` macros, which rewrite a line of music before the grammar sees it."""

import re
from bisect import bisect_right
from collections.abc import Callable

from ....music import Pitch, Position
from ....music.limits import MAX_TUNE_CHARACTERS, tune_too_large
from ....music.pitch import STEPS
from ..book.line_sorting import TEXT_IN_MUSIC

_MAX_DEFINITIONS = 256
_MAX_TARGET, _MAX_REPLACEMENT = 31, 200
_RELATIVE_NOTE = re.compile(rf"{TEXT_IN_MUSIC.pattern}|([h-z])")
_NOTE = r"[A-Ga-g][,']{0,8}"


class Macros:
    def __init__(self) -> None:
        self._replacements: dict[str, str] = {}
        self._definitions = 0
        self._pattern: re.Pattern[str] | None = None
        self._targets: list[str] = []
        self._added_characters = 0

    def __bool__(self) -> bool:
        return bool(self._replacements)

    def define(self, value: str) -> bool:
        """Take the value of an `m:` field; False if it is not a usable definition."""
        found = re.fullmatch(rf"(.{{1,{_MAX_TARGET}}}?) *= *(.{{0,{_MAX_REPLACEMENT}}})", value.strip())
        if found and " = " in value:  # The target may itself hold a natural sign.
            found = re.fullmatch(rf"(.{{1,{_MAX_TARGET}}}?) += +(.{{0,{_MAX_REPLACEMENT}}})", value.strip())
        self._definitions += 1
        if not found or self._definitions > _MAX_DEFINITIONS:
            return False
        self._replacements[found[1]] = found[2]
        self._pattern = None
        return True

    def expand(self, line: str, position: Position) -> tuple[str, Callable[[int], int]]:
        """The rewritten line, and a function from its offsets to those of the line as typed."""
        pieces: list[str] = []
        starts, origins = [0], [(0, True)]
        copied_to = length = 0
        for found in self._compiled().finditer(line):
            if found.lastindex is None:
                continue
            replacement = self._replacement(self._targets[found.lastindex - 1], found[0])
            self._added_characters += len(replacement)
            if self._added_characters > MAX_TUNE_CHARACTERS:
                raise tune_too_large(position)
            pieces += (line[copied_to : found.start()], replacement)
            length += found.start() - copied_to
            starts += (length, length + len(replacement))
            origins += ((found.start(), False), (found.end(), True))
            copied_to, length = found.end(), length + len(replacement)

        def typed_offset(offset: int) -> int:
            index = bisect_right(starts, offset) - 1
            origin, copied = origins[index]
            return origin + (offset - starts[index]) * copied

        return "".join(pieces) + line[copied_to:], typed_offset

    def _compiled(self) -> re.Pattern[str]:
        if not self._pattern:
            self._targets = sorted(self._replacements, key=lambda target: ("n" in target, -len(target)))
            patterns = (_NOTE.join(map(re.escape, _around_note(target))) for target in self._targets)
            self._pattern = re.compile("|".join(f"({p})(?![0-9/,'])" for p in patterns) + "|" + TEXT_IN_MUSIC.pattern)
        return self._pattern

    def _replacement(self, target: str, typed: str) -> str:
        replacement, around = self._replacements[target], _around_note(target)
        if len(around) == 1:
            return replacement
        note = typed[len(around[0]) : len(typed) - len(around[1])]
        octave = 4 + note[0].islower() + note.count("'") - note.count(",")
        base = Pitch(note[0].upper(), 0, octave).staff_position - ord("n")

        def relative(found: re.Match[str]) -> str:
            if not found[1]:
                return found[0]
            octave, step = divmod(base + ord(found[1]), 7)
            return Pitch(STEPS[step], 0, octave).letter

        return _RELATIVE_NOTE.sub(relative, replacement)


def _around_note(target: str) -> list[str]:
    """The text before and after the `n` of a transposing macro; a static one's whole target."""
    found = re.fullmatch(r"(.*)n([0-9/]*)", target)
    return [found[1], found[2]] if found else [target]
