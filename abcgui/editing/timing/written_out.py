"""A performance as music with no repeats or jumps, and one row of words."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, groupby

from ...music import (
    Annotation,
    Barline,
    Decoration,
    Item,
    Key,
    Lyric,
    LyricLine,
    Measure,
    Meter,
    PartLabel,
    Piece,
    Tempo,
    Verse,
    Voice,
)
from ...timeline import Timeline
from ...timeline.layout.jump_signs import sign_named
from .rows import note_count, sung_notes

_BARS_PER_LINE = 4
_Setting = Key | Meter | Tempo


def written_out(piece: Piece, timeline: Timeline, *, numbered: bool) -> Piece | None:
    """None unless the voices have their bar lines together."""
    if len({len(voice.measures) for voice in piece.voices}) > 1:
        return None
    voices = []
    for voice in piece.voices:
        measures = tuple(_measures(piece, voice, timeline))
        voices.append(replace(voice, measures=measures, lyrics=tuple(_lyrics(voice, timeline, numbered))))
    return Piece(replace(piece.signature, part_order=""), tuple(voices))


def _measures(piece: Piece, voice: Voice, timeline: Timeline) -> Iterator[Measure]:
    """After a jump, the key, meter and tempo of that place are stated again."""
    signature = piece.signature
    opening: dict[type, _Setting] = {
        type(each): each for each in (signature.key, signature.meter, signature.tempo) if each
    }
    in_force = list(accumulate(voice.measures, _settings_after, initial=opening))
    playing = opening
    for bar in timeline.bars:
        measure = voice.measures[bar.written_index]
        restated = [setting for kind, setting in in_force[bar.written_index].items() if setting != playing.get(kind)]
        playing = in_force[bar.written_index + 1]
        items = (*restated, *(item for item in measure.items if not _steers(item)))
        barline = Barline.FINAL if bar is timeline.bars[-1] else Barline.SINGLE
        yield Measure(items, barline, overlays=measure.overlays)


def _settings_after(before: dict[type, _Setting], measure: Measure) -> dict[type, _Setting]:
    return before | {type(item): item for item in measure.items if isinstance(item, _Setting)}


def _steers(item: Item) -> bool:
    if isinstance(item, Decoration):
        return bool(sign_named(item.name))
    return isinstance(item, PartLabel) or (isinstance(item, Annotation) and bool(sign_named(item.text)))


def _lyrics(voice: Voice, timeline: Timeline, numbered: bool) -> Iterator[LyricLine]:
    """A line for every few bars, and a new one for each verse."""
    sizes = [note_count(measure) for measure in voice.measures]
    written_starts = [0, *accumulate(sizes)]
    new_starts = [0, *accumulate(sizes[bar.written_index] for bar in timeline.bars)]
    sung = sung_notes(voice, timeline)
    labelled_verse = 0
    for (verse, _), group in groupby(sung, key=lambda each: (each.verse, each.bar_index // _BARS_PER_LINE)):
        lyrics: dict[int, Lyric | None] = {}
        for each in group:
            in_bar = each.note - written_starts[timeline.bars[each.bar_index].written_index]
            lyrics[new_starts[each.bar_index] + in_bar] = each.lyric
        end = max(lyrics) + 1
        row = tuple(replace(lyric, note=at, notes=min(lyric.notes, end - at)) for at, lyric in lyrics.items() if lyric)
        if row:
            label = f"{verse}." if numbered and verse != labelled_verse else ""
            labelled_verse = verse
            yield LyricLine(min(lyrics), end, (Verse(row, label),))
