"""Takes each strand of a score through to its Voice."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from ....music import Clef, Directive, Signature, Voice
from ..faults import Faults
from ..parts.written import Part, Sign
from .form import RepeatSigns
from .grid import GridBar
from .layers import MeasureWriter
from .signs import SignDealer
from .stanzas import lyric_lines
from .staves import Casting
from .ties import check_ties, pair_slurs
from .verses import placed_syllables, rows_of, verse_names


@dataclass(frozen=True)
class Frame:
    """What all the voices of a score are written into."""

    signature: Signature
    grid: list[GridBar]
    repeats: list[RepeatSigns]


def build_voices(castings: list[Casting], frame: Frame, faults: Faults) -> Iterator[Voice]:
    verses = {strand: verse_names(strand.main) for casting in castings for strand in casting.strands}
    numberings = [list(names) for names in dict.fromkeys(map(tuple, verses.values()))]
    check_ties(list(verses), frame.grid, frame.repeats, faults)
    for casting in castings:
        dealer = SignDealer(casting.part, casting.strands, casting.is_keyboard)
        for index, strand in enumerate(casting.strands):
            for line in strand.lines:
                pair_slurs(line)
            yield _voice(casting, index, dealer.signs(strand), rows_of(verses[strand], numberings), frame)


def _voice(casting: Casting, index: int, signs: list[list[Sign]], rows: dict[str, int], frame: Frame) -> Voice:
    """The Voice of one of a part's strands. `signs` has those of each bar, and `rows` the place of each verse."""
    strand = casting.strands[index]
    clef = _take_opening_clef(signs[0])
    signs[0][:0] = [Sign(Fraction(0), directive) for directive in _instrument(casting.part)]
    writer = MeasureWriter(strand, frame.signature.key, frame.signature.meter, clef)
    measures = []
    for number, bar in enumerate(casting.part.bars):
        closing = [] if index else bar.closing_marks
        measures.append(writer.measure(number, frame.grid[number], signs[number], closing, frame.repeats[number]))
    syllables = placed_syllables(strand.main, rows, {event: number for number, event in enumerate(writer.sung)})
    return Voice(
        id=casting.ids[index],
        measures=tuple(measures),
        name=casting.names[index],
        clef=clef,
        split_from=casting.split_from[index],
        lyrics=lyric_lines(syllables, writer.first_notes, len(writer.sung), frame.repeats),
    )


def _take_opening_clef(signs: list[Sign]) -> Clef:
    clefs = [sign.item for sign in signs if isinstance(sign.item, Clef) and not sign.time]
    signs[:] = [sign for sign in signs if sign.time or not isinstance(sign.item, Clef)]
    return clefs[-1] if clefs else Clef()


def _instrument(part: Part) -> list[Directive]:
    if part.is_drums:
        return [Directive("MIDI", ("channel", "10"))]
    return [Directive("MIDI", ("program", str(part.listing.program)))] if part.listing.program else []
