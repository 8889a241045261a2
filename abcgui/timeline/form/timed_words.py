"""The form of a song whose words came with their own times. It is sung straight through, a section to a paragraph.

    (4 bars)  "Oh Shenandoah…"  "Away…"  "I love…"  "Away…"      Opening V1 R V2 R

A paragraph that comes again is a refrain. Sections start on the beat, so that they can be joined in any order.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...music import AS_TYPED, FormOption, folded
from ...music.timed_source import SourceSyllable
from ..layout.tracks import TrackLayout
from ..order.excerpts import PlacedSpan
from ..order.placer import Placer
from ..order.repeats import Span
from .chooser import USUAL_SUMMARY, FormRequest
from .evidence.written_syllables import WrittenSyllable, first_words
from .model import Passage, SectionKind, SongForm, SongSection, Step, StepSyllable
from .ordering import steps_in_order

_FEWEST_OPENING_BARS = 2


def form_of_timed_words(layout: TrackLayout, placer: Placer, request: FormRequest) -> SongForm:
    """Cut a song into steps by the paragraphs of its first words. Raises UnknownSection, and SongError."""
    lead = next(track.timed_words for track in layout.tracks if track.timed_words)
    starts = dict(_section_starts(layout, lead))
    edges = [*starts, layout.tracks[0].length_ticks]
    usual = []
    verse = 1
    for (start, end), section in zip(pairwise(edges), _sections(list(starts.values())), strict=True):
        verse = section.verse or verse
        usual.append(Step(section, _passage(layout, Span(start, end), verse, section.kind is SectionKind.REFRAIN)))
    sections = list(dict.fromkeys(step.section for step in usual))
    if request.order:
        steps = steps_in_order(request.order, usual, [], sections, layout.tracks)
        placer.check_placements(step.passage.placements for step in steps)
    else:
        steps = _with_verses(usual, request.verses)
    return SongForm(
        steps=tuple(steps),
        sections=tuple(sections),
        verse_count=max(1, *(section.verse for section in sections)),
        chosen=FormOption(AS_TYPED, USUAL_SUMMARY, tuple(step.section.name for step in usual), ()),
        is_own=bool(request.order),
    )


def _section_starts(layout: TrackLayout, words: Sequence[SourceSyllable]) -> Iterator[tuple[int, list[SourceSyllable]]]:
    """Yield the tick at which each section starts, with its words. An opening has none."""
    bar_ticks = [bar.tick for bar in layout.tracks[0].bars]
    firsts = [index for index, syllable in enumerate(words) if syllable.starts_paragraph or not index]
    half_beat = layout.ticks_per_beat // 2
    start = 0
    own: list[SourceSyllable] = []
    for first, end in pairwise([*firsts, len(words)]):
        due_tick = words[first].tick + layout.early_ticks
        bar = bisect_right(bar_ticks, due_tick) - 1
        is_bar_free = not first or bar_ticks[bar] + layout.early_ticks >= words[first - 1].end_tick
        cut = bar_ticks[bar] if is_bar_free else due_tick - (due_tick - bar_ticks[bar]) % half_beat
        if first:
            is_parted = cut > words[first - 1].tick + layout.early_ticks
        else:
            is_parted = bar >= _FEWEST_OPENING_BARS and len(firsts) > 1
        if is_parted:
            yield start, own
            start, own = cut, []
        own += words[first:end]
    yield start, own


def _sections(paragraphs: list[list[SourceSyllable]]) -> Iterator[SongSection]:
    spellings = [folded("".join(syllable.lyric.text for syllable in own)) for own in paragraphs]
    singings = Counter(spellings)
    refrains: dict[str, SongSection] = {}
    verse = 0
    for own, spelling in zip(paragraphs, spellings, strict=True):
        words = first_words([syllable.lyric for syllable in own])
        if not own:
            yield SongSection(SectionKind.OPENING, "")
        elif singings[spelling] > 1 and len(singings.keys() - {""}) > 1:
            mark = str(len(refrains) + 1) if refrains else ""
            yield refrains.setdefault(spelling, SongSection(SectionKind.REFRAIN, mark, words))
        else:
            verse += 1
            yield SongSection(SectionKind.VERSE, str(verse), words, verse)


def _passage(layout: TrackLayout, span: Span, verse: int, is_refrain: bool) -> Passage:
    def sung(words: Sequence[SourceSyllable]) -> Iterator[StepSyllable]:
        first, after = (bisect_left(words, edge - layout.early_ticks, key=lambda each: each.tick) for edge in span[:2])
        for lyric, tick, end_tick, _ in words[first:after]:
            written = WrittenSyllable(lyric, tick, end_tick, row=0, ends_line=lyric.ends_line, in_chorus=is_refrain)
            yield StepSyllable(written, tick - span.start, min(end_tick, span.end) - span.start, verse)

    return Passage(
        length_ticks=span.end - span.start,
        placements=tuple([PlacedSpan(span, -span.start)] for _ in layout.tracks),
        syllables=tuple(list(sung(track.timed_words)) for track in layout.tracks),
    )


def _with_verses(steps: list[Step], verses: Sequence[int]) -> list[Step]:
    """Keep these verses, each with the refrains after it, and all that comes before the first."""
    if not any(step.section.verse in verses for step in steps):
        return steps
    kept = []
    verse = 0
    for step in steps:
        verse = step.section.verse or verse
        if not verse or verse in verses:
            kept.append(step)
    return kept
