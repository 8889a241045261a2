"""What is noticed about a syllable, and about each span of notes that it might be sung to.

A span is a first note and a count. A count of 0 means that the syllable shares its note with the next syllable.
The cost of a pairing is the sum, over the syllable's traits, of each trait's weights times the span's features.
"""

import re
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..syllables import Pronunciation, Stress, Word
from ..tune.guide import Hint
from ..tune.melody import MelodyNote

Floats: TypeAlias = NDArray[np.float64]
Traits: TypeAlias = tuple[str, ...]

LONGEST_MELISMA = 18

_STRESS_FEATURES = ("accent", "off_beat", "over_next", "over_last", "duration", "melisma")
_BREAK_FEATURES = ("shares_note", "duration", "before_breath", "before_pickup", "before_phrase", "before_guide_phrase")
FEATURES_OF = {
    "any": (
        *("shares_note", "shares_short_note", "shares_note_in_guide"),
        *("held", "held_in_slurred_tune", "held_on_slur", "held_on_tie", "held_on_beam", "held_on_vocal_beam"),
        *("held_on_same_pitch", "held_on_leap", "held_on_accent", "held_on_short", "held_on_long", "held_over_breath"),
        *("held_on_guide_start", "off_guide_start", "melisma", "long_melisma", "oddness", "very_short", "accent"),
        *("before_breath", "before_pickup"),
    ),
    "strong": _STRESS_FEATURES,
    "weak": _STRESS_FEATURES,
    "small_word": _STRESS_FEATURES,
    "lone": _STRESS_FEATURES,
    "inside_word": (*_BREAK_FEATURES, "melisma"),
    "ends_line": _BREAK_FEATURES,
    "before_comma": _BREAK_FEATURES,
    "before_stop": _BREAK_FEATURES,
    "before_capital": _BREAK_FEATURES,
    "before_vowel": ("shares_note",),
}
"""The weights that each trait of a syllable has."""
WORD_FEATURES = ("shortened", "lengthened", "as_in_guide")
ENDING_FEATURES = ("early", "mid_section", "no_breath", "duration", "mid_guide_phrase", "share_left")

_COMMA = re.compile(r"[,，、–—-]\W*$")
_STOP = re.compile(r"[.;:!?。！？；]\W*$")
_CAPITAL = re.compile(r"\W*(?!I\b)(\w)")


def syllable_traits(word: Word, way: Pronunciation, following: Word | None) -> list[Traits]:
    traits: list[Traits] = []
    for index, stress in enumerate(way.stresses, 1):
        own = ("any",) if stress is Stress.UNKNOWN else ("any", stress.value)
        traits.append(own + (_break_traits(word, following) if index == len(way.stresses) else ("inside_word",)))
    return traits


def _break_traits(word: Word, following: Word | None) -> Traits:
    initial = _CAPITAL.match(following.text) if following else None
    present = {
        "ends_line": word.ends_line,
        "before_comma": _COMMA.search(word.text),
        "before_stop": _STOP.search(word.text),
        "before_capital": following is None or (initial and initial[1].isupper()),
        "before_vowel": initial and initial[1].lower() in "aeiou" and word.text[-1].lower() in "aeiouy",
        "joins_next": word.joins_next,
    }
    return tuple(name for name, found in present.items() if found)


class NoteSpans:
    """The features of a sung order's spans, each a table by first note and count, and of the places to stop."""

    def __init__(self, notes: Sequence[MelodyNote], hints: Sequence[Hint]) -> None:
        self._notes = notes
        self._count = len(notes)
        self._first = np.arange(self._count)[:, None]
        counts = np.arange(LONGEST_MELISMA + 1)[None, :]
        self.exists = self._first + counts <= self._count
        self._after = np.minimum(self._first + counts, self._count)
        self._counts = np.broadcast_to(counts, self._after.shape)
        self._sounds = self._counts > 0

        self._length = self._column("length")
        self._span = self._length + self._column("rest_after")
        self._accent = self._column("accent")
        self.ends_section = self._column("ends_section")
        self.breath = np.maximum.reduce([self._column("rest_after") > 0, self._column("fermata"), self.ends_section])
        self._guided = np.array([hint.is_worded for hint in hints], dtype=float)
        self._guide_starts = np.array([hint.starts for hint in hints])
        self.guide_phrase = np.array([hint.starts_phrase for hint in hints])

        self.tables = self._holding() | self._sharing() | self._stress() | self._breaks()
        self.endings = self._endings()

    def _column(self, name: str) -> Floats:
        return np.array([getattr(note, name) for note in self._notes], dtype=float)

    def _at_start(self, values: Floats) -> Floats:
        return np.asarray(values[self._first] * self._sounds, dtype=float)

    def _at_next(self, values: Floats, past_end: float) -> Floats:
        return np.asarray(np.append(values, past_end)[self._after] * self._sounds, dtype=float)

    def _summed(self, values: Floats, skipping: int) -> Floats:
        totals = np.concatenate(([0.0], np.cumsum(values)))
        return np.asarray((totals[self._after] - totals[self._first + skipping]) * self._sounds)

    def _holding(self) -> dict[str, Floats]:
        """Return the features of a melisma. Each counts the notes, after its first, over which a syllable is held."""
        tied = self._column("tied")
        beamed = self._column("beamed")
        slurred = self._column("slurred") * (1 - tied)
        free = 1 - tied - slurred
        step = np.abs(np.diff(self._column("pitch"), prepend=0))
        before = np.roll(self._length, 1)
        could_beam = (self._length < 1) & (before < 1) & (self._accent == 0)
        # Where short notes are often left unbeamed, the beams were typed to show the syllables.
        unbeamed_share = float((1 - beamed[could_beam]).sum() / (could_beam.sum() + 2))
        kinds = {
            "held": free,
            "held_in_slurred_tune": free * min(1.0, slurred.sum() / 3),
            "held_on_slur": slurred,
            "held_on_tie": tied,
            "held_on_beam": free * beamed,
            "held_on_vocal_beam": free * beamed * min(1.0, 2 * unbeamed_share),
            "held_on_same_pitch": free * (step == 0),
            "held_on_leap": free * (step > 2),
            "held_on_accent": free * (self._accent > np.roll(self._accent, 1)),
            "held_on_short": free * (self._length + before <= 1.01 * self._beat()),
            "held_on_long": free * (self._length > before),
            "held_over_breath": np.roll(self.breath, 1) * (1 - tied),
            "held_on_guide_start": self._guide_starts,
        }
        tables = {name: self._summed(values, skipping=1) for name, values in kinds.items()}
        tables["off_guide_start"] = self._at_start(self._guided * (1 - self._guide_starts))
        tables["melisma"] = (self._summed(1 - tied, skipping=1) > 0).astype(float)
        tables["long_melisma"] = np.minimum(self._summed(free, skipping=1), 4) * (self._counts > 2)
        return tables

    def _beat(self) -> float:
        """The length of an ordinary syllable, taken as that of the note in which the tune spends most of its time."""
        order = np.sort(self._length)
        return float(order[np.searchsorted(np.cumsum(order), 0.4 * order.sum())]) or 1.0

    def _sharing(self) -> dict[str, Floats]:
        shares = (~self._sounds).astype(float)
        return {
            "shares_note": shares,
            "shares_short_note": shares * (self._length < self._beat())[self._first],
            "shares_note_in_guide": shares * self._guided[self._first],
        }

    def _stress(self) -> dict[str, Floats]:
        ratio = np.where(self._sounds, self._summed(self._span, skipping=0) / self._beat(), 1.0)
        duration = np.clip(np.log2(np.maximum(ratio, 1e-3)), -2, 2)
        accent = self._at_start(self._accent)
        return {
            "accent": self._at_start(self._accent / 1.5 - 1),
            "off_beat": self._at_start((self._accent == 0).astype(float)),
            "over_next": np.sign(accent - self._at_next(self._accent, 0)),
            "over_last": self._at_start(np.sign(self._accent - np.roll(self._accent, 1))),
            "duration": duration,
            "oddness": np.abs(duration),
            "very_short": (duration < -1.01).astype(float),
        }

    def _breaks(self) -> dict[str, Floats]:
        """Return the features of a break. Each says how well a new line could start after the span."""
        opening = self._notes[0]
        at_pickup = np.abs(self._column("place") - opening.place) < 0.01
        bars = (np.cumsum(self._span) - self._span) / (opening.bar_length or 1.0)
        near_even_bar = np.abs(bars - 2 * np.round(bars / 2)) < 0.26
        return {
            "before_breath": self._at_next(np.roll(self.breath, 1), 1),
            "before_pickup": self._at_next(at_pickup.astype(float), 1),
            "before_phrase": self._at_next(near_even_bar.astype(float), 1),
            "before_guide_phrase": self._at_next(self.guide_phrase, float(self._guided[-1])),
        }

    def _endings(self) -> Floats:
        """Return the features of where a verse ends, by the number of notes sung, and then as in `ENDING_FEATURES`."""
        left = np.arange(self._count - 1, -1, -1)
        rest_of_guide = np.append((self._guided * (1 - self.guide_phrase))[1:], 0)
        duration = np.clip(np.log2(np.maximum(self._span / self._beat(), 1e-3)), -2, 2)
        columns = [np.ones(self._count), 1 - self.ends_section, 1 - self.breath, duration, rest_of_guide]
        table = np.stack([*columns, left / self._count], axis=1) * (left > 0)[:, None]
        return np.vstack([table[:1], table])
