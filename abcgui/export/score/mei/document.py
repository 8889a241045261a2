"""A Piece as an MEI document."""

import textwrap
from collections import defaultdict
from itertools import takewhile
from xml.etree.ElementTree import Element, tostring

from ....music import Barline, Chord, Key, Measure, Meter, Note, Piece, Rest
from ..preparing.spelling import StaffLine, notes_of
from .layers import VoiceWriter
from .marks import tempo_element
from .staves import Staff, arrange, key_element, meter_elements, staff_group_element
from .xml import element, staff_id

_BARLINES = {
    Barline.NONE: "invis",
    Barline.INVISIBLE: "invis",
    Barline.DOTTED: "dashed",
    Barline.DOUBLE: "dbl",
    Barline.HEAVY: "dbl",
    Barline.FINAL: "end",
}
_LONGEST_OPEN_ENDING_BARS = 2
_CREDIT_COLUMNS = 115
_MOST_CREDIT_ROWS = 16


def mei_text(piece: Piece, with_heading: bool) -> str:
    """Return a piece as an MEI document. The heading has the title and the credits."""
    group, staves = arrange(piece)
    writers = {index: VoiceWriter(piece.voices[index], index, staff) for staff in staves for index in staff.voices}
    _take_changes(piece, staves, writers, 0)
    heading = [_heading(piece)] if with_heading else []
    definition = element("scoreDef", *heading, staff_group_element(group, piece))
    score = element("score", definition, _section(piece, staves, writers))
    music = element("music", element("body", element("mdiv", score)))
    head = element("meiHead", element("fileDesc", element("titleStmt", element("title")), element("pubStmt")))
    document = element("mei", head, music, xmlns="http://www.music-encoding.org/ns/mei", meiversion="5.1")
    return tostring(document, "unicode")


def _section(piece: Piece, staves: list[Staff], writers: dict[int, VoiceWriter]) -> Element:
    """All the measures, with the bar lines and endings of the longest voice."""
    lead = max(piece.voices, key=lambda voice: (len(voice.measures), any(m.repeat_end for m in voice.measures)))
    printed_numbers = lead.bar_numbers(piece.signature.meter)
    section = element("section")
    parent = section
    ending_bars_left = 0
    for number, measure in enumerate(lead.measures):
        if changed := _take_changes(piece, staves, writers, number):
            parent.append(_redefinition(staves, changed))
        if measure.ending_label:
            parent = element("ending", n=min(measure.endings, default=1), label=measure.ending_label)
            section.append(parent)
            ending_bars_left = _ending_length(lead.measures, number)
        made = _measure(piece, staves, writers, number, measure)
        made.set("n", str(printed_numbers[number]))
        parent.append(made)
        ending_bars_left -= 1
        if ending_bars_left <= 0:
            parent = section
    if piece.signature.tempo:
        opening = tempo_element(piece.signature.tempo)
        opening.attrib.update(tstamp="1", staff="1")
        next(section.iter("measure")).append(opening)
    return section


def _heading(piece: Piece) -> Element:
    title = element("rend", text=piece.signature.title, halign="center", valign="top", fontsize="x-large")
    credits = element("rend", halign="right", valign="bottom", fontsize="small")
    lines = [row for line in piece.signature.attributions for row in textwrap.wrap(line, _CREDIT_COLUMNS)]
    for number, line in enumerate(lines[:_MOST_CREDIT_ROWS]):
        credits.extend([*([element("lb")] if number else []), element("rend", text=line)])
    gap = element("rend", text="\xa0", halign="center", valign="middle", fontsize="small")
    return element("pgHead", title, gap, credits, func="first")


def _ending_length(measures: tuple[Measure, ...], first: int) -> int:
    """The bars under an ending's bracket."""
    for length, measure in enumerate(measures[first : first + 16], 1):
        following = measures[first + length : first + length + 1]
        if measure.ends_section or not following or following[0].ending_label or following[0].repeat_start:
            return length if measure.repeat_end or length <= 4 else _LONGEST_OPEN_ENDING_BARS
    return _LONGEST_OPEN_ENDING_BARS


def _take_changes(piece: Piece, staves: list[Staff], writers: dict[int, VoiceWriter], number: int) -> set[type]:
    """Bring each staff's key and meter up to the start of a bar, and say which of the two changed."""
    changed: set[type] = set()
    for staff in staves:
        writer = writers[staff.voices[0]]
        measures = piece.voices[staff.voices[0]].measures
        items = measures[number].items if number < len(measures) else ()
        opening = list(takewhile(lambda item: not isinstance(item, Note | Chord | Rest), items))
        key = next((item for item in reversed(opening) if isinstance(item, Key)), writer.key)
        meter = next((item for item in reversed(opening) if isinstance(item, Meter)), writer.meter)
        if key.alterations() != staff.key.alterations():
            changed.add(Key)
        if meter != staff.meter and meter.counts:
            changed.add(Meter)
        staff.key = key
        staff.meter = meter
    return changed


def _redefinition(staves: list[Staff], changed: set[type]) -> Element:
    """A new key or meter: once for the system where all its staves agree."""

    def signs(staff: Staff) -> list[Element]:
        key = [key_element(staff.key)] if Key in changed else []
        meter = meter_elements(staff.meter) if Meter in changed else []
        return key + meter

    if len({(staff.key, staff.meter) for staff in staves}) == 1:
        return element("scoreDef", *signs(staves[0]))
    definitions = [element("staffDef", *signs(staff), n=staff.number) for staff in staves]
    return element("scoreDef", element("staffGrp", *definitions))


def _measure(piece: Piece, staves: list[Staff], writers: dict[int, VoiceWriter], number: int, lead: Measure) -> Element:
    right = "rptend" if lead.repeat_end else _BARLINES.get(lead.barline)
    made = element("measure", left="rptstart" if lead.repeat_start else None, right=right, metcon="false")
    for place, staff in enumerate(staves):
        present = {i: piece.voices[i].measures[number] for i in staff.voices if number < len(piece.voices[i].measures)}
        layer_count = sum(len(measure.layers) for measure in present.values())
        disputed = _disputed_lines(list(present.values())) if layer_count > 1 else set()
        layers = []
        for index, measure in present.items():
            writers[index].marks.measure = made
            for depth, items in enumerate(measure.layers):
                layer_number = staff.voices.index(index) + 1 + depth * len(staff.voices)
                content = writers[index].layer(items, depth, disputed, alone=layer_count == 1)
                layers.append(element("layer", *content, n=layer_number))
        if not layers:
            layers.append(element("layer", element("mSpace"), n=1))
        made.insert(place, element("staff", *layers, n=staff.number, id=staff_id(number, staff.voices)))
    if made.find(".//mRest") is not None and made.find(".//note") is None:
        del made.attrib["metcon"]  # Else Verovio gives a bar of rests no width.
    return made


def _disputed_lines(measures: list[Measure]) -> set[StaffLine]:
    """The lines that the voices on a staff alter in different ways."""
    alters: dict[StaffLine, set[int]] = defaultdict(set)
    for item in (item for measure in measures for layer in measure.layers for item in layer):
        for note in notes_of(item):
            alters[note.pitch.step, note.pitch.octave].add(note.pitch.alter)
    return {line for line, found in alters.items() if len(found) > 1}
