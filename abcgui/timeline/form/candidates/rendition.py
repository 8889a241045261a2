"""Sings a whole song by one pattern: each run of verses that share their music, in as many playthroughs as it needs."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from ...order.excerpts import Excerpt, PlacedSpan
from ...order.placer import Placer
from ...order.repeats import Strain
from ..evidence.refrains import as_refrain, share_refrain
from ..evidence.song_words import SongWords
from ..evidence.spelled_verses import SpelledVerse
from ..evidence.written_syllables import Belonging, SungSyllable, written_row
from .lyric_passes import sing
from .patterns import Pattern, Playthroughs, VersePlan, possible_patterns


def patterns_for(words: SongWords) -> list[Pattern]:
    """Return the patterns that make a difference to this song. BY_PASS is always the first."""
    possible = {pattern for layout in words.layouts for pattern in possible_patterns(layout, bool(words.spelled))}
    return [pattern for pattern in Pattern if pattern in possible or pattern is Pattern.BY_PASS]


class Rendition:
    """A way through the song, and what each track sings along it."""

    def __init__(
        self, words: SongWords, pattern: Pattern, placer: Placer, chosen: Sequence[int] = (), plain: bool = False
    ) -> None:
        """Fills the empty `placer`. `chosen` has the verses to sing, from 1; `plain` allows one playthrough only."""
        self.words = words
        self.placer = placer
        self.sung: dict[int, list[SungSyllable]] = {}
        """By the index of the track."""
        self.plans: list[VersePlan] = []
        """One for each run of stacked verses."""
        self._pattern = pattern
        self._plain = plain
        self._order = words.order
        if words.verse_count or chosen:
            self._sing(chosen)
        else:
            self._play(self._order.excerpts, [Playthroughs(1, {})])

    def _sing(self, chosen: Sequence[int]) -> None:
        words = self.words
        verses = chosen or range(1, words.verse_count + 1)
        stacked = [words.numbers[verse - 1] for verse in verses if verse <= len(words.numbers)]
        spelled = [verse for verse in verses if verse in words.spelled]
        if self._plain:
            spelled = [] if stacked else spelled[:1]
        group_of = {number: index for index, group in enumerate(words.groups) for number in group.numbers}
        frame = self._frame() if spelled else None
        for index, numbers in groupby(stacked, key=group_of.__getitem__):
            self._sing_stacked(index, list(numbers), is_chosen=bool(chosen), frame=frame)
        if frame and frame.body.start and not stacked:
            self._sing_around_verses(Excerpt(0, frame.body.start), verse=spelled[0])
        for verse in spelled:
            self._sing_spelled(verse, frame)
        if frame:
            self._sing_around_verses(Excerpt(frame.end), verse=spelled[-1])

    def _frame(self) -> Strain | None:
        """The repeat that holds the spelled verses too, in a song whose opening and close are sung once."""
        words = self.words
        if self._pattern is not Pattern.FRAMED or len(words.groups) != 1 or self._order.excerpts != [Excerpt()]:
            return None
        repeat = words.layouts[0].verse_repeat
        if repeat and all(verse.own_ticks[-1] < repeat.end for own in words.spelled.values() for verse in own.values()):
            return repeat
        return None

    def _sing_stacked(self, group_index: int, numbers: list[int], is_chosen: bool, frame: Strain | None) -> None:
        group = self.words.groups[group_index]
        layout = self.words.layouts[group_index]
        own_numbers = sorted(group.numbers)
        place_in_group = {number: place for place, number in enumerate(own_numbers)}
        run = [place_in_group[number] for number in numbers]
        is_whole_group = not is_chosen and len(run) == len(own_numbers)
        applies = self._pattern in possible_patterns(layout, bool(self.words.spelled))
        plan = VersePlan(layout, self._pattern if applies else Pattern.BY_PASS, chosen=[] if is_whole_group else run)
        self.plans.append(plan)
        playthroughs = plan.playthroughs()
        if self._plain:
            playthroughs = [Playthroughs(1, playthroughs[-1].changed_passes if is_chosen else {})]
        placements = self._play([Excerpt(0, frame.end)] if frame else plan.excerpts(), playthroughs)
        verse_of = {number: verse for verse, number in enumerate(self.words.numbers)}
        verses = [verse_of[number] for number in own_numbers]
        for index, voice in layout.voices.items():
            sung = sing(voice, plan, placements[index])
            if verses != list(range(len(verses))):
                sung = [syllable._replace(verse=verses[syllable.verse]) for syllable in sung]
            self._keep(index, sung)

    def _sing_spelled(self, verse: int, frame: Strain | None) -> None:
        voices = self.words.spelled[verse]
        leader = min(voices)
        excerpts = self._excerpts_for(voices[leader].own_ticks[0], frame)
        playthroughs = voices[leader].playthroughs(
            [span for excerpt in excerpts for span in self._order.spans(leader, excerpt, {})]
        )
        passes = voices[leader].passes(self._order.strains_in(leader, excerpts), playthroughs)
        placements = self._play(excerpts, [Playthroughs(playthroughs, passes)])
        for index in range(len(self.words.tracks)):
            if index in voices:
                self._keep(index, voices[index].sung(placements[index], verse - 1))
            elif len(self.words.numbers) > 1:
                self._keep(index, self._single_rows(index, placements[index], verse, is_refrain=True))

    def _excerpts_for(self, first_tick: int, frame: Strain | None) -> list[Excerpt]:
        """The music of one verse that starts at a tick."""
        groups = self.words.groups
        if frame:
            return [Excerpt(min(first_tick, frame.body.start), frame.end)]
        if len(groups) > 1:
            return [next(Excerpt(group.start, group.end) for group in groups if first_tick < group.end)]
        return self._order.one_cycle

    def _sing_around_verses(self, excerpt: Excerpt, verse: int) -> None:
        """Sing an opening or a close."""
        placements = self._play([excerpt], [Playthroughs(1, {})])
        for index in range(len(self.words.tracks)):
            self._keep(index, self._single_rows(index, placements[index], verse, is_refrain=False))

    def _single_rows(
        self, index: int, placements: list[PlacedSpan], verse: int, is_refrain: bool
    ) -> Iterator[SungSyllable]:
        """What a voice has on these placements that is typed once, for all verses."""
        track = self.words.tracks[index]
        once = SpelledVerse()
        for line_index, line in enumerate(track.lyrics):
            rows = [written_row(line, row, track.sung) for row in range(len(line.verses))]
            first = share_refrain(rows, track, line_index)[0] if any(rows[1:]) else as_refrain(rows[0])
            once.add(0, [syllable._replace(in_chorus=is_refrain) for syllable in first if syllable.in_chorus])
        belonging = Belonging.REFRAIN if is_refrain else Belonging.FRAME
        for placed in placements:
            yield from (sung._replace(belonging=belonging) for sung in once.sung([placed], verse - 1))

    def _play(self, excerpts: list[Excerpt], playthroughs: list[Playthroughs]) -> list[list[PlacedSpan]]:
        """Play some excerpts. Gives each track's new placements."""
        already_placed = [len(placements) for placements in self.placer.placements]
        for times, changed_passes in playthroughs:
            self.placer.add_playthroughs(excerpts, times, changed_passes)
        return [placements[known:] for placements, known in zip(self.placer.placements, already_placed, strict=True)]

    def _keep(self, track_index: int, sung: Iterable[SungSyllable]) -> None:
        self.sung.setdefault(track_index, []).extend(sung)
