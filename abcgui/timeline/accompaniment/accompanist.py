"""Takes the chord player and the drummer through the bars, and hands them each directive as it falls due."""

from collections import deque
from dataclasses import dataclass, field

from ...music import Directive
from ...music.limits import MAX_NOTES, too_many_notes
from ..layout.tracks import TrackLayout
from ..layout.written_track import NoteEvent, Track, WrittenBar, WrittenChord
from .chord_player import ChordPlayer
from .drummer import Drummer

_MOST_BARS_IN_ONE = 64


@dataclass(frozen=True)
class Accompaniment:
    """What is played along with the voices, in written ticks."""

    guide: int = 0
    """The index of the track whose bars and repeats it follows."""
    chords: list[WrittenChord] = field(default_factory=list)
    chord_events: list[NoteEvent] = field(default_factory=list)
    drum_events: list[NoteEvent] = field(default_factory=list)


def accompany(layout: TrackLayout, header: tuple[Directive, ...]) -> Accompaniment:
    """Plays along the first voice that has chord symbols. `header` has the directives that hold from the start."""
    tracks = layout.tracks
    chords = _merged_chords(tracks)
    waiting = deque((0, directive) for directive in header)
    waiting += sorted((entry for track in tracks for entry in track.directives), key=lambda entry: entry[0])
    if not chords and not any(directive.words[0] == "drumon" for _, directive in waiting):
        return Accompaniment()
    guide = next((index for index, track in enumerate(tracks) if track.chords), 0)
    chord_player = ChordPlayer(chords, tracks[guide], layout.band)
    drummer = Drummer()
    for bar in tracks[guide].bars:
        middle_tick = bar.tick + bar.ticks // 2  # A directive acts from the nearest bar line.
        while waiting and waiting[0][0] <= middle_tick:
            _, directive = waiting.popleft()
            chord_player.follow(directive)
            drummer.follow(directive)
        full_bar_ticks = _full_bar_ticks(bar, layout.ticks_per_beat)
        chord_player.play(bar, full_bar_ticks)
        drummer.play(bar, full_bar_ticks or bar.ticks)
        if len(chord_player.events) + len(drummer.events) > MAX_NOTES:
            raise too_many_notes(bar.measure.position)
    return Accompaniment(guide=guide, chords=chords, chord_events=chord_player.events, drum_events=drummer.events)


def _merged_chords(tracks: list[Track]) -> list[WrittenChord]:
    """The symbols of all voices. Where two fall together, the upper voice decides."""
    by_tick = {chord.tick: chord for track in reversed(tracks) for chord in track.chords}
    return [by_tick[tick] for tick in sorted(by_tick)]


def _full_bar_ticks(bar: WrittenBar, ticks_per_beat: int) -> int:
    """Return the ticks of a full bar. Zero in free meter, and for music typed without bar lines."""
    ticks = int((bar.meter.bar_length or 0) * ticks_per_beat)
    return ticks if bar.ticks <= _MOST_BARS_IN_ONE * ticks else 0
