"""Brings the singer in: the first chord or a play-over, and then a bar's count.

It belongs to playing, so nothing here is in the Timeline. Times are in seconds at the written tempo, counted from
the entry and so below zero. Notes are named by their place in the Timeline, so that they follow its key.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum
from math import ceil
from typing import NamedTuple

from ...music import Chord, Decoration, Note, Piece, Voice
from ...timeline import DRUM_CHANNEL, TimedNote, TimedSyllable, Timeline, sung_lines
from .clicks import Click, beat_ticks, count_in

_SHORTEST_CHORD_SECONDS = 1.2
_LONGEST_CHORD_SECONDS = 3.0
_LONGEST_COUNT_SECONDS = 6.0
_FEWEST_PLAY_OVER_BARS = 3
_LONGEST_PHRASE_SECONDS = 20.0
_LOOK_BACK_NOTES = 200
"""How far before a moment to look for notes that are still held at it."""
_MOST_DOTS = 8
_SLACK_SECONDS = 1e-6

_Start = TimedSyllable | TimedNote
"""What the singer comes in on."""


class LeadInStyle(StrEnum):
    """What comes before a song whose words start at once. The values are those in users' stores."""

    NONE = "none"
    CHORD = "chord"
    PLAY_OVER = "play_over"


class IntroPassage(NamedTuple):
    """A span of one voice as it is written, by the numbers of its first and last notes."""

    voice: str
    first_note: int
    last_note: int


class LeadNote(NamedTuple):
    """A note of the Timeline, played before the entry."""

    seconds: float
    end_seconds: float
    number: int
    """Its index in `Timeline.notes`."""


class Countdown(NamedTuple):
    """Dots that go out one at a time, the last as the song starts."""

    total: int
    left: int


class LeadIn(NamedTuple):
    """All that is heard before the song starts at `entry_seconds`. A count-in is one with no notes."""

    entry_seconds: float
    length_seconds: float = 0.0
    notes: tuple[LeadNote, ...] = ()
    clicks: tuple[Click, ...] = ()

    def last(self, seconds: float) -> "LeadIn":
        """Return just the end of it, for carrying on after a pause."""
        return self._replace(length_seconds=min(seconds, self.length_seconds))

    def countdown(self, wait_seconds: float) -> Countdown:
        """A dot for each click, which stays lit until the next."""
        total = min(len(self.clicks), _MOST_DOTS)
        to_come = sum(click.seconds > _SLACK_SECONDS - wait_seconds for click in self.clicks)
        return Countdown(total, left=min(total, to_come + 1))


class _Span(NamedTuple):
    start_tick: int
    end_tick: int


def counted_in(timeline: Timeline, start_seconds: float) -> LeadIn:
    """Return a lead-in of the clicks of the count-in, and nothing more."""
    clicks = count_in(timeline, start_seconds)
    return LeadIn(start_seconds, length_seconds=-clicks[0].seconds if clicks else 0.0, clicks=tuple(clicks))


def led_in(
    timeline: Timeline,
    span: tuple[float, float],
    style: LeadInStyle,
    marked: Sequence[IntroPassage] = (),
    words_due: bool = False,
) -> LeadIn | None:
    """Return the lead-in for playing the `span` between two times.

    None if none is wanted, or the words do not start at once.

    Rests before the first note are passed over, so that the count leads straight to it.
    A play-over leads only to the top of the song; anywhere else gets its chord.
    While `words_due` are still being fitted to a tune that has none, they are taken to start on its first note.
    """
    start_seconds, end_seconds = span
    word: _Start | None = _first_word(timeline, start_seconds)
    if words_due and not timeline.syllables:
        word = next((note for note in timeline.notes if note.kind != "accompaniment"), None)
    if style is LeadInStyle.NONE or not word or word.seconds >= end_seconds:
        return None
    entry_seconds = _first_sound_seconds(timeline, start_seconds)
    if not _within_a_bar(timeline, entry_seconds, word):
        return None
    clicks = [click for click in count_in(timeline, entry_seconds) if click.seconds > -_LONGEST_COUNT_SECONDS]
    count_seconds = -clicks[0].seconds if clicks else 0.0
    if style is LeadInStyle.PLAY_OVER and timeline.syllables and entry_seconds <= timeline.notes[0].seconds:
        notes, seconds = _play_over(timeline, _marked_spans(timeline, marked) or [_last_phrase(timeline)])
    else:
        notes, seconds = _first_chord(timeline, word)
    length = seconds + count_seconds
    moved = (note._replace(seconds=note.seconds - length, end_seconds=note.end_seconds - length) for note in notes)
    return LeadIn(entry_seconds, length_seconds=length, notes=tuple(moved), clicks=tuple(clicks))


def marked_passages(piece: Piece) -> tuple[IntroPassage, ...]:
    """What `!sintro!` and `!eintro!` enclose, in the first voice that has them."""
    return next(filter(None, map(_marked_in, piece.voices)), ())


def _marked_in(voice: Voice) -> tuple[IntroPassage, ...]:
    """Find the passages that a voice marks as its introduction.

    With no `!sintro!` before it, an `!eintro!` marks from the start; with none after, it goes to the end.
    """
    passages: list[IntroPassage] = []
    first: int | None = None
    count = 0
    for item in voice.items():
        if isinstance(item, Note | Chord):
            count += 1
        elif isinstance(item, Decoration) and item.name == "sintro" and first is None:
            first = count
        elif isinstance(item, Decoration) and item.name == "eintro" and (first is not None or not passages):
            passages.append(IntroPassage(voice.id, first or 0, count - 1))
            first = None
    if first is not None:
        passages.append(IntroPassage(voice.id, first, count - 1))
    return tuple(passage for passage in passages if passage.first_note <= passage.last_note)


# Whether the words start at once


def _first_word(timeline: Timeline, from_seconds: float) -> TimedSyllable | None:
    coming = (syllable for syllable in timeline.syllables if syllable.seconds > from_seconds - _SLACK_SECONDS)
    return min(coming, key=lambda syllable: syllable.tick, default=None)


def _first_sound_seconds(timeline: Timeline, from_seconds: float) -> float:
    index = bisect_left(timeline.notes, from_seconds - _SLACK_SECONDS, key=lambda note: note.seconds)
    before = timeline.notes[max(0, index - _LOOK_BACK_NOTES) : index]
    is_held = any(timeline.end_seconds(note) > from_seconds + _SLACK_SECONDS for note in before)
    return from_seconds if is_held or index == len(timeline.notes) else timeline.notes[index].seconds


def _within_a_bar(timeline: Timeline, entry_seconds: float, word: _Start) -> bool:
    """Whether the words start within a bar. A whole bar of music before the words is the song's own introduction."""
    return word.tick - timeline.tempo.tick_at(entry_seconds) < _bar_ticks(timeline, entry_seconds) - 0.5


def _beats_at(timeline: Timeline, seconds: float) -> list[float]:
    return beat_ticks(timeline.bars[timeline.bar_index_at(seconds)], timeline.ticks_per_beat)


def _bar_ticks(timeline: Timeline, seconds: float) -> float:
    return sum(_beats_at(timeline, seconds))


# The first chord


def _first_chord(timeline: Timeline, word: _Start) -> tuple[list[LeadNote], float]:
    """All that sounds with the first word, held for a whole number of beats; and how long that is."""
    beat_seconds = _beats_at(timeline, word.seconds)[0] * _seconds_per_tick(timeline, word.tick)
    seconds = min(_LONGEST_CHORD_SECONDS, beat_seconds * ceil(_SHORTEST_CHORD_SECONDS / beat_seconds))
    numbers = set()
    for number in _sounding(timeline, _Span(word.tick, word.tick + 1)):
        if timeline.notes[number].channel != DRUM_CHANNEL:
            numbers.add(_undecorated(timeline, number))
    return [LeadNote(0.0, seconds, number) for number in sorted(numbers)], seconds


def _undecorated(timeline: Timeline, number: int) -> int:
    """Return a note's number or, in place of a grace note or the start of an ornament, the note that it ends on."""
    first = timeline.notes[number]
    if first.kind not in ("grace", "ornament"):
        return number
    for later, note in enumerate(timeline.notes[number : number + _LOOK_BACK_NOTES], number):
        if note.voice == first.voice and note.kind != "accompaniment":
            if note.written_note != first.written_note:
                break
            number = later
    return number


def _seconds_per_tick(timeline: Timeline, tick: float) -> float:
    return timeline.tempo.seconds_at(tick + 1) - timeline.tempo.seconds_at(tick)


def _sounding(timeline: Timeline, span: _Span) -> list[int]:
    """The numbers of the notes that are heard in a span."""
    notes = timeline.notes
    first = bisect_left(notes, span.start_tick, key=lambda note: note.tick)
    end = bisect_left(notes, span.end_tick, key=lambda note: note.tick)
    nearby = range(max(0, first - _LOOK_BACK_NOTES), end)
    return [number for number in nearby if notes[number].tick + notes[number].ticks > span.start_tick]


# The play-over


def _play_over(timeline: Timeline, spans: list[_Span]) -> tuple[list[LeadNote], float]:
    """The spans one after another, and how long they take with the breath that fills their last bar."""
    notes = []
    seconds = 0.0
    for span in spans:
        start = timeline.tempo.seconds_at(span.start_tick)
        end = timeline.tempo.seconds_at(span.end_tick)
        for number in _sounding(timeline, span):
            note = timeline.notes[number]
            begins = max(note.seconds, start) - start
            ends = min(timeline.end_seconds(note), end) - start
            if ends > begins:
                notes.append(LeadNote(seconds + begins, seconds + ends, number))
        seconds += end - start
    return notes, seconds + _rest_of_bar_seconds(timeline, spans[-1].end_tick)


def _rest_of_bar_seconds(timeline: Timeline, tick: int) -> float:
    """Return the time to the end of a bar, at the opening tempo, since the last note is often held under a fermata."""
    bar = timeline.bars[max(0, bisect_left(timeline.bars, tick, key=lambda bar: bar.tick) - 1)]
    full_ticks = sum(beat_ticks(bar, timeline.ticks_per_beat))
    left_ticks = -(tick - bar.tick + bar.missing_ticks) % full_ticks
    return min(_LONGEST_CHORD_SECONDS, left_ticks * _seconds_per_tick(timeline, 0))


def _marked_spans(timeline: Timeline, marked: Sequence[IntroPassage]) -> list[_Span]:
    """Return each passage the first time that it is played."""
    spans = []
    for passage in marked:
        own = [note for note in (*timeline.notes, *timeline.tied_notes) if note.voice == passage.voice]
        start = min((note.tick for note in own if note.written_note == passage.first_note), default=None)
        if start is None:
            continue
        lasts = [note for note in own if note.written_note == passage.last_note and note.tick >= start]
        if not lasts:
            continue
        lasts.sort(key=lambda note: note.tick)
        end = lasts[0].tick
        for note in lasts:  # A chord or an ornament is several notes, with no gap between them.
            if note.tick <= end:
                end = max(end, note.tick + note.ticks)
        spans.append(_Span(start, end))
    return spans


def _last_phrase(timeline: Timeline) -> _Span:
    """The last line of the first verse and its chorus, with as many before it as make a few bars."""
    first = timeline.syllables[0]
    verse = tuple(each for each in timeline.syllables if each.voice == first.voice and each.verse == first.verse)
    lines = sung_lines(replace(timeline, syllables=verse), first.voice)
    end_seconds = lines[-1].end_seconds
    end_tick = round(timeline.tempo.tick_at(end_seconds))
    latest_tick = end_tick - _FEWEST_PLAY_OVER_BARS * _bar_ticks(timeline, lines[-1].seconds)
    index = max(0, bisect_right(lines, latest_tick, key=lambda line: line.syllables[0].tick) - 1)
    if end_seconds - lines[index].seconds <= _LONGEST_PHRASE_SECONDS:
        return _Span(lines[index].syllables[0].tick, end_tick)
    return _Span(timeline.bars[timeline.bar_index_at(end_seconds - _LONGEST_PHRASE_SECONDS / 2)].tick, end_tick)
