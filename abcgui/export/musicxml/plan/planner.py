"""Takes a Piece through each stage to its ScorePlan."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count

from ....music import Piece, Signature
from ....timeline import Outline, Strain, VoiceOutline, outline_of, timeline_of
from ...request import ExportError
from ...score.mei.staves import Staff, StaffGroup, arrange
from ...score.preparing.clefs import with_clefs_chosen
from ...score.preparing.shared_marks import is_dynamic
from ...written_out import written_out
from .bars import reaching, voice_bars, with_repeats
from .events import EventCollector
from .fitted_verses import has_fitted_verses, with_plain_rows
from .model import ProgramChange, ScorePlan, StaffPlan, TimedSign, Transposition, VoicePlan
from .values import in_note_values

_MOST_NOTES = 150_000
"""About as many as fit in a file that abcgui would open again."""
_Groups = tuple[tuple[int, str], ...]


def plan_score(piece: Piece) -> ScorePlan:
    """Lay a piece out in bars and staves, written out if repeat signs cannot say its order. Raises ExportError."""
    piece = with_clefs_chosen(piece.as_written())
    played = _checked_outline(piece)
    repeats = _shared_repeats(played, piece)
    stacked = with_plain_rows(piece) if repeats is not None and has_fitted_verses(piece) else piece
    if repeats is None or stacked is None:
        timeline = timeline_of(piece)
        piece = written_out(piece, timeline, numbered=timeline.verse_count > 1, line_by_line=True)
        played = _checked_outline(piece)
        repeats = []
    else:
        piece = stacked
    lines = _lines(piece, played)
    all_bars = (voice_bars(voice, piece.signature.meter) for voice in piece.voices)
    longest = max(all_bars, key=lambda bars: bars[-1].end if bars else 0)
    bars = with_repeats(longest, repeats, played.ticks_per_beat, played.has_jumps)
    bars = reaching(bars, max(map(_end, lines)))
    for line in lines:
        line.events = in_note_values(line.events, [bar.end for bar in bars])
    return ScorePlan(bars, list(_staves(piece, played, lines)))


def _checked_outline(piece: Piece) -> Outline:
    if sum(1 for voice in piece.voices for _ in voice.sung_items()) > _MOST_NOTES:
        raise ExportError(f"the song passes the limit of {_MOST_NOTES:,} notes for a MusicXML file")
    return outline_of(piece)


def _lines(piece: Piece, played: Outline) -> list[VoicePlan]:
    lines = [EventCollector(voice, own.sounds).line() for voice, own in zip(piece.voices, played.voices, strict=True)]
    for line in lines:
        line.points[:0] = _opening_points(piece.signature, with_tempo=line is lines[0])
    return lines


def _opening_points(signature: Signature, with_tempo: bool) -> list[TimedSign]:
    items = (signature.key, signature.meter, signature.tempo if with_tempo else None)
    return [TimedSign(Fraction(0), item) for item in items if item]


def _end(line: VoicePlan) -> Fraction:
    return max((event.end for event in line.events), default=Fraction(0))


def _shared_repeats(played: Outline, piece: Piece) -> list[Strain] | None:
    """Return the repeats of the whole score.

    None where one set of repeat signs cannot serve all voices. A voice that has ended is served by any.
    """
    if played.has_part_order:
        return None
    repeats = max((voice.repeats for voice in played.voices), key=len)
    for voice, written in zip(played.voices, piece.voices, strict=True):
        end_tick = played.ticks_per_beat * sum(measure.length for measure in written.measures)
        reached = [section for section in repeats if section.body.start < end_tick]
        if voice.repeats != reached:
            return None
    return repeats


def _staves(piece: Piece, played: Outline, lines: list[VoicePlan]) -> Iterator[StaffPlan]:
    """Yield the plan of each staff.

    Voices share a staff as the piece says, unless their instruments or transpositions differ.
    """
    for staff, groups in _grouped(arrange(piece)[0], (), count()):
        alike: dict[object, list[int]] = {}
        for index in staff.voices:
            sound = [point for point in lines[index].points if isinstance(point.item, ProgramChange | Transposition)]
            alike.setdefault((*sound, _is_drums(played.voices[index])), []).append(index)
        for indexes in alike.values():
            first = played.voices[indexes[0]]
            yield StaffPlan(
                name=" / ".join(dict.fromkeys(filter(None, (piece.voices[index].name for index in indexes)))),
                lines=_with_common_dynamics_once([lines[index] for index in indexes]),
                program=next((sound.program for sound in first.sounds.values()), 0),
                is_drums=_is_drums(first),
                groups=groups,
            )


def _with_common_dynamics_once(lines: list[VoicePlan]) -> list[VoicePlan]:
    """Drop the dynamics that a staff's voices repeat.

    A dynamic holds for its whole staff, so voices that all have the same need them only in the first.
    """
    dynamics = [[point.item for point in line.points if is_dynamic(point.item)] for line in lines]
    if any(own != dynamics[0] for own in dynamics):
        return lines
    others = (
        VoicePlan(line.events, [point for point in line.points if not is_dynamic(point.item)]) for line in lines[1:]
    )
    return [lines[0], *others]


def _is_drums(voice: VoiceOutline) -> bool:
    return any(sound.is_drum for sound in voice.sounds.values())


def _grouped(group: StaffGroup, around: _Groups, numbers: Iterator[int]) -> Iterator[tuple[Staff, _Groups]]:
    for member in group.members:
        if isinstance(member, Staff):
            yield member, around
        else:
            yield from _grouped(member, (*around, (next(numbers), member.symbol)), numbers)
