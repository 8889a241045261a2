"""Parts the words of a rendition into runs, each a verse, a refrain or something sung once.

Deck the halls | Fa la la | 'Tis the season | Fa la la      one verse: the refrain lies within it
God rest you ... astray | O tidings of comfort and joy      a verse and a refrain
"""

from bisect import bisect_right
from collections import Counter
from dataclasses import dataclass
from itertools import groupby, pairwise

from ...music import folded
from .candidates.rendition import Rendition
from .evidence.written_syllables import Belonging, SungSyllable
from .lead_line import with_gaps_filled
from .model import SectionKind

_LONGEST_PICKUP = 3
_FEWEST_REFRAIN_SYLLABLES = 5
_LONGEST_INNER_REFRAIN = 16
_SENTENCE_ENDS = tuple(".!?")
_CLOSERS = "\"'”’»)]"


@dataclass
class WordRun:
    """Syllables of the lead line that make one section."""

    kind: SectionKind
    verse: int
    """From 1. What is no verse counts as part of the verse before it."""
    playthrough: int
    syllables: list[SungSyllable]

    @property
    def spelling(self) -> str:
        return folded("".join(syllable.text for syllable in self.syllables))


def lead_line(rendition: Rendition) -> list[SungSyllable]:
    """The words of the voice with most of the verses, and what others sing that it lacks."""
    by_track = {index: sorted(sung, key=_tick) for index, sung in rendition.sung.items() if sung}
    if len(by_track) < 2:
        return next(iter(by_track.values()), [])
    leader = max(by_track, key=lambda index: sum(sung.belonging is Belonging.VERSE for sung in by_track[index]))
    line = by_track.pop(leader)
    onsets = _onsets(rendition, leader)
    for other in by_track.values():
        verses = {sung.verse for sung in line if sung.belonging is Belonging.VERSE}
        further = [sung for sung in other if sung.belonging is Belonging.VERSE and sung.verse not in verses]
        line = sorted([*line, *further], key=_tick)
        line = with_gaps_filled(line, onsets, other)
    return line


def runs_of(line: list[SungSyllable], playthrough_ticks: list[int]) -> list[WordRun]:
    """Cut the lead line into runs. `playthrough_ticks` has the start of each playthrough."""
    runs: list[WordRun] = []
    for number, syllables in groupby(line, key=lambda syllable: bisect_right(playthrough_ticks, syllable.tick)):
        in_playthrough = _with_whole_words(_runs_in_playthrough(list(syllables), number))
        closes = (
            len(in_playthrough) > 2
            and len(playthrough_ticks) == 1
            and _is_scrap(in_playthrough[-1], in_playthrough[-2])
        )
        if in_playthrough[-1].kind is SectionKind.BRIDGE or (
            closes and in_playthrough[-2].verse > 1
        ):  # Such as an Amen.
            runs += [*_with_inner_refrains_joined(in_playthrough[:-1]), in_playthrough[-1]]
        else:
            runs += _with_inner_refrains_joined(in_playthrough)
    for before, after in pairwise(runs):
        _move_pickup(before, after)
    _count_verses(runs)
    return runs


def mark_what_is_sung_once(runs: list[WordRun], refrains: set[str]) -> None:
    """Tell the runs that are sung once from refrains.

    Shared words that never come again are an opening, a bridge or a close, unless the text calls them a refrain.

    `refrains` has the spellings that are known to be refrains.
    """
    times = Counter(run.spelling for run in runs if run.kind is SectionKind.REFRAIN)
    verses = [index for index, run in enumerate(runs) if run.kind is SectionKind.VERSE]
    for index, run in enumerate(runs if verses else ()):
        is_known = run.syllables[-1].written.lyric.in_refrain or run.spelling in refrains
        if run.kind is SectionKind.REFRAIN and not is_known and len(times) == times.total():
            run.kind = SectionKind.BRIDGE
        if run.kind is SectionKind.BRIDGE and not verses[0] < index < verses[-1]:
            run.kind = SectionKind.OPENING if index < verses[0] else SectionKind.CLOSE


def _tick(syllable: SungSyllable) -> int:
    return syllable.tick


def _onsets(rendition: Rendition, track_index: int) -> list[int]:
    ticks = sorted(note.tick for note in rendition.words.tracks[track_index].sung)
    return [
        tick + shift
        for span, shift in rendition.placer.placements[track_index]
        for tick in ticks[bisect_right(ticks, span.start - 1) : bisect_right(ticks, span.end - 1)]
    ]


def _runs_in_playthrough(syllables: list[SungSyllable], number: int) -> list[WordRun]:
    """Cut one playthrough's syllables into runs.

    Words that do not tell their verse go with those before them or, at the start, with those after.
    """
    kinds = {Belonging.REFRAIN: SectionKind.REFRAIN, Belonging.FRAME: SectionKind.BRIDGE}
    runs: list[WordRun] = []
    waiting: list[SungSyllable] = []
    for syllable in syllables:
        if syllable.belonging is Belonging.EITHER:
            (runs[-1].syllables if runs else waiting).append(syllable)
            continue
        kind = kinds.get(syllable.belonging, SectionKind.VERSE)
        verse = syllable.verse + 1 if kind is SectionKind.VERSE else 0
        if not runs or runs[-1].kind is not kind or runs[-1].verse != verse:
            runs.append(WordRun(kind, verse, number, [] if runs else waiting))
        runs[-1].syllables.append(syllable)
    return runs or [WordRun(SectionKind.VERSE, waiting[0].verse + 1, number, waiting)]


def _with_whole_words(runs: list[WordRun]) -> list[WordRun]:
    """Move the edges of runs to the edges of words. No refrain starts in the middle of a word."""
    for before, after in pairwise(runs):
        if after.kind is not SectionKind.VERSE and before.syllables:
            while after.syllables and not before.syllables[-1].ends_word:
                before.syllables.append(after.syllables.pop(0))
    return [run for run in runs if run.syllables]


def _with_inner_refrains_joined(runs: list[WordRun]) -> list[WordRun]:
    """Join short refrains to the verse around them.

    A short refrain between a verse's lines is part of the verse, and then so is a like one after the last.
    """
    joined: list[WordRun] = []
    longest_inner = 0
    for index, run in enumerate(runs):
        before = joined[-1] if joined else None
        after = runs[index + 1] if index + 1 < len(runs) else None
        size = len(run.syllables)
        if run.kind is SectionKind.VERSE:
            joins = before is not None and before.kind is run.kind and before.verse == run.verse
            longest_inner = longest_inner if joins else 0
        elif before and before.kind is SectionKind.VERSE:
            is_inner = after is not None and after.verse == before.verse and size <= _LONGEST_INNER_REFRAIN
            is_like_inner = size <= min(2 * longest_inner, _LONGEST_INNER_REFRAIN)
            joins = is_inner or is_like_inner or _is_scrap(run, before)
            longest_inner = max(longest_inner, size * is_inner)
        elif after and after.kind is SectionKind.VERSE and _is_scrap(run, after) and _leads_into(run, after):
            after.syllables[:0] = run.syllables
            continue
        else:
            joins = before is not None and before.kind is run.kind
        if before and joins:
            before.syllables += run.syllables
        else:
            joined.append(run)
    return joined


def _is_scrap(run: WordRun, verse: WordRun) -> bool:
    size = len(run.syllables)
    return size < _FEWEST_REFRAIN_SYLLABLES and 4 * size < len(verse.syllables)


def _leads_into(run: WordRun, verse: WordRun) -> bool:
    last = run.syllables[-1]
    return verse.syllables[0].tick - last.end_tick <= last.end_tick - last.tick


def _move_pickup(before: WordRun, after: WordRun) -> None:
    """Move a pickup's syllables to the run that they open.

    A section's first syllables are often typed at the end of the row before, after its full stop.
    """
    opens_in_mid_sentence = after.syllables[0].text[:1].islower() or not before.syllables[-1].ends_word
    if before.syllables[-1].text.rstrip(_CLOSERS).endswith(_SENTENCE_ENDS) or not opens_in_mid_sentence:
        return
    for count in range(1, min(_LONGEST_PICKUP + 1, len(before.syllables))):
        last = before.syllables[-count - 1]
        first = before.syllables[-count]
        is_stop = last.text.rstrip(_CLOSERS).endswith(_SENTENCE_ENDS)
        if last.ends_word and (is_stop or first.tick > last.end_tick) and not first.text[:1].islower():
            after.syllables[:0] = before.syllables[-count:]
            del before.syllables[-count:]
            return


def _count_verses(runs: list[WordRun]) -> None:
    verse = next((run.verse for run in runs if run.verse), runs[0].syllables[0].verse + 1) if runs else 0
    for run in runs:
        verse = run.verse = run.verse or verse
