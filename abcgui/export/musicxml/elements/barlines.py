"""Bar lines, with their repeat signs and endings."""

from xml.etree.ElementTree import Element

from ....music.terms.musicxml import BAR_STYLES
from ..plan.model import Bar
from .xml import element, optional

_STYLES = {barline: style for style, barline in reversed(BAR_STYLES.items())}


def left_barline(bar: Bar) -> Element | None:
    if not (bar.opens_repeat or bar.opens_ending):
        return None
    label = bar.ending_text or f"{_numbers(bar.opens_ending)}."
    return element(
        "barline",
        element("bar-style", "heavy-light") if bar.opens_repeat else None,
        element("ending", label, number=_numbers(bar.opens_ending), type="start") if bar.opens_ending else None,
        element("repeat", direction="forward") if bar.opens_repeat else None,
        location="left",
    )


def right_barline(bar: Bar, has_fermata: bool) -> Element | None:
    ending_type = "stop" if bar.passes else "discontinue"
    made = element(
        "barline",
        optional("bar-style", "light-heavy" if bar.passes else _STYLES.get(bar.barline)),
        element("fermata") if has_fermata else None,
        element("ending", number=_numbers(bar.closes_ending), type=ending_type) if bar.closes_ending else None,
        element("repeat", direction="backward", times=bar.passes if bar.passes > 2 else None) if bar.passes else None,
        location="right",
    )
    return made if len(made) else None


def _numbers(passes: tuple[int, ...]) -> str:
    return ", ".join(map(str, passes))
