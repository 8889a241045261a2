"""Skims a tune for what a catalogue needs, many times faster than reading it."""

import re
from functools import lru_cache

from ...tune import Summary
from ..escapes import strip_comment, unescape
from ..header.field_parser import parse_key, parse_meter
from ..reader import FileHeader
from .contour import contour

_FIELD = re.compile(r"\n[ \t]*([TCOARKMwW+]):(?!\|)(.*)")
_MUSIC_LINE = re.compile(r"\n(?![ \t]*(?:[A-Za-z+]:(?!\|)|%))(.+)")
_FIRST_KEY = re.compile(r"\n[ \t]*K:")
_VOICE = re.compile(r"\s*\[V: *([^\s\]]+)")
_SYLLABLE_BREAK = re.compile(r"(?<!\\)(?: ?-[-\s_*|]*+)")
_ALIGNMENT_MARK = re.compile(r"(?<!\\)[_*|~]")
_OPENING_CHARACTERS = 320


def summarize(text: str, file_header: FileHeader) -> Summary:
    text = "\n" + text
    fields: dict[str, list[str]] = {letter: [] for letter in "TCOARKMW"}
    verses: list[list[str]] = []
    row, previous_end, previous = 0, -1, ""
    for found in _FIELD.finditer(text):
        letter, value = found[1], strip_comment(found[2]).strip()
        if letter == "w":
            # Each verse is joined up by itself, because words run on from one line of music to the next.
            row = row + 1 if previous == "w" and found.start() == previous_end else 0
            if row == len(verses):
                verses.append([])
            verses[row].append(value)
        elif letter != "+":
            fields[letter].append(value)
        elif found.start() != previous_end:  # It continues some other field.
            continue
        elif previous == "w":
            verses[row].append(value)
        elif previous:
            fields[previous][-1] += " " + value
        previous_end, previous = found.end(), previous if letter == "+" else letter
    for _, line in file_header.lines:
        if line[0] in "COARM" and not fields[line[0]]:
            fields[line[0]].append(strip_comment(line[2:]).strip())
    sung = _ALIGNMENT_MARK.sub(" ", _SYLLABLE_BREAK.sub("", " \n".join(" ".join(verse) for verse in verses)))
    key = _FIRST_KEY.search(text)
    music = _MUSIC_LINE.findall(text, key.start() if key else 0)
    return Summary(
        titles=tuple(filter(None, (unescape(title).strip() for title in fields["T"]))),
        composer=unescape("; ".join(filter(None, fields["C"]))),
        origin=unescape("; ".join(filter(None, fields["O"] + fields["A"]))),
        rhythm=unescape(fields["R"][0]).lower() if fields["R"] else "",
        key=_key_text(fields["K"][0]) if fields["K"] else "",
        meter=_meter_text(fields["M"][0]) if fields["M"] else "",
        words=unescape("\n".join([sung, *fields["W"]])).strip(),
        has_lyrics=bool(sung.strip()),
        opening=contour(_first_voice(music)),
        music="".join(music).replace(" ", ""),
    )


def _first_voice(lines: list[str]) -> str:
    first = _VOICE.match(lines[0]) if lines else None
    if first:
        lines = [line for line in lines[:24] if (voice := _VOICE.match(line)) and voice[1] == first[1]]
    return "\n".join(lines[:8])[:_OPENING_CHARACTERS]


@lru_cache(maxsize=1024)
def _key_text(value: str) -> str:
    key = parse_key(value[:200]).key
    return str(key) if key and key.tonic else ""


@lru_cache(maxsize=256)
def _meter_text(value: str) -> str:
    meter = parse_meter(value[:200])[0]
    return f"{meter.numerator}/{meter.denominator}" if meter and meter.counts else ""
