"""What one singer is to sing: a voice's notes, with their syllables, in lines."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from ...timeline import DRUM_CHANNEL, Part, SungLine, TimedNote, Timeline, sung_lines, worded_voices

_SLACK_SECONDS = 1e-3
_SHORTEST_SPLIT_SECONDS = 0.1
_BREATH_SECONDS = 0.3
_SHORTEST_PHRASE_SECONDS = 3.0
_LONGEST_PHRASE_SECONDS = 12.0
_PHRASE_BARS = 4


class Target(NamedTuple):
    """A note to sing."""

    seconds: float
    end_seconds: float
    pitch: int
    syllable: str = ""
    """With a hyphen if its word goes on. Empty while the last syllable is held, and where there are no words."""


class LineToSing(NamedTuple):
    """The notes that get one mark."""

    notes: tuple[Target, ...]
    text: str
    """Its words, or else its place, such as `Bars 5–8`."""
    verse: int = 1

    @property
    def seconds(self) -> float:
        return self.notes[0].seconds

    @property
    def end_seconds(self) -> float:
        return self.notes[-1].end_seconds


def singable_parts(timeline: Timeline) -> list[Part]:
    """The voices that have pitched notes."""
    pitched = {note.voice for note in timeline.notes if note.channel != DRUM_CHANNEL}
    return [part for part in timeline.parts if part.id in pitched and not part.is_accompaniment]


def voice_to_sing(timeline: Timeline, wanted: str = "") -> str:
    """The wanted voice, or else the tune: the first that has words, or the first. Empty if nothing can be sung."""
    voices = [part.id for part in singable_parts(timeline)]
    return next((voice for voice in (wanted, *worded_voices(timeline), *voices) if voice in voices), "")


def lines_to_sing(timeline: Timeline, voice: str) -> list[LineToSing]:
    """Cut a voice's notes into lines to sing.

    In a song with words, notes outside their lines are an introduction or interlude, and are left out.
    """
    notes = _melody(timeline, voice)
    worded = [line for words in _words_for(timeline, voice, notes) if (line := _with_words(notes, words))]
    return worded or [LineToSing(tuple(phrase), _place(timeline, phrase)) for phrase in _phrases(timeline, notes)]


def loop_beats(timeline: Timeline, lines: Sequence[LineToSing], line: LineToSing) -> tuple[float, float]:
    """A line with the breath after it, so that the loop keeps its pulse."""
    bar_end_seconds = timeline.bar_end_seconds(timeline.bar_index_at(line.end_seconds - _SLACK_SECONDS))
    end_seconds = min([bar_end_seconds, *(other.seconds for other in lines if other.seconds > line.seconds)])
    start, end = (round(timeline.tempo.tick_at(seconds)) for seconds in (line.seconds, end_seconds))
    return start / timeline.ticks_per_beat, end / timeline.ticks_per_beat


def _melody(timeline: Timeline, voice: str) -> list[Target]:
    """One note at a time: the top of each chord, and no ornaments."""
    played = [note for note in timeline.notes if note.voice == voice and note.channel != DRUM_CHANNEL]
    targets: list[Target] = []
    for note in _plain_notes(played):
        end_seconds = timeline.end_seconds(note)
        if targets and note.seconds - targets[-1].seconds < _SLACK_SECONDS:
            if note.pitch > targets[-1].pitch:
                targets[-1] = Target(note.seconds, end_seconds, note.pitch)
            continue
        if targets and targets[-1].end_seconds > note.seconds:
            targets[-1] = targets[-1]._replace(end_seconds=note.seconds)
        targets.append(Target(note.seconds, end_seconds, note.pitch))
    return targets


def _plain_notes(played: list[TimedNote]) -> Iterator[TimedNote]:
    """A trill, turn or roll becomes its main note."""
    for _, group in groupby(played, key=lambda note: note.written_note):
        notes = [note for note in group if note.kind != "grace"]
        if any(note.kind == "ornament" for note in notes):
            first = notes[0]
            held_ticks = notes[-1].tick + notes[-1].ticks - first.tick
            main = max(notes, key=lambda note: (note.kind == "note", note.pitch))
            yield main._replace(tick=first.tick, seconds=first.seconds, held_ticks=held_ticks)
        else:
            yield from notes


def _words_for(timeline: Timeline, voice: str, notes: list[Target]) -> list[SungLine]:
    """A voice with few words of its own, or none, sings the tune's wherever it has none."""
    own = sung_lines(timeline, voice)
    if 2 * sum(len(_during(notes, line)) for line in own) >= len(notes):
        return own
    borrowed = [line for line in sung_lines(timeline) if not any(_overlap(line, other) for other in own)]
    return sorted([*own, *borrowed], key=lambda line: line.seconds)


def _overlap(one: SungLine, other: SungLine) -> bool:
    return min(one.end_seconds, other.end_seconds) - max(one.seconds, other.seconds) > _SLACK_SECONDS


def _during(notes: list[Target], words: SungLine) -> list[Target]:
    first = bisect_right(notes, words.seconds + _SLACK_SECONDS, key=lambda note: note.end_seconds)
    return notes[first : bisect_left(notes, words.end_seconds - _SLACK_SECONDS, key=lambda note: note.seconds)]


def _with_words(notes: list[Target], words: SungLine) -> LineToSing | None:
    """Return the line to sing for some words. A note that lasts through several syllables is sung again for each."""
    starts = [syllable.seconds for syllable in words.syllables]
    pieces = [piece for note in _during(notes, words) for piece in _split(note, starts, words)]
    if not pieces:
        return None
    for syllable in words.syllables:
        sounding = bisect_right(pieces, syllable.seconds + _SHORTEST_SPLIT_SECONDS, key=lambda note: note.end_seconds)
        starting = bisect_left(pieces, syllable.seconds - _SLACK_SECONDS, key=lambda note: note.seconds)
        index = min(sounding, starting, len(pieces) - 1)
        before = pieces[index].syllable
        joined = before.removesuffix("-") if before.endswith("-") else f"{before} ".lstrip()
        pieces[index] = pieces[index]._replace(syllable=joined + syllable.text + "-" * (not syllable.ends_word))
    return LineToSing(tuple(pieces), words.text, words.syllables[0].verse)


def _split(note: Target, starts: Sequence[float], words: SungLine) -> list[Target]:
    start = max(note.seconds, words.seconds)
    end = min(note.end_seconds, words.end_seconds)
    inside = [cut for cut in starts if start + _SHORTEST_SPLIT_SECONDS <= cut <= end - _SHORTEST_SPLIT_SECONDS]
    return [Target(first, last, note.pitch) for first, last in pairwise([start, *inside, end])]


def _phrases(timeline: Timeline, notes: list[Target]) -> Iterator[list[Target]]:
    """Cut notes into phrases. With no words to go by, a line ends at a breath or after four bars."""
    phrase: list[Target] = []
    for note in notes:
        if phrase and _starts_a_phrase(timeline, phrase, note):
            yield phrase
            phrase = []
        phrase.append(note)
    if phrase:
        yield phrase


def _starts_a_phrase(timeline: Timeline, phrase: list[Target], note: Target) -> bool:
    seconds_so_far = note.seconds - phrase[0].seconds
    if seconds_so_far < _SHORTEST_PHRASE_SECONDS:
        return False
    if note.seconds - phrase[-1].end_seconds >= _BREATH_SECONDS or seconds_so_far > _LONGEST_PHRASE_SECONDS:
        return True
    first_bar = timeline.bar_index_at(phrase[0].seconds)
    bars = timeline.bars[first_bar : first_bar + _PHRASE_BARS + 1]
    full_bar_ticks = max((bar.ticks for bar in bars), default=0)
    ticks_so_far = timeline.tempo.tick_at(note.seconds) - timeline.tempo.tick_at(phrase[0].seconds)
    return round(ticks_so_far) >= _PHRASE_BARS * full_bar_ticks


def _place(timeline: Timeline, phrase: list[Target]) -> str:
    if len(timeline.bars) < _PHRASE_BARS:
        minutes, seconds = divmod(int(phrase[0].seconds), 60)
        return f"From {minutes}:{seconds:02}"
    first, last = (timeline.bars[timeline.bar_index_at(note.seconds)].number for note in (phrase[0], phrase[-1]))
    return f"Bar {max(1, last)}" if max(1, first) == max(1, last) else f"Bars {max(1, first)}–{last}"
