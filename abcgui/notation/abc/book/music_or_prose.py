"""Judges whether a line that is not a field is music. Almost any text is valid ABC, so the grammar cannot say."""

import re

TEXT_IN_MUSIC = re.compile(
    r"""
      " [^"]{0,500} "                   # "Am"
    | ! [^!\s]{1,40} !                  # !trill!
    | \+ [^+\s]{1,40} \+                # +trill+
    | \[ [A-Za-z] : [^\]]{0,500} \]     # [K:Dm]
    | % .*                              # % a comment
    """,
    re.VERBOSE,
)
_NOTE_LETTER = re.compile(r"[A-Ga-gxzXZ]")
# Neither a note, a rest nor a standard decoration.
_OTHER_LETTER = re.compile(r"[^\W\d_A-Ga-gxyzXZHLMOPSTuv]")
_PROSE_WORD = re.compile(
    r"""
      (?<!\S) [A-Za-z]? [a-z]* [h-tw] [a-z]* [h-tw] [a-z]* [.,;:!?]? (?!\S)    # two letters that music lacks: Slowly,
    | \b (?: the | and | of | to | in | is ) \b
    """,
    re.VERBOSE,
)


def without_text(music: str) -> str:
    """Less its quotes, decorations, inline fields and comments, whose letters are not notes."""
    return TEXT_IN_MUSIC.sub("", music)


def is_plainly_music(line: str, needs_bar_line: bool) -> bool:
    """Whether a line is music beyond doubt, as it must be to count where no tune is open."""
    bare = without_text(line[:2000])
    notes = len(_NOTE_LETTER.findall(bare))
    others = len(_OTHER_LETTER.findall(bare))
    if "|" in bare:
        return notes > 4 * others
    return notes > 0 and not others and (not needs_bar_line or line.lstrip().startswith("[V:"))


def is_plainly_prose(line: str) -> bool:
    """Whether a line is words beyond doubt, as it must be to be skipped within a tune."""
    if "|" in line or '"' in line:
        return False
    return len(_PROSE_WORD.findall(without_text(line[:2000])[:300])) >= 2
