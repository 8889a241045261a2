"""The lilt of a hornpipe."""

from bisect import bisect_left

from .written_track import Track, WrittenBar


def swing(track: Track, ticks_per_beat: int) -> None:
    """Play pairs of even notes long and short, two to one. Syllables move with their notes."""
    events = track.events
    starts = [event.tick for event in events]
    written = {(event.tick, event.ticks) for event in events}
    note_numbers = {(note.tick, note.ticks): number for number, note in enumerate(track.sung)}
    for bar in filter(_is_duple, track.bars):
        even_ticks = ticks_per_beat // (4 if bar.meter.bar_length == 2 else 2)
        delay = even_ticks // 3
        for index in range(bisect_left(starts, bar.tick), bisect_left(starts, bar.end_tick)):
            event = events[index]
            if event.ticks != even_ticks:
                continue
            into_pair = (event.tick - bar.tick + bar.missing_ticks) % (2 * even_ticks)
            if into_pair == 0 and (event.tick + even_ticks, even_ticks) in written:
                events[index] = event._replace(ticks=even_ticks + delay)
            elif into_pair == even_ticks and (event.tick - even_ticks, even_ticks) in written:
                events[index] = event._replace(tick=event.tick + delay, ticks=even_ticks - delay)
            number = note_numbers.get((event.tick, even_ticks))
            if number is not None:
                track.sung[number] = track.sung[number]._replace(tick=events[index].tick, ticks=events[index].ticks)
    events.sort(key=lambda event: event.tick)


def _is_duple(bar: WrittenBar) -> bool:
    return bool(bar.meter.counts) and bar.meter.numerator % 2 == 0 and not bar.meter.compound
