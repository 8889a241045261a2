"""`barline` elements: their style, repeat signs and endings."""

import re
from collections.abc import Callable
from fractions import Fraction
from xml.etree.ElementTree import Element

from ....music import Decoration
from ....music.terms.musicxml import AFTER_JUMP, BAR_STYLES
from ..file.values import whole_number, words_of
from .written import BarForm, PartBar, Sign

_MAX_PASSES = 64
_PASS_RANGE = re.compile(r"([0-9]{1,4})(?:\.? ?[-–] ?([0-9]{1,4}))?")


def read_barline(element: Element, before: PartBar, after: PartBar, warn: Callable[[str], None]) -> None:
    """Put what a line says on the bars to either side of it."""
    style = BAR_STYLES.get(words_of(element, "bar-style"))
    repeat = element.find("repeat")
    if repeat is not None:
        _read_repeat(repeat, before.form, after.form, warn)
        if repeat.get("after-jump") == "yes":
            before.closing_marks.append(AFTER_JUMP)
    elif style:
        before.form.barline = style
    ending = element.find("ending")
    if ending is not None and ending.get("type") == "start":
        after.form.ending = _passes(ending.get("number", "")) or _passes(ending.text or "")
    elif ending is not None:
        before.form.closes_ending = True
    if element.find("fermata") is not None:
        before.closing_marks.append(Decoration("fermata"))
    for target in ("segno", "coda"):
        if element.find(target) is not None or element.get(target):
            after.signs.append(Sign(Fraction(0), Decoration(target), staff=1))


def _read_repeat(repeat: Element, before: BarForm, after: BarForm, warn: Callable[[str], None]) -> None:
    if repeat.get("direction") == "forward":
        after.opens_repeat = True
        return
    passes = whole_number(repeat.get("times"), 2)
    if passes > _MAX_PASSES:
        warn(f"a repeat is played {_MAX_PASSES} times at most")
    before.passes = max(1, min(passes, _MAX_PASSES))


def _passes(text: str) -> tuple[int, ...]:
    """The numbers in `1, 2` or `1.-3.`."""
    passes: set[int] = set()
    for first, last in _PASS_RANGE.findall(text[:400]):
        passes.update(range(max(1, int(first)), min(int(last or first), _MAX_PASSES) + 1))
    return tuple(sorted(passes))
