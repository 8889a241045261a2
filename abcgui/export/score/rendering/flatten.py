"""Rewrites Verovio's SVG into the subset that QtSvg draws: no nested <svg>, nested <tspan> or style sheet."""

from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, fromstring, tostring

from ....painting.score.engraved import Page, StaffPlaces, parse_note_id
from ..mei.xml import voices_on_staff

_SVG = "http://www.w3.org/2000/svg"
_XLINK = "http://www.w3.org/1999/xlink"
_STROKED = ("ellipse", "path", "polygon", "polyline", "rect")
_TEXT_PLACE = ("x", "y", "text-anchor")
_CLASS_STYLES = {
    **{name: {"font-weight": "bold"} for name in ("ending", "fing", "reh", "tempo")},
    **{name: {"font-style": "italic"} for name in ("dir", "dynam", "mNum")},
}
_UNITS_PER_PIXEL = 10
_PAPER_WIDTH_MILLIMETRES = 210


class SvgDrawing(NamedTuple):
    """What goes on a page, in the same units."""

    width: float
    height: float
    symbols: tuple[Element, ...] = ()
    elements: tuple[Element, ...] = ()
    staves: StaffPlaces | None = None


def flattened(svg: str) -> SvgDrawing:
    source = _without_namespaces(fromstring(svg))
    inner = source.find("svg")
    assert inner is not None
    _, _, width, height = map(float, inner.attrib["viewBox"].split())
    staves = _staff_places(inner)
    _simplify(inner, {})
    return SvgDrawing(width, height, symbols=tuple(source.findall("defs")), elements=tuple(inner), staves=staves)


def _staff_places(page: Element) -> StaffPlaces:
    """Find each voice's staff in the first bar of each system. A staff's lines are paths such as `M0 180 L900 180`."""
    places: StaffPlaces = {}
    for margin in page.iterfind("g[@class='page-margin']"):
        top_margin = float(margin.attrib["transform"].rstrip(")").split(",")[1])
        for system in margin.iterfind("g[@class='system']"):
            bar = system.find(".//g[@class='measure']")
            for staff in () if bar is None else bar.iterfind("g[@class='staff']"):
                heights = [top_margin + float(line.attrib["d"].split()[1]) for line in staff.iterfind("path")]
                for voice in voices_on_staff(staff.get("id", "")) if heights else ():
                    places[system.attrib["id"], voice] = min(heights), max(heights)
    return places


def as_page(drawing: SvgDrawing, on_paper: bool) -> Page:
    """Wrap a drawing as an SVG page. A page `on_paper` is sized in millimetres and has a white ground."""
    width = drawing.width
    height = drawing.height
    scale = _PAPER_WIDTH_MILLIMETRES / width if on_paper else 1 / _UNITS_PER_PIXEL
    unit = "mm" if on_paper else ""
    size = {"width": f"{width * scale:.1f}{unit}", "height": f"{height * scale:.1f}{unit}"}
    root = Element("svg", {"xmlns": _SVG, "xmlns:xlink": _XLINK, "viewBox": f"0 0 {width:g} {height:g}", **size})
    root.extend(drawing.symbols)
    if on_paper:
        SubElement(root, "rect", width=f"{width:g}", height=f"{height:g}", fill="white")
    # Verovio spaces words for Times; this name finds it, or a font with the same widths, on every system.
    ink = SubElement(root, "g", {"font-family": "Times New Roman", "fill": "black"})
    ink.extend(drawing.elements)
    systems = {
        group.attrib["id"]: [name for node in group.iter("g") if parse_note_id(name := node.get("id", ""))]
        for group in ink.iter("g")
        if group.get("class") == "system"
    }
    return Page(tostring(root, "utf-8"), width, height, systems, drawing.staves or {})


def _without_namespaces(root: Element) -> Element:
    for node in root.iter():
        node.tag = node.tag.rpartition("}")[2]
        if link := node.attrib.pop(f"{{{_XLINK}}}href", None):
            node.set("xlink:href", link)
    return root


def _simplify(parent: Element, text_style: dict[str, str]) -> None:
    """Drop what draws nothing and the ids that nobody looks up, and write the style sheet's rules as attributes."""
    children: list[Element] = []
    for child in parent:
        classes = child.get("class", "").split()
        first_class = classes[0] if classes else ""
        is_empty_group = child.tag == "g" and not len(child)
        if child.tag == "text":
            children += _plain_texts(child, text_style)
        elif child.tag != "title" and "placeholder" not in classes and not is_empty_group:
            if child.tag in _STROKED:
                child.set("stroke", "black")
            _simplify(child, text_style | _CLASS_STYLES.get(first_class, {}))
            if first_class != "system" and not child.get("id", "").startswith(("note-", "word-")):
                child.attrib.pop("id", None)
            children.append(child)
            if parse_note_id(child.get("id", "")):
                children += _lifted_words(child)
    parent[:] = children


def _lifted_words(note: Element) -> list[Element]:
    """Take the verses out of a note's group, so that lighting the note does not light all of them."""
    lifted: list[Element] = []
    for group in list(note.iter("g")):
        words = [child for child in group if child.get("class") in ("verse", "label")]
        group[:] = [child for child in group if child not in words]
        lifted += words
    return lifted


def _runs(node: Element, style: dict[str, str]) -> Iterator[tuple[dict[str, str], str]]:
    """Yield each piece of text within a node, with the font and place that it inherits."""
    style = style | {
        name: value for name, value in node.attrib.items() if name.startswith("font-") or name in _TEXT_PLACE
    }
    if node.text and node.text.strip() and node.tag != "title":
        yield style, node.text
    for child in node:
        yield from _runs(child, style)


def _plain_texts(text: Element, inherited: dict[str, str]) -> list[Element]:
    """One <text> for each place that the nested runs start at."""
    made: dict[tuple[str | None, ...], Element] = {}
    for style, words in _runs(text, inherited):
        style = {name: value.removesuffix("px") for name, value in style.items() if name != "font-family"}
        plain = made.setdefault(tuple(map(style.get, _TEXT_PLACE)), Element("text", style))
        plain.text = (plain.text or "") + words
    return list(made.values())
