"""Fitted verses as plain rows of words.

A fitted verse names its number and spells out its refrain. In MusicXML only its row and label can say when it is sung.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import groupby, pairwise, product
from typing import NamedTuple

from ....music import Lyric, LyricLine, Piece, Verse, Voice
from ....timeline import Timeline, timeline_of

_Stacking = Callable[[list[Verse], list[Verse], int], list[Verse]]
"""From a line's typed rows, its fitted rows and the depth of the voice's typed verses, to the rows that are written."""


class _Refrain(NamedTuple):
    """The notes of a voice's refrain, and the fitted verses that have other words for them."""

    notes: set[int]
    other_verses: set[int]


def has_fitted_verses(piece: Piece) -> bool:
    return any(verse.number for voice in piece.voices for line in voice.lyrics for verse in line.verses)


def with_plain_rows(piece: Piece) -> Piece | None:
    """Stack the fitted verses as ordinary rows of words.

    None if no way of stacking the rows is sung as the piece is.
    """
    wanted = timeline_of(piece)
    with_verses = {voice.id for voice in piece.voices if _has_verses(voice)}
    for allows_others, stacking in product((True, False), (_each_on_the_row_of_its_number, _below_the_typed)):
        voices = (_stacked_voice(voice, _refrain(wanted, voice, allows_others), stacking) for voice in piece.voices)
        stacked = replace(piece, voices=tuple(voices))
        if _performance(timeline_of(stacked), with_verses) == _performance(wanted, with_verses):
            return stacked
    return None


def _has_verses(voice: Voice) -> bool:
    return any(len(line.verses) > 1 or line.verses[0].number for line in voice.lyrics if line.verses)


def _performance(timeline: Timeline, with_verses: set[str]) -> object:
    """Return what must stay the same when rows are stacked.

    A voice that has only the refrain has no rows by which to count verses, so its count is left out.
    """
    bars = [(bar.tick, bar.written_index) for bar in timeline.bars]
    syllables = [
        (sung.tick, sung.voice, sung.text, sung.ends_word, sung.verse if sung.voice in with_verses else 0)
        for sung in timeline.syllables
    ]
    return bars, sorted(syllables)


def _refrain(timeline: Timeline, voice: Voice, allows_others: bool) -> _Refrain:
    """Find a voice's refrain.

    Its notes are only ever sung as a refrain and to one syllable, but for the other verses, if it allows any.
    """
    syllables = [syllable for syllable in timeline.syllables if syllable.voice == voice.id]
    fitted = {verse.number for line in voice.lyrics for verse in line.verses if verse.number}
    with_refrain = {syllable.verse for syllable in syllables if syllable.in_chorus}
    others = fitted - with_refrain if allows_others and with_refrain else set()
    sung_on: dict[int, set[tuple[str, bool]]] = defaultdict(set)
    for syllable in syllables:
        if syllable.verse not in others:
            sung_on[syllable.written_note].add((syllable.text, syllable.in_chorus))
    notes = {note for note, sung in sung_on.items() if len(sung) == 1 and all(in_chorus for _, in_chorus in sung)}
    return _Refrain(notes, others)


def _stacked_voice(voice: Voice, refrain: _Refrain, stacking: _Stacking) -> Voice:
    typed_depth = max((sum(not verse.number for verse in line.verses) for line in voice.lyrics), default=0)
    lines = []
    for whole in voice.lyrics:
        for line in _parted_at_refrain(whole, refrain):
            lines.append(replace(line, verses=tuple(map(_plain, _rows(line, typed_depth, stacking)))))
    return replace(voice, lyrics=tuple(lines))


def _parted_at_refrain(line: LyricLine, refrain: _Refrain) -> Iterator[LyricLine]:
    """A refrain becomes a line of its own with one row, and a labelled row for each verse that has other words."""
    usual = [verse for verse in line.verses if verse.number not in refrain.other_verses]
    others = [replace(verse, number=0) for verse in line.verses if verse.number in refrain.other_verses]
    topmost = {lyric.note: lyric for verse in reversed(usual) for lyric in verse.lyrics}
    if not any(verse.number for verse in line.verses) or refrain.notes.isdisjoint(topmost):
        yield line
        return
    runs = [list(run) for _, run in groupby(sorted(topmost), key=refrain.notes.__contains__)]
    bounds = [line.first_note, *(run[0] for run in runs[1:]), line.end_note]
    verses = line.verses
    for run, (start, end) in zip(runs, pairwise(bounds), strict=True):
        if run[0] in refrain.notes:
            shared = Verse(tuple(topmost[note] for note in run))
            yield LyricLine(start, end, tuple(_within(verse, start, end) for verse in (shared, *others)))
        else:
            yield LyricLine(start, end, tuple(_within(verse, start, end) for verse in verses))
            verses = tuple(verse if verse.number else _unlabelled(verse) for verse in verses)


def _within(verse: Verse, start: int, end: int) -> Verse:
    def clipped(lyric: Lyric) -> Lyric:
        return replace(lyric, notes=min(lyric.notes, end - lyric.note))

    return replace(verse, lyrics=tuple(clipped(lyric) for lyric in verse.lyrics if start <= lyric.note < end))


def _rows(line: LyricLine, typed_depth: int, stacking: _Stacking) -> list[Verse]:
    typed = [verse for verse in line.verses if not verse.number]
    fitted = [verse for verse in line.verses if verse.number]
    if not fitted or (len(typed) == 1 and all(_sung(verse) == _sung(typed[0]) for verse in fitted)):
        return typed
    numbers = [verse.number for verse in fitted]
    if len(set(numbers)) < len(numbers):  # A row for each pass, which is how stacked rows are sung in a repeat anyway.
        return list(line.verses)
    return stacking(typed, fitted, typed_depth)


def _each_on_the_row_of_its_number(typed: list[Verse], fitted: list[Verse], typed_depth: int) -> list[Verse]:
    """Stack each fitted verse on the row of its number.

    Typed rows that are fewer than the verses are written out as they cycle.
    """
    rows = list(typed)
    for row in range(len(typed), typed_depth):
        rows.append(_unlabelled(typed[row % len(typed)]) if typed else Verse(()))
    for verse in fitted:
        rows += [Verse(())] * (verse.number - 1 - len(rows))
        rows.append(verse)
    return rows


def _below_the_typed(typed: list[Verse], fitted: list[Verse], typed_depth: int) -> list[Verse]:
    """Stack the fitted verses straight below the typed ones.

    For music that only some verses have. Where the typed rows carry their labels on, so do the fitted.
    """
    carries_labels = typed and not any(verse.label for verse in typed)
    return [*typed, *(map(_unlabelled, fitted) if carries_labels else fitted)]


def _unlabelled(verse: Verse) -> Verse:
    return replace(verse, label="")


def _plain(verse: Verse) -> Verse:
    """Return a verse with only what the file will hold. A label needs a syllable to stand on."""
    lyrics = tuple(replace(lyric, in_refrain=False) for lyric in verse.lyrics)
    return Verse(lyrics, label=verse.label if lyrics else "")


def _sung(verse: Verse) -> list[tuple[int, str]]:
    return [(lyric.note, lyric.text) for lyric in verse.lyrics]
