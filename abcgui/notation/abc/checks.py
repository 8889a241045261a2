"""Warnings that need a whole voice or tune in view."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from ...music import Barline, Measure, Meter, PartLabel, Piece, Position, Voice
from ..report import Report, shown

_FEWEST_BARS_IN_A_RUN = 4


class _WrongBar(NamedTuple):
    number: int
    measure: Measure
    meter: Meter


def check_piece(piece: Piece, order_position: Position, report: Report) -> None:
    for voice in piece.voices:
        _check_bar_lengths(voice, piece.signature.meter, report)
        _check_repeats(voice, report)
    if len(piece.voices) > 1:
        _check_voice_lengths(piece, report)
    if piece.signature.part_order:
        labels = {item.letter for voice in piece.voices for item in voice.items() if isinstance(item, PartLabel)}
        missing = sorted(set(piece.signature.part_order) - labels)
        if missing and labels - {""}:
            report.warn(order_position, f"no P: line in the music marks part {', '.join(missing)}; left it out")
        elif missing:
            report.warn(order_position, "no P: lines in the music mark these parts; played it as written")


def _amount(number: Fraction) -> str:
    if number.denominator > 256:
        return f"{float(number):.3f}"
    whole, part = divmod(number, 1)
    return " ".join(str(term) for term in (whole, part) if term) or "0"


def _with_meters(voice: Voice, meter: Meter) -> Iterator[tuple[Measure, Meter]]:
    for measure in voice.measures:
        at_start = meter
        timed_seen = False
        for item in measure.items:
            if type(item) is Meter:
                meter = item
                at_start = at_start if timed_seen else item
            elif not timed_seen:
                timed_seen = hasattr(item, "length")
        yield measure, at_start


def _check_bar_lengths(voice: Voice, first_meter: Meter, report: Report) -> None:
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
    numbered = enumerate(sorted(wrong + shortfalls * (not has_pickup), key=lambda bar: bar.number))
    for _, group in groupby(
        numbered, key=lambda pair: (pair[1].number - pair[0], pair[1].measure.length, pair[1].meter)
    ):
        run = [bar for _, bar in group]
        for bar in run if len(run) < _FEWEST_BARS_IN_A_RUN else run[:1]:
            _warn_of_length(bar.measure, bar.meter, len(run), report)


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
