"""Finds the key of each bar, and spells pitches in it.

Many files have no key signature, or leave it at C. So the notes decide: the signature that needs the fewest
accidentals, with a cost for each change. What the file states costs a little less than any other.
"""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cache

from ....music import Key, Pitch
from ....music.pitch import STEP_SEMITONES, fifths_name, name_fifths, spelled
from ..events import KEY_SIGNATURE, Meta, MidiTrack
from ..playing import Playing
from .bars import ScoreBar

_SIGNATURES = range(-5, 7)
"""In sharps. Each stands for its twin too, twelve away."""
_OUTSIDE = [[pitch for pitch in range(12) if (7 * pitch - fifths + 1) % 12 > 6] for fifths in _SIGNATURES]
_CHANGE_COST = 2.5
"""In bars that are wholly out of key."""
_TRUST = 0.25
_TRUST_IN_C = 0.02


def keys_of(tracks: Sequence[MidiTrack], playing: Playing, bars: Sequence[ScoreBar]) -> list[Key]:
    """Return a key for each bar."""
    stated = _stated_keys(tracks, playing, bars)
    has_a_key = any(key and key != Key() for key in stated)
    totals = [0.0] * len(_SIGNATURES)
    came_from: list[list[int]] = []
    for index, shares in enumerate(_pitch_shares(playing, bars)):
        key = stated[index]
        cheapest = min(range(len(totals)), key=totals.__getitem__)
        changed_total = totals[cheapest] + (_CHANGE_COST if key == stated[max(0, index - 1)] else 0.0)
        came_from.append([place if total <= changed_total else cheapest for place, total in enumerate(totals)])
        totals = [
            min(total, changed_total) + sum(map(shares.__getitem__, outside))
            for total, outside in zip(totals, _OUTSIDE, strict=True)
        ]
        if key:
            totals[_place(key.fifths)] -= _TRUST if has_a_key else _TRUST_IN_C
    place = min(range(len(totals)), key=lambda each: (round(totals[each], 6), abs(_SIGNATURES[each])))
    is_minor = _last_bass_pitch(playing) % 12 == 7 * (_SIGNATURES[place] + 3) % 12
    keys = []
    for key, steps in zip(reversed(stated), reversed(came_from), strict=True):
        is_as_stated = key is not None and has_a_key and _place(key.fifths) == place
        fifths = key.fifths if key and is_as_stated else _SIGNATURES[place]
        in_minor = is_minor or (key is not None and is_as_stated and key.mode == "minor")
        keys.append(Key(fifths_name(fifths + 3), "minor") if in_minor else Key(fifths_name(fifths)))
        place = steps[place]
    return keys[::-1]


def _last_bass_pitch(playing: Playing) -> int:
    """The lowest of the notes that sound in the last beat."""
    notes = [note for part in playing.parts if not part.is_drums for note in part.notes[-8:]]
    last_beat_tick = max((note.tick + note.ticks for note in notes), default=0) - playing.ticks_per_beat
    return min((note.pitch for note in notes if note.tick + note.ticks > last_beat_tick), default=0)


def _place(fifths: int) -> int:
    return (fifths - _SIGNATURES.start) % 12


def stated_key(signature: Meta) -> Key | None:
    """Return the key of a key signature; None for one of eight sharps or the like."""
    if message := signature.decoded():
        return Key(message.key.removesuffix("m"), "minor" if message.key.endswith("m") else "major")
    return None


def _stated_keys(tracks: Sequence[MidiTrack], playing: Playing, bars: Sequence[ScoreBar]) -> list[Key | None]:
    """For each bar, the key of the first track that states any: others may be for transposing instruments."""
    metas = next(filter(None, (track.of_kind(KEY_SIGNATURE) for track in tracks)), [])
    ticks = [meta.tick * playing.scale for meta in metas]
    keys = [None, *map(stated_key, metas)]
    return [keys[bisect_right(ticks, bar.tick + bar.ticks // 2)] for bar in bars]


def _pitch_shares(playing: Playing, bars: Sequence[ScoreBar]) -> list[list[float]]:
    """For each bar, the share that each of the twelve pitches has of its notes, by their length."""
    starts = [bar.tick for bar in bars]
    ticks = [[0] * 12 for _ in bars]
    longest = 2 * playing.ticks_per_beat
    for part in playing.parts:
        for note in () if part.is_drums else part.notes:
            ticks[bisect_right(starts, note.tick) - 1][note.pitch % 12] += min(note.ticks, longest)
    return [[each / (sum(own) or 1) for each in own] for own in ticks]


@cache
def pitch_in(key: Key, midi: int) -> Pitch:
    """Spell a pitch. In C that gives C♯, E♭, F♯, G♯ and B♭."""
    flattest = key.fifths - 3
    name = fifths_name(flattest + (7 * midi - flattest) % 12)
    alter = (name_fifths(name) + 1) // 7
    return spelled(name[0], alter, (midi - STEP_SEMITONES[name[0]] - alter) // 12 - 1)
