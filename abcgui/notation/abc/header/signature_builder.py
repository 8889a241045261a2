"""Gathers the fields of a tune's header into a Signature."""

import re
from dataclasses import dataclass, field
from fractions import Fraction

from ....music import Clef, Directive, Key, Meter, Position, Signature, Tempo
from ...report import Report, shown
from ..body.voice_builder import VoiceDefaults
from .field_parser import KeyField, Properties, TempoField, parse_key, parse_meter, parse_tempo, parse_unit

TEXT_FIELDS = frozenset("ABCDFGHNORSZ")
_HONOURED_MIDI = frozenset(
    {"program", "channel", "transpose", "rtranspose", "voice", "gchord", "gchordon", "gchordoff", "chordprog"}
    | {"bassprog", "chordvol", "bassvol", "drum", "drumon", "drumoff", "drumbars"}
)
_TEMPO_RANGE_QUARTERS_PER_MINUTE = (1, 10_000)


def sounding_directive(text: str) -> Directive | None:
    """The directive, if it is one that affects sound."""
    name, *words = re.sub(r"\s*=\s*", " ", text[:1000]).split() or [""]
    words = [word for word in words if re.fullmatch(r"[\w/+.-]+", word)]
    if not words:
        return None
    honoured = (
        (name == "MIDI" and words[0] in _HONOURED_MIDI)
        or (name == "propagate-accidentals" and words[0] in ("not", "octave", "pitch"))
        or (name == "abcgui" and words[0] == "velocity")
    )
    return Directive(name, tuple(words)) if honoured else None


def staff_layout(text: str) -> str:
    return " ".join(re.findall(r"[][(){}]|[^][(){}|*\s%\\]+", text[:4000]))


def read_meter(value: str, position: Position, report: Report) -> Meter | None:
    meter, rest = parse_meter(value)
    if meter is None:
        report.warn(position, f"{shown(value)} is not a meter such as 3/4, C or none; ignored it")
    elif rest:
        report.warn(position, f"ignored {shown(rest)} after the meter {meter}")
    return meter


def read_unit(value: str, position: Position, report: Report) -> Fraction | None:
    unit, rest = parse_unit(value)
    if unit is None:
        report.warn(position, f"{shown(value)} is not a note length such as 1/8; ignored it")
    elif rest:
        report.warn(position, f"ignored {shown(rest)} after the note length")
    return unit


def read_key(value: str, position: Position, report: Report) -> KeyField:
    found = parse_key(value)
    if found.unknown and found.key:
        report.warn(position, f"ignored {shown(' '.join(found.unknown))} after the key {found.key}")
    elif found.unknown:
        report.warn(position, f"{shown(value)} is not a key such as G, Em or ADor; left the key as it was")
    return found


def read_tempo(value: str, unit: Fraction, position: Position, report: Report) -> Tempo | None:
    found: TempoField
    found, rest = parse_tempo(value)
    tempo = found.tempo(unit)
    slowest, fastest = _TEMPO_RANGE_QUARTERS_PER_MINUTE
    if found.per_minute is not None and not slowest <= tempo.beat * found.per_minute <= fastest:
        report.warn(position, f"the tempo {shown(value)} is too slow or fast to play; ignored it")
        return None
    if rest and not found.per_minute:
        report.warn(position, f"{shown(value)} is not a tempo such as 1/4=120; ignored it")
        return None
    if found.units:
        plain = Tempo(tempo.beat, tempo.per_minute)
        report.warn(position, f"this old form of tempo counts unit notes; played it as Q:{plain}, which says so")
    return tempo if tempo.text or tempo.per_minute else None


@dataclass
class Header:
    report: Report
    number: str = ""
    titles: list[str] = field(default_factory=list)
    credits: list[tuple[str, str]] = field(default_factory=list)
    meter: Meter = field(default_factory=Meter)
    unit: Fraction | None = None
    tempo_field: tuple[str, Position] | None = None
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
        octave = properties.number("octave", 8)
        self.octave = self.octave if octave is None else octave

    def unit_length(self) -> Fraction:
        short_bars = self.meter.counts and 4 * self.meter.numerator < 3 * self.meter.denominator
        return self.unit or Fraction(1, 4 if short_bars else 2)

    def voice_defaults(self) -> VoiceDefaults:
        reaches = [d.words[0] for d in self.directives if d.name == "propagate-accidentals"] or ["pitch"]
        return VoiceDefaults(self.key, self.meter, self.unit_length(), self.clef, self.octave, reaches[-1])

    def signature(self) -> Signature:
        unit = self.unit_length()
        tempo = read_tempo(self.tempo_field[0], unit, self.tempo_field[1], self.report) if self.tempo_field else None
        return Signature(
            self.number,
            tuple(filter(None, self.titles)),
            tuple(self.credits),
            self.meter,
            unit,
            tempo,
            self.key,
            self.part_order,
            self.staves,
            tuple(self.directives),
        )
