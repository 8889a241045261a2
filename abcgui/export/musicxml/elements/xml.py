"""Building elements."""

from xml.etree.ElementTree import Element

from ...text import showable


def element(tag: str, *content: Element | str | int | None, **attributes: object) -> Element:
    """Make an element with these children or this text.

    In attribute names `_` stands for `-`. Whatever is None is left out.
    """
    made = Element(tag)
    for name, value in attributes.items():
        if value is not None:
            made.set(name.replace("_", "-"), showable(str(value)))
    for each in content:
        if isinstance(each, Element):
            made.append(each)
        elif each is not None:
            made.text = showable(str(each))
    return made


def optional(tag: str, text: str | int | None) -> Element | None:
    """An element, unless its text is empty or zero."""
    return element(tag, text) if text else None
