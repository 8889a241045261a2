"""Makes a score of one part, with what its singer needs from the others: the words, the repeats and the tempos."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from ....music import (
    Annotation,
    Chord,
    Decoration,
    Item,
    Lyric,
    LyricLine,
    Measure,
    Note,
    PartLabel,
    Piece,
    Tempo,
    Voice,
)
from ....music.symbols import TIMED_TYPES
from ....music.terms.tempo_words import read_tempo_words
from ....timeline import jump_signs

_LEAST_SHARE_TOGETHER = 0.5
"""Of another voice's syllables, this many must start with a note of ours, or we are not singing its words."""
_Onset = tuple[int, Fraction]
"""A bar's index, and quarter notes into it."""


def part_alone(piece: Piece, voice_ids: Sequence[str]) -> Piece:
    """Return a piece with only these voices, whose notes keep their numbers. With none, it is the whole piece."""
    kept = [voice for voice in piece.voices if voice.id in voice_ids]
    if not kept or len(kept) == len(piece.voices):
        return piece
    first = kept[0]
    if len(kept) == 1:
        first = replace(first, lyrics=_with_borrowed_words(first, piece.voices))
    for other in piece.voices:
        if other.id not in voice_ids and len(other.measures) == len(first.measures):
            first = replace(first, measures=tuple(map(_with_directions, first.measures, other.measures)))
    staves = piece.signature.staves if len(kept) > 1 else ""
    return replace(piece, signature=replace(piece.signature, staves=staves), voices=(first, *kept[1:]), fittings=())


def _timed(layer: Sequence[Item]) -> Iterator[tuple[Fraction, Item]]:
    onset = Fraction()
    for item in layer:
        yield onset, item
        onset += item.length if isinstance(item, TIMED_TYPES) else 0


def _with_directions(own: Measure, other: Measure) -> Measure:
    """Give a bar the repeats, jumps and tempos that are written only in another voice."""
    items = list(own.items)
    for onset, item in _timed(other.items):
        if _is_for_everyone(item) and item not in items:
            place = next((index for index, (time, _) in enumerate(_timed(items)) if time >= onset), len(items))
            items.insert(place, item)
    return replace(
        own,
        items=tuple(items),
        repeat_start=own.repeat_start or other.repeat_start,
        repeat_end=own.repeat_end or other.repeat_end,
        endings=own.endings or other.endings,
        ending_text=own.ending_text or other.ending_text,
    )


def _is_for_everyone(item: Item) -> bool:
    if isinstance(item, Decoration):
        return bool(jump_signs.sign_named(item.name))
    if isinstance(item, Annotation):
        return bool(jump_signs.sign_named(item.text) or read_tempo_words(item.text))
    return isinstance(item, Tempo | PartLabel)


def _onsets(voice: Voice) -> list[_Onset]:
    """When each note starts, by its number."""
    return [
        (bar, onset)
        for bar, measure in enumerate(voice.measures)
        for layer in measure.layers
        for onset, item in _timed(layer)
        if isinstance(item, Note | Chord)
    ]


def _with_borrowed_words(own: Voice, voices: Sequence[Voice]) -> tuple[LyricLine, ...]:
    """Return a voice's words and, wherever it has none, those of the voice that it moves with most."""
    own_onsets = _onsets(own)
    ours = set(own_onsets)

    def share_together(voice: Voice) -> float:
        onsets = _onsets(voice)
        notes = {lyric.note for line in voice.lyrics for verse in line.verses for lyric in verse.lyrics}
        return round(sum(onsets[note] in ours for note in notes) / max(1, len(notes)), 1)

    place = voices.index(own)
    nearest_first = [*reversed(voices[:place]), *voices[place + 1 :]]
    lender = max(nearest_first, key=share_together)
    if share_together(lender) < _LEAST_SHARE_TOGETHER:
        return own.lyrics
    lines = [line for line in own.lyrics if any(verse.lyrics for verse in line.verses)]
    if 2 * sum(line.end_note - line.first_note for line in lines) >= len(own_onsets):
        return own.lyrics
    theirs = _onsets(lender)
    borrowed = (_moved(line, theirs, own_onsets) for line in lender.lyrics if line.first_note < len(theirs))
    free = [
        new
        for new in borrowed
        if all(new.end_note <= old.first_note or old.end_note <= new.first_note for old in lines)
    ]
    return tuple(sorted([*lines, *free], key=lambda line: line.first_note))


def _moved(line: LyricLine, theirs: list[_Onset], ours: list[_Onset]) -> LyricLine:
    """Move a line of words to our notes. Syllables that fall on one held note are joined under it."""
    in_order = sorted(range(len(ours)), key=ours.__getitem__)

    def our_note(their_note: int, *, may_be_held: bool) -> int:
        if their_note >= len(theirs):
            return len(ours)
        onset = theirs[their_note]
        at = bisect_left(in_order, onset, key=ours.__getitem__)
        is_exact = at < len(ours) and ours[in_order[at]] == onset
        if may_be_held and not is_exact and at and ours[in_order[at - 1]][0] == onset[0]:
            at -= 1
        return in_order[at] if at < len(ours) else len(ours)

    verses = []
    for verse in line.verses:
        placed: dict[int, Lyric] = {}
        for lyric in verse.lyrics:
            note = our_note(lyric.note, may_be_held=True)
            before = placed.get(note)
            text = before.text + " " * before.ends_word + lyric.text if before else lyric.text
            if note < len(ours):
                placed[note] = replace(lyric, text=text, note=note, notes=1)
        verses.append(replace(verse, lyrics=tuple(placed.values())))
    first, end = (our_note(note, may_be_held=False) for note in (line.first_note, line.end_note))
    return LyricLine(first, end, tuple(verses))
