"""Hands the tokens of each music line to the voice that they belong to."""

import re
from collections.abc import Callable
from typing import Any

from ....music import ChordSymbol, Decoration, Item, Position, Slur, SongError
from ....music.limits import MAX_NESTING, too_deep
from ....music.terms.chord_names import Naming
from ...report import Report, shown
from ..escapes import strip_comment
from ..words.alignment import Entry, Symbols
from ..words.lyric_parser import AlignmentMark
from .entities import without_entities
from .macros import Macros
from .music_parser import marks_in, music_runs
from .music_tokens import (
    BarRepeatToken,
    BarRestToken,
    BarToken,
    BrokenToken,
    ChordToken,
    Continuation,
    FieldToken,
    GracesToken,
    NoteToken,
    OverlayEdge,
    OverlayToken,
    QuotedToken,
    RestToken,
    ShorthandToken,
    Space,
    StrayToken,
    Tie,
    Token,
    TupletToken,
)
from .quoted_text import quoted_mark
from .shorthands import Shorthands
from .voice_builder import Members, VoiceBuilder

_MAX_RESTED_BARS = 20_000
_SYMBOL_ENTRY = re.compile(
    r"""
      [*|_-]                      # an alignment mark
    | (?: "[^"]{0,500}"           # or all that goes on one note: "Am"!p!T
        | ![^!\s]{1,40}!
        | [^\s*|]
      )+
    """,
    re.VERBOSE,
)
_STRAY_ADVICE = {
    '"': "this quote is never closed; ignored it",
    "[": "this `[` opens no chord, ending or field; ignored it",
    "]": "this `]` closes no chord; ignored it",
    "}": "this `}` closes no grace notes; ignored it",
    ":": "this `:` is not next to a bar line; ignored it. Repeats are written |: and :|",
    "#": "`#` is not a sharp in ABC; ignored it. Write ^ before the note, as ^F",
    **{sign: f"`{sign}` must stand straight before a note; ignored it" for sign in "^_="},
    **{sign: f"`{sign}` must stand straight after a note letter; ignored it" for sign in ",'"},
}


def _places_in_line(line: int, first_column: int) -> Callable[[int], Position]:
    """Return a function from an offset in a line to its Position.

    Each token needs a Position, and `tuple.__new__` makes one in half the time of calling the class.
    """
    return lambda offset: tuple.__new__(Position, (line, first_column + offset))


class TokenDispatcher:
    """Takes the lines of a tune's body. `voice` is the one being written, and `on_field` gets inline fields."""

    def __init__(
        self,
        voice: VoiceBuilder,
        shorthands: Shorthands,
        macros: Macros,
        naming: Naming,
        report: Report,
        on_field: Callable[[str, str, Position], None],
    ) -> None:
        self.voice = voice
        self._shorthands = shorthands
        self._macros = macros
        self._naming = naming
        self._report = report
        self._on_field = on_field
        self._continued: set[VoiceBuilder] = set()
        """The voices whose latest line ended in a backslash."""
        self._line_begun = False
        self._open_slurs = 0
        self._rested_bars = 0
        self._place: Callable[[int], Position] = Position
        """Where an offset in the current line was typed."""
        self._handlers: dict[type, Callable[[Any, Position], None]] = {
            RestToken: lambda token, position: self.voice.rest(token, position),
            TupletToken: lambda token, position: self.voice.tuplet(token, position),
            BrokenToken: lambda token, position: self.voice.broken(token, position),
            BarToken: lambda token, _: self.voice.bar(token),
            OverlayToken: lambda token, _: self.voice.overlay(token.bars_back),
            OverlayEdge: lambda token, position: self.voice.overlay_edge(token.opens, position),
            Continuation: lambda *_: self._continued.add(self.voice),
            Tie: lambda _, position: self.voice.tie(position),
            BarRepeatToken: lambda token, position: self.voice.repeat_bars(token.bars, position),
            BarRestToken: self._bar_rests,
            ChordToken: self._chord,
            GracesToken: self._graces,
            FieldToken: self._field,
            ShorthandToken: self._shorthand,
            StrayToken: self._stray,
            Slur: self._slur,
            QuotedToken: self._quoted,
            Decoration: self._mark,
        }

    def music_line(self, text: str, start: Position) -> None:
        line, first_column = start
        if self._macros or "&" in text:
            text, before_entities = without_entities(text)
            text, before_macros = self._macros.expand(text, start)
            self._place = lambda offset: Position(line, first_column + before_entities(before_macros(offset)))
        else:
            self._place = _places_in_line(line, first_column)
        self._line_begun = False
        self._open_slurs = 0
        for base, run in music_runs(text):
            if not self._line_begun and run and not isinstance(run[0][1], Space | FieldToken):
                self._begin_line(run[0][1])
            for offset, token in run:
                # Most tokens are notes and spaces, so these two skip the table.
                if type(token) is NoteToken:
                    self.voice.note(token, self._place(base + offset))
                elif type(token) is Space:
                    self.voice.beamed = False
                else:
                    self._handlers[type(token)](token, self._place(base + offset))

    def words_follow(self) -> None:
        """Take note that a `w:` line follows. Words under a line that ends in `\\` end that line all the same."""
        self._continued.discard(self.voice)

    def symbol_line(self, text: str, continues: bool) -> None:
        """Take an `s:` line, whose marks go on the notes above it."""
        entries: list[Entry] = []
        for word in _SYMBOL_ENTRY.findall(strip_comment(text)):
            if word in ("*", "_", "-", "|"):
                entries.append(AlignmentMark.BAR if word == "|" else AlignmentMark.SKIP)
            else:
                entries.append(Symbols(self._shorthands.marks.get(word) or tuple(marks_in(word, self._naming))))
        self.voice.underlay.add_symbols(entries, continues)

    def _begin_line(self, first: Token) -> None:
        self._line_begun = True
        self.voice.beamed = False
        if self.voice in self._continued:
            self._continued.discard(self.voice)
        else:
            self.voice.underlay.begin_music_line(self.voice.bars.first_bar_of_line(isinstance(first, BarToken)))

    def _field(self, token: FieldToken, position: Position) -> None:
        voice = self.voice
        if not token.bracketed:
            self._report.warn(position, f"{token.letter}: belongs at the start of a line; read it as if it were")
        ignored_letters = "XWws" if token.bracketed else "X"
        if token.letter not in ignored_letters:
            opening = "[K:" if token.bracketed else "K:"
            self._on_field(token.letter, token.value, Position(position.line, position.column + len(opening)))
        if voice is not self.voice:
            self._line_begun = False

    def _mark(self, mark: Item, position: Position) -> None:
        self.voice.bars.layer.append(mark)

    def _quoted(self, token: QuotedToken, position: Position) -> None:
        mark = quoted_mark(token.text, self._naming)
        if isinstance(mark, ChordSymbol) and not mark.intervals:
            self._report.warn(position, f"the chord name {shown(token.text)} is not understood; played no chord here")
        self._mark(mark, position)

    def _slur(self, slur: Slur, position: Position) -> None:
        self._open_slurs = max(0, self._open_slurs + (1 if slur.opens else -1))
        if self._open_slurs > MAX_NESTING:
            raise too_deep("slurs", position)
        self._mark(slur, position)

    def _shorthand(self, token: ShorthandToken, position: Position) -> None:
        if token.letter in self._shorthands.marks:
            self.voice.bars.layer.extend(self._shorthands.marks[token.letter])
        else:
            self._report.warn(position, f"`{token.letter}` is not a note, and no U: field defines it; ignored it")

    def _bar_rests(self, token: BarRestToken, position: Position) -> None:
        self._rested_bars += token.bars
        if self._rested_bars > _MAX_RESTED_BARS:
            raise SongError(f"multi-bar rests pass the limit of {_MAX_RESTED_BARS:,} bars in a tune", position)
        self.voice.bar_rests(token, position)

    def _chord(self, chord: ChordToken, position: Position) -> None:
        members: Members = []
        for offset, token in chord.parts:
            if isinstance(token, NoteToken | RestToken):
                members.append((token, self._place(offset)))
            elif isinstance(token, Space):
                self._report.warn_if_strict(self._place(offset), "a chord may not have a space inside it")
            elif not isinstance(token, Tie):
                self._handlers[type(token)](token, self._place(offset))
            elif members and isinstance(last := members[-1][0], NoteToken):
                members[-1] = (last._replace(tied=True), members[-1][1])
        if not chord.closed:
            self._report.warn(position, "this chord has no closing `]`; ended it after its last note")
        if members:
            self.voice.chord(chord, members, position)

    def _graces(self, graces: GracesToken, position: Position) -> None:
        if not graces.closed:
            self._report.warn(position, "these grace notes have no closing `}`; took only the first note as one")
        parts = [
            (token, self._place(offset)) for offset, token in graces.parts if isinstance(token, NoteToken | BrokenToken)
        ]
        with self.voice.accidentals.aside():
            self.voice.graces(parts, graces.slashed)

    def _stray(self, token: StrayToken, position: Position) -> None:
        if token.text[0] in "0123456789/":
            message = f"the length {shown(token.text)} follows no note; ignored it"
        else:
            message = _STRAY_ADVICE.get(token.text[0], f"{shown(token.text)} has no meaning in music; ignored it")
        self._report.warn(position, message)
