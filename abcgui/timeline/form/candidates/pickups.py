"""Finds notes for a verse's first syllables, where they are typed before `|:` and the repeat comes back after them."""

from dataclasses import replace

from ...layout.written_track import SungNote
from ...order.repeats import Span
from ..evidence.written_syllables import Row, WrittenSyllable


def on_closing_notes(pickup: Row, last_sung: WrittenSyllable, span: Span, notes: list[SungNote]) -> Row:
    """The syllables moved to the last notes of the span that leads back; none unless those notes are free.

    `last_sung` ends the verse before, and `notes` are all those of the voice.
    """
    first_free = last_sung.lyric.note + last_sung.lyric.notes
    free = []
    for number in range(first_free, len(notes)):
        if notes[number].tick >= span.end:
            break
        if notes[number].tick >= span.start and not notes[number - 1].tied:
            free.append(number)
    if not pickup or len(free) < len(pickup):
        return []
    return [
        syllable._replace(
            lyric=replace(syllable.lyric, note=number, notes=1),
            tick=notes[number].tick,
            end_tick=notes[number].end_tick,
        )
        for syllable, number in zip(pickup, free[-len(pickup) :], strict=True)
    ]
