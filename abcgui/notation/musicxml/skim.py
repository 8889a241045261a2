"""Skims a score for what a catalogue needs. Only its head is parsed; the rest is searched with patterns."""

import re
from collections import defaultdict
from html import unescape
from itertools import islice
from xml.etree.ElementTree import Element

from ...music import Pitch, SongError
from ..abc.book.contour import contour
from ..tune import Summary
from . import heading
from .file.document import parse
from .parts.attributes import read_key, read_meter

_LONGEST_HEAD_CHARACTERS = 500_000
_OPENING_ELEMENTS = 160
_NOTE_START = re.compile(r"<note[\s>]")
# No pattern may run past the next tag of its own kind, or a damaged file would take quadratic time.
_PITCH = re.compile(
    r"""
    <step> \s*+ ([A-G]) \s*+ </step> \s*+
    (?: <alter> \s*+ (?: 0 | ([^<\s]*+) ) \s*+ </alter> \s*+ )?
    <octave> \s*+ ([0-9])
    """,
    re.VERBOSE,
)
_WORDS = re.compile(
    r"""
    < (?: part \s++ id=["'] (?P<part> [^"'<]*+ )
        | lyric (?=[\s>]) (?P<lyric> [^<>]*+ )
        | syllabic> (?P<syllabic> [^<]*+ )
        | text (?: \s [^<>]*+ )? > (?P<text> [^<]*+ )
        | voice> (?P<voice> [^<]*+ )
    )
    """,
    re.VERBOSE,
)
_VERSE_NUMBER = re.compile(r"""number=["']([^"']*)""")
_VOICE = re.compile(r"<voice>([^<]*)")
_PART = re.compile(r"""<part\s+id=["']([^"'<]*)""")


def summarize(text: str) -> Summary:
    first_note = _NOTE_START.search(text, 0, _LONGEST_HEAD_CHARACTERS)
    score = _head(text[: first_note.start() if first_note else _LONGEST_HEAD_CHARACTERS])
    fields = heading.text_fields(score)
    sung = _sung_words(text) if "<lyric" in text else ""
    return Summary(
        titles=heading.titles(score),
        composer="; ".join(value for letter, value in fields if letter == "C"),
        origin="; ".join(value for letter, value in fields if letter in "OA"),
        rhythm=next((value.lower() for letter, value in fields if letter == "R"), ""),
        key=_key_text(score),
        meter=_meter_text(score),
        words="\n".join([sung, *heading.untimed_words(score)]).strip(),
        has_lyrics=bool(sung),
        opening=contour(_opening_notes(text)),
        # The pitches alone, which survive a new layout, another program, and compression. Favourites rest on this.
        music="".join(map("".join, _PITCH.findall(text))),
    )


def _head(text: str) -> Element:
    try:
        return parse(text, whole=False).root
    except SongError:
        return Element("score-partwise")


def _key_text(score: Element) -> str:
    element = score.find(".//attributes/key")
    key = None if element is None else read_key(element, lambda _: None)
    return str(key) if key and key.tonic else ""


def _meter_text(score: Element) -> str:
    element = score.find(".//attributes/time")
    meter = None if element is None else read_meter(element, lambda _: None)
    return f"{meter.numerator}/{meter.denominator}" if meter and meter.counts else ""


def _sung_words(text: str) -> str:
    """A line for each verse. One that several parts sing is given once."""
    verses: dict[tuple[str, str, str], list[str]] = defaultdict(list)
    latest = dict.fromkeys(("part", "voice", "lyric", "syllabic"), "")
    for found in _WORDS.finditer(text):
        kind = found.lastgroup or ""
        if kind != "text":
            latest[kind] = found[kind]
            continue
        number = _VERSE_NUMBER.search(latest["lyric"])
        gap = "" if latest["syllabic"] in ("begin", "middle") else " "
        verses[latest["part"], latest["voice"], number[1] if number else "1"].append(found["text"] + gap)
        latest["syllabic"] = ""
    lines = (" ".join(unescape("".join(syllables)).split()) for syllables in verses.values())
    return "\n".join(dict.fromkeys(filter(None, lines)))


def _opening_notes(text: str) -> str:
    """Return the start of the first voice of the first part, as ABC chords."""
    chords: list[str] = []
    first_line = None
    part = ""
    searched_to = 0
    for start in islice(_NOTE_START.finditer(text), _OPENING_ELEMENTS):
        end = text.find("</note>", start.end())
        if end < 0:
            break
        part = "".join(_PART.findall(text, searched_to, start.start())[-1:]) or part
        searched_to = start.start()
        note = text[start.start() : end]
        pitch = _PITCH.search(note)
        if not pitch or "<grace" in note:
            continue
        line = (part, _VOICE.findall(note))
        first_line = first_line or line
        letter = Pitch(pitch[1], 0, int(pitch[3])).letter + "-" * ('<tie type="start"' in note)
        if line == first_line and "<chord" in note and chords:
            chords[-1] += letter
        elif line == first_line:
            chords.append(letter)
    return "".join(f"[{chord}]" for chord in chords)
