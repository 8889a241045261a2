"""The ways to read a song's stanzas as its text: which of them belong to it, and in what order.

Below one tune there may be a title, verses printed in columns, a translation and another version. Each version is
fitted, and the chooser weighs them.
"""

from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from ...music import Objection, Voice
from ...timeline import are_in_other_languages
from ..stanzas import Standing, Stanza
from ..syllables import syllable_count, words_of
from .hidden_refrains import do_rhyme, inner_refrain, with_own_refrains_joined
from .typed_verses import place_of_written_verse, written_text

_MOST_VERSES_LEFT_OUT = 2
_MOST_TITLE_LINES = 3
_FEWEST_PROSE_LINES = 8
_MOST_PROSE_LINES_READ = 40
_LONG_LINE_SYLLABLES = 12
_UNEVEN_LINES = 0.08
_LONGEST_STANZA_LINES = 6

PROSE_SUNG = Objection("the text reads as prose", 4.0)
_TRANSLATION_SUNG = Objection("a translation is sung as further verses", 2.5)
TRANSLATION_LEFT_OUT = Objection("the stanzas in another language are left out", 0.3)
_ORIGINAL_LEFT_OUT = Objection("the first words are left out for their translation", 2.0)
_SECOND_SERIES_LEFT_OUT = Objection("the stanzas that are numbered afresh are left out", 0.5)
_WRITTEN_VERSE_OUT_OF_PLACE = Objection("the verse under the notes is not the text's first", 0.5)


class TextVersion(NamedTuple):
    """Stanzas to be sung in this order."""

    key: str
    summary: str
    stanzas: Sequence[Stanza]
    objections: tuple[Objection, ...] = ()
    replaces_written: bool = False
    """The words under the notes only guide these, and are not sung themselves."""
    language: str = ""


def text_versions(stanzas: Sequence[Stanza], voice: Voice, written_count: int) -> list[TextVersion]:
    """List the versions of the text that might be the song's words.

    At most three. `written_count` is the number of verses under the notes.
    """
    written = written_text(voice, 0)
    stanzas = _of_one_text(_without_title(stanzas, written, written_count), written_count)
    own, others = _parted_by_language(stanzas, written)
    if others:
        original = TextVersion("text", "", _shaped(own, written), (TRANSLATION_LEFT_OUT,), language="Original")
        translation = TextVersion("translation", "sing the translation", _shaped(others, ""), (_ORIGINAL_LEFT_OUT,))
        return [
            original,
            translation._replace(replaces_written=True, language="Translation"),
            TextVersion("both", "sing each language in turn", stanzas, (_TRANSLATION_SUNG,)),
        ]
    whole = TextVersion("text", "", _shaped(stanzas, written), (PROSE_SUNG,) * _reads_as_prose(stanzas))
    if (first := _first_series(stanzas)) != stanzas:
        summary = "stop where the numbers start again"
        return [whole, TextVersion("first", summary, _shaped(first, written), (_SECOND_SERIES_LEFT_OUT,))]
    if place_of_written_verse(whole.stanzas, voice):
        in_place = whole._replace(key="in-order", summary="sing the verses as the text has them", replaces_written=True)
        summary = "start with the verse under the notes"
        return [in_place, whole._replace(summary=summary, objections=(_WRITTEN_VERSE_OUT_OF_PLACE,))]
    if written_count <= 1 and (inner := inner_refrain(whole.stanzas, written)):
        objection = Objection("the first verse's second and fourth lines are taken for its refrain", inner.doubt)
        passed_over = Objection("the refrain between the first verse's lines is left out", 1 - inner.doubt)
        return [
            TextVersion("inner", "sing a refrain after each line", inner.stanzas, (objection,)),
            whole._replace(summary="sing each stanza's lines together", objections=(passed_over,)),
        ]
    return [whole]


def _shaped(stanzas: Sequence[Stanza], written: str) -> list[Stanza]:
    return with_own_refrains_joined(_in_order_of_numbers(stanzas), written)


def _without_title(stanzas: Sequence[Stanza], written: str, written_count: int) -> list[Stanza]:
    """Drop a numbered title from the stanzas.

    A title is short, and its number in its book is beyond those of the verses.
    """
    if not stanzas or not stanzas[0].number or len(stanzas[0].lines) > _MOST_TITLE_LINES:
        return list(stanzas)
    later = [stanza.number for stanza in stanzas[1:] if stanza.number]
    if later:
        is_title = stanzas[0].number > max(later) + 1
    else:
        is_beyond = stanzas[0].number > written_count + _MOST_VERSES_LEFT_OUT
        is_title = is_beyond and 2 * len(" ".join(stanzas[0].lines)) < len(written)
    return list(stanzas[is_title:])


def _of_one_text(stanzas: list[Stanza], written_count: int) -> list[Stanza]:
    """Drop the stanzas that belong to another text.

    Numbers that start after unnumbered verses, and far beyond them, count some other text. It is not sung.
    """
    first = next((index for index, stanza in enumerate(stanzas) if stanza.number), 0)
    before = sum(stanza.standing > Standing.DOUBTED and not stanza.is_refrain for stanza in stanzas[:first])
    number = stanzas[first].number if before else None
    return stanzas[:first] if number and number > written_count + before + _MOST_VERSES_LEFT_OUT + 1 else stanzas


def _parted_by_language(stanzas: list[Stanza], written: str) -> tuple[list[Stanza], list[Stanza]]:
    """Those in the language of the first words, and the others. One series of numbers, or a refrain, may mix them."""
    verses = [stanza for stanza in stanzas if not stanza.is_refrain and stanza.standing > Standing.DOUBTED]
    model = written or " ".join(verses[0].lines if verses else ())
    if (first := _first_series(stanzas)) != stanzas:
        series = [first, stanzas[len(first) :]]
        foreign = [each for each in series if are_in_other_languages(model, _text_of(each))]
        others = foreign[0] if len(foreign) == 1 else []
    elif all(stanza.number for stanza in verses) and not (written and verses and verses[0].number == 1):
        others = []
    else:
        others = [stanza for stanza in verses if are_in_other_languages(model, _text_of([stanza]))]
        if others and others[0].number and others[0].number > 1:
            others = []
        if len(others) > 1 and verses[-len(others) :] == others:  # A whole text, with its own refrain.
            others = stanzas[stanzas.index(others[0]) :]
    return [stanza for stanza in stanzas if stanza not in others], others


def _text_of(stanzas: Sequence[Stanza]) -> str:
    return " ".join(line for stanza in stanzas[:4] for line in stanza.lines)


def _first_series(stanzas: list[Stanza]) -> list[Stanza]:
    """The stanzas before the numbers go back and come again."""
    seen: set[int] = set()
    last_number = 0
    went_back = 0
    for index, stanza in enumerate(stanzas):
        if stanza.number:
            went_back = index if stanza.number < last_number or stanza.number == last_number == 1 else went_back
            if stanza.number in seen and went_back and (stanzas[went_back].number or 0) <= 2:
                return stanzas[:went_back]
            seen.add(stanza.number)
            last_number = stanza.number
    return stanzas


def _in_order_of_numbers(stanzas: Sequence[Stanza]) -> list[Stanza]:
    """Sort stanzas by their numbers.

    Verses printed in columns are stored in any order. What has no number stays after the verse above it.
    """
    numbers = [stanza.number for stanza in stanzas if stanza.number]
    if not numbers or len(set(numbers)) < len(numbers) or max(numbers) - min(numbers) >= len(numbers) + 1:
        return list(stanzas)
    places = [0]
    for stanza in stanzas:
        places.append(stanza.number or places[-1])
    return [stanzas[index] for index in sorted(range(len(stanzas)), key=lambda index: places[index + 1])]


def _reads_as_prose(stanzas: Sequence[Stanza]) -> bool:
    """Whether the text is one unmarked block of long lines that do not rhyme, in which no pattern of lengths comes
    again.
    """
    if len(stanzas) != 1 or stanzas[0].standing is Standing.MARKED or len(stanzas[0].lines) < _FEWEST_PROSE_LINES:
        return False
    lines = stanzas[0].lines[:_MOST_PROSE_LINES_READ]
    lengths = [syllable_count(words_of([line], lines[:4])) for line in lines]
    unevenness = min(
        fmean(abs(one - other) for one, other in zip(lengths, lengths[period:], strict=False))
        for period in range(1, min(_LONGEST_STANZA_LINES, len(lines) // 2) + 1)
    )
    runs_on = 3 * sum(line[:1].islower() for line in lines) > len(lines)
    rhymes = sum(any(do_rhyme(line, other) for other in lines[at : at + 2]) for at, line in enumerate(lines, 1))
    if not runs_on or 4 * rhymes >= len(lines):
        return False
    return fmean(lengths) > _LONG_LINE_SYLLABLES and unevenness > _UNEVEN_LINES * fmean(lengths)
