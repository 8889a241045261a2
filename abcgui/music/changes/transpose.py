"""Transposes a Piece to another key, respelling notes and chord symbols to suit it.

K:G "D7"^c      up 3 semitones      K:Bb "F7"=e
"""

from dataclasses import replace
from typing import TypeVar

from ..piece import Piece
from ..pitch import BAGPIPE_KEYS, FIFTHS_ORDER, STEP_SEMITONES, Key, fifths_name, name_fifths, spelled
from ..symbols import Chord, Graces, Item, Note, Rest
from ..terms.chord_names import ChordSymbol

_Member = TypeVar("_Member", Note, Note | Rest)


def transposed(piece: Piece, semitones: int) -> Piece:
    """The piece moved up, or down if `semitones` is negative."""
    if not semitones:
        return piece
    voices = []
    for voice in piece.voices:
        mover = _Mover(piece.signature.key, semitones)
        measures = tuple(
            replace(measure, items=mover.layer(measure.items), overlays=tuple(map(mover.layer, measure.overlays)))
            for measure in voice.measures
        )
        voices.append(replace(voice, measures=measures))
    signature = replace(piece.signature, key=transposed_key(piece.signature.key, semitones))
    source = piece.timed_source and replace(piece.timed_source, semitones=piece.timed_source.semitones + semitones)
    return replace(piece, signature=signature, voices=tuple(voices), timed_source=source)


def transposed_key(key: Key, semitones: int) -> Key:
    """The key moved, in its spelling with the fewest accidentals."""
    shift = _fifths_shift(key, semitones)
    if not shift or not (key.tonic or key.accidentals):
        return key
    named = Key("A", "mixolydian") if key.tonic in BAGPIPE_KEYS else key
    moved = Key(fifths_name(name_fifths(named.tonic or "C") + shift), named.mode)
    alters = dict(_moved(step, alter, shift) for step, alter in key.alterations().items())
    usual = moved.alterations()
    return replace(moved, accidentals=tuple((step, alter) for step, alter in alters.items() if usual[step] != alter))


def _fifths_shift(key: Key, semitones: int) -> int:
    """The move along the circle of fifths that reaches the spelling with fewest accidentals."""
    if semitones % 12 == 0:
        return 0
    return (key.fifths + 7 * semitones + 6) % 12 - 6 - key.fifths


def _moved(step: str, alter: int, shift: int) -> tuple[str, int]:
    """A step and its alter, `shift` places further along the circle of fifths."""
    place = FIFTHS_ORDER.index(step) + 7 * alter + shift
    while not -14 <= place < 21:  # ABC has no triple sharps or flats.
        place += 12 if place < 0 else -12
    return FIFTHS_ORDER[place % 7], place // 7


class _Mover:
    """Transposes one voice, choosing the spelling afresh at each change of key."""

    def __init__(self, key: Key, semitones: int) -> None:
        self._semitones = semitones
        self._shift = _fifths_shift(key, semitones)

    def layer(self, items: tuple[Item, ...]) -> tuple[Item, ...]:
        return tuple(map(self._item, items))

    def _item(self, item: Item) -> Item:
        if isinstance(item, Note):
            return self._member(item)
        if isinstance(item, Chord):
            return replace(item, members=tuple(self._member(member) for member in item.members))
        if isinstance(item, Graces):
            return replace(item, notes=tuple(self._member(note) for note in item.notes))
        if isinstance(item, ChordSymbol):
            return self._symbol(item)
        if isinstance(item, Key):
            self._shift = _fifths_shift(item, self._semitones)
            return transposed_key(item, self._semitones)
        return item

    def _member(self, note: _Member) -> _Member:
        if isinstance(note, Rest):
            return note
        step, alter = _moved(note.pitch.step, note.pitch.alter, self._shift)
        octave = (note.pitch.midi + self._semitones - STEP_SEMITONES[step] - alter) // 12 - 1
        return replace(note, pitch=spelled(step, alter, octave))

    def _symbol(self, symbol: ChordSymbol) -> ChordSymbol:
        alternative = self._symbol(symbol.alternative) if symbol.alternative else None
        return replace(symbol, root=self._name(symbol.root), bass=self._name(symbol.bass), alternative=alternative)

    def _name(self, name: str) -> str:
        if not name:
            return name
        fifths = name_fifths(name) + self._shift
        while not -6 <= fifths <= 10:  # Guitarists read B, not C flat.
            fifths += 12 if fifths < 0 else -12
        return fifths_name(fifths)
