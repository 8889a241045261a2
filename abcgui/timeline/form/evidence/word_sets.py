"""The sets of rows that might be a song's words.

    w: Si-lent night       one WordSet has the first row, another the second,
    w: Stil-le Nacht       and a third both, with the objection that a translation is sung as a verse

People stack more than verses under the notes: fingerings, chord names, a variant of a word, a translation.
Each reading of the rows is a WordSet, with what speaks against it, and the chooser weighs them.
"""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from ....music import Lyric, LyricLine, Objection, Verse, is_playing_mark
from ...layout.written_track import Track
from .labels import own_labels
from .languages import by_language
from .written_syllables import MovedRow, first_words

_MARKS_SHARE = 0.7
_FEWEST_MARKS = 3
_THIN_ROW_SHARE = 0.25
_MOST_VARIANT_SYLLABLES = 60
_BRACKETED = re.compile(r"[(\[].*[)\]]\W*")
_SOL_FA = frozenset(
    {"do", "doh", "re", "ré", "ray", "mi", "me", "fa", "fah", "so", "sol", "soh", "la", "si", "ti", "te"}
)

_MARKS_SUNG = Objection("fingerings or chord names are sung", 6.0)
_ROWS_CLOSED_UP = 1.2
_VARIANT_LEFT_OUT = 1.2
_EACH_VARIANT_SYLLABLE = 0.04
_TRANSLATION_SUNG = 3.0
_NUMBERED_TRANSLATION_SUNG = 0.2

_Keeps = Callable[[LyricLine, int], bool]
"""Whether a row of a line belongs to a set."""


class LeftOut(NamedTuple):
    """Rows that a set does not sing."""

    first_words: str
    reason: str


class WordSet(NamedTuple):
    """Tracks that have only some of their rows."""

    key: str
    summary: str
    tracks: list[Track]
    objections: tuple[Objection, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    language: str = ""


def every_row(tracks: list[Track]) -> WordSet:
    return WordSet("all", "", tracks)


def word_sets(tracks: list[Track]) -> list[WordSet]:
    """List the sets of rows that might be the song's words. At most a few, and for most songs only one."""
    whole = _without_empty_rows(every_row(tracks))
    found = []
    if words := _without_marks(whole):
        found.append(whole._replace(summary="sing the fingerings or chord names too", objections=(_MARKS_SUNG,)))
        whole = words
    if translations := _translations(whole):
        cost = _NUMBERED_TRANSLATION_SUNG if _numbers_every_row(whole.tracks) else _TRANSLATION_SUNG
        objection = Objection("a translation is sung as a further verse", cost)
        return [*translations, whole._replace(summary="sing each language in turn", objections=(objection,)), *found]
    if without_variants := _without_variants(whole):
        return [without_variants, whole._replace(summary="sing the short row as a verse"), *found]
    return [whole, *filter(None, [_closed_up(whole)]), *found]


def _typed_lines(tracks: list[Track]) -> list[LyricLine]:
    """Return the lines of words without their fitted rows."""
    lines = (line for track in tracks for line in track.lyrics)
    return [replace(line, verses=tuple(verse for verse in line.verses if not verse.number)) for line in lines]


def _without_empty_rows(whole: WordSet) -> WordSet:
    """Drop the rows that have no verse.

    A score may keep its first row for the refrain, and start its verses on the second.
    """
    stacked = [line for line in _typed_lines(whole.tracks) if len(line.verses) > 1]
    worded = {row for line in stacked for row, verse in enumerate(line.verses) if verse.lyrics}
    if len(worded) < 2 or len(worded) > max(worded):
        return whole
    return _subset(whole, whole.key, lambda line, row: len(line.verses) == 1 or row in worded, "")


def _without_marks(whole: WordSet) -> WordSet | None:
    rows = [verse for line in _typed_lines(whole.tracks) for verse in line.verses]
    marks = {id(verse) for verse in rows if _is_row_of_marks(verse.lyrics)}
    if not marks:
        return None
    if _is_row_of_marks(tuple(lyric for verse in rows for lyric in verse.lyrics)):
        marks = {id(verse) for verse in rows}  # The rest are the captions of an exercise.
    return _subset(whole, "words", lambda line, row: id(line.verses[row]) not in marks, "not words")


def _is_row_of_marks(lyrics: tuple[Lyric, ...]) -> bool:
    if len(lyrics) < _FEWEST_MARKS:
        return False
    texts = [lyric.text for lyric in lyrics if lyric.ends_word]
    is_sol_fa = len(set(texts)) > _FEWEST_MARKS and _SOL_FA.issuperset(text.lower() for text in texts)
    count = len(texts) if is_sol_fa else sum(map(is_playing_mark, texts))
    return count >= _MARKS_SHARE * len(lyrics)


def _translations(whole: WordSet) -> list[WordSet]:
    """A set for each language, the topmost first; none where there is but one."""
    languages = by_language(_typed_lines(whole.tracks))
    found = []
    for index, name in enumerate(languages.names):

        def keeps(line: LyricLine, row: int, index: int = index) -> bool:
            depth = sum(not verse.number for verse in line.verses)
            return depth == 1 or languages.index_of(depth, row) == index

        subset = _subset(whole, f"language{index + 1}", keeps, "in another language")
        objection = Objection("the rows in another language are left out", 2.0 if index else 0.5)
        language = name or ("Translation" if index else "Original")
        summary = f"sing the words in {name}" if name else f"sing the {language.lower()}"
        found.append(subset._replace(summary=summary, objections=(objection,), language=language))
    return found


def _numbers_every_row(tracks: list[Track]) -> bool:
    """Whether every row has its own verse number.

    Verses in two languages that are numbered as one series are meant to be sung so.
    """
    lines = _typed_lines(tracks)
    depth = max(len(line.verses) for line in lines)
    return any(len(line.verses) == depth and (labels := own_labels(line)) and all(labels) for line in lines)


def _without_variants(whole: WordSet) -> WordSet | None:
    """Drop the rows that are only variants.

    The lowest rows may have only a few syllables: another reading of a word, or some that slipped off their row.
    """
    lines = _typed_lines(whole.tracks)
    sizes: Counter[int] = Counter()
    for line in lines:
        sizes.update({row: len(verse.lyrics) for row, verse in enumerate(line.verses)})
    depth = len(sizes)
    while depth > 1 and sizes[depth - 1] < _THIN_ROW_SHARE * sizes[0]:
        depth -= 1
    thin = [verse for line in lines for verse in line.verses[depth:] if verse.lyrics]
    syllable_count = sum(len(verse.lyrics) for verse in thin)
    if depth == len(sizes) or syllable_count > _MOST_VARIANT_SYLLABLES or any(verse.label for verse in thin):
        return None
    tracks = [
        replace(track, lyrics=tuple(_with_strays(line, depth) for line in track.lyrics)) for track in whole.tracks
    ]
    subset = _subset(whole._replace(tracks=tracks), "main", lambda line, row: row < depth, "a variant")
    if not subset.left_out:
        return subset
    cost = _VARIANT_LEFT_OUT + _EACH_VARIANT_SYLLABLE * syllable_count
    are_asides = all(_BRACKETED.fullmatch("".join(lyric.text for lyric in verse.lyrics)) for verse in thin)
    objection = Objection("a short row is left out as a variant", 0.3 if are_asides else cost)
    return subset._replace(summary="leave out the short row", objections=(objection,))


def _with_strays(line: LyricLine, depth: int) -> LyricLine:
    """Join thin rows to the verses that they belong to.

    A thin row joins a verse that is silent where it has words: the nearest, or the first if all are.
    """
    rows = list(line.verses)
    for row, verse in enumerate(rows[depth:], depth):
        if not verse.lyrics or verse.number:
            continue
        notes = range(verse.lyrics[0].note, verse.lyrics[-1].note + 1)
        own = {lyric.note for lyric in verse.lyrics}
        free = [at for at in range(depth) if not any(lyric.note in notes for lyric in rows[at].lyrics)]
        if all(own.isdisjoint(lyric.note for lyric in other.lyrics) for other in rows[:depth]):
            free = [0]
        if free:
            kept = rows[free[-1]]
            lyrics = tuple(sorted((*kept.lyrics, *verse.lyrics), key=lambda lyric: lyric.note))
            rows[free[-1]] = MovedRow(lyrics, kept.label, typed_row=free[-1] if kept.lyrics else row)
            rows[row] = Verse(())
    return replace(line, verses=tuple(rows))


def _closed_up(whole: WordSet) -> WordSet | None:
    """Move rows up over those that a passage lacks.

    Some programs go on counting rows through the song, so that a later passage has only the third and fourth.
    """

    def starts_low(line: LyricLine) -> bool:
        typed = [verse for verse in line.verses if not verse.number]
        is_long = sum(len(verse.lyrics) for verse in typed) > _FEWEST_MARKS
        return is_long and not typed[0].lyrics and not any(verse.label for verse in typed)

    if not any(starts_low(line) for line in next((track.lyrics for track in whole.tracks if track.lyrics), ())):
        return None
    subset = _subset(whole, "closed", lambda line, row: bool(line.verses[row].lyrics) or not starts_low(line), "")
    objection = Objection("words are sung in another verse than their row says", _ROWS_CLOSED_UP)
    return subset._replace(summary="close up the empty rows", objections=(objection,))


def _subset(whole: WordSet, key: str, keeps: _Keeps, reason: str) -> WordSet:
    """Return the set that has only some rows.

    Fitted rows are in every set. `reason` says why the others are left out.
    """
    dropped: list[Verse] = []

    def kept_rows(line: LyricLine) -> LyricLine:
        rows = []
        for row, verse in enumerate(line.verses):
            if verse.number or keeps(line, row):
                typed_row = verse.typed_row if isinstance(verse, MovedRow) else row
                rows.append(MovedRow(verse.lyrics, verse.label, verse.number, typed_row))
            elif verse.lyrics:
                dropped.append(verse)
        return replace(line, verses=tuple(rows))

    tracks = []
    for track in whole.tracks:
        lines = map(kept_rows, track.lyrics)
        tracks.append(replace(track, lyrics=tuple(line for line in lines if any(row.lyrics for row in line.verses))))
    left_out = [LeftOut(first_words(verse.lyrics), reason) for verse in dropped[:1]]
    return WordSet(key, "", tracks, left_out=(*whole.left_out, *left_out))
