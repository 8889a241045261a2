"""`%%` directives and `I:` fields."""

import re

from ....music import Directive

_HONOURED_MIDI = frozenset(
    {"program", "channel", "transpose", "rtranspose", "voice", "gchord", "gchordon", "gchordoff", "chordprog"}
    | {"bassprog", "chordvol", "bassvol", "drum", "drumon", "drumoff", "drumbars"}
)
_LAYOUT_WORD = re.compile(
    r"""
      [][(){}]              # a bracket, as in: [(S A) (T B)]
    | [^][(){}|*\s%\\]+     # a voice; the | and * beside it affect only bar lines and floating
    """,
    re.VERBOSE,
)


def sounding_directive(text: str) -> Directive | None:
    """The directive, if it is one that affects sound."""
    name, *words = re.sub(r"\s*=\s*", " ", text[:1000]).split() or [""]
    words = [word for word in words if re.fullmatch(r"[\w/+.-]+", word)]
    if not words:
        return None
    honoured = (
        (name == "MIDI" and words[0] in _HONOURED_MIDI)
        or (name == "propagate-accidentals" and words[0] in ("not", "octave", "pitch"))
        or (name == "abcgui" and words[0] == "velocity")
    )
    return Directive(name, tuple(words)) if honoured else None


def staff_layout(text: str) -> str:
    """The brackets and voice names of a `%%score` or `%%staves` line, parted by single spaces."""
    return " ".join(_LAYOUT_WORD.findall(text[:4000]))
