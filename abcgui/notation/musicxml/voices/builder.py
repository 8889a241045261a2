"""Takes each voice draft of a score through to its Voice."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from ....music import Clef, Directive, Signature, Voice
from ..faults import Faults
from ..parts.written import ScorePart, Sign
from .form import RepeatSigns
from .grid import GridBar
from .layers import MeasureWriter
from .signs import SignDealer
from .stanzas import lyric_lines
from .staves import PartVoices
from .ties import check_ties, pair_slurs
from .verses import placed_syllables, rows_of, verse_names


@dataclass(frozen=True)
class ScoreFrame:
    """What all the voices of a score are written into."""

    signature: Signature
    grid: list[GridBar]
    repeats: list[RepeatSigns]


def build_voices(all_voices: list[PartVoices], frame: ScoreFrame, faults: Faults) -> Iterator[Voice]:
    verses = {draft: verse_names(draft.main) for part_voices in all_voices for draft in part_voices.drafts}
    numberings = [list(names) for names in dict.fromkeys(map(tuple, verses.values()))]
    check_ties(list(verses), frame.grid, frame.repeats, faults)
    for part_voices in all_voices:
        dealer = SignDealer(part_voices.part, part_voices.drafts, part_voices.is_keyboard)
        for index, draft in enumerate(part_voices.drafts):
            for line in draft.lines:
                pair_slurs(line)
            yield _voice(part_voices, index, dealer.signs(draft), rows_of(verses[draft], numberings), frame)


def _voice(
    part_voices: PartVoices, index: int, signs: list[list[Sign]], rows: dict[str, int], frame: ScoreFrame
) -> Voice:
    """The Voice of one of a part's voice drafts. `signs` has those of each bar, and `rows` the place of each verse."""
    draft = part_voices.drafts[index]
    clef = _take_opening_clef(signs[0])
    signs[0][:0] = [Sign(Fraction(0), directive) for directive in _instrument(part_voices.part)]
    writer = MeasureWriter(draft, frame.signature.key, frame.signature.meter, clef)
    measures = []
    for number, bar in enumerate(part_voices.part.bars):
        closing = [] if index else bar.closing_marks
        measures.append(writer.measure(number, frame.grid[number], signs[number], closing, frame.repeats[number]))
    syllables = placed_syllables(draft.main, rows, {event: number for number, event in enumerate(writer.sung)})
    return Voice(
        id=part_voices.ids[index],
        measures=tuple(measures),
        name=part_voices.names[index],
        clef=clef,
        split_from=part_voices.split_from[index],
        lyrics=lyric_lines(syllables, writer.first_notes, len(writer.sung), frame.repeats),
    )


def _take_opening_clef(signs: list[Sign]) -> Clef:
    clefs = [sign.item for sign in signs if isinstance(sign.item, Clef) and not sign.time]
    signs[:] = [sign for sign in signs if sign.time or not isinstance(sign.item, Clef)]
    return clefs[-1] if clefs else Clef()


def _instrument(part: ScorePart) -> list[Directive]:
    if part.is_drums:
        return [Directive("MIDI", ("channel", "10"))]
    return [Directive("MIDI", ("program", str(part.listing.program)))] if part.listing.program else []
