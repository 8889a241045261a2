"""SYNTH and miniSYNTH programs as Pieces.

`synth.peg` and `parser` make statements of the text, and `machine` runs them.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import ClassVar

from ...music import (
    Barline,
    Directive,
    Item,
    Measure,
    Note,
    Piece,
    Pitch,
    Position,
    Rest,
    Signature,
    SongError,
    Tempo,
    Voice,
)
from ...music.limits import MAX_TUNE_CHARACTERS, tune_too_large
from ...music.symbols import ratio
from ..tune import Tune
from .machine import SynthSound, run
from .parser import parse_program

_UNITS_PER_QUARTER = 10
_UNITS_PER_BAR = 4 * _UNITS_PER_QUARTER
_MINI_FORMS = {
    "PLAYNOTE": "PLAYNOTE {value} {units}\n",
    "REST": "REST {units}\n",
    "CHANGE_INSTRUMENT": "CHANGE_INSTRUMENT {value}\n",
}


@dataclass(frozen=True)
class SynthTune(Tune):
    """A SYNTH program."""

    mini: ClassVar[bool] = False

    def sounds(self) -> list[SynthSound]:
        """Run the program."""
        if len(self.text) > MAX_TUNE_CHARACTERS:
            raise tune_too_large(Position(1))
        return run(parse_program(self.text, self.mini))

    def _read(self, strict: bool) -> Piece:
        sounds = self.sounds()
        if not any(sound.keyword == "PLAYNOTE" for sound in sounds):
            raise SongError("the program plays no notes")
        signature = Signature(titles=(self.fallback_title,), unit=Fraction(1), tempo=Tempo(Fraction(1), 120))
        return Piece(signature, (Voice("1", _measures(sounds)),))


@dataclass(frozen=True)
class MiniSynthTune(SynthTune):
    """A miniSYNTH program: SYNTH without variables or loops."""

    mini: ClassVar[bool] = True


def _measures(sounds: list[SynthSound]) -> tuple[Measure, ...]:
    """Put a program's sounds in measures.

    SYNTH has no bars; one is drawn after every four beats or so, for the score and for loops.
    """
    measures: list[Measure] = []
    items: list[Item] = []
    units_in_bar = 0
    for keyword, value, units, position in sounds:
        length = ratio(units, _UNITS_PER_QUARTER)
        if keyword == "CHANGE_INSTRUMENT":
            items.append(Directive("MIDI", ("program", str(value))))
        elif keyword == "REST":
            items.append(Rest(length, position=position))
        else:
            items.append(Note(Pitch.from_midi(value), length, position=position))
        units_in_bar += units
        if units_in_bar >= _UNITS_PER_BAR:
            measures.append(Measure(tuple(items), position=position))
            items = []
            units_in_bar = 0
    if units_in_bar:
        measures.append(Measure(tuple(items), position=sounds[-1].position))
    return (*measures[:-1], replace(measures[-1], barline=Barline.FINAL))


def compile_to_minisynth(tune: Tune) -> str:
    """Run a SYNTH program and write what it sounds, a statement a line."""
    if not isinstance(tune, SynthTune):
        raise SongError("only a SYNTH program can be compiled; its file name ends in .synth")
    return "".join(_MINI_FORMS[sound.keyword].format(value=sound.value, units=sound.units) for sound in tune.sounds())
