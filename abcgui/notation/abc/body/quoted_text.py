"""Tells a chord symbol from an annotation: ABC puts both between double quotes."""

import re
from functools import lru_cache

from ....music import Annotation, ChordSymbol
from ..escapes import unescape

_PLACES = ("^", "_", "<", ">", "@")
_PLAIN_SIGNS = str.maketrans({"♭": "b", "♯": "#", "♮": None})
_CHORD_NAME = r"""
    ( [A-G][#b]? )                                  # the root: F#
    ( (?: maj | Maj | min | dim | aug | sus | add | alt | ma | mi
        | [mM+°ºoøΔ∆-]                              # a quality in one sign
        | [#b]? (?: 1[13] | [245679] )              # an added note: 7, b9
        | /9                                        # of 6/9
        | \( [#b+\d,]{1,8} \)                       # alterations: (b5,#9)
      ){0,6} )
    (?: / ( [A-Ga-g][#b]? ) )?                      # the bass: /A
"""
_CHORD_SYMBOL = re.compile(
    rf"""
    \(? {_CHORD_NAME} \)?                           # F#m7/A
    (?: [ ]* \( {_CHORD_NAME} \) )?                 # an alternative: G(Em)
    """,
    re.VERBOSE,
)


@lru_cache(maxsize=1024)
def quoted_mark(text: str) -> ChordSymbol | Annotation:
    """What the text between double quotes is."""
    if text[:1] in _PLACES:
        return Annotation(unescape(text[1:]), place=text[0])
    found = _CHORD_SYMBOL.fullmatch(unescape(text).translate(_PLAIN_SIGNS).strip())
    if not found:
        return Annotation(unescape(text))
    root, quality, bass, other_root, other_quality, other_bass = found.groups("")
    other = ChordSymbol(other_root, other_quality, other_bass.capitalize()) if other_root else None
    return ChordSymbol(root, quality, bass.capitalize(), alternative=other)
