"""The whole document: titles, credits, the part list and the parts."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from ....music import Piece, Pitch, Signature
from ....music.terms.musicxml import FIELD_PREFIX, VERSES_CREDIT
from ....timeline import PROGRAM_NAMES
from ...text import showable
from ..plan.model import ScorePlan, StaffPlan
from .notes import drum_id
from .part import PartWriter
from .xml import element, optional

_DRUM_CHANNEL = 10
_MELODIC_CHANNELS = [channel for channel in range(1, 17) if channel != _DRUM_CHANNEL]
# An A4 page in tenths of a staff space. Programs place a credit by its position, and need the page for that.
_STAFF_MILLIMETRES = 7
_PAGE_WIDTH = 1200
_PAGE_HEIGHT = 1697
_MARGIN = 60


def score_element(piece: Piece, plan: ScorePlan, fallback_title: str) -> Element:
    titles = [title for title in piece.signature.titles if title] or [fallback_title]
    staves = {f"P{number}": staff for number, staff in enumerate(plan.staves, 1)}
    return element(
        "score-partwise",
        element("work", element("work-title", titles[0])),
        _identification(piece.signature),
        _defaults(),
        *_credits(titles, piece),
        element("part-list", *_part_list(staves)),
        *(PartWriter(part_id, staff, plan.bars).part() for part_id, staff in staves.items()),
        version="4.0",
    )


def _identification(signature: Signature) -> Element:
    fields = [
        element("miscellaneous-field", text, name=FIELD_PREFIX + letter)
        for letter, text in signature.credits
        if letter != "C" and (letter, text) != ("S", signature.credit("S"))
    ]
    return element(
        "identification",
        *(element("creator", text, type="composer") for letter, text in signature.credits if letter == "C"),
        element("encoding", element("software", "abcgui")),
        optional("source", signature.credit("S")),
        element("miscellaneous", *fields) if fields else None,
    )


def _defaults() -> Element:
    margins = (element(f"{side}-margin", _MARGIN) for side in ("left", "right", "top", "bottom"))
    return element(
        "defaults",
        element("scaling", element("millimeters", _STAFF_MILLIMETRES), element("tenths", 40)),
        element(
            "page-layout",
            element("page-height", _PAGE_HEIGHT),
            element("page-width", _PAGE_WIDTH),
            element("page-margins", *margins, type="both"),
        ),
    )


def _credits(titles: list[str], piece: Piece) -> Iterator[Element]:
    top = _PAGE_HEIGHT - _MARGIN
    centre = {"default_x": _PAGE_WIDTH // 2, "justify": "center", "valign": "top"}
    yield _credit("title", titles[:1], default_y=top, font_size=22, **centre)
    for number, title in enumerate(titles[1:]):
        yield _credit("subtitle", [title], default_y=top - 55 - 28 * number, font_size=12, **centre)
    if composers := [text for letter, text in piece.signature.credits if letter == "C"]:
        right = {"default_x": _PAGE_WIDTH - _MARGIN, "justify": "right", "valign": "bottom"}
        yield _credit(
            "composer", composers, default_y=top - 90 - 28 * len(titles) - 18 * len(composers), font_size=8, **right
        )
    if any(line.strip() for line in piece.words):
        left = {"default_x": _MARGIN, "justify": "left", "valign": "bottom"}
        yield _credit(VERSES_CREDIT, list(piece.words), default_y=_MARGIN, font_size=10, **left)


def _credit(kind: str, lines: list[str], **layout: object) -> Element:
    words = element("credit-words", **layout)
    words.text = "\n".join(map(showable, lines))
    return element("credit", element("credit-type", kind), words, page=1)


def _part_list(staves: dict[str, StaffPlan]) -> Iterator[Element]:
    around: tuple[tuple[int, str], ...] = ()
    for index, (part_id, staff) in enumerate(staves.items()):
        yield from _group_changes(around, staff.groups)
        around = staff.groups
        instruments = _drums(part_id, staff) if staff.is_drums else _instrument(part_id, staff, index)
        yield element("score-part", element("part-name", staff.name), *instruments, id=part_id)
    yield from _group_changes(around, ())


def _group_changes(before: tuple[tuple[int, str], ...], after: tuple[tuple[int, str], ...]) -> Iterator[Element]:
    for depth, group in reversed(list(enumerate(before, 1))):
        if group not in after:
            yield element("part-group", type="stop", number=depth)
    for depth, group in enumerate(after, 1):
        if group not in before:
            yield element("part-group", element("group-symbol", group[1]), type="start", number=depth)


def _instrument(part_id: str, staff: StaffPlan, index: int) -> list[Element]:
    name = f"{part_id}-I1"
    channel = _MELODIC_CHANNELS[index % len(_MELODIC_CHANNELS)]
    return [
        element("score-instrument", element("instrument-name", PROGRAM_NAMES[staff.program]), id=name),
        element(
            "midi-instrument", element("midi-channel", channel), element("midi-program", staff.program + 1), id=name
        ),
    ]


def _drums(part_id: str, staff: StaffPlan) -> list[Element]:
    """An instrument for each key that is struck."""
    keys: set[int] = set()
    for event in (event for line in staff.lines for event in line.events):
        keys.update(head.pitch.midi for head in event.heads)
        keys.update(note.pitch.midi for note in (event.graces.notes if event.graces else ()))
    ids = {key: drum_id(part_id, Pitch.from_midi(key)) for key in sorted(keys)}
    declared = [element("score-instrument", element("instrument-name", f"Drum {key}"), id=ids[key]) for key in ids]
    sounds = [
        element(
            "midi-instrument", element("midi-channel", _DRUM_CHANNEL), element("midi-unpitched", key + 1), id=ids[key]
        )
        for key in ids
        if key < 128
    ]
    return declared + sounds
