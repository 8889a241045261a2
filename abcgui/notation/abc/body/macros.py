"""`m:` macros, which rewrite a line of music before the grammar sees it."""

import re
from bisect import bisect_right
from collections.abc import Callable
from typing import NamedTuple

from ....music import Pitch, Position
from ....music.limits import MAX_TUNE_CHARACTERS, tune_too_large
from ....music.pitch import STEPS, letter_octave
from ..book.music_or_prose import TEXT_IN_MUSIC

_MAX_DEFINITIONS = 256
_DEFINITION = re.compile(r"(?P<target>.{1,31}?) *= *(?P<replacement>.{0,200})")
_SPACED_DEFINITION = re.compile(r"(?P<target>.{1,31}?) += +(?P<replacement>.{0,200})")
# In a transposing macro, n is the note typed, and the letters around it are the notes around that.
_RELATIVE_NOTE = re.compile(rf"{TEXT_IN_MUSIC.pattern} | (?P<letter> [h-z] )", re.VERBOSE)
_NOTE = r"[A-Ga-g][,']{0,8}"


class _Span(NamedTuple):
    """Part of a rewritten line, which was either copied from `typed_start` or stands for the macro typed there."""

    start: int
    typed_start: int
    copied: bool


class Macros:
    """The macros defined so far; false while there are none."""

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
        found = _DEFINITION.fullmatch(value.strip())
        if found and " = " in value:  # The target may itself hold a natural sign.
            found = _SPACED_DEFINITION.fullmatch(value.strip())
        self._definitions += 1
        if not found or self._definitions > _MAX_DEFINITIONS:
            return False
        self._replacements[found["target"]] = found["replacement"]
        self._pattern = None
        return True

    def expand(self, line: str, position: Position) -> tuple[str, Callable[[int], int]]:
        """The rewritten line, and a function from its offsets to those of the line as typed."""
        pieces: list[str] = []
        spans = [_Span(0, 0, copied=True)]
        copied_to = 0
        length = 0
        for found in self._compiled().finditer(line):
            if found.lastindex is None:  # Text, which is left as it is.
                continue
            replacement = self._replacement(self._targets[found.lastindex - 1], found[0])
            self._added_characters += len(replacement)
            if self._added_characters > MAX_TUNE_CHARACTERS:
                raise tune_too_large(position)
            pieces += (line[copied_to : found.start()], replacement)
            length += found.start() - copied_to
            spans.append(_Span(length, found.start(), copied=False))
            length += len(replacement)
            spans.append(_Span(length, found.end(), copied=True))
            copied_to = found.end()

        def typed_offset(offset: int) -> int:
            span = spans[bisect_right(spans, offset, key=lambda span: span.start) - 1]
            return span.typed_start + (offset - span.start if span.copied else 0)

        return "".join(pieces) + line[copied_to:], typed_offset

    def _compiled(self) -> re.Pattern[str]:
        """A pattern with one group for each of `_targets`: static before transposing, and long before short."""
        if not self._pattern:
            self._targets = sorted(self._replacements, key=lambda target: ("n" in target, -len(target)))
            patterns = (_NOTE.join(map(re.escape, _around_note(target))) for target in self._targets)
            whole_targets = [f"({pattern})(?![0-9/,'])" for pattern in patterns]
            self._pattern = re.compile("|".join([*whole_targets, TEXT_IN_MUSIC.pattern]), re.VERBOSE)
        return self._pattern

    def _replacement(self, target: str, typed: str) -> str:
        replacement = self._replacements[target]
        around = _around_note(target)
        if len(around) == 1:
            return replacement
        note = typed[len(around[0]) : len(typed) - len(around[1])]
        octave = letter_octave(note[0], note[1:])
        base = Pitch(note[0].upper(), 0, octave).staff_position - ord("n")

        def relative(found: re.Match[str]) -> str:
            if not found["letter"]:
                return found[0]
            octave, step = divmod(base + ord(found["letter"]), 7)
            return Pitch(STEPS[step], 0, octave).letter

        return _RELATIVE_NOTE.sub(relative, replacement)


def _around_note(target: str) -> list[str]:
    """The text before and after the `n` of a transposing macro; a static one's whole target."""
    found = re.fullmatch(r"(.*)n([0-9/]*)", target)
    return [found[1], found[2]] if found else [target]
