"""Groups timed syllables into the words and lines that a singer reads.

`w:` lines break wherever the music did, often in mid-word, so lines are chosen afresh
from punctuation, capitals, breaths and length.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from ..model.performance import TimedSyllable, Timeline

_UNSPACED_SCRIPT = re.compile(r"[\u0e00-\u0eff\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef\U00020000-\U0003ffff]")
_IDEAL_WIDTH, _WIDEST = 34, 64
_LONG_SILENCE_SECONDS = 2.5
_CLOSERS = "\"'”’»)]」』"


class SungLine(NamedTuple):
    syllables: tuple[TimedSyllable, ...]
    pieces: tuple[str, ...]
    """Each syllable's text, with the space that follows it."""
    heading: str = ""
    """`Verse 2` or `Chorus`, on the line that starts one."""

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    @property
    def seconds(self) -> float:
        return self.syllables[0].seconds

    @property
    def end_seconds(self) -> float:
        return self.syllables[-1].end_seconds


def worded_voices(timeline: Timeline) -> list[str]:
    """The voices that have words, leaving out any that sings just what one above it does."""
    sung: dict[str, list[tuple[int, str]]] = {part.id: [] for part in timeline.parts}
    for syllable in timeline.syllables:
        sung[syllable.voice].append((syllable.tick, syllable.text))
    distinct: dict[tuple[tuple[int, str], ...], str] = {}
    for voice, words in sung.items():
        if words:
            distinct.setdefault(tuple(words), voice)
    return list(distinct.values())


def sung_lines(timeline: Timeline, voice: str | None = None) -> list[SungLine]:
    """The lines of a voice; by default, of the first that has words."""
    voice = voice or next(iter(worded_voices(timeline)), None)
    lines = []
    for stanza in _stanzas([syllable for syllable in timeline.syllables if syllable.voice == voice]):
        first = stanza[0]
        heading = "" if timeline.verse_count < 2 else "Chorus" if first.in_chorus else f"Verse {first.verse}"
        pieces = [before.text + " " * _spaced(before, after) for before, after in pairwise(stanza)] + [stanza[-1].text]
        for start, end in pairwise(_line_starts(stanza, pieces)):
            lines.append(SungLine(tuple(stanza[start:end]), (*pieces[start : end - 1], stanza[end - 1].text), heading))
            heading = ""
    return lines


def _spaced(before: TimedSyllable, after: TimedSyllable) -> bool:
    return before.ends_word and not (_UNSPACED_SCRIPT.search(before.text) and _UNSPACED_SCRIPT.search(after.text))


def _stanzas(syllables: list[TimedSyllable]) -> Iterator[list[TimedSyllable]]:
    start = 0
    for index in range(1, len(syllables)):
        first, this = syllables[start], syllables[index]
        if this.verse != first.verse or (this.in_chorus != first.in_chorus and syllables[index - 1].ends_word):
            yield syllables[start:index]
            start = index
    if syllables:
        yield syllables[start:]


def _break_cost(before: TimedSyllable, after: TimedSyllable, usual_seconds: float) -> float:
    """Below zero where a new line is wanted."""
    silence = after.seconds - before.end_seconds
    if silence > _LONG_SILENCE_SECONDS:
        return -20
    if not before.ends_word:
        return 25
    last, first = before.text.rstrip(_CLOSERS)[-1:], after.text.lstrip("\"'“‘«(¿¡")
    capital = first[:1].isupper() and not re.match(r"I(?:$|['’])", first)
    stop = 3.5 if last and last in ".;:!?。！？；" else 2.5 if last and last in ",，、—–-" else 0
    breath = min(2.5, 1.2 * ((after.seconds - before.seconds) / usual_seconds - 1)) + (silence > 0.05)
    caseless = not first[:1].isupper() and not first[:1].islower()
    written = before.ends_written_line * (7.5 if caseless else 1.5)
    return 5.5 - stop - 2.5 * capital - breath - written


def _line_starts(stanza: list[TimedSyllable], pieces: list[str]) -> list[int]:
    """The cheapest way to break a stanza: where each line starts, and then its end."""
    usual = median([b.seconds - a.seconds for a, b in pairwise(stanza)] or [1.0]) or 1.0
    costs = [*(_break_cost(a, b, usual) for a, b in pairwise(stanza)), 0.0]
    widths = [len(piece) + 2 * len(_UNSPACED_SCRIPT.findall(piece)) for piece in pieces]
    best: list[tuple[float, int]] = [(0.0, 0)]
    for end in range(1, len(stanza) + 1):
        options, width = [], 0
        for start in range(end - 1, -1, -1):
            width += widths[start]
            options.append((best[start][0] + ((width - _IDEAL_WIDTH) / 10) ** 2 + costs[end - 1], start))
            if width > _WIDEST:
                break
        best.append(min(options))
    starts = [len(stanza)]
    while starts[-1]:
        starts.append(best[starts[-1]][1])
    return starts[::-1]
