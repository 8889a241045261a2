"""Names the parts of a four-part song whose typist only numbered them."""

import re
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean

from ...music import Clef, Voice
from .written_track import Track

_CHOIR = ("Soprano", "Alto", "Tenor", "Bass")
_ONLY_A_NUMBER = re.compile(r"[SPV]?\d+(V\d+)?", re.IGNORECASE)  # 2, V2, or staff and voice as in S1V2.
_LEAST_SPAN_SEMITONES = 13  # From the bass's mean pitch to the soprano's. Four women's parts lie closer.
_MOST_TIMES_AS_MANY_NOTES = 2


def part_names(voices: Sequence[Voice], tracks: Sequence[Track]) -> Sequence[str]:
    """Return, for each voice, its own name or the choir's. No rule looks at the key, so transposing changes nothing."""
    is_choir = (
        len(voices) == len(_CHOIR)
        and all(map(_may_be_called, voices, _CHOIR))
        and not _is_a_mans_clef(voices[0].clef)
        and _sound_like_a_choir(tracks)
    )
    return _CHOIR if is_choir else [voice.name for voice in voices]


def _is_a_mans_clef(clef: Clef) -> bool:
    return clef.name in ("bass", "tenor") or clef.octaves < 0


def _may_be_called(voice: Voice, name: str) -> bool:
    is_short_for_it = name.casefold().startswith(voice.id.casefold())
    return not voice.name and (is_short_for_it or bool(_ONLY_A_NUMBER.fullmatch(voice.id)))


def _sound_like_a_choir(tracks: Sequence[Track]) -> bool:
    """Whether the voices have words, move together and lie one below another.

    A song with a band, or a round, does not.
    """
    if not any(track.lyrics for track in tracks):
        return False
    pitches = [[event.pitch for event in track.events if event.kind == "note"] for track in tracks]
    counts = [len(own) for own in pitches]
    if not 0 < max(counts) <= _MOST_TIMES_AS_MANY_NOTES * min(counts):
        return False
    heights = [fmean(own) for own in pitches]
    descends = all(upper > lower for upper, lower in pairwise(heights))
    return descends and heights[0] - heights[-1] >= _LEAST_SPAN_SEMITONES
