"""Tells which of a file's parts are sung, and which of them carries each track of words.

    words     Twin  kle   twin  kle
    Piano     ●●●●  ●●●●  ●●●●  ●●●●     every syllable has a note, but few notes have a syllable
    Flute     ●     ●     ●     ●        this one

A file with no words has its choir found by name, or else its likeliest tune.
"""

import re
from bisect import bisect_left
from collections.abc import Sequence
from difflib import SequenceMatcher
from statistics import median
from typing import NamedTuple

from ...music import folded
from ...music.terms.choir_names import is_choir, section_names
from .playing import MidiPart, Playing
from .words import TrackWords

_CHOIR_PROGRAMS = range(52, 55)
_LOW_PROGRAMS = {*range(32, 40), 42, 43, 47, 58}
_FIRST_UNPITCHED_PROGRAM = 112
_NAMED_AS_MELODY = re.compile(r"(?i)m[ée]lod|\bmelo\b|\btune\b")
_NAMED_AS_VOICE = re.compile(r"(?i)\b(?:vo[ixcz]|solo\b|lead\b|sing|ges[aä]ng|canto?\b|zang)")
_SINGABLE_PITCHES = range(45, 85)
_TOGETHER_BEATS = 1 / 12
_ON_A_NOTE_BEATS = 1 / 4
_LEAST_SHARE_ON_NOTES = 0.4
_NEARLY_AS_LIKELY = 0.25
_SAME_WORDS_SHARE = 0.7
_MOST_VOICES = 12
_MOST_WORD_TRACKS = 16
_MOST_PARTS_WEIGHED = 64


class Singers(NamedTuple):
    """The sung parts of a file, by their indexes."""

    voices: list[int]
    """In the order of the file. Empty where the words have no tune."""
    words: dict[int, TrackWords]
    other_words: list[tuple[int | None, TrackWords]]
    """Those of a part that has some already, such as a second verse, with that part; or those of no part."""


def is_named_as_tune(name: str) -> bool:
    return bool(_NAMED_AS_MELODY.search(name) or _NAMED_AS_VOICE.search(name))


class _Candidate:
    """A pitched part, and what speaks for its being sung."""

    def __init__(self, part: MidiPart, name: str, ticks_per_beat: int) -> None:
        self.part = part
        self.name = name
        self.onsets = [part.notes[0].tick]
        for note in part.notes:
            if note.tick - self.onsets[-1] > _TOGETHER_BEATS * ticks_per_beat:
                self.onsets.append(note.tick)
        self.notes_at_once = len(part.notes) / len(self.onsets)
        self.height = median(note.pitch for note in part.notes)
        self.is_named_for_choir = is_choir(name) and part.program not in _LOW_PROGRAMS
        self.sounds_like_choir = part.program in _CHOIR_PROGRAMS

    @property
    def likelihood(self) -> float:
        """On the scale of a share of syllables."""
        is_named = self.is_named_for_choir or is_named_as_tune(self.name)
        is_instrument = self.part.program in _LOW_PROGRAMS or self.part.program >= _FIRST_UNPITCHED_PROGRAM
        return (
            0.2 * is_named
            + 0.15 * bool(_NAMED_AS_MELODY.search(self.name))
            + 0.05 * self.sounds_like_choir
            - 0.25 * is_instrument
            - 0.1 * min(2, self.notes_at_once - 1)
            - 0.1 * (int(self.height) not in _SINGABLE_PITCHES)
        )


def singers_of(playing: Playing, names: Sequence[str], all_words: Sequence[TrackWords]) -> Singers:
    """`names` has one for each part."""
    pitched = [index for index, part in enumerate(playing.parts) if not part.is_drums][:_MOST_PARTS_WEIGHED]
    candidates = {index: _Candidate(playing.parts[index], names[index], playing.ticks_per_beat) for index in pitched}
    singers = Singers([], {}, [])
    for words in all_words[:_MOST_WORD_TRACKS]:
        _give_words(words, singers, candidates, playing)
    has_drums = any(part.is_drums for part in playing.parts)
    voices = {*singers.words, *_choir(candidates, has_drums, bool(all_words))}
    if candidates and not voices and not all_words:
        voices = {_likeliest_tune(candidates)}
    in_order = sorted(voices, key=lambda index: index not in singers.words)[: max(_MOST_VOICES, len(singers.words))]
    return singers._replace(voices=sorted(in_order))


def _give_words(words: TrackWords, singers: Singers, candidates: dict[int, _Candidate], playing: Playing) -> None:
    ticks = sorted({syllable.tick * playing.scale for syllable in words.syllables})
    fits = {}
    for place, (index, candidate) in enumerate(candidates.items()):
        above = list(candidates.values())[:place]
        on_notes, of_notes, exactly = _shares(ticks, candidate.onsets, playing.ticks_per_beat)
        is_its_track = candidate.part.track == words.track and candidate.part.notes[-1].tick >= ticks[0]
        if on_notes >= _LEAST_SHARE_ON_NOTES:
            together = 2 * on_notes * of_notes / (on_notes + of_notes)
            fits[index] = (together + exactly) / 2 + candidate.likelihood + 0.2 * is_its_track
            fits[index] -= 0.03 * sum(each.is_named_for_choir for each in above) + 0.002 * len(above)
    best = max(fits, key=fits.__getitem__, default=None)
    free = max(fits.keys() - singers.words.keys(), key=fits.__getitem__, default=None)
    if not words.row and best is not None and free is not None and fits[free] >= fits[best] - _NEARLY_AS_LIKELY:
        singers.words[free] = words
        return
    has_band = any(part.is_drums for part in playing.parts)
    taken = (*singers.words.values(), *(own for _, own in singers.other_words))
    if not any(_is_copy(words, other, has_band) for other in taken):
        singers.other_words.append((best, words))


def _shares(ticks: list[int], onsets: list[int], ticks_per_beat: int) -> tuple[float, float, float]:
    """Return the share of syllables that are on notes, of notes that have syllables, and of syllables exactly on notes.

    Notes before the first syllable or after the last are not counted.
    """
    reach = _ON_A_NOTE_BEATS * ticks_per_beat
    met = set()
    near = exact = 0
    for tick in ticks:
        index = bisect_left(onsets, tick)
        nearest = min(onsets[max(0, index - 1) : index + 1], key=lambda onset: abs(onset - tick))
        if abs(nearest - tick) <= reach:
            met.add(nearest)
            near += 1
            exact += nearest == tick
    during = bisect_left(onsets, ticks[-1] + reach + 1) - bisect_left(onsets, ticks[0] - reach)
    return near / len(ticks), len(met) / max(1, during), exact / len(ticks)


def _is_copy(words: TrackWords, other: TrackWords, has_band: bool) -> bool:
    """Tell whether some words only repeat others.

    A karaoke file may have its words again a little ahead. In a choir, those would be another section's.
    """
    if not has_band:
        theirs = {(each.tick, folded(each.text)) for each in other.syllables}
        return all((each.tick, folded(each.text)) in theirs for each in words.syllables)
    first, second = ([folded(each.text) for each in own.syllables[:200]] for own in (words, other))
    return SequenceMatcher(None, first, second, autojunk=False).ratio() >= _SAME_WORDS_SHARE


def _choir(candidates: dict[int, _Candidate], has_drums: bool, has_words: bool) -> list[int]:
    """Find the parts of a choir: by their names, by their sound, or as a few plain lines with no band."""
    named = [index for index, each in candidates.items() if each.is_named_for_choir]
    if len(named) > 1 or any(len(section_names(candidates[index].name)) > 1 for index in named):
        return named
    if has_drums:
        return []
    lines = {index: each for index, each in candidates.items() if each.notes_at_once < 2.1}
    if voiced := [index for index, each in lines.items() if each.sounds_like_choir or each.is_named_for_choir]:
        return voiced
    is_plain = len(lines) == len(candidates) <= 8 and len({each.part.program for each in lines.values()}) <= 4
    is_band = has_words and any(each.part.program in _LOW_PROGRAMS for each in lines.values())
    return list(lines) if is_plain and not is_band else []


def _likeliest_tune(candidates: dict[int, _Candidate]) -> int:
    """The tune is high, plays through much of the song, and has many different notes."""
    most_onsets = median(len(each.onsets) for each in candidates.values())

    def likelihood(index: int) -> float:
        each = candidates[index]
        variety = len({note.pitch for note in each.part.notes})
        height = min(each.height, 76) / 60
        return each.likelihood + height + 0.3 * min(1, len(each.onsets) / most_onsets) + 0.02 * min(variety, 10)

    return max(candidates, key=likelihood)
