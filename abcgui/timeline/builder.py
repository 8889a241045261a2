"""Piece to Timeline."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from operator import itemgetter

from ..music import Diagnostic, Piece
from ..music.source import fast_new
from .accompaniment.accompanist import Accompanist
from .layout.voice_walker import lay_out, opening_tempo, survey
from .layout.written_track import Event, Placed, Track, WrittenChord
from .model.performance import Part, TempoMap, TimedBar, TimedChord, TimedNote, Timeline
from .order.play_order import Form
from .unfolding.rounds import plan_route
from .unfolding.tempo_map import tempo_map

_BY_TICK = itemgetter(0)


def build_timeline(piece: Piece, *, plain: bool = False, verses: Sequence[int] | None = None) -> Timeline:
    """One performance of a piece. Raises SongError where it would pass the limit on notes.

    `plain` is the bare text: repeats, endings and part order, but no jumps, further rounds for verses,
    ornaments, fermatas, swing or accompaniment. `verses` are those to sing, from 1; all by default.
    """
    ticks_per_beat, band = survey(piece)
    warnings: list[Diagnostic] = []
    tracks = lay_out(piece, ticks_per_beat, band, plain, warnings)
    lines = [
        (Part(voice.id, voice.name, track.events[0].program if track.events else 0), index, track.events)
        for index, (voice, track) in enumerate(zip(piece.voices, tracks, strict=True))
    ]
    following = [track.events for track in tracks]
    backing = None if plain else Accompanist(tracks, piece.signature.directives, band, ticks_per_beat)
    if backing:
        taken = {voice.id for voice in piece.voices}
        for name, events in (("accompaniment", backing.chord_events), ("drums", backing.drum_events)):
            if events:
                part = Part(f"%{name}" if name in taken else name, name.title(), events[-1].program, True)
                lines.append((part, backing.guide, events))
                following[backing.guide] = sorted(following[backing.guide] + events, key=_BY_TICK)

    form = Form(tracks, piece.signature.part_order, follow_jumps=not plain)
    route = plan_route(tracks, following, form, verses, not plain, piece.position)
    lead = max(range(len(tracks)), key=route.end_tick)
    tempo = tempo_map(tracks, route.placements[lead], opening_tempo(piece.signature), ticks_per_beat)

    notes: list[TimedNote] = []
    tied_notes: list[TimedNote] = []
    for part, index, events in lines:
        _unfold(part.id, events, route.placements[index], tempo, notes, tied_notes)
    notes.sort(key=_BY_TICK)
    syllables = [s for index, words in route.verses.items() for s in words.sung(route.placements[index], tempo)]
    return Timeline(
        title=piece.signature.title,
        ticks_per_beat=ticks_per_beat,
        length_ticks=max([route.length_ticks, *[note[0] + note[1] for note in notes]]),
        tempo=tempo,
        parts=tuple(part for part, _, _ in lines),
        notes=tuple(notes),
        tied_notes=tuple(sorted(tied_notes, key=_BY_TICK)),
        syllables=tuple(sorted(syllables, key=_BY_TICK)),
        chords=tuple(_chords(backing.chords, route.placements[backing.guide], tempo)) if backing else (),
        bars=tuple(
            _bars(tracks[lead], route.placements[lead], tempo, piece.voices[lead].bar_numbers(piece.signature.meter))
        ),
        verse_count=max((words.count for words in route.verses.values()), default=0),
        diagnostics=tuple(sorted((*piece.diagnostics, *warnings), key=lambda warning: warning.position)),
    )


def _unfold(
    voice: str,
    events: list[Event],
    placements: list[Placed],
    tempo: TempoMap,
    notes: list[TimedNote],
    tied_notes: list[TimedNote],
) -> None:
    """Ties are joined here and not in the written order, so that they lead into whichever ending is next."""
    starts = [event.tick for event in events]
    open_ties: dict[int, int] = {}
    steady = tempo.seconds_per_tick[0] if len(tempo.ticks) == 1 else 0.0
    for span, shift, _ in placements:
        for event in events[bisect_left(starts, span.start) : bisect_left(starts, span.end)]:
            tick, ticks, pitch, tied, written_note, velocity, program, channel, kind, staccato, legato = event
            tick += shift
            held = ticks // 2 or 1 if staccato else ticks
            seconds = tick * steady or tempo.seconds_at(tick)
            note = fast_new(
                TimedNote,
                (tick, ticks, held, pitch, voice, kind, velocity, program, channel, legato, written_note, seconds),
            )
            index = open_ties.pop(pitch, None) if open_ties else None
            if index is not None and notes[index].tick < tick <= notes[index].tick + notes[index].ticks:
                before = tick - notes[index].tick
                notes[index] = notes[index]._replace(ticks=before + ticks, held_ticks=before + held)
                tied_notes.append(note)
            else:
                index = len(notes)
                notes.append(note)
            if tied:
                open_ties[pitch] = index


def _chords(chords: list[WrittenChord], placements: list[Placed], tempo: TempoMap) -> Iterator[TimedChord]:
    starts = [chord.tick for chord in chords]
    for span, shift, _ in placements if chords else ():
        for tick, symbol, _ in chords[bisect_left(starts, span.start) : bisect_left(starts, span.end)]:
            yield TimedChord(tempo.seconds_at(tick + shift), symbol.text if symbol else "N.C.")


def _bars(track: Track, placements: list[Placed], tempo: TempoMap, numbers: list[int]) -> Iterator[TimedBar]:
    starts = [bar.tick for bar in track.bars]
    for span, shift, _ in placements:
        for index in range(max(0, bisect_right(starts, span.start) - 1), bisect_left(starts, span.end)):
            bar = track.bars[index]
            start, end = max(bar.tick, span.start), min(bar.tick + bar.ticks, span.end)
            if end > start:
                missing, tick = bar.missing_ticks + start - bar.tick, start + shift
                yield TimedBar(
                    tick, end - start, missing, index, numbers[index], bar.meter, bar.key, tempo.seconds_at(tick)
                )
