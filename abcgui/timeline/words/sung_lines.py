"""Groups timed syllables into the words and lines that a singer reads.

`w:` lines break wherever the music did, often in mid-word, so lines are chosen afresh:
at strong `phrase_breaks`, near a comfortable width, and a whole number of bars long.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from itertools import accumulate, pairwise
from typing import NamedTuple

from ...music import Timing
from ..form.lead_line import with_gaps_filled
from ..model.performance import TimedSyllable, Timeline
from .phrase_breaks import UNSPACED_SCRIPT, PhraseBreaks

_IDEAL_COLUMNS = 32
_MOST_COLUMNS = 64
_COLUMNS_PER_COST = 11
"""A line this far from the ideal costs as much as one point of a break's strength; twice as far, four."""
_LINE_COST = 7.0
_PASSED_OVER = 0.4
"""For each point by which a break within a line is stronger than the one at its end."""
_PHRASE_BARS = (2, 4, 8)
_WHOLE_PHRASE = 2.0
_ROW_COST = 30.0
_UNEVEN_ROW_COST = 8.0
_MOST_VOICES_DRAWN_ON = 8


class SungLine(NamedTuple):
    """A line of words as a singer reads it."""

    syllables: tuple[TimedSyllable, ...]
    pieces: tuple[str, ...]
    """Each syllable's text, with the space that follows it."""
    heading: str = ""
    """`Verse 2` or `Refrain`, on the line that starts one."""
    break_strengths: tuple[float, ...] = ()
    """How well a row could end after each syllable but the last, on the scale of `phrase_breaks`."""

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    @property
    def seconds(self) -> float:
        return self.syllables[0].seconds

    @property
    def end_seconds(self) -> float:
        return self.syllables[-1].end_seconds

    @property
    def is_doubtful(self) -> bool:
        """Whether its words were fitted so unsurely that it is better lit whole than by the syllable."""
        return 2 * sum(syllable.timing is Timing.DOUBTFUL for syllable in self.syllables) >= len(self.syllables)

    def row_starts(self, width_of: Callable[[str], float], room: float) -> list[int]:
        """Where to wrap the line at its phrases: the index of the syllable that starts each row, from 0.

        `width_of` measures a text in the units of `room`. It takes as few rows as it can without parting a word.
        """
        if width_of(self.text) <= room or len(self.pieces) == 1:
            return [0]
        strengths = self.break_strengths or (0.0,) * (len(self.pieces) - 1)

        def row_cost(start: int, end: int) -> float | None:
            width = width_of("".join(self.pieces[start:end]).rstrip())
            if width > room and end > start + 1:
                return None
            cost = _ROW_COST + _UNEVEN_ROW_COST * (1 - width / max(room, 1)) ** 2
            if end < len(self.pieces):
                cost -= strengths[end - 1]
                cost += 0 if self.syllables[end - 1].ends_word else _ROW_COST
            return cost

        return _cheapest_cuts(len(self.pieces), row_cost)[:-1]


def worded_voices(timeline: Timeline) -> list[str]:
    """The voices that have words, leaving out any that adds nothing to the words of one above it."""
    voices = VoiceWords(timeline)
    seen: set[tuple[tuple[int, str], ...]] = set()
    drawn_on: set[TimedSyllable] = set()
    kept = []
    for voice, own in voices.own.items():
        words = tuple((syllable.tick, syllable.text) for syllable in own)
        if words not in seen and not drawn_on.issuperset(own):
            kept.append(voice)
            drawn_on.update(voices.followed(voice))
        seen.add(words)
    return kept


def whose_words(timeline: Timeline, worded: Sequence[str]) -> dict[str, str]:
    """For each part, the one of the `worded` voices whose words it sings.

    That is the one with the same syllables or, for a part that has none, the one whose syllables fall on its notes.
    Between equals it is the nearest above.
    """
    if len(worded) < 2:
        return {part.id: voice for part in timeline.parts for voice in worded}
    voices = VoiceWords(timeline)
    places = {part.id: place for place, part in enumerate(timeline.parts)}
    onsets = {(note.voice, note.tick) for note in timeline.notes}
    syllables = {voice: {(each.tick, each.text) for each in own} for voice, own in voices.own.items()}

    def likeness(part: str, voice: str) -> tuple[int, float, bool, int]:
        theirs = syllables[voice]
        shared = len(theirs & syllables.get(part, set()))
        on_its_notes = sum((part, tick) in onsets for tick, _ in theirs) / len(theirs)
        distance = places[part] - places[voice]
        return shared, round(on_its_notes, 1), distance > 0, -abs(distance)

    candidates = worded[:_MOST_VOICES_DRAWN_ON]
    return {part: part if part in worded else max(candidates, key=partial(likeness, part)) for part in places}


def sung_lines(timeline: Timeline, voice: str | None = None) -> list[SungLine]:
    """The lines of a voice; by default, of the first that has words."""
    voices = VoiceWords(timeline)
    stanzas = list(_stanzas(voices.followed(voice or next(iter(voices.own), ""))))
    if not stanzas:
        return []
    breaks = PhraseBreaks(timeline, stanzas)
    are_given = any(syllable.ends_line for stanza in stanzas for syllable in stanza)
    lines = []
    for stanza in stanzas:
        heading = timeline.steps[stanza[0].step].title if len(stanzas) > 1 or timeline.verse_count > 1 else ""
        pieces = _pieces(stanza)
        strengths = breaks.strengths(stanza)
        places = breaks.places_in_bars(stanza)
        cuts = _given_cuts(stanza, pieces, strengths, places) if are_given else _line_cuts(pieces, strengths, places)
        for start, end in pairwise(cuts):
            line = SungLine(
                syllables=tuple(stanza[start:end]),
                pieces=(*pieces[start : end - 1], stanza[end - 1].text),
                heading=heading if start == 0 else "",
                break_strengths=tuple(strengths[start : end - 1]),
            )
            lines.append(line)
    return lines


def _stanzas(syllables: list[TimedSyllable]) -> Iterator[list[TimedSyllable]]:
    """The words of each step. A voice that lags behind the others ends its word first."""
    start = 0
    for index in range(1, len(syllables)):
        this = syllables[index]
        before = syllables[index - 1]
        if this.step != syllables[start].step and (before.ends_word or this.verse != before.verse):
            yield syllables[start:index]
            start = index
    if syllables:
        yield syllables[start:]


def _pieces(stanza: list[TimedSyllable]) -> list[str]:
    pieces = []
    for before, after in pairwise(stanza):
        runs_on = UNSPACED_SCRIPT.search(before.text) and UNSPACED_SCRIPT.search(after.text)
        pieces.append(before.text + " " if before.ends_word and not runs_on else before.text)
    return [*pieces, stanza[-1].text]


def _given_cuts(
    stanza: list[TimedSyllable], pieces: list[str], strengths: list[float], places_in_bars: list[float]
) -> list[int]:
    """As `_line_cuts`, where the song has its own lines. Only one that is too long to read is cut further."""
    ends = [index for index, syllable in enumerate(stanza[:-1], 1) if syllable.ends_line]
    cuts = [0]
    for start, end in pairwise([0, *ends, len(stanza)]):
        if sum(map(len, pieces[start:end])) > _MOST_COLUMNS:
            further = _line_cuts(pieces[start:end], strengths[start : end - 1], places_in_bars[start:end])
            cuts += [start + cut for cut in further[1:-1]]
        cuts.append(end)
    return cuts


def _line_cuts(pieces: list[str], strengths: list[float], places_in_bars: list[float]) -> list[int]:
    """Where each line of a stanza starts, and then its end."""
    columns = [len(piece) + 2 * len(UNSPACED_SCRIPT.findall(piece)) for piece in pieces]
    columns_before = list(accumulate(columns, initial=0))

    def line_cost(start: int, end: int) -> float | None:
        if columns_before[end - 1] - columns_before[start] > _MOST_COLUMNS:
            return None
        width = columns_before[end] - columns_before[start]
        cost = _LINE_COST + ((width - _IDEAL_COLUMNS) / _COLUMNS_PER_COST) ** 2
        if end < len(pieces):
            cost -= strengths[end - 1]
            best_passed_over = max(strengths[start:end])
            cost += _PASSED_OVER * (best_passed_over - strengths[end - 1])
            cost -= _WHOLE_PHRASE * _likeness_to_phrase(places_in_bars[end] - places_in_bars[start])
        return cost

    return _cheapest_cuts(len(pieces), line_cost)


def _likeness_to_phrase(bars: float) -> float:
    """Return 1 for the usual lengths of a phrase, falling to 0 half a bar away from them."""
    nearest = round(bars)
    return 1 - 2 * abs(bars - nearest) if nearest in _PHRASE_BARS else 0.0


def _cheapest_cuts(count: int, cost_of: Callable[[int, int], float | None]) -> list[int]:
    """Cut so many syllables into the runs of least total cost: where each starts, and then `count`.

    `cost_of` takes a run's start and end, and gives None for one that is too long. One syllable never is.
    """
    least_cost = [0.0]
    last_start = [0]
    for end in range(1, count + 1):
        options = []
        for start in reversed(range(end)):
            cost = cost_of(start, end)
            if cost is None:
                break
            options.append((least_cost[start] + cost, start))
        total, start = min(options)
        least_cost.append(total)
        last_start.append(start)
    cuts = [count]
    while cuts[-1]:
        cuts.append(last_start[cuts[-1]])
    return cuts[::-1]


class VoiceWords:
    """The syllables of a Timeline, by voice."""

    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        by_voice: dict[str, list[TimedSyllable]] = {part.id: [] for part in timeline.parts}
        for syllable in timeline.syllables:
            by_voice[syllable.voice].append(syllable)
        self.own = {voice: syllables for voice, syllables in by_voice.items() if syllables}
        """For each voice that has any, from the top."""

    def followed(self, voice: str) -> list[TimedSyllable]:
        """A voice's words, and those under other voices that it sings too.

        A room reads the top voice, so in a song with verses that also has what others sing while it rests.
        In a dialogue each part keeps to its own.
        """
        line = self.own.get(voice, [])
        through_rests = voice == next(iter(self.own), None) and self._timeline.verse_count > 1
        for other in list(self.own)[:_MOST_VOICES_DRAWN_ON] if line else ():
            if other != voice:
                line = with_gaps_filled(line, self._onsets[voice], self.own[other], through_rests=through_rests)
        return line

    @cached_property
    def _onsets(self) -> dict[str, list[int]]:
        ticks: dict[str, set[int]] = {voice: set() for voice in self.own}
        for note in self._timeline.notes:
            if note.voice in ticks and note.kind == "note":
                ticks[note.voice].add(note.tick)
        return {voice: sorted(own) for voice, own in ticks.items()}
