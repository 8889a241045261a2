"""Turns a track's lyric or text events into syllables, with their words, lines and paragraphs.

    Soft Karaoke   "@TTitle"  "\\Twin"  "kle"  " twin"  "kle"  "/Up"      `\\` starts a paragraph, and `/` a line
    Lyric events   "Twin"  "kle "  "twin"  "kle"  "\\r"  "Up "            CR ends a line, and LF a paragraph
    LilyPond       "Twin-"  "kle"  "twin-"  "kle"                       no spaces: a hyphen says that a word goes on

Each track keeps to one way, which is told from all its events.
"""

import codecs
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

from ...music import folded
from ..decoding import codec_of
from .events import COPYRIGHT, INSTRUMENT_NAME, LYRIC, MARKER, TEXT, TRACK_NAME, Meta, MidiTrack

_FEWEST_SYLLABLES = 3
_FEWEST_TEXT_SYLLABLES = 20
_LONGEST_USUAL_SYLLABLE = 8
_LONGEST_EVENT_BYTES = 400
_MOST_SYLLABLES = 20_000
_SPACED_SHARE = 0.1
_HYPHENED_SHARE = 0.6
"""Of the syllables within words. With fewer, a hyphen is the word's own, as in forty-niner."""
_SAME_TIMES_SHARE = 0.97
_FEWEST_CHORDS = 3
_MOST_CREDIT_LINES = 8
_FEWEST_STACKED = 6
_MOST_ROWS = 12

_CHORD = r"[A-H][#b]?(?:maj|min|dim|aug|sus|add|[mM+°#b\d()-])*(?:/[A-H][#b]?)?"
_CHORD_NAME = re.compile(_CHORD)
_ALSO_A_SYLLABLE = re.compile(r"[A-H][mb]?-?")
_NOT_SUNG = re.compile(
    rf"""
      \{{ [@\#] [^}}]* \}}? | \{{ \w{{0,2}} \}}      # {{@LATIN}}, {{#Title=…}}, and {{M}} for who sings
    | \[ (?-x:{_CHORD}) \]                    # [Am7]
    | ^ % .*                                 # a keyboard's chord: %Am7
    | [\x00-\x08\x0b\x0c\x0e-\x1f\x7f]
    """,
    re.VERBOSE,
)
_BREAK = re.compile(r"(\r\n|[\r\n]|^\s*[/\\<]+|[/\\]+\s*$)")
_CREDIT = re.compile(
    r"""(?ix)
      © | \(c\) | copyright | all\ rights | www\. | https?: | \w@\w
    | \b (?: words | music | lyrics | written | composed | arranged | sequenced? | performed | karaoke | midi )
      (?: \ \w+ )? \s* (?: by\b | : )
    """
)


class _Break(IntEnum):
    NONE = 0
    WORD = 1
    LINE = 2
    PARAGRAPH = 3


@dataclass(slots=True)
class MidiSyllable:
    """One event's worth of words, at the file's own tick."""

    tick: int
    text: str
    after: _Break = _Break.NONE

    @property
    def ends_word(self) -> bool:
        return self.after >= _Break.WORD

    @property
    def ends_line(self) -> bool:
        return self.after >= _Break.LINE

    @property
    def ends_paragraph(self) -> bool:
        return self.after is _Break.PARAGRAPH


class TrackWords(NamedTuple):
    """The syllables of one track."""

    track: int
    syllables: list[MidiSyllable]
    row: int = 0
    """Above 0 for a further verse, which has the same times as the first."""

    @property
    def text(self) -> str:
        return _text_of(self.syllables)


def codec_for(tracks: Sequence[MidiTrack]) -> str:
    """Guess the encoding of a file's text. Syllables are joined first, as a letter may be cut in two."""
    kinds = (LYRIC, TEXT, TRACK_NAME, INSTRUMENT_NAME, COPYRIGHT, MARKER)
    texts = (b"".join(meta.data for meta in track.metas if meta.kind == kind) for kind in kinds for track in tracks)
    sample = b"\n".join(filter(None, texts)).replace(b"\0", b"")
    if b"{@JP}" in sample:
        return "cp932"
    lines = (sample[start : start + _LONGEST_EVENT_BYTES] for start in range(0, len(sample), _LONGEST_EVENT_BYTES))
    try:
        sample.decode()
    except UnicodeDecodeError:
        return codec_of(b" " + b"\n".join(lines))
    return "utf-8"


def words_of(tracks: Sequence[MidiTrack], codec: str) -> list[TrackWords]:
    """Return the words of each track that has any. A file with both lyric events and karaoke text gives only one."""
    lyrics, texts = (list(_each_track(tracks, kind, codec)) for kind in (LYRIC, TEXT))
    lyric_ticks, text_ticks = ({each.tick for words in own for each in words.syllables} for own in (lyrics, texts))
    has_them_all = len(lyrics) < 2 and len(text_ticks & lyric_ticks) >= _SAME_TIMES_SHARE * len(lyric_ticks)
    return texts if texts and (has_them_all or len(text_ticks) > len(lyric_ticks)) else lyrics


def _each_track(tracks: Sequence[MidiTrack], kind: int, codec: str) -> Iterator[TrackWords]:
    for index, track in enumerate(tracks):
        events = [meta for meta in track.of_kind(kind)[:_MOST_SYLLABLES] if not meta.data.startswith(b"@")]
        if kind == TEXT and not _is_sung_text(events):
            continue
        for row, own in enumerate(_rows(_without_chords(_decoded(events, codec)))):
            syllables = _without_credits(_syllables(own))
            has_words = 2 * sum(any(map(str.isalpha, each.text)) for each in syllables) > len(
                syllables
            )  # Not fingerings.
            if len(syllables) >= _FEWEST_SYLLABLES and syllables[-1].tick and has_words:
                yield TrackWords(index, syllables, row)


def _rows(events: list[tuple[int, str]]) -> list[list[tuple[int, str]]]:
    """Part the verses that a notation program has stacked on the same notes."""
    stacks = [list(together) for _, together in groupby(events, key=lambda event: event[0])]
    heights = [sum(bool(text.strip()) for _, text in stack) for stack in stacks]
    stacked = sum(one == other > 1 for one, other in pairwise(filter(None, heights)))
    if stacked < max(_FEWEST_STACKED, len(stacks) // 10):
        return [events]
    rows: list[list[tuple[int, str]]] = [[] for _ in range(min(max(heights), _MOST_ROWS))]
    for stack in stacks:
        for row, event in zip(rows, (event for event in stack if event[1].strip()), strict=False):
            row.append(event)
        rows[0] += [event for event in stack if not event[1].strip()]
    return rows


def _is_sung_text(events: list[Meta]) -> bool:
    """Whether text events are a song's words, and not remarks."""
    if not events or median(len(meta.data) for meta in events) > 5 * _LONGEST_USUAL_SYLLABLE:
        return False
    moments = len({meta.tick for meta in events})
    if any(meta.data[:1] in (b"/", b"\\") for meta in events):
        return moments >= _FEWEST_SYLLABLES
    is_brief = median(len(meta.data) for meta in events) <= _LONGEST_USUAL_SYLLABLE
    has_letters = 2 * sum(bool(re.search(rb"\d", meta.data)) for meta in events) < len(events)
    return is_brief and has_letters and moments >= _FEWEST_TEXT_SYLLABLES


def _decoded(events: list[Meta], codec: str) -> list[tuple[int, str]]:
    decoder = codecs.getincrementaldecoder(codec)("abcgui-1252")
    decoded = [(meta.tick, _NOT_SUNG.sub("", decoder.decode(meta.data[:_LONGEST_EVENT_BYTES]))) for meta in events]
    # A file that was merged from several tracks has each syllable several times over.
    return [
        event for _, together in groupby(decoded, key=lambda event: event[0]) for event in _once_each(list(together))
    ]


def _once_each(events: list[tuple[int, str]]) -> list[tuple[int, str]]:
    worded = [event for event in events if event[1].strip()]
    return list(dict.fromkeys(events)) if len(set(worded)) == 1 < len(worded) else events


def _without_chords(events: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """Leave out chord names. One such as `A` or `Am` goes only if it does not stand alone at its tick."""
    chords = {event for event in events if _CHORD_NAME.fullmatch(event[1].strip(" /\\\r\n"))}
    plain = {event for event in chords if not _ALSO_A_SYLLABLE.fullmatch(event[1].strip(" /\\\r\n"))}
    sung_ticks = {event[0] for event in events if event not in chords and event[1].strip()}
    if len(chords) > 4 * len(sung_ticks):
        return []
    if len(plain) < _FEWEST_CHORDS:
        return events
    return [event for event in events if event not in plain and not (event in chords and event[0] in sung_ticks)]


def _syllables(events: list[tuple[int, str]]) -> list[MidiSyllable]:
    worded = [text.strip("/\\\r\n") for _, text in events if text.strip()]
    spaced = sum(text.removesuffix("-") != text.removesuffix("-").strip() for text in worded)
    has_spaces = spaced > _SPACED_SHARE * len(worded)
    has_hyphens = sum(text.endswith("-") for text in worded) > _HYPHENED_SHARE * max(1, len(worded) - spaced)
    marks = {mark.strip(" ") for _, text in events for mark in _BREAK.findall(text)}
    syllables = [MidiSyllable(0, "")]  # It takes any break that comes before the words.
    for tick, text in events:
        for index, piece in enumerate(_BREAK.split(text)):
            last = syllables[-1]
            if index % 2:
                is_blank_line = last.ends_line and piece.isspace()
                last.after = _Break.PARAGRAPH if is_blank_line else max(last.after, _break_for(piece, marks))
                continue
            if piece[:1].isspace():
                last.after = max(last.after, _Break.WORD)
            if syllable := _syllable(tick, piece, has_spaces, has_hyphens):
                syllables.append(syllable)
    syllables[-1].after = max(syllables[-1].after, _Break.WORD)
    return syllables[1:]


def _break_for(mark: str, marks: set[str]) -> _Break:
    """Return what a mark ends. One that is for paragraphs ends lines in a file that has no other."""
    if mark.isspace():
        return _Break.PARAGRAPH if "\n" in mark and "\r" in marks else _Break.LINE
    has_line_marks = any("/" in other or other.isspace() for other in marks)
    return _Break.PARAGRAPH if mark.strip() != "/" and has_line_marks else _Break.LINE


def _syllable(tick: int, piece: str, has_spaces: bool, has_hyphens: bool) -> MidiSyllable | None:
    if has_spaces:
        text = piece.rstrip("-") if has_hyphens else piece
        ends_word = text[-1:].isspace()
    else:
        text = piece.strip().rstrip("-")
        ends_word = text == piece.strip()
    text = " ".join(text.split()).strip("_")
    return MidiSyllable(tick, text, _Break.WORD if ends_word else _Break.NONE) if text.strip("-") else None


def _without_credits(syllables: list[MidiSyllable]) -> list[MidiSyllable]:
    """Leave out what stands before or after the song, and is about it."""
    ends = [index for index, each in enumerate(syllables, 1) if each.ends_line]
    at_once = sum(not each.tick for each in syllables)
    is_heading = at_once > 1 or bool(_CREDIT.search(_text_of(syllables[:at_once])))
    edges = sorted({0, at_once if is_heading else 0, *ends, len(syllables)})
    lines = [syllables[start:end] for start, end in pairwise(edges)]
    kept = []
    for number, line in enumerate(lines):
        is_at_an_end = min(number, len(lines) - 1 - number) < _MOST_CREDIT_LINES and len(lines) > 1
        if not ((is_heading and not line[-1].tick) or (is_at_an_end and _CREDIT.search(_text_of(line)))):
            kept += line
    return kept


def without_headings(words: TrackWords, headings: Sequence[str], first_note_tick: int) -> TrackWords:
    """Leave out the first lines, if they come before the tune and only repeat the title or the credits."""
    said = folded(" ".join(headings))
    start = 0
    for index, syllable in enumerate(words.syllables[:-_FEWEST_SYLLABLES]):
        if syllable.tick >= first_note_tick:
            break
        if syllable.ends_line:
            if folded(_text_of(words.syllables[start : index + 1])) not in said:
                break
            start = index + 1
    return words._replace(syllables=words.syllables[start:])


def _text_of(syllables: Sequence[MidiSyllable]) -> str:
    return "".join(each.text + ("\n" if each.ends_line else " " * each.ends_word) for each in syllables).strip()
