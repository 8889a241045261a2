"""The quick notes that grace notes and ornament signs stand for."""

from collections.abc import Callable, Iterable

from ...music import Graces
from ..model.performance import Kind
from .written_track import NoteEvent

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


def with_graces(
    graces: Graces, events: list[NoteEvent], quick_ticks: int, semitones: int
) -> tuple[list[NoteEvent], list[NoteEvent]]:
    """The grace notes, and the events that they lead to, shortened by the time that the graces take.

    `semitones` is how far the voice sounds from where it is written.
    """
    first = events[0]
    weights = [2 * note.length for note in graces.notes]
    total = sum(weights)
    taken = min(int(total * quick_ticks), min(event.ticks for event in events) // 2)
    played = []
    tick = first.tick
    for note, weight in zip(graces.notes, weights, strict=True):
        ticks = int(taken * weight / total)
        pitch = note.pitch.midi + semitones
        if ticks and 0 <= pitch <= 127:
            played.append(_quick_note(first, tick, ticks, pitch, kind="grace"))
            tick += ticks
    return played, [_delayed(event, tick - event.tick) for event in events]


def ornamented(name: str, event: NoteEvent, quick_ticks: int, neighbour: Callable[[int], int]) -> list[NoteEvent]:
    """The event as the notes of an ornament. `neighbour` gives the semitones to a step above or below."""
    figure = _figure(name, event.ticks, quick_ticks)
    pitches = {step: event.pitch + neighbour(step) for step in (-1, 0, 1)}
    if not all(ticks and 0 <= pitches[step] <= 127 for step, ticks in figure):
        return [event]
    played = []
    tick = event.tick
    for step, ticks in figure:
        played.append(_quick_note(event, tick, ticks, pitches[step], kind="ornament"))
        tick += ticks
    played.append(_delayed(event, tick - event.tick)._replace(kind="ornament"))
    main = next(index for index, note in enumerate(played) if note.pitch == event.pitch)
    played[main] = played[main]._replace(kind="note", velocity=event.velocity)
    return played


def spread(events: Iterable[NoteEvent], quick_ticks: int) -> list[NoteEvent]:
    """An arpeggio: the notes of a chord enter from the bottom up."""
    rising = sorted(events, key=lambda event: event.pitch)
    gap = min(quick_ticks // 2, min(event.ticks for event in rising) // (2 * len(rising)))
    return [_delayed(event, index * gap) for index, event in enumerate(rising)]


def _figure(name: str, note_ticks: int, quick_ticks: int) -> list[tuple[int, int]]:
    """The step and ticks of each note of an ornament, but for the last."""
    if name == "trill":
        odd_count = min(_MAX_TRILL_NOTES, max(3, note_ticks // quick_ticks) | 1)
        return [(index % 2, note_ticks // odd_count) for index in range(odd_count - 1)]
    if name in ("roll", "irishroll"):
        # The note three times over, parted by a flick above and a flick below.
        third = note_ticks // 3
        flick = min(quick_ticks * 2 // 3, third // 2)
        return [(0, third), (1, flick), (0, third - flick), (-1, flick)]
    steps = _FIGURES[name]
    ticks = min(quick_ticks, note_ticks // (len(steps) + 1))
    return [(step, ticks) for step in steps]


def _delayed(event: NoteEvent, ticks: int) -> NoteEvent:
    """Return a note starting later, and ending when it did."""
    return event._replace(tick=event.tick + ticks, ticks=event.ticks - ticks)


def _quick_note(like: NoteEvent, tick: int, ticks: int, pitch: int, kind: Kind) -> NoteEvent:
    return NoteEvent(
        tick=tick,
        ticks=ticks,
        pitch=pitch,
        written_note=like.written_note,
        velocity=max(1, like.velocity - _SOFTER),
        program=like.program,
        channel=like.channel,
        kind=kind,
        legato=True,
    )
