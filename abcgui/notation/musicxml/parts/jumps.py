"""Segno, coda, D.C., D.S. and Fine, from a `sound`, from their signs or from words."""

import re
from collections.abc import Callable
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ....music import Decoration

_SOUND_MARKS = {
    "segno": "segno",
    "coda": "coda",
    "dacapo": "D.C.",
    "dalsegno": "D.S.",
    "tocoda": "dacoda",
    "fine": "fine",
}
_WORDED_MARKS = {
    r"(?:dc|dacapo)": "D.C.",
    r"(?:dc|dacapo)alfine": "D.C.alfine",
    r"(?:dc|dacapo)alcoda": "D.C.alcoda",
    r"(?:ds|dalsegno)": "D.S.",
    r"(?:ds|dalsegno)alfine": "D.S.alfine",
    r"(?:ds|dalsegno)alcoda": "D.S.alcoda",
    r"(?:to|al|da)coda": "dacoda",
    r"fine": "fine",
    r"coda": "coda",
}
_TARGETS = ("segno", "coda")


class JumpMarks(NamedTuple):
    """The signs in one direction."""

    targets: list[Decoration]
    """Where a jump lands."""
    closing: list[Decoration]
    """Those that act at the end of their bar, wherever in it they are drawn."""
    takes_words: bool
    """Whether the direction's words say only what these signs do."""


class JumpReader:
    """Reads the jumps of one part. The model knows one segno and one coda."""

    def __init__(self, warn: Callable[[str], None]) -> None:
        self._warn = warn
        self._first_names: dict[str, str] = {}

    def marks(self, sound: Element | None, drawn: list[str], words: str) -> JumpMarks:
        """Read the jump signs of one direction. `drawn` has the tags of the signs that the direction shows."""
        names = [] if sound is None else self._sounded(sound)
        worded = _worded(words)
        if worded and (not names or any(worded.startswith(name) for name in names)):
            names = [worded, *(name for name in names if not worded.startswith(name))]
        if not names:
            names = [tag for tag in _TARGETS if tag in drawn]
        return JumpMarks(
            targets=[Decoration(name) for name in names if name in _TARGETS],
            closing=[Decoration(name) for name in names if name not in _TARGETS],
            takes_words=bool(worded),
        )

    def _sounded(self, sound: Element) -> list[str]:
        for target in _TARGETS:
            name = sound.get(target)
            if name and self._first_names.setdefault(target, name) != name:
                self._warn(f"there is more than one {target}; jumps may lead to the wrong one")
        return [name for attribute, name in _SOUND_MARKS.items() if sound.get(attribute, "no") != "no"]


def _worded(words: str) -> str:
    if not words:
        return ""
    letters = re.sub(r"[\W_]", "", words.lower())
    return next((name for pattern, name in _WORDED_MARKS.items() if re.fullmatch(pattern, letters)), "")
