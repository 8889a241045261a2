"""The quick notes that grace notes and ornament signs stand for."""

from collections.abc import Callable, Iterable

from ...music import Graces
from .written_track import Event

# Steps above or below the written note, which is then held for what is left of it.
_FIGURES = {
    **dict.fromkeys(("lowermordent", "mordent"), (0, -1)),
    **dict.fromkeys(("uppermordent", "pralltriller", "prall"), (0, 1)),
    **dict.fromkeys(("turn", "turnx"), (1, 0, -1)),
    **dict.fromkeys(("invertedturn", "invertedturnx"), (-1, 0, 1)),
    "slide": (-1,),
}
ORNAMENTS = frozenset({*_FIGURES, "trill", "roll", "irishroll"})
_MAX_TRILL_NOTES = 255
_SOFTER = 12


def with_graces(graces: Graces, events: list[Event], quick_ticks: int, shift: int) -> tuple[list[Event], list[Event]]:
    """The grace notes, and the events that they lead to, shortened by the time that the graces take."""
    first = events[0]
    weights = [2 * note.length for note in graces.notes]
    total = sum(weights)
    taken = min(int(total * quick_ticks), min(event.ticks for event in events) // 2)
    played, tick = [], first.tick
    for note, weight in zip(graces.notes, weights, strict=True):
        ticks = int(taken * weight / total)
        if ticks and 0 <= note.pitch.midi + shift <= 127:
            played.append(_quick(first, tick, ticks, note.pitch.midi + shift)._replace(kind="grace"))
            tick += ticks
    return played, [event._replace(tick=tick, ticks=event.ticks - tick + event.tick) for event in events]


def ornamented(name: str, event: Event, quick_ticks: int, neighbour: Callable[[int], int]) -> list[Event]:
    """The event as the notes of an ornament. `neighbour` gives the semitones to a step above or below."""
    if name == "trill":
        count = min(_MAX_TRILL_NOTES, max(3, event.ticks // quick_ticks) | 1)
        figure = [(index % 2, event.ticks // count) for index in range(count - 1)]
    elif name in ("roll", "irishroll"):
        # The note three times over, parted by a flick above and a flick below.
        third = event.ticks // 3
        flick = min(quick_ticks * 2 // 3, third // 2)
        figure = [(0, third), (1, flick), (0, third - flick), (-1, flick)]
    else:
        figure = [(step, min(quick_ticks, event.ticks // (len(_FIGURES[name]) + 1))) for step in _FIGURES[name]]
    pitches = {step: event.pitch + neighbour(step) for step in (-1, 0, 1)}
    if not all(ticks and 0 <= pitches[step] <= 127 for step, ticks in figure):
        return [event]
    played, tick = [], event.tick
    for step, ticks in figure:
        played.append(_quick(event, tick, ticks, pitches[step]))
        tick += ticks
    played.append(event._replace(tick=tick, ticks=event.tick + event.ticks - tick, kind="ornament"))
    main = next(index for index, note in enumerate(played) if note.pitch == event.pitch)
    played[main] = played[main]._replace(kind="note", velocity=event.velocity)
    return played


def spread(events: Iterable[Event], quick_ticks: int) -> list[Event]:
    """An arpeggio: the notes of a chord enter from the bottom up."""
    rising = sorted(events, key=lambda event: event.pitch)
    gap = min(quick_ticks // 2, min(event.ticks for event in rising) // (2 * len(rising)))
    return [e._replace(tick=e.tick + index * gap, ticks=e.ticks - index * gap) for index, e in enumerate(rising)]


def _quick(like: Event, tick: int, ticks: int, pitch: int) -> Event:
    velocity = max(1, like.velocity - _SOFTER)
    return Event(
        tick, ticks, pitch, False, like.written_note, velocity, like.program, like.channel, "ornament", legato=True
    )
