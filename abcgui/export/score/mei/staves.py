"""Which voices share a staff, and each staff's clef, key and meter as MEI."""

from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from ....music import Clef, Key, Meter, Piece, Pitch
from ....music.pitch import FIFTHS_ORDER
from .xml import element

ACCIDENTALS = {-2: "ff", -1: "f", 0: "n", 1: "s", 2: "x"}
_SHAPES = {
    "treble": ("G", 2),
    "bass": ("F", 4),
    "alto": ("C", 3),
    "tenor": ("C", 4),
    "perc": ("perc", 3),
    "none": ("G", 2),
}
_DEEPEST_GROUPING = 4
_CLEF_PITCHES = {"G": Pitch("G"), "F": Pitch("F", 0, 3), "C": Pitch("C"), "perc": Pitch("B")}


@dataclass
class Staff:
    """One staff, with the clef, key and meter that it shows at the bar being written."""

    number: int
    voices: list[int]
    """Their indices in the Piece."""
    clef: Clef
    key: Key
    meter: Meter


@dataclass
class StaffGroup:
    """Staves under one bracket or brace, or the whole system."""

    symbol: str = ""
    members: list["StaffGroup | Staff"] = field(default_factory=list)


def arrange(piece: Piece) -> tuple[StaffGroup, list[Staff]]:
    """Put the voices on staves, as `%%score` says.

    Voices that it leaves out get staves of their own, so that no note is hidden.
    """
    waiting = {voice.id: index for index, voice in enumerate(piece.voices)}
    staves: list[Staff] = []
    groups = [StaffGroup()]
    is_sharing = False
    shared_staff: Staff | None = None

    def new_staff(index: int) -> Staff:
        staff = Staff(
            number=len(staves) + 1,
            voices=[index],
            clef=piece.voices[index].clef,
            key=piece.signature.key,
            meter=piece.signature.meter,
        )
        staves.append(staff)
        groups[-1].members.append(staff)
        return staff

    for word in piece.signature.staves.split():
        if word in ("(", ")"):
            is_sharing = word == "("
            shared_staff = None
        elif word in ("[", "{") and len(groups) < _DEEPEST_GROUPING:
            groups.append(StaffGroup("bracket" if word == "[" else "brace"))
            groups[-2].members.append(groups[-1])
        elif word in ("]", "}") and len(groups) > 1:
            groups.pop()
        elif word in waiting and shared_staff:
            shared_staff.voices.append(waiting.pop(word))
        elif word in waiting:
            staff = new_staff(waiting.pop(word))
            shared_staff = staff if is_sharing else None
    del groups[1:]
    for index in waiting.values():
        new_staff(index)
    return groups[0], staves


def _shape_and_line(clef: Clef) -> tuple[str, int]:
    shape, line = _SHAPES[clef.name or "treble"]
    return shape, clef.line or line


def clef_element(clef: Clef) -> Element:
    shape, line = _shape_and_line(clef)
    if not clef.octaves:
        return element("clef", shape=shape, line=line)
    place = "above" if clef.octaves > 0 else "below"
    return element("clef", shape=shape, line=line, dis=1 + 7 * abs(clef.octaves), dis_place=place)


def engraved_octaves(clef: Clef) -> int:
    """Return the octaves by which a clef moves its notes on the page.

    MEI places a note by how it sounds under its clef; ABC's `middle=` and `-8` leave the letters where they are.
    """
    shape, line = _shape_and_line(clef)
    usual_middle = _CLEF_PITCHES[shape].staff_position + 2 * (3 - line)
    return clef.octaves + (round((usual_middle - clef.middle.staff_position) / 7) if clef.middle else 0)


def key_element(key: Key) -> Element:
    if key.tonic == "HP":  # Pipers leave the two sharps unwritten.
        return element("keySig", sig="0")
    if not key.accidentals and not key.explicit and abs(key.fifths) <= 7:
        kind = "s" if key.fifths > 0 else "f"
        return element("keySig", sig=f"{abs(key.fifths)}{kind}" if key.fifths else "0")
    alters = key.alterations()
    flats = [step for step in reversed(FIFTHS_ORDER) if alters[step] < 0]
    sharps = [step for step in FIFTHS_ORDER if alters[step] > 0]
    steps = flats + sharps
    signs = (element("keyAccid", pname=step.lower(), accid=ACCIDENTALS[alters[step]]) for step in steps)
    return element("keySig", *signs, sig=None if steps else "0")


def meter_elements(meter: Meter) -> list[Element]:
    """Return the `meterSig` of a meter. None for free meter."""
    if not meter.counts:
        return []
    symbol = {"C": "common", "C|": "cut"}.get(meter.symbol)
    return [element("meterSig", count="+".join(map(str, meter.counts)), unit=meter.denominator, sym=symbol)]


def staff_group_element(group: StaffGroup, piece: Piece) -> Element:
    made = element("staffGrp", symbol=group.symbol, bar_thru="true" if group.symbol == "brace" else None)
    for member in group.members:
        if isinstance(member, Staff):
            names = " / ".join(filter(None, (piece.voices[index].name for index in member.voices)))
            label = [element("label", text=names)] if names and len(piece.voices) > 1 else []
            signs = clef_element(member.clef), key_element(member.key), *meter_elements(member.meter)
            made.append(element("staffDef", *label, *signs, n=member.number, lines=5))
        elif len(inner := staff_group_element(member, piece)):
            made.append(inner)
    return made
