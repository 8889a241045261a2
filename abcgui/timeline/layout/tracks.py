"""Lays out all the voices of a Piece on one grid of ticks."""

from dataclasses import dataclass
from math import lcm

from ...music import Chord, Diagnostic, Directive, Note, Piece, Rest, Voice
from ..model.performance import Part
from .instruments import Band
from .swing import swing, swings
from .timed_tracks import EARLY_BEATS, with_source
from .voice_walker import VoiceWalker, WalkSettings
from .written_track import Track

_BASE_TICKS_PER_BEAT = 960
_FINEST_TICKS_PER_BEAT = 1 << 48


@dataclass(frozen=True)
class TrackLayout:
    """A Piece in written ticks, with a Track for each of its voices."""

    ticks_per_beat: int
    tracks: list[Track]
    band: Band
    warnings: list[Diagnostic]
    backing: list[Part]
    """The parts of any further tracks, which follow those of the voices."""
    early_ticks: int
    """How far ahead of its beat a note may be played, and still belong to it."""


def lay_out(piece: Piece, plain: bool, swung: bool | None = None) -> TrackLayout:
    """Lay each voice out in ticks. `plain` leaves out all that colours a note, and chord symbols and jump signs.

    `swung` overrules whether the tune swings.
    """
    surveys = [_Survey(voice) for voice in piece.voices]
    source = piece.timed_source
    denominators = {denominator for survey in surveys for denominator in survey.denominators}
    ticks_per_beat = source.ticks_per_beat if source else _ticks_per_beat(denominators)
    band = Band(piece, [survey.directives for survey in surveys])
    settings = WalkSettings(signature=piece.signature, ticks_per_beat=ticks_per_beat, band=band, plain=plain)
    tracks = [VoiceWalker(voice, index, settings).track() for index, voice in enumerate(piece.voices)]
    tracks, backing = with_source(source, piece.voices, tracks) if source else (tracks, [])
    if not plain and (swings(piece) if swung is None else swung):
        swing(tracks, ticks_per_beat)
    early_ticks = int(EARLY_BEATS * ticks_per_beat) if source else 0
    return TrackLayout(ticks_per_beat, tracks, band, settings.warnings, backing, early_ticks)


class _Survey:
    """What must be known of every voice before the first is laid out: its lengths, and its directives."""

    def __init__(self, voice: Voice) -> None:
        self.denominators: set[int] = set()
        self.directives: list[Directive] = []
        previous_length = None
        for measure in voice.measures:
            for layer in measure.layers:
                for item in layer:
                    if type(item) is Note or type(item) is Rest:
                        if item.length is not previous_length:  # Notes come in runs, and Fractions are slow.
                            previous_length = item.length
                            self.denominators.add(item.length.denominator)
                    elif type(item) is Chord:
                        self.denominators.update(member.length.denominator for member in item.members)
                    elif type(item) is Directive:
                        self.directives.append(item)


def _ticks_per_beat(denominators: set[int]) -> int:
    """A grid on which every length is a whole number, short of an absurdly fine one."""
    ticks_per_beat = _BASE_TICKS_PER_BEAT
    for denominator in sorted(denominators):
        finer = lcm(ticks_per_beat, denominator)
        if finer < _FINEST_TICKS_PER_BEAT:
            ticks_per_beat = finer
    return ticks_per_beat
