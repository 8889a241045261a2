"""Reads one ABC tune into a Piece, a line at a time."""

import re
from dataclasses import replace
from fractions import Fraction
from itertools import chain
from pathlib import Path

from ...music import ChordSymbol, Directive, Item, PartLabel, Piece, Position, SongError, Voice
from ...music.changes.divisi import has_two_lines, with_voices_split
from ...music.changes.octave_clefs import with_one_octave_shift
from ...music.terms.choir_names import section_names
from ...music.terms.chord_names import naming_of
from ..report import Report, shown
from .body.endings import with_text_endings_shared
from .body.macros import Macros
from .body.quoted_text import quoted_names
from .body.shorthands import Shorthands
from .body.token_dispatch import TokenDispatcher
from .body.voice_builder import VoiceBuilder
from .body.voice_roster import VoiceRoster
from .book.file_header import FileHeader
from .book.includes import with_includes
from .book.line_sorting import TuneLine, numbered_block_lines, refuse_too_many_notes, sorted_lines
from .book.music_or_prose import is_plainly_music, is_plainly_prose
from .book.stray_text import without_stray_text
from .checks import check_field_order, check_piece
from .escapes import unescape
from .header.checked_fields import read_key, read_meter, read_tempo, read_unit
from .header.directives import sounding_directive, staff_layout
from .header.field_parser import parse_part_order, parse_voice
from .header.signature_builder import TEXT_FIELDS, SignatureBuilder
from .words.lyric_parser import parse_words

# The value of a field that has music after it on the same line: V:1 clef=bass CDEF|
_VALUE_BEFORE_MUSIC = re.compile(
    r"""
    \s*+ [^\s|]++                                 # a key, voice, part or the like
    (?: \s++ \w+ = (?: "[^"]*" | \S* ) )*+        # its properties
    \s++ (?= [^|=]* \| )                          # what follows has a bar line
    """,
    re.VERBOSE,
)
_KNOWN_FIELDS = frozenset("EIKLMmPQrsTUVWwX+") | TEXT_FIELDS


def read_tune(text: str, first_line: int, file_header: FileHeader, *, folder: Path | None, strict: bool) -> Piece:
    """The tune whose text starts at `first_line` of a file. Only files in `folder` can be included."""
    report = Report(strict)
    start = Position(first_line)
    lines = list(sorted_lines(enumerate(text.split("\n"), first_line)))
    refuse_too_many_notes(lines, start)
    check_field_order(lines, start, report)
    lines = list(with_includes(chain(sorted_lines(file_header.lines), lines), folder, report))
    key_index = next((index for index, line in enumerate(lines) if line.letter == "K"), None)
    body_start = 0 if key_index is None else key_index + 1
    defined_letters = "".join(line.value.strip()[:1] for line in lines if line.letter == "U")
    lines[body_start:] = without_stray_text(lines[body_start:], defined_letters, report)
    names = quoted_names(line.value for line in lines if line.letter in ("", "s"))
    reader = _TuneReader(report, file_header.is_2_1, has_key=key_index is not None, quoted_names=names)
    for line in lines:
        reader.take(line)
    reader.take_text_blocks(numbered_block_lines(text))
    return reader.piece(start)


class _TuneReader:
    """Sends each line to the header or the body, and remembers what a following line may continue."""

    def __init__(self, report: Report, is_2_1: bool, has_key: bool, quoted_names: set[str]) -> None:
        self._quoted_names = quoted_names
        self._report = report
        self._words_follow_on = is_2_1
        self._awaiting_key = has_key
        """Still in the header, which K: or else the first music ends."""
        self._header = SignatureBuilder(report)
        self._shorthands = Shorthands()
        self._macros = Macros()
        self._voices = VoiceRoster(self._header, report)
        self._declaring = ""
        """The voice that the header named last, to which its directives apply."""
        self._body: TokenDispatcher | None = None
        self._untimed_words: list[str] = []
        self._continuable = ""
        """The letter of the field that a `+:` line would continue."""
        self._words_go_on = False
        """The latest `w:` line ended in a backslash."""

    def take(self, line: TuneLine) -> None:
        letter, value, position = line
        if not letter:
            self._music(value, position)
        elif letter == "+":
            self._continue_field(value, position)
        elif "|" in value and (found := self._value_before_music(letter, value)):
            self._field(letter, found[0], position)
            self._music(value[found.end() :], Position(position.line, position.column + found.end()))
        else:
            self._field(letter, value, position, on_own_line=True)
            if letter != "I":
                self._continuable = letter

    def take_text_blocks(self, lines: list[str]) -> None:
        self._untimed_words += map(_text, lines if self._untimed_words else lines[1:])

    def piece(self, start: Position) -> Piece:
        builders = self._voices.builders.values()
        by_shortest = any(builder.has_chord_with_rest for builder in builders)
        built = [builder.voice(by_shortest, self._words_follow_on, self._untimed_words) for builder in builders]
        voices = tuple(voice for voice in built if any(measure.length for measure in voice.measures))
        has_notes = any(builder.underlay.slots for builder in builders)
        if not has_notes and not _is_chart(voices, self._header.directives):
            raise SongError("the tune has no notes", start)
        voices = with_text_endings_shared(voices)
        piece = Piece(self._header.signature(), voices, words=tuple(self._untimed_words), position=start)
        check_piece(piece, self._header.part_order_position, self._report)
        piece = with_one_octave_shift(piece, frozenset(builder.id for builder in builders if builder.octave == -1))
        shared = [voice.id for voice in piece.voices if _holds_two_sections(voice)]
        return replace(with_voices_split(piece, shared), diagnostics=self._report.diagnostics())

    def _value_before_music(self, letter: str, value: str) -> re.Match[str] | None:
        if letter in "KV":
            return _VALUE_BEFORE_MUSIC.match(value)
        if letter in "LMP" and not self._awaiting_key:
            found = _VALUE_BEFORE_MUSIC.match(value)
            return found if found and is_plainly_music(value[found.end() :], needs_bar_line=True) else None
        return None

    def _music(self, text: str, position: Position) -> None:
        if self._awaiting_key and ("|" not in text or is_plainly_prose(text.replace("|", ""))):
            if self._continuable in TEXT_FIELDS:  # Old files run H: and N: on over several lines.
                self._continue_field(text, position)
            else:
                self._report.warn(position, f"{shown(text)} stands in the header but is not a field; ignored it")
        else:
            self._awaiting_key = False
            self._words_go_on = False
            self._continuable = ""
            self._started_body().music_line(text, position)

    def _started_body(self) -> TokenDispatcher:
        if self._body is None:
            voice = self._voices.start()
            self._body = TokenDispatcher(
                voice=voice,
                naming=naming_of(self._quoted_names, voice.key),
                shorthands=self._shorthands,
                macros=self._macros,
                report=self._report,
                on_field=self._field,
            )
        return self._body

    def _field(self, letter: str, value: str, position: Position, on_own_line: bool = False) -> None:
        if letter in "MLQK":
            self._setting(letter, value, position)
        elif letter == "w":
            self._words(value, position, continues=self._words_go_on)
        elif letter == "V":
            self._switch_voice(value, position)
        elif letter in TEXT_FIELDS:
            self._header.credits.append((letter, _text(value)))
        elif letter == "T":
            self._header.titles.append(_text(value))
        elif letter == "X":
            self._header.number = _text(value)
        elif letter == "W":
            self._untimed_words.append(_text(value))
        elif letter == "I":
            self._directive(value.strip())
        elif letter == "P":
            self._part(value, position, on_own_line)
        elif letter == "s":
            self._started_body().symbol_line(value, continues=False)
        elif letter == "U" and not self._shorthands.define(value):
            self._report.warn(position, f"{shown(value)} is not a definition such as U:T=!trill!; ignored it")
        elif letter == "m" and not self._macros.define(value):
            self._report.warn(position, f"{shown(value)} is not a macro such as m:~G2={{A}}G{{F}}G; ignored it")
        elif letter not in _KNOWN_FIELDS:
            self._report.warn(Position(position.line), f"ABC has no {letter}: field; ignored it")

    def _continue_field(self, value: str, position: Position) -> None:
        letter = self._continuable
        if letter == "w":
            self._words(value, position, continues=True)
        elif letter == "s":
            self._started_body().symbol_line(value, continues=True)
        elif letter in ("T", "W"):
            texts = self._header.titles if letter == "T" else self._untimed_words
            texts[-1] = f"{texts[-1]} {_text(value)}".strip()
        elif letter in TEXT_FIELDS:
            self._header.credits[-1] = (letter, f"{self._header.credits[-1][1]} {_text(value)}".strip())
        elif letter == "V" and (voice_id := self._body.voice.id if self._body else self._declaring):
            self._switch_voice(f"{voice_id} {value}", position)
        elif letter == "K":
            self._setting(letter, value, position)
        elif not letter:
            self._report.warn(position, "`+:` continues a field, but none stands above it; ignored it")

    def _setting(self, letter: str, value: str, position: Position) -> None:
        """Take M:, L:, Q: or K:, which hold for every voice until the music starts, and then for one."""
        if self._body:
            self._voice_setting(self._body.voice, letter, value, position)
            return
        if letter == "M" and not self._awaiting_key:
            self._header.unit = self._header.unit_length()  # Only the header's meter sets the unit.
        self._header.setting(letter, value, position)
        if letter == "K":
            self._awaiting_key = False
            self._declaring = ""

    def _voice_setting(self, voice: VoiceBuilder, letter: str, value: str, position: Position) -> None:
        if letter == "L":
            if unit := read_unit(value, position, self._report):
                voice.unit = unit.as_integer_ratio()
        elif letter == "K":
            found = read_key(value, position, self._report)
            if key := found.applied_to(voice.key):
                voice.change(key)
            voice.set_properties(found.properties)
        elif letter == "M":
            if meter := read_meter(value, position, self._report):
                voice.change(meter)
        elif tempo := read_tempo(value, Fraction(*voice.unit), position, self._report):
            voice.change(tempo)

    def _words(self, value: str, position: Position, continues: bool) -> None:
        self._words_go_on = value.endswith("\\") and not value.endswith("\\\\")
        value = value[:-1] if self._words_go_on else value
        if self._body is None:
            self._report.warn(position, "this w: line has no music above it; its words are not sung")
            return
        self._body.words_follow()
        self._body.voice.underlay.add_words(parse_words(value, position, labelled=not continues), continues)

    def _switch_voice(self, value: str, position: Position) -> None:
        found = parse_voice(value)
        if found is None:
            self._report.warn(position, "this V: field names no voice; ignored it")
            return
        voice_id = self._voices.known_id(found.id)
        if self._awaiting_key:
            self._voices.declare(voice_id, found.properties)
            self._declaring = voice_id
            return
        if self._body is None:
            self._voices.declare(voice_id)
        body = self._started_body()
        self._voices.share_new_part()
        body.voice = self._voices.voice(voice_id)
        body.voice.set_properties(found.properties)

    def _part(self, value: str, position: Position, on_own_line: bool) -> None:
        """Take a `P:` field.

        In the header, P: is the order of the parts or a remark. In the music, it starts a part.
        """
        if self._awaiting_key:
            order = parse_part_order(value, position)
            if order:
                self._header.part_order = order
                self._header.part_order_position = position
            elif value.strip():
                self._header.credits.append(("N", _text(value)))
            return
        label = PartLabel(_text(value))
        if not label.name:
            return
        if self._body is None and on_own_line:
            self._voices.shared_part = label
        else:
            self._voices.label_part(self._started_body().voice, label, on_own_line)

    def _directive(self, text: str) -> None:
        name, _, argument = text.replace("\t", " ").partition(" ")
        if name in ("score", "staves"):
            self._header.staves = self._header.staves or staff_layout(argument)
        elif name == "abc-version":
            self._words_follow_on = argument.strip() >= "2.1"
        elif directive := sounding_directive(text):
            if self._body:
                self._body.voice.change(directive)
            elif self._declaring and directive.name != "propagate-accidentals":
                self._voices.declare(self._declaring, directive)
            else:
                self._header.directives.append(directive)


def _holds_two_sections(voice: Voice) -> bool:
    return len(section_names(voice.name or voice.id)) == 2 and has_two_lines(voice)


def _is_chart(voices: tuple[Voice, ...], header_directives: list[Directive]) -> bool:
    """Whether voices of rests have chord symbols or drums to sound over them."""
    if not voices:
        return False
    items = chain(header_directives, *(voice.items() for voice in voices))
    return any(isinstance(item, ChordSymbol) or _starts_drums(item) for item in items)


def _starts_drums(item: Item) -> bool:
    return isinstance(item, Directive) and item.words[0] == "drumon"


def _text(value: str) -> str:
    return unescape(value.strip()).strip()
