"""Finds a way to write fitted verses that reads back as they were sung."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import product

from ...export.written_out import written_out
from ...fitting import fitted
from ...music import Piece, SongError
from ...notation.abc.tunebook import AbcTune
from ...timeline import Timeline, timeline_of
from .lyric_stacking import Stacking, stacked, sung_notes
from .tune_text import TuneText, note_ranges, without_stanzas


class CannotKeep(Exception):
    """Raised where fitted verses cannot be written as `w:` lines. The message says why, as a sentence."""


class NeedsWritingOut(CannotKeep):
    """Raised where the timing can be kept only in this `text`, in which the whole tune is written afresh."""

    def __init__(self, text: str) -> None:
        super().__init__("These verses take the tune's repeats in a way that w: lines alone cannot say.")
        self.text = text


def with_timing_kept(tune: AbcTune) -> str:
    """The tune's text, with its stanzas moved under the notes. Raises CannotKeep and SongError."""
    typed = tune.read()
    piece = fitted(typed)
    if not piece.stanzas:
        raise CannotKeep("This tune has no fitted verses.")
    timeline = timeline_of(piece)
    if text := _first_that_reads_back(_in_place(tune, typed, piece, timeline), tune, piece, timeline):
        return text
    if text := _first_that_reads_back(_afresh(typed, piece, timeline), tune, piece, timeline):
        raise NeedsWritingOut(text)
    raise CannotKeep("These verses could not be written as w: lines that sing the same, so nothing was changed.")


def _first_that_reads_back(texts: Iterator[str], tune: AbcTune, piece: Piece, timeline: Timeline) -> str:
    """Return the first text that sings as the timeline does.

    Empty if none does. Text that was not fitted stays on show, unless it would now be taken for a verse.
    """
    for text in texts:
        for still_shown in dict.fromkeys([piece.words, ()]):
            finished = without_stanzas(text, timeline, still_shown)
            if _reads_back(replace(tune, text=finished), timeline):
                return finished
    return ""


def _afresh(typed: Piece, piece: Piece, timeline: Timeline) -> Iterator[str]:
    """Yield the whole tune, written out.

    A tune in a book has no `%abc-2.1` line of its own. A field stands in for it, where words run over a line's end.
    """
    for version, numbered in product(([], ["I:abc-version 2.1"]), (True, False)):
        plain = written_out(piece, timeline, numbered=numbered)
        _, number, title, *rest = str(replace(plain, words=typed.words)).rstrip("\n").split("\n")
        yield "\n".join([number, title, *version, *rest])


def _in_place(tune: AbcTune, typed: Piece, piece: Piece, timeline: Timeline) -> Iterator[str]:
    voices = [
        (before, after, sung_notes(after, timeline))
        for before, after in zip(typed.voices, piece.voices, strict=True)
        if before.lyrics != after.lyrics
    ]
    follow_on = tune.file_header.is_2_1 or "abc-version" in tune.text
    for stacking in Stacking:
        text = TuneText(tune.text, tune.line)
        for before, after, sung in voices:
            text.set_words(before, stacked(after, sung, note_ranges(before), stacking), follow_on=follow_on)
        yield str(text)


def _reads_back(tune: AbcTune, wanted: Timeline) -> bool:
    with suppress(SongError):
        piece = fitted(tune.read())
        return not piece.stanzas and _performed(timeline_of(piece)) == _performed(wanted)
    return False


def _performed(timeline: Timeline) -> tuple[set[object], set[object]]:
    """Return each syllable and each written pitch, with its time in milliseconds."""
    syllables = {(round(1000 * each.seconds), each.voice, each.text, each.ends_word) for each in timeline.syllables}
    notes = {(round(1000 * note.seconds), note.voice, note.pitch) for note in timeline.notes if note.kind == "note"}
    return set(syllables), set(notes)
