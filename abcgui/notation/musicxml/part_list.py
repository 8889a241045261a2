"""What the head of a score says of each part: its name, its instrument and its bracket."""

import re
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from .file.values import one_line, whole_number, words_of

_UNNAMED = re.compile(r"MusicXML Part|(?:Staff|Part|Unnamed)[ _]?\(?[0-9]*\)?|\[Staff [0-9]+\]", re.IGNORECASE)
_SOUND_PROGRAMS = {
    "voice.": 52,
    "keyboard.harpsichord": 6,
    "keyboard.organ": 19,
    "keyboard.accordion": 21,
    "pluck.guitar": 24,
    "pluck.bass": 32,
    "pluck.harp": 46,
    "strings.violin": 40,
    "strings.viola": 41,
    "strings.cello": 42,
    "strings.contrabass": 43,
    "strings.": 48,
    "brass.trumpet": 56,
    "brass.trombone": 57,
    "brass.tuba": 58,
    "brass.french-horn": 60,
    "brass.": 61,
    "wind.reed.saxophone": 65,
    "wind.reed.oboe": 68,
    "wind.reed.bassoon": 70,
    "wind.reed.clarinet": 71,
    "wind.flutes.recorder": 74,
    "wind.flutes": 73,
}
"""General MIDI programs from 0, by how a standard `instrument-sound` starts. The first that fits is taken."""


@dataclass
class PartListing:
    """One part of the part list."""

    name: str = ""
    program: int | None = None
    drum_keys: dict[str, int] = field(default_factory=dict)
    """The MIDI key of each unpitched instrument, by its id."""
    group: tuple[int, str] | None = None
    """The outermost group that holds it: a number for that group, and `[` or `{`."""


def listings(score: Element) -> dict[str, PartListing]:
    """Return the part list, by the id of the part, in the order of the score."""
    found: dict[str, PartListing] = {}
    open_groups: dict[str, tuple[int, str]] = {}
    for index, entry in enumerate(score.iterfind("part-list/*")):
        if entry.tag == "score-part":
            found[entry.get("id", "")] = PartListing(
                name=_name(entry),
                program=_program(entry),
                drum_keys=_drum_keys(entry),
                group=next(iter(open_groups.values()), None),
            )
        elif entry.get("type") == "stop":
            open_groups.pop(entry.get("number", "1"), None)
        elif (symbol := words_of(entry, "group-symbol")) not in ("", "none"):
            open_groups[entry.get("number", "1")] = (index, "{" if symbol == "brace" else "[")
    return found


def midi_program(holder: Element) -> int | None:
    """Return the MIDI program, from 0, where a `score-part` or a `sound` names one. MusicXML counts them from 1."""
    number = whole_number(holder.findtext("midi-instrument/midi-program"))
    return number - 1 if 1 <= number <= 128 else None


def _name(entry: Element) -> str:
    """Return a part's name. Lines of a name, as in Soprano over Alto, are parted by a slash."""
    lines = (one_line(line) for line in entry.findtext("part-name", "").splitlines())
    name = " / ".join(filter(None, lines))
    return "" if _UNNAMED.fullmatch(name) else name


def _program(entry: Element) -> int | None:
    program = midi_program(entry)
    if program is not None:
        return program
    sound = words_of(entry, "score-instrument/instrument-sound")
    return next((number for start, number in _SOUND_PROGRAMS.items() if sound.startswith(start)), None)


def _drum_keys(entry: Element) -> dict[str, int]:
    instruments = entry.iterfind("midi-instrument")
    numbers = {each.get("id", ""): whole_number(each.findtext("midi-unpitched")) for each in instruments}
    return {name: number - 1 for name, number in numbers.items() if 1 <= number <= 128}
