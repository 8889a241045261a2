"""Judges whether a line that is not a field is music. Almost any text is valid ABC, so the grammar cannot say."""

import re
from typing import NamedTuple

TEXT_IN_MUSIC = re.compile(
    r"""
      " [^"]{0,500} "                   # "Am"
    | &quot; .{0,60}? &quot;            # the same on a web page,
    | & (?: [gl]t | amp ) ; | &nbsp; (?= .* \| )  #   which has &gt; for >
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
_MARKUP_START = re.compile(
    r"""
    \s*+
    (?: < (?: [/!?] | [A-Za-z][A-Za-z0-9:]*+ (?: /?> | \s [^|]* > ) )    # HTML: <p>, </td>, <!-- and <a href="">
      | \(: (?![0-9:])                                                   # PmWiki: (:scoreend:)
      | \[\[ [^]]* \]\] | \{\{ | \}\}                                    # MediaWiki: [[a link]], {{a template}},
      | __ [A-Z]++ __                                                    #   __NOTOC__
      | \{\| | \|-- | \| [-}] \s*+ $                                      #   and the lines of a table
      | \[ (?: / | \*\] | (?i: url | img | quote | code ) \b )           # BBCode: [/code], [url=
      | \[ [a-z]++ \] (?: \s*+ $ | .* \[/ )                              #   [abc] alone, and [b]Edit[/b]
      | !? \[ [^]]*+ \] \( (?: \w\w+: | \.*/ | \# | [\w-]+ \.[a-z]{2,4} \) )  # Markdown: [more](https:,
      | ``` | ~~~ | [\#*]++ \s [^|]*+ $ | \*\* | ={3}                    #   fences, headings, lists and bold
      | \\ [a-z]{3,}+ \{                                                 # LaTeX: \end{abc}
      | (?= [-=_*~+.\#|:\s]*+ $ ) .*? [-=_*~+\#]{2}                      # a rule, or the -- above a signature
      | https?:// | www\. | [\w.+-]++ @ \w                               # an address
    )
    """,
    re.VERBOSE,
)
_WORD_IN_FORM = re.compile(r"[A-Z]?[a-z]{2,}|[A-Z][a-z]")
# A letter before a note where no word would have it, which is then a decoration.
_RARER_DECORATION = re.compile(
    r"""
      (?<![h-w]) [h-w] (?=[A-G^_=])              # kA
    | [H-Wh-w] (?= [A-Ga-g] [,']* [0-9/] )       # Jc2
    | (?<=[a-g0-9]) [H-W] (?=[A-Ga-g])           # dJc
    """,
    re.VERBOSE,
)
_AROUND_WORD = "()<>*_.,;:!?'’-"
_CLEAN_MUSIC = re.compile(
    r"""
    (?: [.~HLMOPSTuv]*+ \[? [_^=]{0,2} [A-Ga-gxzXZ] [,']*+ [0-9/]*+    # a note or rest: T^c'3/2
        (?: -? \] )? -? [0-9/]*+ [<>]*+                                #   and what may follow it
      | \( [0-9:]*+ | [)\s{}&y\\$`]                                    # tuplets, slurs, grace notes and layout
      | [:\[\]]*+ \| [:\[\]|]*+ [-,0-9]*+ | :: | \[ [-,0-9]++          # bar lines and endings
    )*+
    """,
    re.VERBOSE,
)
_MOST_CHARACTERS_JUDGED = 600


class Evidence(NamedTuple):
    """A count of the groups of letters in a line, by what they look like."""

    notes: int
    """Such as `G2AB`, which no language has."""
    words: int
    """Such as `Cheers`, which music cannot have."""
    either: int
    """Such as `face` or `Dave`."""


def without_text(music: str) -> str:
    """Return music less its quotes, decorations, inline fields and comments, whose letters are not notes."""
    return TEXT_IN_MUSIC.sub("", music)


def evidence(music: str) -> Evidence:
    """Weigh some text that has already been through `without_text`."""
    notes = 0
    words = 0
    either = 0
    for group in re.split(r"[\s|]+", music):
        core = _RARER_DECORATION.sub("", group.strip(_AROUND_WORD))
        word_in_form = _WORD_IN_FORM.fullmatch(core)
        note_letters = len(_NOTE_LETTER.findall(core))
        other_letters = len(_OTHER_LETTER.findall(core))
        if other_letters and (word_in_form or (len(core) > 1 and note_letters < 2 * other_letters)):
            words += 1
        elif word_in_form:
            either += 1
        elif note_letters:
            notes += 1
    return Evidence(notes, words, either)


def is_clean_music(line: str) -> bool:
    """Whether a line is everyday ABC without a slip. Some words are, too."""
    return bool(_CLEAN_MUSIC.fullmatch(_bare(line)))


def is_plainly_music(line: str, needs_bar_line: bool) -> bool:
    """Whether a line is music beyond doubt, as it must be to count where no tune is open."""
    bare = without_text(line[:2000])
    notes = len(_NOTE_LETTER.findall(bare))
    others = len(_OTHER_LETTER.findall(bare))
    if "|" in bare:
        return notes > 4 * others
    return notes > 0 and not others and (not needs_bar_line or line.lstrip().startswith("[V:"))


def is_plainly_text(line: str) -> bool:
    """Whether a line is prose or markup beyond doubt, as it must be to be skipped wherever it stands."""
    if _MARKUP_START.match(line, 0, _MOST_CHARACTERS_JUDGED):
        return True
    if not _OTHER_LETTER.search(line):
        return False
    bare = _bare(line)
    if "|" in bare and len(_OTHER_LETTER.findall(bare)) < 2:  # Too few for two words, so spare the weighing.
        return False
    whole = evidence(bare)
    if not whole.words:
        return False
    if "|" not in bare:
        return whole.words >= whole.notes or is_plainly_prose(line)
    bars = [evidence(bar) for bar in bare.split("|")]
    leads_with_sentence = bars[0].words >= 3 and bars[0].words > bars[0].notes  # Some play it as |AB cd|
    has_bar_of_notes = any(bar.notes and not bar.words for bar in bars)
    return leads_with_sentence or (whole.words > max(1, whole.notes) and not has_bar_of_notes)


def has_only_marks(line: str) -> bool:
    """Whether a line has nothing but fields, quotes, decorations and bar lines, such as `[V:2]` or `"Trio"\\`."""
    return not _bare(line).strip(" \t\xa0\\|:[]")


def _bare(line: str) -> str:
    return without_text(line[:2000])[:_MOST_CHARACTERS_JUDGED]


def is_plainly_prose(line: str) -> bool:
    """Whether a line with no bar lines has several words that music could not have."""
    if "|" in line or '"' in line:
        return False
    return len(_PROSE_WORD.findall(without_text(line[:2000])[:300])) >= 2
