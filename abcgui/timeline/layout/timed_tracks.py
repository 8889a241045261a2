"""The seam at which music with its own timing joins: its notes take the place of the rounded ones in the tracks.

    laid out   Soprano: C at 0, D at 480 tied over the bar line
    source     Soprano: C at 0, D at 497;  Piano;  Drums
    tracks     Soprano: C at 0, D at 497 tied over the bar line;  Piano;  Drums

Bars and the numbers of notes stay those of the rounded copy, so the score follows the sound, and words can be fitted.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from ...music import Timing, Voice
from ...music.timed_source import SourceNote, SourcePart, TimedSource
from ..model.general_midi import PROGRAM_NAMES
from ..model.performance import DRUM_CHANNEL, NO_WRITTEN_NOTE, Kind, Part
from .written_track import NoteEvent, Speed, SungNote, Track

EARLY_BEATS = Fraction(1, 8)

_Place = tuple[int, int]
"""A written tick and a pitch."""


def with_source(source: TimedSource, voices: Sequence[Voice], tracks: list[Track]) -> tuple[list[Track], list[Part]]:
    """Return the voices' tracks as they were played, then one for each other part; and those parts."""
    has_fitted_words = any(
        lyric.timing is not Timing.WRITTEN
        for voice in voices
        for line in voice.lyrics
        for verse in line.verses
        for lyric in verse.lyrics
    )
    played = {track.voice: replace(track, tempos=[]) for track in tracks}
    backing: list[SourcePart] = []
    for part in source.parts:
        part = _in_key(part, source.semitones)
        own = [played[voice.id] for voice in voices if part.id in (voice.id, voice.split_from)]
        if own:
            _play(part.notes, own, source.ticks_per_beat)
        elif part.notes or not has_fitted_words:
            backing.append(part)
            events = [_event(note, "accompaniment") for note in part.notes]
            own = [Track(part.id, events=events, bars=tracks[0].bars, length_ticks=tracks[0].length_ticks)]
            played[part.id] = own[0]
        if not has_fitted_words:
            own[0].timed_words = part.syllables
    first = played[tracks[0].voice]
    first.tempos = [(tick, Speed(quarters_per_minute)) for tick, quarters_per_minute in source.tempos]
    first.controls = list(source.controls)
    return list(played.values()), _mixer_parts(backing)


def _in_key(part: SourcePart, semitones: int) -> SourcePart:
    def moved(note: SourceNote) -> SourceNote:
        pitch = note.pitch + semitones
        in_range = pitch if 0 <= pitch < 128 else pitch % 12 if pitch < 0 else 116 + (pitch - 116) % 12
        return note if note.channel == DRUM_CHANNEL else note._replace(pitch=in_range)

    return part._replace(notes=tuple(map(moved, part.notes))) if semitones else part


def _event(note: SourceNote, kind: Kind, written_note: int = NO_WRITTEN_NOTE) -> NoteEvent:
    tick, ticks, pitch, velocity, program, channel, _ = note
    # Legato, since the gaps between its notes are in their lengths already.
    return NoteEvent(tick, ticks, pitch, written_note, velocity, program, channel, kind, False, False, True)


def _play(notes: Sequence[SourceNote], tracks: list[Track], ticks_per_beat: int) -> None:
    """Give a part's notes to its voice, or to its two halves. A note in unison goes to both."""
    written = [_tied_runs(track.events) for track in tracks]
    events: list[list[NoteEvent]] = [[] for _ in tracks]
    for note, is_overlapped in zip(notes, _overlapped(notes), strict=True):
        place = note.written_tick, note.pitch
        runs = [own.pop(place, None) for own in written]
        for own, run in zip(events, runs, strict=True):
            own += _along(note, run[:1] if is_overlapped else run) if run else ()
        if not any(runs):
            events[0].append(_event(note, "grace" if 4 * note.ticks < ticks_per_beat else "note"))
    for track, own in zip(tracks, events, strict=True):
        track.events = sorted(own, key=lambda event: event.tick)
        track.sung = list(_as_sung(track.sung, own))


def _tied_runs(events: list[NoteEvent]) -> dict[_Place, list[NoteEvent]]:
    """Return each written note with those that it is tied to, by where it starts."""
    runs: dict[_Place, list[NoteEvent]] = {}
    open_ties: dict[_Place, list[NoteEvent]] = {}
    for event in events:
        place = event.tick, event.pitch
        run = open_ties.pop(place, None) or runs.setdefault(place, [])
        run.append(event)
        if event.tied:
            open_ties[event.tick + event.ticks, event.pitch] = run
    return runs


def _overlapped(notes: Sequence[SourceNote]) -> list[bool]:
    """Whether each note sounds together with another of its pitch, which a tie would take for its own end."""
    found = [False] * len(notes)
    longest: dict[int, int] = {}
    for index, note in enumerate(notes):
        before = longest.setdefault(note.pitch, index)
        end_tick = notes[before].tick + notes[before].ticks
        if before != index and end_tick > note.tick:
            found[before] = found[index] = True
        if note.tick + note.ticks > end_tick:
            longest[note.pitch] = index
    return found


def _along(note: SourceNote, run: list[NoteEvent]) -> Iterator[NoteEvent]:
    """Cut a played note where its written ones are tied, so that each is lit in its turn."""
    end_tick = note.tick + note.ticks
    event = _event(note, "note", run[0].written_note)
    for tied in run[1:]:
        if event.tick < tied.tick < end_tick:
            yield event._replace(ticks=tied.tick - event.tick, tied=True)
            event = event._replace(tick=tied.tick, ticks=end_tick - tied.tick, written_note=tied.written_note)
    yield event


def _as_sung(sung: list[SungNote], events: list[NoteEvent]) -> Iterator[SungNote]:
    """Move the notes that take syllables to where they were played. Those that met as written still meet."""
    starts = {event.written_note: event.tick for event in reversed(events)}
    moved = {note.tick: starts[number] for number, note in reversed(list(enumerate(sung))) if number in starts}
    for number, note in enumerate(sung):
        tick = starts.get(number, note.tick)
        yield note._replace(tick=tick, ticks=max(1, moved.get(note.end_tick, note.end_tick) - tick))


def _mixer_parts(parts: list[SourcePart]) -> list[Part]:
    """Name each part, for its instrument if it has no name, and number those that are alike."""
    named = []
    for part in parts:
        program = part.notes[0].program if part.notes else 0
        is_drums = bool(part.notes) and part.notes[0].channel == DRUM_CHANNEL
        name = part.name or ("Drums" if is_drums else PROGRAM_NAMES[program])
        named.append(Part(part.id, name, program, is_accompaniment=True, is_drums=is_drums))
    totals = Counter(part.name for part in named)
    seen: defaultdict[str, int] = defaultdict(int)
    for index, each in enumerate(named):
        seen[each.name] += 1
        if totals[each.name] > 1:
            named[index] = each._replace(name=f"{each.name} {seen[each.name]}")
    return named
