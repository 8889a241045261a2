"""A voice's verses as what stands under each note."""

from collections import defaultdict
from collections.abc import Iterator

from ....music import LyricLine, Voice
from .model import PrintedSyllable

_SYLLABICS = {(True, True): "single", (True, False): "begin", (False, False): "middle", (False, True): "end"}
"""By whether a syllable starts its word, and whether it ends it."""


def syllables_by_note(voice: Voice) -> dict[int, list[PrintedSyllable]]:
    """Return the syllables under each of a voice's notes.

    Each line's end is marked, since a line with one row is a chorus, which a reader can then tell from verse 1.
    """
    found: dict[int, list[PrintedSyllable]] = defaultdict(list)
    starts_word: dict[int, bool] = {}
    for line in voice.lyrics:
        for note, placeholder in _placeholders(line):
            found[note].append(placeholder)
        for row, verse in enumerate(line.verses):
            for lyric in verse.lyrics:
                is_extended = lyric.ends_word and lyric.notes > 1
                syllable = PrintedSyllable(
                    row=row,
                    text=lyric.text,
                    syllabic=_SYLLABICS[starts_word.get(row, True), lyric.ends_word],
                    is_extended=is_extended,
                    label=verse.label if lyric is verse.lyrics[0] else "",
                    ends_line=lyric is verse.lyrics[-1],
                )
                found[lyric.note].append(syllable)
                if is_extended:
                    found[lyric.note + lyric.notes - 1].append(PrintedSyllable(row, ends_extender=True))
                starts_word[row] = lyric.ends_word
    return found


def _placeholders(line: LyricLine) -> Iterator[tuple[int, PrintedSyllable]]:
    """Yield empty syllables for rows that have no words in this line, or none until another row has ended."""
    worded = [verse.lyrics for verse in line.verses if verse.lyrics]
    if not worded:
        return
    first_note = min(lyrics[0].note for lyrics in worded)
    first_end = min(lyrics[-1].note for lyrics in worded)
    for row, verse in enumerate(line.verses):
        if not verse.lyrics or verse.lyrics[0].note > first_end:
            yield first_note, PrintedSyllable(row, ends_line=not verse.lyrics)
