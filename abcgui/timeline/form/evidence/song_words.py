"""All the evidence that one set of words gives, gathered once for every candidate to read."""

from ...layout.written_track import Track
from ...order.excerpts import Excerpt
from ...order.play_order import PlayOrder
from ..model import SectionKind
from .segments import Segments
from .spelled_verses import spelled_verses, without_spelled_verses
from .stacks import has_verses, stacks
from .verse_groups import VerseGroup, verse_groups
from .verse_layout import VerseLayout


class SongWords:
    """The evidence that one set of words gives. The stacked verses come first, and then those that are spelled out."""

    def __init__(self, tracks: list[Track], order: PlayOrder, plain: bool) -> None:
        self.order = order
        self.spelled = spelled_verses(tracks)
        self.tracks = [without_spelled_verses(track) for track in tracks] if self.spelled else tracks
        self.groups: list[VerseGroup] = []
        if has_words(self.tracks):
            self.groups = verse_groups(self.tracks, lambda tick: None if plain else order.parting_before(tick))
        self.layouts = [self._layout(group) for group in self.groups]
        """One for each group."""
        self.numbers = sorted(number for group in self.groups for number in group.numbers)
        """Those of the stacked verses. A file may print only some, as 1, 2 and 5, and they are counted afresh."""
        self.texts = {
            verse.label: verse.number
            for track in tracks
            for line in track.lyrics
            for verse in line.verses
            if verse.number and verse.label.startswith(SectionKind.TEXT.value)
        }
        """By name, the number under which each text that the singer asked for is spelled out."""
        self.verse_count = max(len(self.numbers), *(self.spelled.keys() - self.texts.values()), 0)

    def _excerpts_of(self, group: VerseGroup) -> list[Excerpt]:
        return [Excerpt(group.start, group.end)] if len(self.groups) > 1 else self.order.excerpts

    def _layout(self, group: VerseGroup) -> VerseLayout:
        excerpts = self._excerpts_of(group)
        numbers = sorted(group.numbers)
        among_verses = has_verses(group.lines, numbers)
        voices = {}
        for index in sorted({line.track_index for line in group.lines}):
            track = self.tracks[index]
            lines = sorted(
                (line for line in group.lines if line.track_index == index), key=lambda line: line.line_index
            )
            spans_by_excerpt = {excerpt: self.order.spans(index, excerpt, {}) for excerpt in set(excerpts)}
            spans = [span for excerpt in excerpts for span in spans_by_excerpt[excerpt]]
            voices[index] = Segments(track, spans, stacks(track, lines, numbers, among_verses))
        leader = max(voices, key=lambda index: voices[index].depth)
        return VerseLayout(
            voices, self.order.strains_in(leader, excerpts), excerpts, self.order.cycles, group.is_numbered
        )


def has_words(tracks: list[Track]) -> bool:
    return any(verse.lyrics for track in tracks for line in track.lyrics for verse in line.verses)
