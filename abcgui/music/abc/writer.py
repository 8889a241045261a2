"""Writes the parts of a Piece as ABC 2.1."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import groupby, takewhile

from ..lyrics import LyricLine, Verse
from ..pitch import ACCIDENTAL_SIGNS, Accidentals, Key
from ..settings import Clef, Directive, Meter, Tempo
from ..signature import Signature
from ..symbols import (
    TIMED_TYPES,
    Annotation,
    Chord,
    Graces,
    Item,
    Note,
    OpenTuplets,
    PartLabel,
    Rest,
    Slur,
    Timed,
    Tuplet,
    length_text,
)
from ..voice import Measure, Voice
from .escaping import field_text, quoted, syllable_text

_BARS_PER_LINE = 4
_CHANGE_FIELDS = {Key: "K", Meter: "M", Tempo: "Q", Clef: "K", Directive: "I"}


def tune_text(signature: Signature, voices: tuple[Voice, ...], untimed_words: tuple[str, ...]) -> str:
    """Return ABC that reads back as the same signature, voices and words."""
    lines = ["%abc-2.1", *_header(signature)]
    for voice in voices:
        is_default = voice.id == "1" and not voice.name and voice.clef == Clef()
        if len(voices) > 1 or not is_default:
            lines.append(_voice_field(voice))
            directives, voice = _part_opening_directives(voice)
            lines += [f"%%{directive}" for directive in directives]
        lines += _VoiceWriter(signature, voice).lines()
    lines += [f"W:{field_text(line)}" for line in untimed_words]
    return "\n".join(lines) + "\n"


def _voice_field(voice: Voice) -> str:
    name = f" name={quoted(voice.name)}" if voice.name else ""
    clef = f" {voice.clef}".removesuffix(" transpose=0")
    return f"V:{voice.id}{name}{clef}"


def _part_opening_directives(voice: Voice) -> tuple[list[Item], Voice]:
    """The MIDI directives that open a voice, which read best on lines of their own, and the voice without them."""
    first, *later = voice.measures
    opening = list(takewhile(lambda item: isinstance(item, Directive) and item.name == "MIDI", first.items))
    return opening, replace(voice, measures=(replace(first, items=first.items[len(opening) :]), *later))


def _header(signature: Signature) -> Iterator[str]:
    yield f"X:{field_text(signature.number)}"
    yield from (f"T:{field_text(title)}" for title in signature.titles or ("",))
    yield from (f"{letter}:{field_text(text)}" for letter, text in signature.credits)
    if signature.part_order:
        runs = ((letter, len(list(run))) for letter, run in groupby(signature.part_order))
        yield "P:" + "".join(letter + (str(count) if count > 1 else "") for letter, count in runs)
    yield f"M:{signature.meter}"
    whole_notes = signature.unit / 4
    yield f"L:{whole_notes.numerator}/{whole_notes.denominator}"
    if signature.tempo:
        yield f"Q:{signature.tempo}"
    if signature.staves:
        yield f"%%score {signature.staves}"
    yield from (f"%%{directive}" for directive in signature.directives)
    yield f"K:{signature.key}"


def _ending_text(text: str) -> str:
    """Write an ending's text in quotes, and marked as an annotation where it could be taken for a chord symbol or a
    placement.
    """
    return str(Annotation(text)) if text[0] in "ABCDEFG(^_<>@" else quoted(text)


def verse_text(verse: Verse, line: LyricLine, pad: bool) -> str:
    """A `w:` line. With `pad`, it has a mark for every note, which tells a reader that overlaid notes count."""
    text = f"{verse.label}~" if verse.label else ""
    note = line.first_note
    for lyric in verse.lyrics:
        skips = "* " * (lyric.note - note)
        holds = "_" * (lyric.notes - 1)
        ending = f"{holds} " if lyric.ends_word else f"-{holds}"
        text += skips + syllable_text(lyric.text) + ending
        note = lyric.note + lyric.notes
    if pad:
        text += "* " * (line.end_note - note)
    return f"w:{text}".rstrip()


class _VoiceWriter:
    """Writes one voice, following the accidentals and tuplets in force as a reader would."""

    def __init__(self, signature: Signature, voice: Voice) -> None:
        self._voice = voice
        self._unit = signature.unit
        self._accidentals = Accidentals(signature.key)
        # Many programs carry an accidental within its octave only; write so that they agree.
        self._by_octave = Accidentals(signature.key, "octave")
        for directive in signature.directives:
            self._follow(directive)
        self._tuplets = OpenTuplets()
        self._lines: list[str] = []
        self._text = ""
        self._line_starts_bar = False
        self._after_repeat = False
        self._note_number = 0
        self._worded_until = 0
        self._lyric_starts = {line.first_note for line in voice.lyrics}
        self._lyric_ends = {line.end_note: line for line in voice.lyrics}
        self._pad_words = any(measure.overlays for measure in voice.measures)

    def lines(self) -> list[str]:
        bars_in_line = 0
        for measure in self._voice.measures:
            self._write_measure(measure)
            bars_in_line += 1
            if bars_in_line == _BARS_PER_LINE or measure.ends_section or self._words_due():
                self._end_line()
                bars_in_line = 0
        self._end_line()
        return self._lines

    def _words_due(self) -> bool:
        """Whether a line of words starts or ends at the next note, so that the line of music must end."""
        number = self._note_number
        return number > self._worded_until and (number in self._lyric_ends or number in self._lyric_starts)

    def _end_line(self) -> None:
        if self._text.strip():
            # A last bar with no line after it could be taken for a word below the tune.
            needs_bar_line = "|" not in self._text and self._line_starts_bar
            self._lines.append("| " * needs_bar_line + self._text.strip())
            self._line_starts_bar = self._text.rstrip().endswith(("|", "|]"))
        self._text = ""
        if self._words_due():
            line = self._lyric_ends.get(self._note_number)
            if line:
                self._lines += [verse_text(verse, line, self._pad_words) for verse in line.verses]
            else:
                self._lines.append("w:")  # Uses up the notes that have no words.
            self._worded_until = self._note_number

    def _write_measure(self, measure: Measure) -> None:
        if measure.repeat_start:
            self._text = self._text.removesuffix(" | ") + " |" + ":" * measure.repeat_start + " "
        if measure.ending_text:
            self._text += f"[{_ending_text(measure.ending_text)} "
            self._accidentals.start_ending(is_first=not self._after_repeat)
        elif measure.endings:
            self._text += f"[{','.join(map(str, measure.endings))} "
            self._accidentals.start_ending(is_first=1 in measure.endings)
        self._after_repeat = bool(measure.repeat_end)
        self._write_layer(measure.items)
        self._write_overlays(measure.overlays)
        self._text += f" {':' * measure.repeat_end}{measure.barline.value} "
        self._start_bar()

    def _write_overlays(self, overlays: tuple[tuple[Item, ...], ...]) -> None:
        """Write a bar's overlays. Each starts afresh, while the main layer's ties and tuplets wait for the next bar."""
        main_tied = self._accidentals.tied
        main_tuplets = self._tuplets
        for overlay in overlays:
            self._text += " & "
            self._accidentals.tied = ()
            self._tuplets = OpenTuplets()
            self._start_bar()
            self._write_layer(overlay)
        self._accidentals.tied = main_tied
        self._tuplets = main_tuplets

    def _start_bar(self) -> None:
        self._accidentals.start_bar()
        self._by_octave.start_bar()

    def _write_layer(self, items: tuple[Item, ...]) -> None:
        marks = ""  # Held back so that a space or line end falls before a note's marks.
        first = True
        for index, item in enumerate(items):
            if isinstance(item, TIMED_TYPES):
                if self._words_due() and any(isinstance(later, Note | Chord) for later in items[index:]):
                    self._end_line()
                joined = first or (not isinstance(item, Rest) and item.beamed)
                self._text += ("" if joined else " ") + marks + self._timed_text(item)
                marks = ""
                first = False
            elif item == Slur(opens=False) and not marks:
                self._text += ")"
            else:
                text = self._mark_text(item)
                if text in ("(", ")") and marks.endswith("."):  # That would be a dotted slur.
                    marks = marks[:-1] + "!staccato!"
                marks += text
        self._text += marks

    def _mark_text(self, item: Item) -> str:
        if isinstance(item, Graces):
            with self._accidentals.aside():  # Other programs do let these accidentals last.
                notes = "".join(self._note_text(note, Fraction(2)) for note in item.notes)
            opening = "{/" if item.slashed else "{"
            return opening + notes + "}"
        if isinstance(item, PartLabel):
            return f"[P:{quoted(item.name)[1:-1]}]"
        if isinstance(item, Tuplet):
            self._tuplets.begin(item)
        elif isinstance(item, Key):
            self._accidentals.set_key(item)
            self._by_octave.set_key(item)
        elif isinstance(item, Directive):
            self._follow(item)
        letter = _CHANGE_FIELDS.get(type(item))
        return f"[{letter}:{item}]" if letter else str(item)

    def _follow(self, directive: Directive) -> None:
        """Obey a directive that changes how accidentals are to be written."""
        if directive.name == "propagate-accidentals":
            self._accidentals.reach = directive.words[0]

    def _timed_text(self, item: Timed) -> str:
        numerator, denominator = self._tuplets.take()
        scale = denominator / (self._unit * numerator)
        members = item.members if isinstance(item, Chord) else (item,)
        text = "".join(
            self._note_text(member, scale)
            if isinstance(member, Note)
            else str(Rest(member.length * scale, member.visible))
            for member in members
        )
        self._accidentals.tied = tuple(m.pitch for m in members if isinstance(m, Note) and m.tied)
        if not isinstance(item, Rest):
            self._note_number += 1
        return f"[{text}]" if isinstance(item, Chord) else text

    def _note_text(self, note: Note, units_per_quarter: Fraction) -> str:
        pitch = note.pitch
        sign = ""
        implied = {state.implied(pitch.step, pitch.octave) for state in (self._accidentals, self._by_octave)}
        if note.accidental_shown or implied != {pitch.alter}:
            sign = ACCIDENTAL_SIGNS[pitch.alter]
            self._accidentals.mark(pitch.step, pitch.octave, pitch.alter)
            self._by_octave.mark(pitch.step, pitch.octave, pitch.alter)
        tie = "-" if note.tied else ""
        return sign + pitch.letter + length_text(note.length * units_per_quarter) + tie
