"""Building MEI elements, and the ids of staves."""

from xml.etree.ElementTree import Element

from ...text import showable

XML_ID = "xml:id"


def element(tag: str, *children: Element, text: str = "", **attributes: object) -> Element:
    """Make an MEI element.

    In attribute names `_` stands for MEI's dot. Attributes that are None or empty are left out.
    """
    made = Element(tag)
    for name, value in attributes.items():
        if value is not None and value != "":
            made.set(XML_ID if name == "id" else name.replace("_", "."), showable(str(value)))
    made.text = showable(text) or None
    made.extend(children)
    return made


def staff_id(bar_index: int, voice_indexes: list[int]) -> str:
    return "-".join(map(str, ["staff", bar_index, *voice_indexes]))


def voices_on_staff(name: str) -> list[int]:
    """Return the indexes of the voices that a staff's id names; none for any other id."""
    kind, *numbers = name.split("-")
    return [int(number) for number in numbers[1:]] if kind == "staff" else []
