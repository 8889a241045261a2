"""Copies what is written to each of its places in the performance, and gives it its time."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator

from ...music import Timing
from ...music.timed_source import ControlChange, usual_value
from ..form.model import Step, StepSyllable
from ..layout.written_track import NoteEvent, Track, WrittenChord, new_tuple
from ..model.performance import TempoMap, TimedBar, TimedChord, TimedControl, TimedNote, TimedStep, TimedSyllable
from ..order.excerpts import PlacedSpan


def timed_notes(
    voice: str, events: list[NoteEvent], placements: list[PlacedSpan], tempo: TempoMap, early_ticks: int
) -> tuple[list[TimedNote], list[TimedNote]]:
    """The notes that are struck, and those that a tie leads into.

    Ties are joined here and not in the written order, so that they lead into whichever ending is next.
    A note that is up to `early_ticks` ahead of a span goes with that span.
    """
    starts = [event.tick for event in events]
    struck: list[TimedNote] = []
    tied_into: list[TimedNote] = []
    open_ties: dict[int, int] = {}  # By pitch, the index of a struck note.
    for span, shift in placements:
        in_span = events[bisect_left(starts, span.start - early_ticks) : bisect_left(starts, span.end - early_ticks)]
        if early_ticks and shift < 0:
            in_span = [event if event.tick >= -shift else event._replace(tick=-shift) for event in in_span]
        for event, note in zip(in_span, _shifted_notes(voice, in_span, shift, tempo), strict=True):
            index = open_ties.pop(note.pitch, None) if open_ties else None
            if index is not None and _reaches(struck[index], note):
                struck[index] = _joined(struck[index], note)
                tied_into.append(note)
            else:
                index = len(struck)
                struck.append(note)
            if event.tied:
                open_ties[note.pitch] = index
    return struck, tied_into


def _shifted_notes(voice: str, events: list[NoteEvent], shift: int, tempo: TempoMap) -> list[TimedNote]:
    """Time the events of one span.

    This is the busiest loop of a performance, so it fills each TimedNote directly and spares a steady tempo its
    look-up. Calling the class with keywords takes over twice as long (tests/benchmarks/timeline.py).
    """
    steady_seconds_per_tick = tempo.seconds_per_tick[0] if len(tempo.ticks) == 1 else None
    notes = []
    for written_tick, ticks, pitch, written_note, velocity, program, channel, kind, _, staccato, legato in events:
        tick = written_tick + shift
        held_ticks = max(1, ticks // 2) if staccato else ticks
        seconds = tick * steady_seconds_per_tick if steady_seconds_per_tick else tempo.seconds_at(tick)
        fields = (
            tick,
            ticks,
            held_ticks,
            pitch,
            voice,
            kind,
            velocity,
            program,
            channel,
            legato,
            written_note,
            seconds,
        )
        notes.append(new_tuple(TimedNote, fields))
    return notes


def _reaches(first: TimedNote, second: TimedNote) -> bool:
    return first.tick < second.tick <= first.tick + first.ticks


def _joined(first: TimedNote, second: TimedNote) -> TimedNote:
    before = second.tick - first.tick
    return first._replace(ticks=before + second.ticks, held_ticks=before + second.held_ticks)


def timed_steps(steps: Iterable[Step], tempo: TempoMap) -> Iterator[TimedStep]:
    tick = 0
    for section, passage, rest_ticks in steps:
        tick += rest_ticks
        yield TimedStep(section.name, section.title, tick, tempo.seconds_at(tick))
        tick += passage.length_ticks


def timed_syllables(
    voice: str, sung: Iterable[StepSyllable], step_ticks: list[int], tempo: TempoMap, early_ticks: int
) -> Iterator[TimedSyllable]:
    for written, tick, end_tick, verse in sung:
        tick = max(0, tick)
        yield TimedSyllable(
            tick=tick,
            text=written.lyric.text,
            ends_word=written.lyric.ends_word,
            voice=voice,
            verse=verse,
            row=written.row,
            in_chorus=written.in_chorus,
            ends_written_line=written.ends_line,
            written_note=written.lyric.note,
            seconds=tempo.seconds_at(tick),
            end_seconds=tempo.seconds_at(end_tick),
            timing=written.lyric.timing,
            end_tick=end_tick,
            step=bisect_right(step_ticks, tick + early_ticks) - 1,
            ends_line=written.lyric.ends_line and written.lyric.timing is Timing.WRITTEN,
        )


def timed_controls(
    changes: list[ControlChange], placements: list[PlacedSpan], tempo: TempoMap
) -> Iterator[TimedControl]:
    """Yield the changes in the order played. After a jump, each control is first put as it stood at that place."""
    starts = [change.tick for change in changes]
    values: dict[tuple[int, int], int] = {}
    for span, shift in placements if changes else ():
        first = bisect_left(starts, span.start)
        wanted = {key: usual_value(key[1]) for key in values}
        wanted.update(((channel, number), value) for _, channel, number, value in changes[:first])
        restated = [ControlChange(span.start, *key, value) for key, value in wanted.items() if values.get(key) != value]
        for tick, channel, number, value in (*restated, *changes[first : bisect_left(starts, span.end)]):
            values[channel, number] = value
            yield TimedControl(tick + shift, channel, number, value, tempo.seconds_at(tick + shift))


def timed_chords(chords: list[WrittenChord], placements: list[PlacedSpan], tempo: TempoMap) -> Iterator[TimedChord]:
    starts = [chord.tick for chord in chords]
    for span, shift in placements:
        for chord in chords[bisect_left(starts, span.start) : bisect_left(starts, span.end)]:
            text = chord.symbol.text if chord.symbol else "N.C."
            yield TimedChord(tempo.seconds_at(chord.tick + shift), text)


def timed_bars(track: Track, numbers: list[int], placements: list[PlacedSpan], tempo: TempoMap) -> Iterator[TimedBar]:
    """Yield the bars in the order played.

    `numbers` has each written bar's printed number. A span that starts or ends within a bar gives part of it.
    """
    starts = [bar.tick for bar in track.bars]
    for span, shift in placements:
        first = max(0, bisect_right(starts, span.start) - 1)
        for index in range(first, bisect_left(starts, span.end)):
            bar = track.bars[index]
            start = max(bar.tick, span.start)
            end = min(bar.tick + bar.ticks, span.end)
            if end > start:
                yield TimedBar(
                    tick=start + shift,
                    ticks=end - start,
                    missing_ticks=bar.missing_ticks + start - bar.tick,
                    written_index=index,
                    number=numbers[index],
                    meter=bar.meter,
                    key=bar.key,
                    seconds=tempo.seconds_at(start + shift),
                )
