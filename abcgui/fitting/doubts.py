"""What speaks against a fitting, and against singing none of the text. The chooser adds its own objections."""

from collections.abc import Sequence
from itertools import groupby

from ..music import FormOption, Objection, Timing
from .text.versions import PROSE_SUNG
from .verses.arrangement import Arrangement
from .verses.underlay import Words
from .verses.verse_writer import Written

_VERSE_LEFT_OUT = 3.0
_LEAST_MARGIN = 0.5
"""Within that for being unsure, and wide enough for another fitting to be offered first."""
_ALL_LINES_DOUBTFUL = 3.0
_ALL_NOTES_WORDLESS = 6.0
_VERSE_STOPS_SHORT = 1.5
_LONGEST_MELISMA = 8
_SHORTHAND_GUESSED = 1.5


def objection_to_leaving_out(best_forms: Sequence[FormOption]) -> Objection:
    """Words that fit badly are still sung, for a singer can make do: they only make the form unsure. Prose is not."""
    least = min(form.cost - PROSE_SUNG.cost * (PROSE_SUNG in form.objections) for form in best_forms)
    return Objection("text that could be verse is not sung", max(_VERSE_LEFT_OUT, least + _LEAST_MARGIN))


def doubts_about(arrangement: Arrangement, written: Written) -> tuple[Objection, ...]:
    lyrics = [lyric for words in written.rounds for lyric in words.values() if lyric.timing is not Timing.WRITTEN]
    doubtful = sum(lyric.timing is Timing.DOUBTFUL for lyric in lyrics) / max(1, len(lyrics))
    wordless = [_wordless_notes(words, written.positions) / len(written.positions) for words in written.rounds]
    is_uneven = min(wordless, default=0) == 0 < max(wordless, default=0)
    found = [
        Objection("the words fit the notes badly", _ALL_LINES_DOUBTFUL * doubtful),
        Objection("part of the tune is left without words", _ALL_NOTES_WORDLESS * max(wordless, default=0)),
        Objection("a verse stops short of the others", _VERSE_STOPS_SHORT * is_uneven),
        Objection("some lines break off, and are completed by guess", _SHORTHAND_GUESSED * _breaks_off(written)),
        Objection("another way through the tune fits the words better", arrangement.excess_cost),
    ]
    return tuple(doubt for doubt in found if doubt.cost > 0)


def _breaks_off(written: Written) -> bool:
    return any(stanza.is_cut_short for stanza in written.stanzas)


def _wordless_notes(words: Words, positions: Sequence[int]) -> int:
    """Of the places that are there to be sung, those in long runs on which no syllable starts."""
    runs = (len(list(run)) for is_sung, run in groupby(positions, key=words.__contains__) if not is_sung)
    return sum(length for length in runs if length > _LONGEST_MELISMA)
