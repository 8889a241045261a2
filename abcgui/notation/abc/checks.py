"""Warnings that need a whole voice or tune in view."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ...music import Barline, Measure, Meter, PartLabel, Piece, Position, Voice
from ...music.symbols import TIMED_TYPES
from ..report import Report, shown
from .book.line_sorting import TuneLine
from .header.signature_builder import TEXT_FIELDS

_FEWEST_BARS_IN_A_RUN = 4


class _WrongBar(NamedTuple):
    number: int
    measure: Measure
    meter: Meter

    def repeats_fault_of(self, before: "_WrongBar") -> bool:
        same_fault = self.measure.length == before.measure.length and self.meter == before.meter
        return same_fault and self.number == before.number + 1


def check_field_order(lines: list[TuneLine], start: Position, report: Report) -> None:
    """Warn of a missing K:, and when strict, of a header in another order than the standard's."""
    fields = [line for line in lines if line.letter != "I"]
    letters = [line.letter for line in fields]
    if letters[:1] != ["X"]:
        report.warn_if_strict(start, "a tune must start with X:")
    if letters[1:2] != ["T"]:
        report.warn_if_strict(Position(fields[1].position.line) if fields[1:] else start, "T: must come second")
    if "K" not in letters:
        report.warn(start, "the tune has no K: field; played it in C major")
        return
    for line in fields[letters.index("K") + 1 :]:
        if not line.letter or line.letter == "V":
            break
        if line.letter in "XTMLQ" or line.letter in TEXT_FIELDS - {"N", "R"}:
            report.warn_if_strict(
                Position(line.position.line), f"K: must end the header, but {line.letter}: follows it"
            )


def check_piece(piece: Piece, order_position: Position, report: Report) -> None:
    """Warn of faulty bars, repeats, voices and parts. `order_position` is that of the header's P:."""
    for voice in piece.voices:
        _check_bar_lengths(voice, piece.signature.meter, report)
        _check_repeats(voice, report)
    if len(piece.voices) > 1:
        _check_voice_lengths(piece, report)
    if piece.signature.part_order:
        _check_parts(piece, order_position, report)


def _check_parts(piece: Piece, order_position: Position, report: Report) -> None:
    labels = {item.letter for voice in piece.voices for item in voice.items() if isinstance(item, PartLabel)}
    missing = sorted(set(piece.signature.part_order) - labels)
    if missing and labels - {""}:
        report.warn(order_position, f"no P: line in the music marks part {', '.join(missing)}; left it out")
    elif missing:
        report.warn(order_position, "no P: lines in the music mark these parts; played it as written")


def _amount(number: Fraction) -> str:
    """Write a number as a person says it: `2 1/2`."""
    if number.denominator > 256:
        return f"{float(number):.3f}"
    whole, part = divmod(number, 1)
    return " ".join(str(term) for term in (whole, part) if term) or "0"


def _with_meters(voice: Voice, meter: Meter) -> Iterator[tuple[Measure, Meter]]:
    """Yield each measure, with the meter in force at its first note or rest."""
    for measure in voice.measures:
        at_start = meter
        timed_seen = False
        for item in measure.items:
            if type(item) is Meter:
                meter = item
                if not timed_seen:
                    at_start = item
            elif not timed_seen:
                timed_seen = isinstance(item, TIMED_TYPES)
        yield measure, at_start


def _check_bar_lengths(voice: Voice, first_meter: Meter, report: Report) -> None:
    for run in _runs(_wrong_bars(voice, first_meter)):
        reported = run if len(run) < _FEWEST_BARS_IN_A_RUN else run[:1]
        for bar in reported:
            _warn_of_length(bar.measure, bar.meter, len(run), report)


def _wrong_bars(voice: Voice, first_meter: Meter) -> list[_WrongBar]:
    """The bars that are too long or short, in order. One that ends a section may be short if there is a pickup."""
    measures = voice.measures
    has_pickup = False
    wrong: list[_WrongBar] = []
    shortfalls: list[_WrongBar] = []
    for index, (measure, meter) in enumerate(_with_meters(voice, first_meter)):
        top, bottom = measure.length.as_integer_ratio()
        if not meter.counts or not top or top * meter.denominator == 4 * meter.numerator * bottom:
            continue
        full = Fraction(4 * meter.numerator, meter.denominator)
        before = measures[index - 1] if index else None
        after = measures[index + 1] if index + 1 < len(measures) else None
        if measure.length > full:
            wrong.append(_WrongBar(index, measure, meter))
        elif not before or before.ends_section or measure.repeat_start:
            has_pickup = True
        elif measure.length + before.length == full or (after and measure.length + after.length == full):
            has_pickup = True  # One bar split in two, by a repeat sign or at the end of a line of verse.
        elif not after or measure.ends_section or after.repeat_start or after.endings:
            shortfalls.append(_WrongBar(index, measure, meter))
        elif Barline.INVISIBLE not in (measure.barline, before.barline):
            wrong.append(_WrongBar(index, measure, meter))
    if not has_pickup:
        wrong += shortfalls
    return sorted(wrong, key=lambda bar: bar.number)


def _runs(bars: list[_WrongBar]) -> list[list[_WrongBar]]:
    """Group neighbouring bars that are wrong in the same way."""
    runs: list[list[_WrongBar]] = []
    for bar in bars:
        if runs and bar.repeats_fault_of(runs[-1][-1]):
            runs[-1].append(bar)
        else:
            runs.append([bar])
    return runs


def _warn_of_length(measure: Measure, meter: Meter, bars_in_run: int, report: Report) -> None:
    beats = measure.length * meter.denominator / 4
    fault = "long" if beats > meter.numerator else "short"
    counts = f"{meter} has {meter.numerator} beats, and it has {_amount(beats)}"
    message = f"this bar is too {fault}: {counts}; played it as written"
    if bars_in_run >= _FEWEST_BARS_IN_A_RUN:
        message += f". So are the next {bars_in_run - 1}: check the M: and L: fields"
    report.warn(measure.position, message)


def _check_repeats(voice: Voice, report: Report) -> None:
    opened: Measure | None = None
    for measure in voice.measures:
        if measure.repeat_start:
            if opened:
                report.warn(opened.position, "this repeat has no `:|` before the next `|:`; played it once")
            opened = measure
        if measure.repeat_end or measure.endings:
            opened = None
    if opened:
        report.warn(opened.position, "this repeat is never closed with `:|`; played it once")


def _check_voice_lengths(piece: Piece, report: Report) -> None:
    lengths = [sum((measure.length for measure in voice.measures), Fraction(0)) for voice in piece.voices]
    longest = max(lengths)
    name = shown(piece.voices[lengths.index(longest)].id)
    for voice, length in zip(piece.voices, lengths, strict=True):
        if length < longest:
            report.warn(
                voice.measures[-1].position,
                f"voice {shown(voice.id)} is shorter than voice {name} by {_amount(longest - length)} "
                "quarter notes; it ends early",
            )
