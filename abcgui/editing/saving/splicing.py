"""Changes some lines of a file, and leaves every other byte as it was.

b"T:Caf\\xe9\\r\\nK:C\\r\\n", with "K:C" changed to "K:G"      b"T:Caf\\xe9\\r\\nK:G\\r\\n"
"""

import re
from collections import Counter
from difflib import SequenceMatcher
from typing import NamedTuple

from ...notation.decoding import ENCODING_NAMES, codec_of, decode
from ..text.differences import shared_ends

_MOST_LINES_COMPARED = 2000
"""Matching lines takes time that can grow with the square of their number."""
_CHARSET_DECLARATION = re.compile(r"((?:%%|I:) *abc-charset +)[\w-]+")


class CannotEncode(Exception):
    """Raised where the new text would not read back from a file in this encoding."""

    def __init__(self, encoding_name: str, characters: str) -> None:
        super().__init__(encoding_name, characters)
        self.encoding_name = encoding_name
        self.characters = characters
        """Those that it cannot hold. Empty where it holds them all, but the file would be taken for another."""


class _Line(NamedTuple):
    content: bytes
    end: bytes
    """Empty for the last line of a file."""


class EncodedFile:
    """A file's bytes, line for line beside its text."""

    def __init__(self, data: bytes) -> None:
        self.text = decode(data).text
        self._codec = codec_of(data)
        mark = "\ufeff".encode(self._codec if self._codec.startswith("utf") else "utf-8")
        self._head = mark if data.startswith(mark) else b""
        self._lines = self._split(data[len(self._head) :])
        self._tail = self._take_tail()

    def replaced(self, first_line: int, old_text: str, new_text: str) -> bytes:
        """The file with `new_text` for the lines of `old_text`, which start at `first_line`. Raises CannotEncode."""
        start = first_line - 1
        old = old_text.split("\n")
        end = start + len(old)
        new = new_text.split("\n")
        usual_end = self._usual_end(self._lines[start:end])
        kept = _kept_lines(old, new)
        lines = []
        for index, text in enumerate(new):
            line = self._lines[start + kept[index]] if index in kept else _Line(self._encoded(text, new_text), b"")
            lines.append(line._replace(end=line.end or usual_end))
        lines[-1] = lines[-1]._replace(end=self._lines[end - 1].end)
        whole = [*self._lines[:start], *lines, *self._lines[end:]]
        self._keep_ends_apart(whole, range(start, start + len(lines)))
        data = self._head + b"".join(line.content + line.end for line in whole) + self._tail

        texts = self.text.split("\n")
        if decode(data).text != "\n".join([*texts[:start], *new, *texts[end:]]):
            raise CannotEncode(self.encoding_name, "")
        return data

    @property
    def encoding_name(self) -> str:
        return ENCODING_NAMES.get(self._codec) or self._codec.replace("cp125", "Windows-125").replace("utf", "UTF")

    @property
    def can_become_utf_8(self) -> bool:
        """Whether the file can be converted as it is read.

        Not if some of its bytes could not be read, since those would be lost.
        """
        return "\ufffd" not in self.text

    def as_utf_8(self, codec: str = "") -> bytes:
        """Return the file in UTF-8, with the same line ends. With a `codec`, it is first read afresh in that."""
        text = "\n".join(line.content.decode(codec) for line in self._lines) if codec else self.text
        texts = declaring_utf_8(text).split("\n")
        ends = [line.end.decode(self._codec) for line in self._lines]
        return "".join(text + end for text, end in zip(texts, ends, strict=True)).encode()

    def _split(self, data: bytes) -> list[_Line]:
        """Split bytes into lines.

        UTF-16 and UTF-32 are walked a whole unit at a time, because half of a letter may look like a line end.
        """
        ends = b"|".join(re.escape(end.encode(self._codec)) for end in ("\r\n", "\r", "\n"))
        unit_bytes = len("\n".encode(self._codec))
        content = rb"[^\r\n]*+" if unit_bytes == 1 else b"(?:%s)*?" % (b"." * unit_bytes)
        pattern = re.compile(b"(%s)(%s)" % (content, ends), re.DOTALL)
        lines = []
        offset = 0
        while found := pattern.match(data, offset):
            lines.append(_Line(found[1], found[2]))
            offset = found.end()
        return [*lines, _Line(data[offset:], b"")]

    def _take_tail(self) -> bytes:
        """Take the bytes that end a DOS file off its last line.

        DOS's Ctrl-Z and any padding are no part of the text, and stay at the very end.
        """
        marks = ("\x1a".encode(self._codec), "\x00".encode(self._codec))
        last = self._lines[-1].content
        size = len(last)
        while size % len(marks[0]) == 0 and last.endswith(marks, 0, size):
            size -= len(marks[0])
        self._lines[-1] = _Line(last[:size], b"")
        return last[size:]

    def _usual_end(self, nearby: list[_Line]) -> bytes:
        ends = Counter(line.end for line in nearby if line.end) or Counter([self._lines[0].end])
        return ends.most_common(1)[0][0] or "\n".encode(self._codec)

    def _encoded(self, line: str, whole_text: str) -> bytes:
        if not self._holds(line):
            lacking = (character for character in dict.fromkeys(whole_text) if not self._holds(character))
            raise CannotEncode(self.encoding_name, "".join(lacking))
        return line.encode(self._codec)

    def _holds(self, text: str) -> bool:
        """Whether the file's encoding can hold a text.

        Some codecs write a look-alike for what they lack, so the text must also come back.
        """
        try:
            return text.encode(self._codec).decode(self._codec) == text
        except UnicodeError:
            return False

    def _keep_ends_apart(self, lines: list[_Line], changed: range) -> None:
        """Change line ends that would run together.

        In a file of mixed line ends, CR and then an empty line that ends in LF would read as one CRLF.
        """
        carriage_return = "\r".encode(self._codec)
        line_feed = "\n".encode(self._codec)
        for index in range(max(1, changed.start), min(len(lines), changed.stop + 1)):
            if lines[index - 1].end == carriage_return and lines[index] == (b"", line_feed):
                mended = index if index in changed else index - 1
                lines[mended] = lines[mended]._replace(end=carriage_return + line_feed)


def declaring_utf_8(text: str) -> str:
    """Return a text with any `abc-charset` changed to say UTF-8."""
    return _CHARSET_DECLARATION.sub(r"\1utf-8", text)


def with_escapes(text: str, characters: str) -> str:
    """Return ABC with these characters spelt in ASCII, as `\\u0142`."""
    codes = map(ord, characters)
    return text.translate({code: f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}" for code in codes})


def _kept_lines(old: list[str], new: list[str]) -> dict[int, int]:
    """Map each new line that is unchanged to the old line that it is."""
    same_start, same_end = shared_ends(old, new)
    kept = {index: index for index in range(same_start)}
    kept |= {len(new) - back: len(old) - back for back in range(1, same_end + 1)}
    old_middle = old[same_start : len(old) - same_end]
    new_middle = new[same_start : len(new) - same_end]
    is_long = len(old_middle) > _MOST_LINES_COMPARED
    for old_at, new_at, size in SequenceMatcher(None, old_middle, new_middle, autojunk=is_long).get_matching_blocks():
        kept |= {same_start + new_at + step: same_start + old_at + step for step in range(size)}
    return kept
