"""A page as the engraver gives it, and the ids that lead from what is on it back to the Piece."""

import re
from typing import NamedTuple

_NOTE_ID = re.compile(r"note-(\d+)-(\d+)")

StaffPlaces = dict[tuple[str, int], tuple[float, float]]
"""By a system's id and a voice's index, how far down the page the top and bottom lines of its staff are."""


class Page(NamedTuple):
    """One engraved page."""

    svg: bytes
    width: float
    height: float
    """In the units of its viewBox, ten to one of the Layout's."""
    systems: dict[str, list[str]]
    """The id of each line of music, and those of its notes and chords."""
    staves: StaffPlaces


def note_id(voice_index: int, written_note: int) -> str:
    return f"note-{voice_index}-{written_note}"


def parse_note_id(name: str) -> tuple[int, int] | None:
    """The voice's index and the note's number; None for any other id."""
    found = _NOTE_ID.fullmatch(name)
    return (int(found[1]), int(found[2])) if found else None


def syllable_id(voice_index: int, written_note: int, row: int) -> str:
    return f"word-{voice_index}-{written_note}-{row}"
