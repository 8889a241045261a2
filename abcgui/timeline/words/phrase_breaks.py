"""How good a place the gap after each syllable is for a new line.

A strength is a sum of evidence from the words and the music. About 10 is the end of a sentence on a long note,
about 0 an ordinary gap between words, and below that a gap that must not be used if another will do.
"""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import pairwise
from statistics import fmean, median

from ...music import COMMON_WORDS, Timing
from ..model.performance import TimedBar, TimedSyllable, Timeline

IN_A_WORD = -20.0
UNSPACED_SCRIPT = re.compile(r"[\u0e00-\u0eff\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef\U00020000-\U0003ffff]")

_INTERLUDE = 25.0
_INTERLUDE_SECONDS = 2.5
_FULL_STOP = 4.0
_COMMA = 2.5
_CAPITAL = 4.0
_DOUBTFUL_CAPITAL = 1.0
_LEANING_WORD = -4.0
_STRANDED_WORD = -2.5
_BEFORE_A_NOUN = -3.0
_LONG_NOTE = 2.5
_REST = 1.5
_SAME_UPBEAT = 1.5
_WRITTEN_LINE = 1.0
_WRITTEN_LINE_WITHOUT_CASE = 7.5
_LINE_OF_STANZA = 7.5
_SHARE_OF_OTHER_VERSES = 0.5

_FULL_STOPS = tuple(".;:!?。！？；")
_COMMAS = tuple(",，、—–-")
_OPENERS = "\"'“‘«(¿¡"
_CLOSERS = "\"'”’»)]」』"
_LEANING_WORDS = re.compile(
    r"a|an|the|and|or|but|nor|of|to|in|on|at|by|for|from|with|as|if|my|thy|his|our|your|their|its|o|oh|&"
    r"|der|die|das|dem|den|und|ein|eine|einen|im|am|auf|aus|zu|zum|zur|mit|von|vom|für|durch|dass"
    r"|och|og|en|ett|på|till|att|av|de|het|een|van|le|les|et|du|des|une|el|los|las|y|il",
    re.IGNORECASE,
)
"""Words that belong with the next, and end no line unless punctuation says so."""


class PhraseBreaks:
    """The evidence for one voice, whose verses share their phrases."""

    def __init__(self, timeline: Timeline, stanzas: list[list[TimedSyllable]]) -> None:
        self._timeline = timeline
        voice = stanzas[0][0].voice
        self._onsets = [note.seconds for note in timeline.notes if note.voice == voice and note.kind == "note"]
        self._bar_ticks = [bar.tick for bar in timeline.bars]
        self._uncapitalised = {s.text for stanza in stanzas for s in stanza if s.text[:1].islower()}
        self._capitals_open_lines = _capitals_open_lines(stanzas)
        self._capitals_mark_nouns = _is_german(stanzas)
        by_note: dict[int, list[float]] = defaultdict(list)
        for stanza in stanzas:
            for index, after in enumerate(stanza[1:]):
                by_note[after.written_note].append(self._of_words(stanza, index))
        self._of_all_verses = {note: fmean(strengths) for note, strengths in by_note.items()}

    def strengths(self, stanza: list[TimedSyllable]) -> list[float]:
        """Return the strength of a break for the gap after each syllable but the last."""
        usual_seconds = median([after.seconds - before.seconds for before, after in pairwise(stanza)] or [0]) or 1.0
        upbeat_ticks = self._ticks_to_bar_line(stanza[0].tick)
        strengths = []
        for index, (before, after) in enumerate(pairwise(stanza)):
            if not before.ends_word:
                strength = IN_A_WORD
            elif after.seconds - before.end_seconds > _INTERLUDE_SECONDS:
                strength = _INTERLUDE
            else:
                strength = (1 - _SHARE_OF_OTHER_VERSES) * self._of_words(stanza, index)
                strength += _SHARE_OF_OTHER_VERSES * self._of_all_verses[after.written_note]
                strength += self._of_breath(before, after, usual_seconds)
                strength += _of_written_line(before, after)
                if self._ticks_to_bar_line(after.tick) == upbeat_ticks:
                    strength += _SAME_UPBEAT
            strengths.append(strength)
        return strengths

    def places_in_bars(self, stanza: list[TimedSyllable]) -> list[float]:
        """How many full bars after the stanza's start each syllable comes. Free meter counts none."""
        places = [0.0]
        for before, after in pairwise(stanza):
            full_ticks = self._full_ticks(self._bar_at(before.tick))
            bars = (after.tick - before.tick) / full_ticks if full_ticks else 0.0
            places.append(places[-1] + bars)
        return places

    def _of_words(self, stanza: list[TimedSyllable], index: int) -> float:
        """Weigh punctuation before the gap, and a capital after it."""
        before = stanza[index]
        if not before.ends_word:
            return _LEANING_WORD
        text = before.text.rstrip(_CLOSERS)
        following = stanza[index + 1].text.lstrip(_OPENERS)
        if text.endswith(_FULL_STOPS):
            return _FULL_STOP + self._of_capital(following)
        if text.endswith(_COMMAS):
            return _COMMA + self._of_capital(following)
        is_whole_word = index == 0 or stanza[index - 1].ends_word
        opens_line = following.istitle() and _LEANING_WORDS.fullmatch(following)  # As in "puts on To set".
        if is_whole_word and _LEANING_WORDS.fullmatch(text) and not opens_line:
            return _LEANING_WORD
        ends_clause = following.rstrip(_CLOSERS).endswith(_FULL_STOPS + _COMMAS)
        opens_clause = is_whole_word and index > 0 and stanza[index - 1].text.endswith(_FULL_STOPS + _COMMAS)
        is_capital = following[:1].isupper()
        if (ends_clause or opens_clause) and not is_capital:
            return _STRANDED_WORD
        if is_capital and self._capitals_mark_nouns and following.lower() not in COMMON_WORDS["German"]:
            return _DOUBTFUL_CAPITAL if self._capitals_open_lines else _BEFORE_A_NOUN
        return self._of_capital(following)

    def _of_capital(self, text: str) -> float:
        """Weigh a capital letter as the start of a line.

        Where lines are not typed with capitals, one is most likely a name's.
        """
        if not text[:1].isupper():
            return 0.0
        is_pronoun = re.match(r"I(?:$|['’])", text)
        if is_pronoun:
            return _DOUBTFUL_CAPITAL
        is_common_word = text.lower() in self._uncapitalised or _LEANING_WORDS.fullmatch(text)
        return _CAPITAL if self._capitals_open_lines or is_common_word else _DOUBTFUL_CAPITAL

    def _of_breath(self, before: TimedSyllable, after: TimedSyllable, usual_seconds: float) -> float:
        """A long note or a rest. A run of short notes on one syllable counts for half."""
        index = bisect_left(self._onsets, after.seconds - 1e-6) - 1
        last_onset = max(before.seconds, self._onsets[index]) if index >= 0 else before.seconds
        seconds = after.seconds - (before.seconds + last_onset) / 2
        strength = min(_LONG_NOTE, 1.5 * (seconds / usual_seconds - 1))
        if after.seconds - before.end_seconds > 0.05:
            strength += _REST
        return strength

    def _bar_at(self, tick: int) -> TimedBar:
        return self._timeline.bars[max(0, bisect_right(self._bar_ticks, tick) - 1)]

    def _full_ticks(self, bar: TimedBar) -> int:
        """Return the ticks of a full bar. Zero in free meter."""
        return 4 * self._timeline.ticks_per_beat * bar.meter.numerator // bar.meter.denominator

    def _ticks_to_bar_line(self, tick: int) -> int:
        """The length of the pickup that would start here; zero on a downbeat."""
        bar = self._bar_at(tick)
        into_bar = tick - bar.tick + bar.missing_ticks
        return -into_bar % (self._full_ticks(bar) or bar.ticks)


def _capitals_open_lines(stanzas: list[list[TimedSyllable]]) -> bool:
    """Whether the words are typed as verse. In prose, few commas and semicolons have a capital after them."""
    after_pause = [
        after.text.lstrip(_OPENERS)[:1].isupper()
        for stanza in stanzas
        for before, after in pairwise(stanza)
        if before.text.endswith((",", ";"))
    ]
    return 3 * sum(after_pause) > len(after_pause)


def _is_german(stanzas: list[list[TimedSyllable]]) -> bool:
    """Whether the words are German.

    There a capital in mid-clause is a noun's, which belongs with the words before it.
    """
    words = [syllable.text.lower() for stanza in stanzas[:2] for syllable in stanza if syllable.ends_word]
    return max(COMMON_WORDS, key=lambda name: sum(word in COMMON_WORDS[name] for word in words)) == "German"


def _of_written_line(before: TimedSyllable, after: TimedSyllable) -> float:
    """A `w:` line often just ends with its staff, but in a script with no capitals that is the best sign there is."""
    if not before.ends_written_line:
        return 0.0
    if before.timing is not Timing.WRITTEN:
        return _LINE_OF_STANZA
    first = after.text.lstrip(_OPENERS)[:1]
    return _WRITTEN_LINE if first.isupper() or first.islower() else _WRITTEN_LINE_WITHOUT_CASE
