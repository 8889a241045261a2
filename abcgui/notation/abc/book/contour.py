"""The shape of a tune's opening, by which it can be found in any key."""

import re
from itertools import pairwise

OPENING_NOTES = 24
_NOT_MELODY = re.compile(
    r"""
      " [^"\n]* "                      # "Am"
    | ! [^!\s|]* !                     # !trill!
    | \+ [^+\s|]* \+                   # +trill+
    | \{ [^}\n]* \}                    # grace notes: {gag}
    | \[ [A-Za-z] : [^\]\n]* \]        # [K:Dm]
    | % .*                             # % a comment
    | & [^|]*                          # an overlay, to the end of its bar
    """,
    re.VERBOSE,
)
_CHORD = re.compile(
    r"""
    \[ ( (?: [_^=]* [A-Ga-g] [,'0-9/ -]* )+ ) \]    # [^C,2E2-]
    """,
    re.VERBOSE,
)
# A letter with its octave, and a tie: c'3/2-
_NOTE = re.compile(r"([A-Ga-g][,']*)[0-9/]*(-?)")
_PLACES = {letter: place for place, letter in enumerate("CDEFGABcdefgab")}
_SIGNS = "abcdefghijklmnopqrstuvwxyzABCDE"
_WIDEST_STEPS = len(_SIGNS) // 2


def _place(note: str) -> int:
    """Return a note's lines and spaces above middle C."""
    return _PLACES.get(note) or _PLACES[note[0]] + 7 * (note.count("'") - note.count(","))


def _top_note(chord: re.Match[str]) -> str:
    return "".join(max(_NOTE.findall(chord[1]), key=lambda note: _place(note[0])))


def contour(music: str) -> str:
    """A letter for each move, in lines and spaces, between the first notes of some ABC music.

    Moves on the staff need no key signature, so a search need not get the sharps right.
    Lengths are left out, tied notes count once, and a chord counts as its top note.
    """
    music = _NOT_MELODY.sub("", music)
    if "[" in music:
        music = _CHORD.sub(_top_note, music)
    places: list[int] = []
    tied = ""
    for note, tie in _NOTE.findall(music)[:OPENING_NOTES]:
        if note != tied:
            places.append(_place(note))
        tied = note if tie else ""
    return "".join([_SIGNS[(after - before + _WIDEST_STEPS) % len(_SIGNS)] for before, after in pairwise(places)])
