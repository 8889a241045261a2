"""Splits a voice that holds two sections, as chords or overlays, into an upper and a lower one.

    V:1   [EG]2 A2 | c4 & F2 E2        V:1a   G2 A2 | c4
                                       V:1b   E2 A2 | F2 E2

The lower sings the overlay where there is one, else the chord less its top note, else in unison.
Each syllable stays with its note. The MusicXML reader does the same earlier, while it still knows its `voice` numbers.
"""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from ..lyrics import LyricLine
from ..piece import Piece
from ..pitch import Key
from ..settings import Clef, Directive, Meter, Tempo
from ..symbols import TIMED_TYPES, Annotation, Chord, Item, Note, PartLabel, Rest, Slur, Timed
from ..terms.choir_names import paired_names
from ..terms.chord_names import ChordSymbol
from ..voice import Measure, Voice

UPPER = "a"
LOWER = "b"
"""What is added to a voice's id to make those of its halves."""
_LEAST_SHARE_OF_BARS = 0.1
_SETTINGS = (Key, Meter, Clef, Directive, PartLabel)
_SHOWN_ONCE = (ChordSymbol, Annotation, Tempo)


class _Placed(NamedTuple):
    """A note, chord or rest at its time in the bar, with the marks around it."""

    start: Fraction
    before: list[Item]
    timed: Timed
    after: list[Item]
    number: int | None
    """As `Voice.sung_items` numbered it before the split."""

    @property
    def end(self) -> Fraction:
        return self.start + self.timed.length


def has_two_lines(voice: Voice) -> bool:
    """Whether enough of a voice's bars have chords or overlaid notes for a split to be worth offering."""
    return sum(map(_is_in_two, voice.measures)) > _LEAST_SHARE_OF_BARS * len(voice.measures)


def _is_in_two(measure: Measure) -> bool:
    overlaid = (item for overlay in measure.overlays for item in overlay)
    has_chord = any(isinstance(item, Chord) and len(item.notes) > 1 for item in measure.items)
    return has_chord or any(isinstance(item, Note | Chord) for item in overlaid)


def with_voices_split(piece: Piece, voice_ids: Collection[str]) -> Piece:
    """The piece with each of these voices as two that share its staff. Its words must have been fitted already."""
    taken = {voice.id for voice in piece.voices}
    ids = {each for each in voice_ids if each in taken and taken.isdisjoint((each + UPPER, each + LOWER))}
    if not ids:
        return piece
    halves = {voice.id: _Halves(voice) for voice in piece.voices if voice.id in ids}

    def lyrics_split(lyrics: tuple[tuple[LyricLine, ...], ...]) -> Iterator[tuple[LyricLine, ...]]:
        for voice, lines in zip(piece.voices, lyrics, strict=True):
            yield from halves[voice.id].lyrics(lines) if voice.id in ids else [lines]

    voices = [each for voice in piece.voices for each in (halves[voice.id].voices() if voice.id in ids else [voice])]
    return replace(
        piece,
        signature=replace(piece.signature, staves=_staves(piece, ids)),
        voices=tuple(voices),
        fittings=tuple(replace(each, lyrics=tuple(lyrics_split(each.lyrics))) for each in piece.fittings),
    )


def _staves(piece: Piece, ids: set[str]) -> str:
    words: list[str] = []
    is_shared = False
    for word in re.findall(r"[][(){}|]|[^][(){}|\s]+", piece.signature.staves) or [each.id for each in piece.voices]:
        is_shared = word == "(" or (is_shared and word != ")")
        pair = [word + UPPER, word + LOWER]
        words += [word] if word not in ids else pair if is_shared else ["(", *pair, ")"]
    return " ".join(words)


class _Halves:
    """The two halves of one voice."""

    def __init__(self, voice: Voice) -> None:
        self._voice = voice
        self._next_number = 0
        self._measures: tuple[list[Measure], list[Measure]] = ([], [])
        self._numbers: tuple[list[int], list[int]] = ([], [])
        """For each note of a half, its number in the whole voice; the lower's is -1 where the upper has it too."""
        for measure in voice.measures:
            self._split(measure)

    def voices(self) -> Iterator[Voice]:
        voice = self._voice
        names = paired_names(voice.name or voice.id) or [f"{voice.name} {half}".strip() for half in ("upper", "lower")]
        halves = zip((UPPER, LOWER), names, self._measures, self.lyrics(voice.lyrics), strict=True)
        for suffix, name, measures, lyrics in halves:
            name = name[:1].upper() + name[1:]
            yield Voice(voice.id + suffix, tuple(measures), name, voice.clef, lyrics, split_from=voice.id)

    def lyrics(self, lines: tuple[LyricLine, ...]) -> Iterator[tuple[LyricLine, ...]]:
        for numbers in self._numbers:
            yield tuple(_renumbered(lines, numbers))

    def _placed(self, layer: tuple[Item, ...]) -> tuple[list[_Placed], list[Item]]:
        """A layer's notes and rests, and the marks left over at its end."""
        placed: list[_Placed] = []
        marks: list[Item] = []
        for item in layer:
            if isinstance(item, TIMED_TYPES):
                number = None if isinstance(item, Rest) else self._next_number
                self._next_number += number is not None
                placed.append(_Placed(placed[-1].end if placed else Fraction(0), marks, item, [], number))
                marks = []
            elif item == Slur(opens=False) and placed and not marks:
                placed[-1].after.append(item)
            else:
                marks.append(item)
        return placed, marks

    def _split(self, measure: Measure) -> None:
        main, closing = self._placed(measure.items)
        overlays = [self._placed(overlay)[0] for overlay in measure.overlays]
        sounding = [index for index, layer in enumerate(overlays) if any(each.number is not None for each in layer)]
        second = overlays[sounding[0]] if sounding else []
        own = [each for each in second if not isinstance(each.timed, Rest) or each.timed.visible]
        upper = []
        lower = list(own)
        for each in main:
            if any(other.start < each.end and each.start < other.end for other in own):
                upper.append(each)
            else:
                top, rest = _parted(each.timed)
                upper.append(each._replace(timed=top))
                before: list[Item] = [mark for mark in each.before if not isinstance(mark, _SHOWN_ONCE + _SETTINGS)]
                lower.append(each._replace(timed=rest, before=before, number=None if each.number is None else -1))
        lower.sort(key=lambda each: each.start)
        settings = [(each.start, mark) for each in main for mark in each.before if isinstance(mark, _SETTINGS)]
        settings += [(measure.length, mark) for mark in closing if isinstance(mark, _SETTINGS)]
        kept = tuple(layer for index, layer in enumerate(measure.overlays) if index not in sounding)
        further = tuple(measure.overlays[index] for index in sounding[1:])
        upper_items = [item for each in upper for item in (*each.before, each.timed, *each.after)]
        self._measures[0].append(replace(measure, items=(*upper_items, *closing), overlays=kept))
        self._measures[1].append(
            replace(measure, items=tuple(_filled(lower, settings, measure.length)), overlays=further)
        )
        lower += [each for index in sounding[1:] for each in overlays[index]]
        for numbers, half in zip(self._numbers, (upper, lower), strict=True):
            numbers += [each.number for each in half if each.number is not None]


def _parted(timed: Timed) -> tuple[Timed, Timed]:
    """The top note of a chord, and the others. Anything else is for both."""
    if not isinstance(timed, Chord) or len(timed.notes) < 2:
        return timed, timed
    top, *others = sorted(timed.notes, key=lambda note: -note.pitch.midi)

    def alone(notes: list[Note]) -> Timed:
        if len(notes) == 1 and notes[0].length == timed.length:
            return replace(notes[0], beamed=timed.beamed)
        return replace(timed, members=tuple(notes))

    return alone([top]), alone(others)


def _filled(line: list[_Placed], settings: Sequence[tuple[Fraction, Item]], length: Fraction) -> Iterator[Item]:
    """A line's items, with unseen rests in its gaps and each setting before the first note that it holds for."""
    time = Fraction(0)
    waiting = list(reversed(settings))
    for each in line:
        if each.start > time:
            yield Rest(each.start - time, visible=False)
        while waiting and waiting[-1][0] <= each.start:
            yield waiting.pop()[1]
        yield from (*each.before, each.timed, *each.after)
        time = each.end
    if length > time:
        yield Rest(length - time, visible=False)
    yield from (setting for _, setting in reversed(waiting))


def _renumbered(lines: tuple[LyricLine, ...], numbers: list[int]) -> Iterator[LyricLine]:
    """The words of those notes that a half has, by its own numbers."""
    own = sorted((old, new) for new, old in enumerate(numbers) if old >= 0)

    def within(first: int, end: int) -> list[int]:
        return [new for _, new in own[bisect_left(own, (first, 0)) : bisect_left(own, (end, 0))]]

    for line in lines:
        verses = []
        for verse in line.verses:
            held = ((lyric, within(lyric.note, lyric.note + lyric.notes)) for lyric in verse.lyrics)
            lyrics = [
                replace(lyric, note=notes[0], notes=len(notes))
                for lyric, notes in held
                if notes and numbers[notes[0]] == lyric.note
            ]
            verses.append(replace(verse, lyrics=tuple(lyrics)))
        if any(verse.lyrics for verse in verses):
            notes = within(line.first_note, line.end_note)
            yield LyricLine(min(notes), max(notes) + 1, tuple(verses))
