"""An order of a singer's own, kept so that it outlives an edit of the song."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..music import folded
from ..timeline import SongSection


class SavedSection(NamedTuple):
    """Users' stores have these as pairs."""

    name: str
    first_words: str


def saved_order(sections: Iterable[SongSection]) -> tuple[SavedSection, ...]:
    return tuple(SavedSection(section.name, section.first_words) for section in sections)


def found_again(order: Sequence[SavedSection], sections: Sequence[SongSection]) -> list[SongSection]:
    """Each is found by its words, wherever those have moved, or else by its name. One that has gone is left out."""
    by_words: dict[SavedSection, SongSection] = {}
    for saved in dict.fromkeys(order):
        alike = [section for section in sections if folded(section.first_words) == folded(saved.first_words)]
        same_name = [section for section in alike if section.name == saved.name]
        if same_name or (alike and saved.first_words):
            by_words[saved] = (same_name or alike)[0]
    by_name = {section.name: section for section in sections if section not in by_words.values()}
    return [section for saved in order if (section := by_words.get(saved) or by_name.get(saved.name))]
