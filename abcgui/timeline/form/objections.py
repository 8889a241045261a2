"""What speaks against a candidate form. Each term looks at the song as that form sings it, from start to end.

The costs were set so that the layouts in tests/timeline/form come out as a singer would take them, and are few on
purpose. Two forms whose costs lie within `UNSURE_MARGIN` are both offered.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from itertools import groupby, pairwise

from ...music import Objection, folded
from .candidates.patterns import Pattern, VersePlan
from .candidates.rendition import Rendition
from .evidence.stacks import StackRole
from .evidence.written_syllables import Belonging, SungSyllable
from .model import SectionKind
from .runs import WordRun

_ALL_UNSUNG = 20.0
_EACH_UNSUNG = 0.3
_ALL_WORDLESS = 10.0
_MELISMA_SHARE = 0.05
_VERSE_SUNG_TWICE = 3.0
_ALL_ECHOED = 1.0
_ALL_SUNG_IN_ANOTHER_PLAYTHROUGH = 4.0
_VERSE_COMES_BACK = 0.25
_NUMBERED_VERSES_MIXED = 0.7
_VERSES_MIXED = 0.3
_WORD_BROKEN = 1.0
_PLAYTHROUGH_OF_NOTHING_NEW = 4.0
_NEW_SHARE_OF_A_PLAYTHROUGH = 0.2
_REPEAT_CUT_SHORT = 0.5
_REPEAT_NOT_TAKEN = 1.5
_REPEAT_COUNTED_ANEW = 0.3
_LABEL_CONTRADICTED = 3.0
_JUMP_PASSED_OVER = 0.7
_REFRAIN_UNEVEN = 0.7
_REFRAIN_SUNG_ONCE = 0.8
_REPEATED_STRAIN_SUNG_ONCE = 2.5
_UNNUMBERED_FRAME = 1.0
_FRAME_PLAYED_AGAIN = 1.0
_COUNTED_ANEW = "a repeat is not taken as often as it says"
_LONGEST_PICKUP = 3
_WHOLE_VERSE_SHARE = 0.85


def objections_to(rendition: Rendition, runs: list[WordRun]) -> tuple[Objection, ...]:
    typed_count = len(rendition.words.numbers)
    fitted = (run.syllables[0].placed.tick for run in runs if run.verse > typed_count)
    until_tick = next(fitted, rendition.placer.length_ticks)
    runs = [run for run in runs if run.verse <= typed_count]  # The fitter has weighed its own verses.
    is_numbered = any(plan.layout.is_numbered for plan in rendition.plans)
    found = [
        _words_unsung(rendition),
        _bars_without_words(rendition, until_tick),
        _verses_sung_twice(rendition, runs),
        *_words_sung_again(runs if typed_count > 1 else []),
        _verses_mixed(runs, is_numbered),
        _words_broken(runs),
        _playthroughs_with_little_new(runs, is_numbered),
    ]
    for plan in rendition.plans:
        found += (
            _frame_sung_once(plan) if plan.frame else _repeats_and_frame(plan, len(rendition.placer.playthrough_ticks))
        )
    costs: dict[str, float] = {}
    for reason, cost in found:
        costs[reason] = costs.get(reason, 0.0) + cost
    return tuple(Objection(reason, cost) for reason, cost in costs.items() if cost > 0)


def _words_unsung(rendition: Rendition) -> Objection:
    """A row that says the same as one that is sung there is not missed."""
    written = {
        (index, lyric.note, lyric.text)
        for index, track in enumerate(rendition.words.tracks)
        for line in track.lyrics
        for verse in line.verses
        for lyric in verse.lyrics
    }
    sung = {(index, each.written.lyric.note, each.text) for index, own in rendition.sung.items() for each in own}
    moved = Counter((index, text) for index, _, text in sung - written)  # A pickup may be sung to other notes.
    missed = (Counter((index, text) for index, _, text in written - sung) - moved).total()
    return Objection("some words are never sung", missed * (_EACH_UNSUNG + _ALL_UNSUNG / max(1, len(written))))


def _bars_without_words(rendition: Rendition, until_tick: int) -> Objection:
    """Object to, of the bars that have words at some time, those that are played with none."""
    index = max(rendition.sung, key=lambda index: len(rendition.sung[index]))
    starts = [bar.tick for bar in rendition.words.tracks[index].bars]
    every = [syllable for own in rendition.sung.values() for syllable in own if syllable.tick < until_tick]
    sung = {(syllable.placed.shift, bisect_right(starts, syllable.written.tick)) for syllable in every}
    worded = {bar for _, bar in sung}
    played = [
        (placed.shift, bar)
        for placed in rendition.placer.placements[index]
        if placed.tick < until_tick
        for bar in range(bisect_right(starts, placed.span.start), bisect_right(starts, placed.span.end - 1) + 1)
        if bar in worded
    ]
    share = sum(bar not in sung for bar in played) / max(1, len(played))
    return Objection("some of the tune is played without its words", _ALL_WORDLESS * max(0.0, share - _MELISMA_SHARE))


def _verses_sung_twice(rendition: Rendition, runs: list[WordRun]) -> Objection:
    """Object to a verse that is sung twice over.

    A repeat round a whole verse is there for the next verse, unless the tune repeats each of its strains.
    """
    verses = [run for run in runs if run.kind is SectionKind.VERSE]
    is_twice = any(map(_is_sung_twice, verses)) or any(
        one.verse == other.verse and one.spelling == other.spelling for one, other in pairwise(verses)
    )
    repeats_others = any(each.passes > 1 for plan in rendition.plans for each in plan.layout.outside_verse_repeat)
    is_the_habit = repeats_others and not _spelled_verses_skip_repeat(rendition)
    is_unasked = is_twice and rendition.words.verse_count > 1 and not is_the_habit
    return Objection("a whole verse is sung twice over", _VERSE_SUNG_TWICE * is_unasked)


def _spelled_verses_skip_repeat(rendition: Rendition) -> bool:
    repeats = [plan.layout.verse_repeat for plan in rendition.plans if plan.layout.verse_repeat]
    verses = [verse for voices in rendition.words.spelled.values() for verse in voices.values()]
    return any(verse.passes(repeats, playthroughs=1) for verse in verses[:2])


def _is_sung_twice(run: WordRun) -> bool:
    """Whether a run has the same words twice. Its pickup and its endings may differ."""
    places = [(each.written.tick, each.text) for each in run.syllables if not each.placed.span.is_ending]
    seen: set[tuple[int, str]] = set()
    for index, place in enumerate(places):
        if place in seen:
            enough = _WHOLE_VERSE_SHARE * len(set(places))
            return len(seen) >= enough and len(seen & set(places[index:])) + min(_LONGEST_PICKUP, index // 3) >= enough
        seen.add(place)
    return False


def _own(run: WordRun) -> Iterator[SungSyllable]:
    return (syllable for syllable in run.syllables if syllable.belonging is Belonging.VERSE)


def _words_sung_again(runs: list[WordRun]) -> Iterator[Objection]:
    playthrough_of: dict[tuple[int, int], int] = {}
    sizes = Counter(verse for verse, _ in {(each.verse, each.written.tick) for run in runs for each in _own(run)})
    echoed = 0
    in_another_playthrough = 0
    come_back = 0
    for run in runs:
        places = [(syllable.verse, syllable.written.tick) for syllable in _own(run)]
        if places and all(playthrough_of.get(place) == run.playthrough for place in places):
            is_whole = len(set(places)) == sizes[places[0][0]]
            come_back += is_whole
            in_another_playthrough += len(places) * (not is_whole)
            continue
        for place in places:
            echoed += playthrough_of.get(place) == run.playthrough
            in_another_playthrough += playthrough_of.setdefault(place, run.playthrough) != run.playthrough
    total = max(1, len(playthrough_of))
    yield Objection("a repeat sings the same words again", _ALL_ECHOED * min(1, echoed / total))
    yield Objection("a verse comes back after another", _VERSE_COMES_BACK * come_back)
    yield Objection(
        "words come again with no sign to ask for it", _ALL_SUNG_IN_ANOTHER_PLAYTHROUGH * in_another_playthrough / total
    )


def _verses_mixed(runs: list[WordRun], is_numbered: bool) -> Objection:
    """Object to verses that are sung in pieces among each other.

    Rows with no numbers may well be the passes of one verse, so there it counts for little.
    """
    begun: set[int] = set()
    sung: set[tuple[int, int]] = set()
    count = 0
    for verse, pieces in groupby((run for run in runs if run.kind is SectionKind.VERSE), key=lambda run: run.verse):
        places = {(verse, syllable.written.tick) for run in pieces for syllable in _own(run)}
        count += verse + 1 in begun and verse in begun and not places <= sung
        begun.add(verse)
        sung |= places
    cost = _NUMBERED_VERSES_MIXED * count if is_numbered else _VERSES_MIXED * min(count, 3)
    return Objection("a verse goes on after the next has begun", cost)


def _words_broken(runs: list[WordRun]) -> Objection:
    count = sum(not before.syllables[-1].ends_word and before.verse != after.verse for before, after in pairwise(runs))
    return Objection("a word is begun in one verse and ended in another", _WORD_BROKEN * min(count, 3))


def _playthroughs_with_little_new(runs: list[WordRun], is_numbered: bool) -> Objection:
    heard: set[tuple[int, str]] = set()
    worst = 0.0
    for _, in_playthrough in groupby(runs, key=lambda run: run.playthrough):
        syllables = [syllable for run in in_playthrough for syllable in run.syllables]
        places = {(syllable.written.tick, folded(syllable.text)) for syllable in syllables}
        own = {syllable.written.tick for syllable in syllables if syllable.belonging is Belonging.VERSE}
        if heard and own:
            worst = max(worst, 1 - len(own) / len(places) / _NEW_SHARE_OF_A_PLAYTHROUGH)
        heard |= places
    cost = _PLAYTHROUGH_OF_NOTHING_NEW * worst / (2 if is_numbered else 1)
    return Objection("the whole song is sung again for a few new words", cost)


def _frame_sung_once(plan: VersePlan) -> Iterator[Objection]:
    """Object to an opening or a close that may be neither.

    What lies round the verses' repeat may be no opening or close, but a refrain or the tune's second strain.
    """
    layout = plan.layout
    repeat = plan.frame
    assert repeat
    outside = layout.outside_verse_repeat
    stacks = [stack for segment in outside for stack in segment.stacks]
    has_tail = any(stack.role is StackRole.TAIL for stack in stacks)
    counted = repeat.endings[-1].passes if repeat.endings else ()
    if layout.verse_count not in (repeat.passes, *counted):
        yield Objection(_COUNTED_ANEW, _REPEAT_COUNTED_ANEW)
    after = [stack for segment in outside if segment.start >= repeat.end for stack in segment.stacks]
    if any(stack.is_labelled and not stack.rows[-1] for stack in after):
        yield Objection("words that are numbered for one verse are sung after another", _LABEL_CONTRADICTED)
    if layout.verse_count == repeat.passes or has_tail:
        return
    if any(segment.passes > 1 for segment in outside) or layout.repeats[-1] is not repeat:
        yield Objection("another repeated strain is played only once", _REPEATED_STRAIN_SUNG_ONCE)
    if _has_refrain_after(plan):
        yield Objection("what looks like a refrain is sung only once", _REFRAIN_SUNG_ONCE)
    if not layout.is_numbered and any(stack.role is StackRole.OWN for stack in stacks):
        yield Objection("no verse numbers set the opening or close apart", _UNNUMBERED_FRAME)


def _repeats_and_frame(plan: VersePlan, playthrough_count: int) -> Iterator[Objection]:
    layout = plan.layout
    if plan.pattern is Pattern.WITHOUT_REPEAT:
        yield Objection("a repeat is not taken", _REPEAT_NOT_TAKEN)
    elif plan.pattern is Pattern.EACH_REPEAT:
        count = sum(rows != repeat.passes for repeat, rows in layout.rows_in_repeats.items())
        yield Objection(_COUNTED_ANEW, 2 * _REPEAT_COUNTED_ANEW * count)
    elif plan.pattern is not Pattern.WITHIN_VERSE:
        yield Objection(
            "a repeat is left out at the end", _REPEAT_CUT_SHORT * len(plan.playthroughs()[-1].changed_passes)
        )
    if layout.verse_jump and playthrough_count > 1:
        yield Objection("the song starts afresh, though its jump leads to the next verse", _JUMP_PASSED_OVER)
    if not layout.verse_repeat or playthrough_count == 1:
        return
    if plan.pattern is Pattern.BY_PASS and layout.is_numbered and _has_refrain_after(plan):
        yield Objection("the refrain follows only some of the verses", _REFRAIN_UNEVEN)
    if _has_opening_or_close(plan):
        yield Objection("the opening or close is played again", _FRAME_PLAYED_AGAIN)


def _has_refrain_after(plan: VersePlan) -> bool:
    """Whether words follow the verses' repeat, on music at least half as long."""
    layout = plan.layout
    repeat = layout.verse_repeat
    assert repeat
    is_worded = any(segment.start >= repeat.end for segment in layout.outside_verse_repeat)
    return is_worded and 2 * (layout.sections[-1].end - repeat.end) >= repeat.body.end - repeat.body.start


def _has_opening_or_close(plan: VersePlan) -> bool:
    layout = plan.layout
    repeat = layout.verse_repeat
    assert repeat
    if any(map(layout.has_all_verses, layout.outside_verse_repeat)):
        return False
    if any(section.end <= repeat.body.start and not section.is_upbeat for section in layout.sections):
        return True
    has_tail = any(stack.role is StackRole.TAIL for segment in layout.outside_verse_repeat for stack in segment.stacks)
    return layout.sections[-1] is not repeat and not (has_tail or _has_refrain_after(plan))
