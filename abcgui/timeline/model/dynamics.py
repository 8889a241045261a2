"""Narrows a performance's dynamics, so that a quiet passage can still be learned.

    velocity   30 (ppp)   90   127 (fff)      as written
               70         90   102            narrowed

Each level keeps a third of its distance from a centre. An accompaniment's centre is its own, which keeps the balance
of a band. A voice's is never below the usual, so that a part which is quiet throughout is raised too.
"""

from collections import defaultdict
from dataclasses import replace
from statistics import median

from ...music.timed_source import EXPRESSION, VOLUME, usual_value
from .performance import TimedControl, Timeline

_SHARE_KEPT = 1 / 3
_USUAL_VELOCITY = 90


def with_narrow_dynamics(timeline: Timeline) -> Timeline:
    """Return the performance with its velocities, and any changes of volume and expression, drawn together."""
    voices = {part.id for part in timeline.parts if not part.is_accompaniment}
    velocities = defaultdict(list)
    for note in timeline.notes:
        velocities[note.voice].append(note.velocity)
    centres = {part: max(median(own), _USUAL_VELOCITY * (part in voices)) for part, own in velocities.items()}
    notes = tuple(note._replace(velocity=_towards(centres[note.voice], note.velocity)) for note in timeline.notes)
    return replace(timeline, notes=notes, controls=_narrow_controls(timeline, voices))


def _narrow_controls(timeline: Timeline, voices: set[str]) -> tuple[TimedControl, ...]:
    """Draw each channel's volume and expression towards the highest that it has."""
    sung_channels = {note.channel for note in timeline.notes if note.voice in voices}
    first_ticks = {note.channel: note.tick for note in reversed(timeline.notes)}
    highest: dict[tuple[int, int], int] = {}
    for tick, channel, number, value, _ in timeline.controls:
        if number in (VOLUME, EXPRESSION):
            counts_usual = channel in sung_channels or first_ticks.get(channel, tick) < tick
            highest[channel, number] = max(value, highest.get((channel, number), usual_value(number) * counts_usual))
    return tuple(
        control._replace(value=_towards(highest.get((control.channel, control.number), control.value), control.value))
        for control in timeline.controls
    )


def _towards(centre: float, level: int) -> int:
    return round(centre + (level - centre) * _SHARE_KEPT)
