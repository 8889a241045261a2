"""Gathers the fields of a tune's header into a Signature."""

from dataclasses import dataclass, field
from fractions import Fraction

from ....music import Clef, Directive, Key, Meter, Position, Signature, Tempo
from ...report import Report
from .checked_fields import read_key, read_meter, read_tempo, read_unit
from .field_values import Properties

TEXT_FIELDS = frozenset("ABCDFGHNORSZ")


@dataclass
class VoiceDefaults:
    """What the header sets for every voice."""

    key: Key
    meter: Meter
    unit: Fraction
    clef: Clef
    octave: int
    accidental_reach: str


@dataclass
class SignatureBuilder:
    """What the header has said so far."""

    report: Report
    number: str = ""
    titles: list[str] = field(default_factory=list)
    credits: list[tuple[str, str]] = field(default_factory=list)
    meter: Meter = field(default_factory=Meter)
    unit: Fraction | None = None
    tempo_field: tuple[str, Position] | None = None
    """Read last, because its old forms count in a unit that a later L: may set."""
    key: Key = field(default_factory=Key)
    clef: Clef = field(default_factory=Clef)
    octave: int = 0
    part_order: str = ""
    part_order_position: Position = field(default_factory=lambda: Position(1))
    staves: str = ""
    directives: list[Directive] = field(default_factory=list)

    def setting(self, letter: str, value: str, position: Position) -> None:
        """Take an M:, L:, Q: or K: field."""
        if letter == "M":
            self.meter = read_meter(value, position, self.report) or self.meter
        elif letter == "L":
            self.unit = read_unit(value, position, self.report) or self.unit
        elif letter == "Q":
            self.tempo_field = value, position
        else:
            found = read_key(value, position, self.report)
            self.key = found.applied_to(self.key) or self.key
            self._take(found.properties)

    def _take(self, properties: Properties) -> None:
        self.clef = properties.applied_to(self.clef)
        if properties.octave is not None:
            self.octave = properties.octave

    def unit_length(self) -> Fraction:
        """Return the quarter notes in the unit: that of `L:`, else the default for the meter."""
        short_bars = self.meter.counts and 4 * self.meter.numerator < 3 * self.meter.denominator
        return self.unit or Fraction(1, 4 if short_bars else 2)

    def voice_defaults(self) -> VoiceDefaults:
        reaches = [d.words[0] for d in self.directives if d.name == "propagate-accidentals"] or ["pitch"]
        return VoiceDefaults(
            key=self.key,
            meter=self.meter,
            unit=self.unit_length(),
            clef=self.clef,
            octave=self.octave,
            accidental_reach=reaches[-1],
        )

    def signature(self) -> Signature:
        return Signature(
            number=self.number,
            titles=tuple(filter(None, self.titles)),
            credits=tuple(self.credits),
            meter=self.meter,
            unit=self.unit_length(),
            tempo=self._tempo(),
            key=self.key,
            part_order=self.part_order,
            staves=self.staves,
            directives=tuple(self.directives),
        )

    def _tempo(self) -> Tempo | None:
        if not self.tempo_field:
            return None
        value, position = self.tempo_field
        return read_tempo(value, self.unit_length(), position, self.report)
