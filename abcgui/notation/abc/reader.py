"""Reads one ABC tune into a Piece, a line at a time."""

import re
from dataclasses import replace
from fractions import Fraction
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from ...music import Directive, PartLabel, Piece, Position, SongError
from ..report import Report, shown
from .body.macros import Macros
from .body.token_dispatch import Body, Shorthands
from .body.voice_builder import VoiceBuilder
from .book.line_sorting import Line, refuse_too_many_notes, sorted_lines, with_includes, without_text
from .checks import check_piece
from .escapes import unescape
from .header.field_parser import Properties, parse_part_order, parse_voice
from .header.signature_builder import (
    TEXT_FIELDS,
    Header,
    read_key,
    read_meter,
    read_tempo,
    read_unit,
    sounding_directive,
    staff_layout,
)
from .words.lyric_parser import parse_words

_PROSE_WORD = re.compile(r"(?<!\S)[A-Za-z]?[a-z]*[h-tw][a-z]*[h-tw][a-z]*[.,;:!?]?(?!\S)|\b(?:the|and|of|to|in|is)\b")
_MUSIC_AFTER_FIELD = re.compile(r'\s*+[^\s|]++(?:\s++\w+=(?:"[^"]*"|\S*))*+\s++(?=[^|=]*\||\|)')
_KNOWN_FIELDS = frozenset("EIKLMmPQrsTUVWwX+") | TEXT_FIELDS


class FileHeader(NamedTuple):
    """What a file sets for all its tunes."""

    lines: tuple[tuple[int, str], ...] = ()
    is_2_1: bool = False


def read_tune(text: str, first_line: int, file_header: FileHeader, folder: Path | None, strict: bool) -> Piece:
    report, start = Report(strict), Position(first_line)
    lines = list(sorted_lines(enumerate(text.split("\n"), first_line)))
    refuse_too_many_notes(lines, start)
    _check_field_order(lines, start, report)
    reader = _TuneReader(report, file_header.is_2_1, has_key=any(line.letter == "K" for line in lines))
    for line in with_includes(chain(sorted_lines(file_header.lines), lines), folder, report):
        reader.take(line)
    return reader.piece(start)


def _check_field_order(lines: list[Line], start: Position, report: Report) -> None:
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


def _is_prose(text: str) -> bool:
    return "|" not in text and '"' not in text and len(_PROSE_WORD.findall(without_text(text[:2000])[:300])) >= 2


class _TuneReader:
    def __init__(self, report: Report, is_2_1: bool, has_key: bool) -> None:
        self._report, self._words_follow_on = report, is_2_1
        self._awaiting_key = has_key
        self._header = Header(report)
        self._shorthands, self._macros = Shorthands(), Macros()
        self._declared: dict[str, list[Properties | Directive]] = {}
        """Voices named before any music, which wait for the header to be complete."""
        self._declaring = ""
        self._voices: dict[str, VoiceBuilder] = {}
        self._by_first_word: dict[str, str] = {}
        self._body: Body | None = None
        self._untimed_words: list[str] = []
        self._continuable = ""
        self._words_go_on = False
        self._new_part: tuple[PartLabel, VoiceBuilder, Position | None, int] | None = None
        self._shared_part: PartLabel | None = None

    def take(self, line: Line) -> None:
        letter, value, position = line
        if not letter:
            self._music(value, position)
        elif letter == "+":
            self._continue_field(value, position)
        else:
            if letter in "KV" and "|" in value and (found := _MUSIC_AFTER_FIELD.match(value)):
                self._field(letter, found[0], position)
                self._music(value[found.end() :], Position(position.line, position.column + found.end()))
                return
            self._field(letter, value, position, on_own_line=True)
            self._continuable = self._continuable if letter == "I" else letter

    def piece(self, start: Position) -> Piece:
        by_shortest = any(builder.has_chord_with_rest for builder in self._voices.values())
        built = [builder.voice(by_shortest, self._words_follow_on) for builder in self._voices.values()]
        voices = tuple(voice for voice in built if any(measure.length for measure in voice.measures))
        if not any(builder.underlay.slots for builder in self._voices.values()):
            raise SongError("the tune has no notes", start)
        piece = Piece(self._header.signature(), voices, tuple(self._untimed_words), position=start)
        check_piece(piece, self._header.part_order_position, self._report)
        return replace(piece, diagnostics=self._report.diagnostics())

    def _music(self, text: str, position: Position) -> None:
        if self._awaiting_key and ("|" not in text or _is_prose(text.replace("|", ""))):
            if self._continuable in TEXT_FIELDS:  # Old files run H: and N: on over several lines.
                self._continue_field(text, position)
            else:
                self._report.warn(position, f"{shown(text)} stands in the header but is not a field; ignored it")
        elif _is_prose(text):
            self._report.warn(position, f"{shown(text)} looks like words, not music; skipped the line")
        else:
            self._awaiting_key = self._words_go_on = False
            self._continuable = ""
            self._started_body().music_line(text, position)

    def _started_body(self) -> Body:
        if self._body is None:
            for voice_id in self._declared or ["1"]:
                self._voice(voice_id)
            first = next(iter(self._voices.values()))
            self._body = Body(first, self._shorthands, self._macros, self._report, self._field)
        return self._body

    def _voice(self, voice_id: str) -> VoiceBuilder:
        if voice_id not in self._voices:
            builder = self._voices[voice_id] = VoiceBuilder(voice_id, self._header.voice_defaults(), self._report)
            for setting in self._declared.get(voice_id, ()):
                if isinstance(setting, Directive):
                    self._voice_directive(builder, setting)
                else:
                    builder.set_properties(setting)
            if self._shared_part:
                builder.change(self._shared_part)
        return self._voices[voice_id]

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
        if self._body is None:
            if letter == "M" and not self._awaiting_key:
                self._header.unit = self._header.unit_length()  # Only the header's meter sets the unit.
            self._header.setting(letter, value, position)
            if letter == "K":
                self._awaiting_key, self._declaring = False, ""
            return
        voice, report = self._body.voice, self._report
        if letter == "L":
            unit = read_unit(value, position, report)
            voice.unit = unit.as_integer_ratio() if unit else voice.unit
        elif letter == "K":
            found = read_key(value, position, report)
            if key := found.applied_to(voice.key):
                voice.change(key)
            voice.set_properties(found.properties)
        elif change := (
            read_meter(value, position, report)
            if letter == "M"
            else read_tempo(value, Fraction(*voice.unit), position, report)
        ):
            voice.change(change)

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
        voice_id = self._known_id(found.id)
        if self._awaiting_key:
            self._declared.setdefault(voice_id, []).append(found.properties)
            self._declaring = voice_id
            return
        if self._body is None:
            self._declared.setdefault(voice_id, [])
        body = self._started_body()
        self._share_new_part()
        body.voice = self._voice(voice_id)
        body.voice.set_properties(found.properties)

    def _known_id(self, voice_id: str) -> str:
        """`V:1` and `V:1 Soprano` are one voice, but `V:violin 1` and `V:violin 2` are two."""
        if voice_id in self._voices or voice_id in self._declared:
            return voice_id
        first_word = voice_id.split()[0]
        known = self._by_first_word.setdefault(first_word, voice_id)
        return known if first_word in (known, voice_id) else voice_id

    def _part(self, value: str, position: Position, on_own_line: bool) -> None:
        if self._awaiting_key:
            order = parse_part_order(value, position)
            if order:
                self._header.part_order, self._header.part_order_position = order, position
            elif value.strip():
                self._header.credits.append(("N", _text(value)))
            return
        label = PartLabel(_text(value))
        if not label.name:
            return
        if self._body is None and on_own_line:
            self._shared_part = label
            return
        voice = self._started_body().voice
        voice.change(label)
        self._new_part = (label, voice, voice.drafts.current.position, len(voice.drafts.all)) if on_own_line else None

    def _share_new_part(self) -> None:
        """A P: line straight above a V: line starts that part in every voice."""
        if self._new_part:
            label, voice, *place = self._new_part
            if place == [voice.drafts.current.position, len(voice.drafts.all)] and self._header.part_order:
                self._shared_part = label
                for other in self._voices.values():
                    if other is not voice:
                        other.change(label)
        self._new_part = None

    def _directive(self, text: str) -> None:
        name, _, argument = text.replace("\t", " ").partition(" ")
        if name in ("score", "staves"):
            self._header.staves = self._header.staves or staff_layout(argument)
        elif name == "abc-version":
            self._words_follow_on = argument.strip() >= "2.1"
        elif directive := sounding_directive(text):
            if self._body:
                self._voice_directive(self._body.voice, directive)
            elif self._declaring and directive.name != "propagate-accidentals":
                self._declared[self._declaring].append(directive)
            else:
                self._header.directives.append(directive)

    @staticmethod
    def _voice_directive(voice: VoiceBuilder, directive: Directive) -> None:
        if directive.name == "propagate-accidentals":
            voice.accidentals.reach = directive.words[0]
        voice.change(directive)


def _text(value: str) -> str:
    return unescape(value.strip()).strip()
