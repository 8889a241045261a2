"""Undoes what mail programs, forums and web pages do to text: quoting, fences, markup and lost line ends."""

import html
import quopri
import re
from typing import NamedTuple

from ...notation.abc.book.music_or_prose import is_plainly_music, is_plainly_text

_SHORTEST_WRAPPED_LINE = 55
_LONGEST_RUN_TOGETHER = 10_000
_LINE_END = re.compile("\r\n?|[\x0b\x0c\x85\u2028\u2029]")
_INVISIBLE = re.compile("[\x00\u200b\u200e\u200f\ufeff\xad\ud800-\udfff]")
_QUOTED_PRINTABLE = re.compile(
    r"Content-Transfer-Encoding: *quoted-printable|^[> ]*Q:.*=3D", re.MULTILINE | re.IGNORECASE
)
_HTML = re.compile(r"<br\s*/?>|</(?:p|div|pre|html)>", re.IGNORECASE)
_HTML_UNSEEN = re.compile(r"<(head|style)\b.{0,100000}?</\1>", re.IGNORECASE | re.DOTALL)
_HTML_LINE_END = re.compile(r"(?:<br\s*/?>(?:</(?:div|p)>)?|</(?:div|p|li|tr|h[1-6])>)[ \t]*\n?", re.IGNORECASE)
_HTML_BLOCK = re.compile(r"</?(?:pre|textarea|blockquote|script)\b[^<>]*>", re.IGNORECASE)
# A<b>c is broken rhythm, so a tag of one letter goes only if it closes, or has attributes.
_HTML_TAG = re.compile(
    r"<(?:[/!][^<>\n]*|p|[a-z]{1,12} [^<>|\n]*=[^<>\n]*|(?![a-g]+>)[a-z][a-z1-6]{1,11})>", re.IGNORECASE
)
_ENTITY = re.compile(r"&(?:gt|lt|amp|quot|apos|nbsp|#0*(?:34|39|124|160)|#x27);")
_HARD_SPACE = re.compile("\xa0(?![!?;:»](?:\\s|$))")  # French keeps one before these, within a syllable.
_QUOTE_MARKS = re.compile(r"[ \t]{0,8}(?:[A-Z]{2,3}(?=> ))?(?:>[ ]?)+")
_FENCE = re.compile(
    r"""
      ^ [ \t]* (?: `{3,} | ~{3,} ) [\w-]* [ \t]* $         # Markdown: ```abc
    | `{3,} (?= X: ) | `{3,} [ \t]* $                      #   or close against the tune
    | \[ /? (?i: code | pre | quote ) (?: [= ] [^\]\n]* )? \]      # BBCode: [code]
    | ^ [ \t]* \[abc\] (?= [ \t]* (?: $ | X: ) ) | \[/abc\]        #   [abc] could also be a chord
    | </? (?: pre | code | score | abc ) (?: [ ] [^<>\n]* )? >     # wikis: <score lang="ABC">
    | ^ [ \t]* (?: \{\{\{ | \}\}\} ) [ \t]* $
    """,
    re.VERBOSE | re.MULTILINE,
)
_FIELD = re.compile(r"[ \t]*[A-Za-z]:")
_WORDS_BEFORE_TUNE = re.compile(r"^(?![ \t]*(?:[A-Za-z]:|%))(.*\S)[ \t]+(?=X: ?[0-9]+[ \t]*(?:$|T:))", re.MULTILINE)
_TUNE_ON_ONE_LINE = re.compile(r"^[ \t]*(?:X: ?[0-9]+[ \t]+)?T:.* K:.*\|.*", re.MULTILINE)
_BEFORE_FIELD = re.compile(r"[ \t]+(?=[ABCDFGHKLMNOPQRSTVWXZw]:(?![|:]))")
_KEY_BEFORE_MUSIC = re.compile(
    r"^(K: ?\S+(?: (?i:maj|min|mix|dor|phr|lyd|loc|aeo|ion)[a-z]*)?) +(?=.*\|)", re.MULTILINE
)
_DOUBLE_SPACED_HEADER = re.compile(r"(?:^[ \t]*[A-Z]:.*\n[ \t]*\n){3}", re.MULTILINE)
_SINGLE_SPACED_HEADER = re.compile(r"^[ \t]*[A-Z]:.*\n[ \t]*[A-Z]:", re.MULTILINE)


class PastedPassage(NamedTuple):
    """A span between fences. No tune runs from one into the next."""

    text: str
    quote_depths: list[int]
    """How many `>` each line had."""


def passages(text: str) -> list[PastedPassage]:
    text = _LINE_END.sub("\n", _INVISIBLE.sub("", text))
    if _QUOTED_PRINTABLE.search(text):
        text = quopri.decodestring(text.encode()).decode(errors="replace")
    if _HTML.search(text):
        text = _without_markup(text)
    text = _HARD_SPACE.sub(" ", _ENTITY.sub(lambda found: html.unescape(found[0]), text))
    parts: list[list[tuple[int, str]]] = [[]]
    for depth, line in _unquoted(text.split("\n")):
        first, *others = _FENCE.split(line)
        parts[-1].append((depth, first))
        parts += [[(depth, other)] for other in others]
    return [_passage(part) for part in parts if any(line.strip() for _, line in part)]


def _without_markup(text: str) -> str:
    text = _HTML_UNSEEN.sub("", text)
    text = _HTML_BLOCK.sub("\n```\n", text)
    return _HTML_TAG.sub("", _HTML_LINE_END.sub("\n", text))


def _unquoted(lines: list[str]) -> list[tuple[int, str]]:
    """Strip a reply's quoting marks. Each line with its depth. A blank line parts one writer's words from another's."""
    marks = [_QUOTE_MARKS.match(line) for line in lines]
    unquoted: list[tuple[int, str]] = []
    for index, (line, mark) in enumerate(zip(lines, marks, strict=True)):
        is_alone = sum(map(bool, marks[max(0, index - 1) : index + 2])) == 1
        # A line of music that was wrapped may start with the > of a broken rhythm.
        if mark and is_alone and mark[0] == ">" and index and _is_music(lines[index - 1]) and _is_music(line):
            mark = None
        depth = mark[0].count(">") if mark else 0
        text = line[mark.end() :] if mark else line
        depth_above, text_above = unquoted[-1] if unquoted else (depth, "")
        if depth < depth_above and _is_wrapped(text_above, text, marks[index + 1 : index + 2]):
            unquoted[-1] = depth_above, f"{text_above.rstrip()} {text}"
            continue
        if depth != depth_above and text_above.strip() and _is_prose(text):
            unquoted.append((depth, ""))
        unquoted.append((depth, text))
    return unquoted


def _is_music(line: str) -> bool:
    return is_plainly_music(line, needs_bar_line=True)


def _is_prose(line: str) -> bool:
    return not _FIELD.match(line) and not line.startswith("%") and is_plainly_text(line)


def _is_wrapped(above: str, line: str, marks_below: list[re.Match[str] | None]) -> bool:
    """Whether a line is the wrapped end of the quoted line above.

    A mailer that wraps a long quoted line leaves the end of it unquoted, between quoted lines.
    """
    if not any(marks_below) or not line.strip() or _FIELD.match(line):
        return False
    if _FIELD.match(above):
        return len(above) > _SHORTEST_WRAPPED_LINE > 2 * len(line)
    return _is_music(above) and is_plainly_music(line, needs_bar_line=False)


def _passage(lines: list[tuple[int, str]]) -> PastedPassage:
    whole = "\n".join(text for _, text in lines) + "\n"
    if _DOUBLE_SPACED_HEADER.search(whole) and not _SINGLE_SPACED_HEADER.search(whole):
        lines = _single_spaced(lines)
    parted = [(depth, part) for depth, text in lines for part in _with_line_ends(text).split("\n")]
    while not parted[0][1].strip():
        del parted[0]
    return PastedPassage("\n".join(text for _, text in parted), [depth for depth, _ in parted])


def _single_spaced(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """Remove the blank lines of text that was double-spaced.

    Each line became a paragraph. The blank line above prose is a true one.
    """
    kept = []
    for depth, text in lines:
        if text.strip():
            kept += [(depth, ""), (depth, text)] if _is_prose(text) else [(depth, text)]
    return kept


def _with_line_ends(line: str) -> str:
    """Put back a line's lost line ends. A web page runs a tune's lines together, unless it was marked as code."""
    if ":" not in line or len(line) > _LONGEST_RUN_TOGETHER:
        return line
    line = _WORDS_BEFORE_TUNE.sub(r"\1\n\n", line)
    return _TUNE_ON_ONE_LINE.sub(lambda found: _KEY_BEFORE_MUSIC.sub(r"\1\n", _BEFORE_FIELD.sub("\n", found[0])), line)
