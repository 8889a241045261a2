"""Skims a tune for what a catalogue needs, many times faster than reading it."""

import re
from collections.abc import Iterator
from functools import lru_cache

from ....music.source import NOWHERE
from ...tune import Summary
from ..escapes import strip_comment, unescape
from ..header.field_parser import parse_key, parse_meter
from .contour import contour
from .file_header import FileHeader
from .line_sorting import TuneLine, numbered_block_lines
from .stray_text import stray_lines

# These start at a line end, not at ^, which lets the search skip ahead.
_FIELD = re.compile(r"\n[ \t]*(?P<letter>[TCOARKMwW+]):(?<![TCOARKM]:(?=\|))(?P<value>.*)")
_BOOK_NUMBER = re.compile(r"\n[ \t]*X:[ \t]*0*([0-9]{1,7})")
_FIRST_KEY = re.compile(r"\n[ \t]*K:")
# Fingerprints are made of these lines, so this must not change, though it lets in `w:|`.
_MUSIC_LINE = re.compile(
    r"""
    \n (?! [ \t]* (?: [A-Za-z+]: (?!\|) | % ) )    # neither a field nor a comment
    (.+)
    """,
    re.VERBOSE,
)
_VOICE = re.compile(r"\s*\[V: *([^\s\]]+)")
_SYLLABLE_BREAK = re.compile(
    r"""
      - (?<! [\\,;:!?] - ) (?<! [,.;:!?] [ ] - )    # a hyphen, but not that of well\-fed or of: home, - now
      [-\s_*|]*+                                    #   with the marks before the rest of the word
    | [ ] (?<! [,.;:!?] [ ] ) - [-\s_*|]*+          # the same after a space: A -men
    | _ (?<= [^\W_] _ ) _*+ (?= [^\W_A-Z] )         # holds within a word: mea_dow
    """,
    re.VERBOSE,
)
_ALIGNMENT_MARK = re.compile(r"(?<!\\)[-_*|~]")
_OPENING_CHARACTERS = 320
_OPENING_LINES = 8
_OPENING_LINES_OF_ALL_VOICES = 24


def summarize(text: str, file_header: FileHeader) -> Summary:
    text = "\n" + text
    fields, verses = _fields_and_verses(text)
    for _, line in file_header.lines:
        if line[0] in "COARM" and not fields[line[0]]:
            fields[line[0]].append(strip_comment(line[2:]).strip())
    sung = _plain_words(" \n".join(" ".join(verse) for verse in verses))
    untimed = (*fields["W"], *numbered_block_lines(text))
    key = _FIRST_KEY.search(text)
    music = _MUSIC_LINE.findall(text, key.start() if key else 0)
    number = _BOOK_NUMBER.search(text)
    return Summary(
        titles=tuple(filter(None, (unescape(title).strip() for title in fields["T"]))),
        composer=unescape("; ".join(filter(None, fields["C"]))),
        origin=unescape("; ".join(filter(None, fields["O"] + fields["A"]))),
        rhythm=unescape(fields["R"][0]).lower() if fields["R"] else "",
        key=_key_text(fields["K"][0]) if fields["K"] else "",
        meter=_meter_text(fields["M"][0]) if fields["M"] else "",
        words=unescape("\n".join([sung, *untimed])).strip(),
        has_lyrics=bool(sung.strip()),
        opening=contour(_first_voice(_without_text_below(music))),
        music="".join(music).replace(" ", ""),
        book_number=number[1] if number else "",
    )


def _fields_and_verses(text: str) -> tuple[dict[str, list[str]], list[list[str]]]:
    """The values of the fields by letter, and the `w:` lines by verse, since a word may run on into the next line."""
    fields: dict[str, list[str]] = {letter: [] for letter in "TCOARKMW"}
    verses: list[list[str]] = []
    verse = 0
    previous_letter = ""
    previous_end = -1
    for found in _FIELD.finditer(text):
        letter = found["letter"]
        value = strip_comment(found["value"]).strip()
        straight_below = found.start() == previous_end
        if letter == "w":
            verse = verse + 1 if previous_letter == "w" and straight_below else 0
            if verse == len(verses):
                verses.append([])
            verses[verse].append(value)
        elif letter != "+":
            fields[letter].append(value)
        elif not straight_below:  # It continues some other field.
            continue
        elif previous_letter == "w":
            verses[verse].append(value)
        elif previous_letter:
            fields[previous_letter][-1] += " " + value
        previous_end = found.end()
        if letter != "+":
            previous_letter = letter
    return fields, verses


def _plain_words(underlay: str) -> str:
    """The text of `w:` lines with its syllables joined and its alignment marks gone."""
    return _ALIGNMENT_MARK.sub(" ", _SYLLABLE_BREAK.sub("", underlay))


def _without_text_below(lines: list[str]) -> list[str]:
    """The opening lines, less any prose or markup under a tune so short that its contour would reach them."""
    lines = [line for line in lines if not line.startswith("w:")]
    opening = lines[:_OPENING_LINES_OF_ALL_VOICES]
    if not opening or len(lines) > len(opening) or opening[-1].rstrip().endswith(("|", "|]")):
        return opening
    skipped = stray_lines([TuneLine("", line, NOWHERE) for line in opening])
    return [line for index, line in enumerate(opening) if index not in skipped]


def _first_voice(lines: list[str]) -> str:
    """The opening of the music, less the lines that other voices have between those of the first."""
    first = _VOICE.match(lines[0]) if lines else None
    if first:
        lines = list(_lines_of_voice(lines, first[1]))
    return "\n".join(lines[:_OPENING_LINES])[:_OPENING_CHARACTERS]


def _lines_of_voice(lines: list[str], voice_id: str) -> Iterator[str]:
    current_id = voice_id
    for line in lines:
        if voice := _VOICE.match(line):
            current_id = voice[1]
        if current_id == voice_id:
            yield line


@lru_cache(maxsize=1024)
def _key_text(value: str) -> str:
    key = parse_key(value[:200]).key
    return str(key) if key and key.tonic else ""


@lru_cache(maxsize=256)
def _meter_text(value: str) -> str:
    meter = parse_meter(value[:200])[0]
    return f"{meter.numerator}/{meter.denominator}" if meter and meter.counts else ""
