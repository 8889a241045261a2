"""Finds one verse's worth of music in a tune that is played through several times, as a hymn's MIDI file is.

    last line  tune  tune  tune  Amen        P:A last line  P:B tune, with the order `P:B`

The song then goes round once for each verse of its words, however many the file had.
"""

from dataclasses import replace

from ...music import Chord, Item, Note, PartLabel, Piece, Rest, Tuplet, Voice
from ..text.typed_verses import singing_voice
from .melody import written_notes

_MOST_NOTES = 3000
_FEWEST_NOTES_A_SYLLABLE = 0.9
_LEAST_SHARE_OF_TUNE = 0.7
_MOST_CHANGED_NOTES = 2
"""In a row, where one verse has a passing note's pitch or a slip that another lacks."""


def with_one_verse_of_music(piece: Piece, syllables: int) -> Piece:
    """Return the piece cut to its first playing of a tune that holds so many syllables; itself if it has only one."""
    voice = singing_voice(piece)
    has_repeats = any(measure.repeat_end for own in piece.voices for measure in own.measures)
    if not voice or has_repeats or piece.signature.part_order:
        return piece
    notes = [note for note in written_notes(voice, piece.signature.meter) if not note.tied][:_MOST_NOTES]
    verse = _first_verse([note.pitch for note in notes], round(_FEWEST_NOTES_A_SYLLABLE * syllables))
    if not verse:
        return piece
    labels = {notes[verse.start].number: "B", notes[verse.stop].number: "C"}
    bar_count = notes[verse.stop].measure + bool(notes[verse.stop].place)
    voices = (_labelled(own, labels) if own is voice else own for own in piece.voices)
    return replace(
        piece,
        signature=replace(piece.signature, part_order="B"),
        voices=tuple(replace(own, measures=own.measures[:bar_count]) for own in voices),
    )


def _first_verse(pitches: list[int], fewest_notes: int) -> range | None:
    """Find the shortest span that comes again and again. The last playing is whole, and an introduction is not."""
    for length in range(max(1, fewest_notes), len(pitches) // 2 + 1):
        start, end = _longest_echo(pitches, length)
        if end - start >= length and end + length - start >= _LEAST_SHARE_OF_TUNE * len(pitches):
            first = start + (end - start) % length
            return range(first, first + length)
    return None


def _longest_echo(pitches: list[int], length: int) -> tuple[int, int]:
    """Return the start and end of the longest run of notes that come again so many notes later."""
    best = (0, 0)
    start = end = misses = 0
    for index, (pitch, later) in enumerate(zip(pitches, pitches[length:], strict=False)):
        if pitch != later:
            misses += 1
        elif misses > _MOST_CHANGED_NOTES or (misses and end - start < length // 4):
            start, end, misses = index, index + 1, 0
        else:
            end, misses = index + 1, 0
        if end - start > best[1] - best[0]:
            best = start, end
    return best


def _labelled(voice: Voice, labels: dict[int, str]) -> Voice:
    """Put a part's label before each of these notes, and `A` before any introduction."""
    measures = []
    number = 0
    for index, measure in enumerate(voice.measures):
        opens_with_verse = 0 in labels and not any(isinstance(item, Rest) for item in measure.items)
        items: list[Item] = [] if index or opens_with_verse else [PartLabel("A")]
        for item in measure.items:
            if isinstance(item, Note | Chord):
                if number in labels:
                    items.insert(len(items) - bool(items and isinstance(items[-1], Tuplet)), PartLabel(labels[number]))
                number += 1
            if not isinstance(item, PartLabel):
                items.append(item)
        number += sum(isinstance(item, Note | Chord) for layer in measure.overlays for item in layer)
        measures.append(replace(measure, items=tuple(items)))
    return replace(voice, measures=tuple(measures))
