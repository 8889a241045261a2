"""Writes out what a typist left to the singer, and takes away what is not sung."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ...music import folded
from .finder import Standing, Stanza

_AND_SO_ON = re.compile(r"(?i)[\s,.…]*[(\[]?(?:&c|\betc|\busw|\bosv|\becc)\b\.?[)\]]?\W*$")
_TRAILS_OFF = re.compile(r"\s*(?:\.{3,}|…)\W*$")
_LEADS_IN = re.compile(r"(?:\.{3,}|…)\s*(\w.*)")
_TIMES = re.compile(
    r"(?i)\s*(?:[(\[}]\s*(?P<a>bis|ter|twice|rept|repeat|[x×]\s?[2-4]|[2-4]\s?(?:[x×]|times))\.?\s*[)\]]?"
    r"|\s(?P<b>[x×][2-4]|[2-4][x×]))\W{0,3}$"
)
_REPEATED = re.compile(r"(?s)(?:\|+:|/+:|:[,/;]:)\s*+(.{1,300}?)\s*+(?::\|+|:/+|:[,/;]:)")
_CHORD = re.compile(r"[(\[][A-G][#b]?(?:m|maj|dim|sus|[0-9]){0,3}(?:/[A-G][#b]?)?[)\]]")
_ASIDE = re.compile(r"\[[^\]]*[?:][^\]]*\]|[(\[](?:or\b[^)\]]*|sic|\?+)[)\]]|</?[a-z]{1,6}>")
_UNSUNG_SIGN = re.compile(r"[\[\]{}*|_\\]")
_SPACE = re.compile(r"~|\.{4,}")
_INNER_HYPHEN = re.compile(r"(?<=[^\W\d_])(?:-+|-+ +(?=[a-zß-ÿ])| - (?=[a-zß-ÿ]))(?=[^\W\d_])")
_DASH = re.compile(r"(?<=\w)([,;:!?.]?(?:—|–|--))(?=\w)")
_SYLLABLES_TYPED = 0.2
"""The share of words with hyphens above which they mark syllables, not compounds."""
_PHRASE_BREAK = re.compile(r"(?<=[,.;:!?])\s+")
_LONGEST_MARK = 50
_LONGEST_CUE = 8
_LIKE_OPENING_WORDS = 2
_SOFT_HYPHEN = "\N{SOFT HYPHEN}"


def stanzas_in_full(stanzas: Sequence[Stanza], first_verse: str = "") -> list[Stanza]:
    """Return each stanza as it is sung. One whose "etc." leads to nothing above it calls for the refrain.

    `first_verse` has the words that are under the notes, to which an "etc." may also refer.
    """
    known = _PHRASE_BREAK.split(first_verse)
    done: list[Stanza] = []
    for stanza in _with_openings(_parted_at_cues(stanzas), first_verse):
        lines: list[str] = []
        is_cut_short = False
        calls_refrain = stanza.calls_refrain
        typed = _REPEATED.sub("\\1\n\\1", "\n".join(stanza.lines)).split("\n")
        for index, line in enumerate(typed, 1):
            line, times = _without_times(line)
            goes_on = _at_end(_AND_SO_ON, line)
            cut = goes_on or _at_end(_TRAILS_OFF, line)
            opening = _cleaned(line[: cut.start()] if cut else line)
            earlier = [lines, *(before.lines for before in (*done[:2], *done[-1:])), known]
            rest = _continuation(opening, earlier) if cut else []
            if rest:
                lines += [f"{opening} {rest[0]}".strip(), *(rest[1:] if index == len(typed) else ())]
            elif folded(opening):
                lines += [opening] * times
            calls_refrain |= bool(goes_on) and not rest
            is_cut_short |= bool(cut)
        sung = _without_typed_syllables(lines)
        done.append(replace(stanza, lines=sung, calls_refrain=calls_refrain, is_cut_short=is_cut_short))
    return [stanza for stanza in done if stanza.lines]


def _with_openings(stanzas: Iterable[Stanza], first_verse: str) -> Iterator[Stanza]:
    """Complete the stanzas that start with dots.

    A line that starts with dots is a whole verse: the first one, up to where these words take over.
    """
    number = 1
    for stanza in stanzas:
        endings = [found[1] for line in stanza.lines if (found := _LEADS_IN.fullmatch(line))]
        openings = [_opening_before(ending, first_verse) for ending in endings]
        if len(endings) < len(stanza.lines) or not all(openings):
            first_verse = first_verse or " ".join(stanza.lines)
            yield stanza
            continue
        for index, (opening, ending) in enumerate(zip(openings, endings, strict=True)):
            number += 1  # Without one, it would be taken for a copy of the first.
            lines = (*_PHRASE_BREAK.split(opening), ending)
            yield replace(
                stanza, lines=lines, places=stanza.places[index : index + 1], number=number, standing=Standing.MARKED
            )


def _opening_before(ending: str, verse: str) -> str:
    """Return the part of a verse before a given ending. Empty unless the verse has the ending's first words."""
    typed = verse.split()
    spelled = [folded(word) for word in typed]
    cue = [folded(word) for word in ending.split()[:_LIKE_OPENING_WORDS]]
    start = next((at for at in reversed(range(len(typed))) if spelled[at : at + len(cue)] == cue), 0)
    return " ".join(typed[:start])


def _parted_at_cues(stanzas: Sequence[Stanza]) -> Iterator[Stanza]:
    """An "etc." on the line where the first verse ends has ended a later one too, though no blank line follows."""
    size = len(stanzas[0].lines) if stanzas else 0
    for stanza in stanzas:
        while 1 < size <= len(stanza.lines) // 2 and _at_end(_AND_SO_ON, stanza.lines[size - 1]):
            yield replace(stanza, lines=stanza.lines[:size], places=stanza.places[:size])
            stanza = replace(stanza, lines=stanza.lines[size:], places=stanza.places[size:], number=None)
        yield stanza


def _at_end(mark: re.Pattern[str], line: str) -> re.Match[str] | None:
    """Match a mark at the end of a line.

    Searching a whole line of dots for these would take time that grows with its square.
    """
    return mark.search(line, max(0, len(line) - _LONGEST_MARK))


def _without_times(line: str) -> tuple[str, int]:
    found = _at_end(_TIMES, line)
    if not found:
        return line, 1
    mark = (found["a"] or found["b"]).lower()
    digit = re.search(r"\d", mark)
    in_words = 3 if mark == "ter" else 2
    return line[: found.start()], int(digit[0]) if digit else in_words


def _cleaned(line: str) -> str:
    line = _SPACE.sub(" ", _UNSUNG_SIGN.sub("", _ASIDE.sub("", _CHORD.sub("", line))))
    return " ".join(_DASH.sub(r"\1 ", line).split())


def _continuation(opening: str, stanzas: Sequence[Sequence[str]]) -> list[str]:
    """What follows the last words of a line where they were typed in full: the rest of that line, and those below."""
    words = [folded(word) for word in opening.split()]
    shortest = min(len(_PHRASE_BREAK.split(opening)[-1].split()), 2)
    for length in range(min(len(words), _LONGEST_CUE), shortest - 1, -1):
        for lines in stanzas if length else ():
            for index in range(len(lines)):
                typed = lines[index].split()
                spelled = [folded(word) for word in typed]
                starts = range(len(typed) - length + 1) if length > 2 else range(1)
                for start in starts:
                    rest = [" ".join(typed[start + length :]), *lines[index + 1 :]]
                    if spelled[start : start + length] == words[-length:] and any(rest):
                        return rest
    return _continuation_of_like_line(words, stanzas)


def _continuation_of_like_line(words: list[str], stanzas: Sequence[Sequence[str]]) -> list[str]:
    """Find the words that follow a cue.

    A cue is often typed from memory: it starts as its line did, and its last word is somewhere in that.
    """
    for lines in stanzas if len(words) > _LIKE_OPENING_WORDS else ():
        for index, line in enumerate(lines):
            spelled = [folded(word) for word in line.split()]
            if spelled[:_LIKE_OPENING_WORDS] == words[:_LIKE_OPENING_WORDS] and words[-1] in spelled:
                return [" ".join(line.split()[spelled.index(words[-1]) + 1 :]), *lines[index + 1 :]]
    return []


def _without_typed_syllables(lines: list[str]) -> tuple[str, ...]:
    """Turn the hyphens that only part syllables into soft ones."""
    softened = tuple(_INNER_HYPHEN.sub(_SOFT_HYPHEN, line) for line in lines)
    words = set(" ".join(softened).split())
    parted = sum(_SOFT_HYPHEN in word for word in words)
    return softened if parted >= max(4, _SYLLABLES_TYPED * len(words)) else tuple(lines)
