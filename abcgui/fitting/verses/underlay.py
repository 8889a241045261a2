"""Writes fitted words under the notes: each verse as numbered rows below those that were typed.

A verse has one row for each time that it passes a note, so mostly just one.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ...music import Lyric, LyricLine, Verse, Voice
from ..tune.melody import MelodyNote

Words = dict[int, Lyric]
"""What is sung in one playthrough, by position in the sung order."""


def first_verse(voice: Voice, sung_order: Sequence[MelodyNote], positions: Sequence[int], sings_through: bool) -> Words:
    """What the typed rows sing on these positions. Unless it `sings_through`, a repeat has the same words again."""
    rows_at: dict[int, list[Lyric | None]] = {}
    for line in voice.lyrics:
        rows = [{lyric.note: lyric for lyric in verse.lyrics} for verse in line.verses]
        for number in range(line.first_note, line.end_note):
            rows_at[number] = [row.get(number) for row in rows]
    words: Words = {}
    for position, pass_index in zip(positions, _pass_indexes(sung_order, positions), strict=True):
        lyrics = rows_at.get(sung_order[position].number, [None])
        if lyric := lyrics[pass_index % len(lyrics) if sings_through else 0]:
            words[position] = lyric
    return words


def with_gaps_lined(lines: Sequence[LyricLine], note_count: int) -> list[LyricLine]:
    """The typed lines, and an empty one for each run of notes that has none."""
    lined = []
    end = 0
    for line in lines:
        if line.first_note > end:
            lined.append(LyricLine(end, line.first_note, ()))
        lined.append(line)
        end = line.end_note
    return [*lined, LyricLine(end, note_count, ())] if end < note_count else lined


def with_words_added(lines: Sequence[LyricLine], added: Sequence[Iterable[Lyric]]) -> list[LyricLine]:
    """Add words to typed verses. `added` has, for each typed verse, words for notes that it left without any."""
    shares = [_dealt_out(lyrics, lines) for lyrics in added]
    completed = []
    for index, line in enumerate(lines):
        own = [share.get(index, ()) for share in shares]
        depth = len(line.verses) or (1 if len(set(own)) == 1 else len(own))
        typed = line.verses or (Verse(()),) * depth
        verses = tuple(
            replace(verse, lyrics=tuple(sorted((*verse.lyrics, *more), key=lambda lyric: lyric.note)))
            for verse, more in zip(typed, own, strict=False)
        )
        completed.append(replace(line, verses=verses) if any(own) else line)
    return completed


def with_refrain_marked(lines: Sequence[LyricLine], notes: frozenset[int]) -> list[LyricLine]:
    def marked(verse: Verse) -> Verse:
        lyrics = (replace(lyric, in_refrain=True) if lyric.note in notes else lyric for lyric in verse.lyrics)
        return replace(verse, lyrics=tuple(lyrics))

    return [replace(line, verses=tuple(map(marked, line.verses))) for line in lines]


def with_verse(
    lines: Sequence[LyricLine],
    number: int,
    playthroughs: Sequence[Words],
    sung_order: Sequence[MelodyNote],
    positions: Sequence[int],
    label: str = "",
) -> list[LyricLine]:
    """Add a fitted verse to the lines of words. `positions` are those that each of the verse's playthroughs plays."""
    every_playthrough = [position for _ in playthroughs for position in positions]
    sung = [words.get(position) for words in playthroughs for position in positions]
    by_pass_index: dict[int, list[Lyric]] = {}
    for lyric, pass_index in zip(sung, _pass_indexes(sung_order, every_playthrough), strict=True):
        if lyric:
            by_pass_index.setdefault(pass_index, []).append(lyric)
    shares = [
        _dealt_out(by_pass_index.get(pass_index, ()), lines) for pass_index in range(max(by_pass_index, default=0) + 1)
    ]
    extended = []
    for index, line in enumerate(lines):
        rows = [Verse(share.get(index, ()), label=label or f"{number}.", number=number) for share in shares]
        while rows and not rows[-1].lyrics:
            rows.pop()
        extended.append(replace(line, verses=(*line.verses, *rows)))
    return extended


def _pass_indexes(sung_order: Sequence[MelodyNote], positions: Iterable[int]) -> list[int]:
    """Count, for each position, how often its note was sung before."""
    visits: Counter[int] = Counter()
    pass_indexes = []
    for position in positions:
        pass_indexes.append(visits[sung_order[position].number])
        visits[sung_order[position].number] += 1
    return pass_indexes


def _dealt_out(lyrics: Iterable[Lyric], lines: Sequence[LyricLine]) -> dict[int, tuple[Lyric, ...]]:
    """Sort syllables by the index of their line, and held no further than its end."""
    starts = [line.first_note for line in lines]
    shares: dict[int, list[Lyric]] = {}
    for lyric in sorted(lyrics, key=lambda lyric: lyric.note):
        index = bisect_right(starts, lyric.note) - 1
        room = lines[index].end_note - lyric.note
        shares.setdefault(index, []).append(lyric if lyric.notes <= room else replace(lyric, notes=room))
    return {index: tuple(share) for index, share in shares.items()}
