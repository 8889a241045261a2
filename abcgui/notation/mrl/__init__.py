"""MRL programs as Pieces.

`mrl.peg` and `parser` make the `syntax` of the text, `evaluator` finds the bars that it plays, and `measures`
writes them down.
"""

import re
from dataclasses import dataclass
from fractions import Fraction

from ...music import Directive, Meter, Piece, Signature, SongError, Tempo, Voice
from ..tune import Summary, Tune
from .evaluator import played_bars
from .measures import measures
from .parser import parse_program

_SOFT_VELOCITY = 32
_STRONG_VELOCITY = 96


@dataclass(frozen=True)
class MrlTune(Tune):
    """An MRL program."""

    def summary(self) -> Summary:
        bare = re.sub("//.*", "", self.text)
        title = re.search(r"\bMUSIC\s+([a-z][A-Za-z0-9]{0,23})", bare)
        beats = re.search(r"\bTEMPO\s*:\s*([0-9]{1,3})\b", bare)
        return Summary(titles=(title[1],) if title else (), meter=f"{beats[1]}/4" if beats else "", music=bare)

    def _read(self, strict: bool) -> Piece:
        program = parse_program(self.text)
        voice = Voice("1", measures(played_bars(program)))
        if next(voice.sung_items(), None) is None:
            raise SongError("the program plays no notes")
        settings = program.settings
        signature = Signature(
            titles=(program.title,),
            meter=Meter((settings.beats_per_bar,), 4),
            unit=Fraction(1),
            tempo=Tempo(Fraction(1), settings.beats_per_minute),
            directives=(
                Directive("MIDI", ("program", str(settings.program))),
                Directive("abcgui", ("velocity", str(_STRONG_VELOCITY if settings.strong else _SOFT_VELOCITY))),
            ),
        )
        return Piece(signature, (voice,))
