"""Takes a score's text through each stage to its Piece."""

from collections import Counter, defaultdict
from fractions import Fraction
from typing import TypeVar
from xml.etree.ElementTree import Element

from ...music import Clef, Key, Meter, Piece, Signature, SongError, Tempo
from ...music.changes.octave_clefs import with_one_octave_shift
from ...music.limits import MAX_NOTES, too_many_notes
from ...music.source import NOWHERE
from ..report import shown
from . import heading
from .faults import BarPlace, Faults
from .file.document import Document, parse
from .file.values import one_line, words_of
from .part_list import PartListing, listings
from .parts.part_reader import NumberedMeasure, PartReader
from .parts.written import ScorePart
from .voices.builder import ScoreFrame, build_voices
from .voices.form import repeat_signs
from .voices.grid import align_bars
from .voices.signs import gather_shared_signs
from .voices.staves import cast_parts, staff_plan

_MAX_PARTS = 256
_Setting = TypeVar("_Setting", Key, Meter, Clef, Tempo)


def read_score(text: str) -> Piece:
    """Read a MusicXML score as a Piece. Raises SongError where the text is no score that can be played."""
    if text.count("</note>") > MAX_NOTES:
        raise too_many_notes(NOWHERE)
    document = parse(text)
    faults = Faults()
    parts = _read_parts(document, faults)
    grid = align_bars(parts, faults)
    gather_shared_signs(parts)
    all_voices = cast_parts(parts, is_parted=words_of(document.root, "identification/encoding/software") == "abcgui")
    if len(grid) * sum(len(part_voices.drafts) for part_voices in all_voices) > MAX_NOTES:  # Silent bars take room too.
        raise too_many_notes(NOWHERE)
    signature = Signature(
        titles=heading.titles(document.root),
        credits=heading.text_fields(document.root),
        meter=grid[0].meter,
        unit=_unit(parts),
        tempo=_take_opening_tempo(parts[0]),
        key=_concert_key(parts),
        staves=staff_plan(all_voices),
    )
    frame = ScoreFrame(signature, grid, repeat_signs(parts, grid, faults))
    voices = tuple(build_voices(all_voices, frame, faults))
    if not any(next(voice.sung_items(), None) for voice in voices):
        raise SongError("the score has no notes")
    piece = Piece(signature, voices, heading.untimed_words(document.root), diagnostics=faults.diagnostics())
    return with_one_octave_shift(piece)


def _read_parts(document: Document, faults: Faults) -> list[ScorePart]:
    """Read the parts in the order of the part list, and then any that it leaves out."""
    listed = listings(document.root)
    measures = _measures_by_part(document.root, list(listed))
    if not measures:
        raise SongError("the score has no bars")
    if len(measures) > _MAX_PARTS:
        raise SongError(f"the score passes the limit of {_MAX_PARTS} parts")
    if len(measures) * max(map(len, measures.values())) > MAX_NOTES:
        raise too_many_notes(NOWHERE)
    parts = []
    for name in dict.fromkeys([*listed, *measures]):
        if name not in measures:
            continue
        if name not in listed:
            place = BarPlace("", document.position(measures[name][0][1]))
            faults.warn(place, f"part {shown(name)} is not in the part list; played it with no name")
        parts.append(PartReader(listed.get(name, PartListing()), document, faults).part(measures[name]))
    return parts


def _measures_by_part(score: Element, listed_ids: list[str]) -> dict[str, list[NumberedMeasure]]:
    """Return the measures of each part.

    A partwise score has measures inside parts, and a timewise one parts inside measures.
    """
    found: dict[str, list[NumberedMeasure]] = defaultdict(list)
    if score.tag == "score-partwise":
        for name, part in _identified(score, listed_ids).items():
            for index, measure in enumerate(part.iterfind("measure")):
                found[name].append((_number(measure, index), measure))
    elif score.tag == "score-timewise":
        for index, measure in enumerate(score.iterfind("measure")):
            for name, part in _identified(measure, listed_ids).items():
                if len(found) * index > MAX_NOTES:
                    raise too_many_notes(NOWHERE)
                found[name] += [("", Element("part"))] * (index - len(found[name]))
                found[name].append((_number(measure, index), part))
    elif score.tag == "opus":
        raise SongError("this file only links to other scores, and links are never followed; open those scores")
    else:
        raise SongError(f"this XML file is not a MusicXML score: it holds {shown(score.tag)}")
    return found


def _identified(holder: Element, listed_ids: list[str]) -> dict[str, Element]:
    """The parts in an element. One with no id is taken to stand in the order of the part list."""
    parts: dict[str, Element] = {}
    for index, part in enumerate(holder.iterfind("part")):
        name = part.get("id") or "".join(listed_ids[index : index + 1])
        parts[f"{name} ({index + 1})" if name in parts else name] = part
    return parts


def _number(measure: Element, index: int) -> str:
    number = one_line(measure.get("number"))
    return number if number and number.isprintable() else str(index + 1)


def _opening(part: ScorePart, kind: type[_Setting]) -> _Setting | None:
    return next((sign.item for sign in part.bars[0].signs if isinstance(sign.item, kind) and not sign.time), None)


def _take_opening_tempo(part: ScorePart) -> Tempo | None:
    tempo = _opening(part, Tempo)
    part.bars[0].signs = [sign for sign in part.bars[0].signs if sign.item is not tempo]
    return tempo


def _concert_key(parts: list[ScorePart]) -> Key:
    """Return the score's key: that of the first part that sounds as it is written, else of the first part."""
    at_pitch = (part for part in parts if not part.is_drums and not (_opening(part, Clef) or Clef()).transpose % 12)
    return _opening(next(at_pitch, parts[0]), Key) or Key()


def _unit(parts: list[ScorePart]) -> Fraction:
    """The `L:` length with which the score reads best as ABC."""
    lengths = Counter(event.length >= 1 for part in parts for bar in part.bars[:32] for event in bar.events)
    return Fraction(1) if lengths[True] > lengths[False] else Fraction(1, 2)
