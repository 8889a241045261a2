"""Tells a transcriber's notes, credits and dance instructions from verse, by their words and signs."""

import re
from collections.abc import Sequence

_NEVER_IN_VERSE = re.compile(
    r"""(?x)
      https?: | www\. | \w@\w | © | \w\.(?:gif|jpe?g|png|pdf|mid|abc|rtf|txt|html?|com|org)\b
    | \b(?:1[5-9]|20)\d\d\b | \b(?:pp?|[Nn]o|[Vv]ol|[Ee]d|[Oo]p)\.\s?\d | \b\d+/(?:2|4|8|16)\b
    | \b(?:MSS?|Mss?|MIDI|ABC|NB|N\.B)\b | \b(?:[A-Z]\.\s?){2,}[A-Z] | :\]
    | \b[A-G](?:\ (?:flat|sharp|natural|major|minor)s?\b(?!\ [a-z]{5})|maj\b|min\b|\#)
    | (?i:\b(?:
          transcri\w+ | transpos\w+ | manuscripts? | edit(?:ion|ors?|orial|ed) | publi(?:shed\ (?:in|by)|cation|sher)
        | copyright | public\ domain | all\ rights | crot?chets? | (?:semi)?quavers? | minims? | semibreves?
        | fermatas? | (?:key|time)\ signature | accidentals? | mixolydian | dorian | aeolian
        | not\ dotted | (?:dotted|\d+th|eighth?|fourth|quarter|half|grace)\ notes?(?!\ of)
        | (?:this|these(?:\ \w+)?)\ notes?\ (?:is|are|should|may|might)\ (?:a\ bit|be|not|probably|unclear|missing)
        | (?:natural|sharp|flat|repeat|ornament)\ signs? | in\ (?:the\ )?original | (?:the|this)\ slur | orig?\. | org\.
        | variants? | versions? | lyrics | stanzas?
        | notated | notation | broadsides? | bars?\ \d+ | (?:page|verses?)\ \d+ | capo | tempo(?=\ [=\d])
        | (?:arr|trad|cf|viz|ibid)\. | e\.g\. | i\.e\.
        | (?:collected|noted|arranged|composed|translated|recorded|adapted|harmoni[sz]ed)\ (?:by|from)
        | (?:words|music|tune|melody|text)\ (?:by|below|above\W*$|not\ noted)
        | as\ (?:sung|played)\ by | singing\ of\ [A-Z]
        | folk[\ -]?songs? | (?:adds|remarks|comments|note): | ^this\ (?:song|air)\ (?:was|comes|\w+ed)
        | (?:this|same)\ (?:tune|ballad|hymn|carol) | (?:also|better)\ known\ as | to\ the\ tune\ of
        | (?:first|second|third|last|each|every|other|all)\ (?:verses?|bars?\b(?!\ of\ [^t])|strain)
        | (?:last|first)\ (?:two\ |\d\ )?lines? | [AB][\ -](?:part|music)\b(?=\W*$|\ (?:is|twice|once))
      )(?!\w))
    | (?i:^\W*(?:notes?|source|words|music|tune|melod(?:y|ie)|text[eo]?|author|composer|translation|from|origin|chords?
        |quelle|weise|satz|musik|worte|paroles|musique|letra|música|testo|musica|tekst|melodi|anmerkung
        )(?:\ (?:and|&|und|et|y|e|och|og)\ \w+)?\s*:)
    | ^(?:[Ww]ritten|[Ss]ung|[Pp]layed|By)\ (?:by\ )?(?:Mrs?\b|Miss\b|[A-Z]\w+\ [A-Z]\w+\W*$) | ^Trad(?:itional)?\W*$
    """
)
_SELDOM_IN_VERSE = re.compile(
    r"""(?x) \d+ | \b(?:Mrs?|Miss|Dr|Rev)\b | \b[A-Z]\.(?=\s?[A-Z]) | (?i:\b(?:
      tunes? | melody | bars? | notes? | title\w* | verses? | printed | written | original\w* | collection | book
    | page | sung | singer | play'?e?d | repeat\w* | probably | possibly | perhaps | similar | usually | different
    | alternative | century | traditional | popular | chords? | rhythm | key | major | minor | copy | text | words
    | song | however | air | refer\w* | remarks | comments? | adds | following | learnt | dancers | lines
    )\b)"""
)
_DANCE_SIGN = re.compile(r"[.:]\|+|\b(?:Cu|Cou|Wo|Co|cpls?)\b[.:]|\b(?:[123](?:st|n?d|rd)|[12]s)\b")
_DANCE_FIGURE = re.compile(
    r"""(?ix) \b(?:
      cast(?:s|ing)?\ (?:off|up|down|back) | cross(?:es)?\ over | (?:lead|gallop|dance)s?\ (?:down|up|thro\w*|out)
    | hands?\ (?:a?\ ?cross|round|\d|three|four|six) | (?:right|left)\ (?:hands?|(?:and|&)\ left) | foot\ it
    | (?:half|whole|single|double)\ figure | back\ to\ back | (?:change|contrary|own)\ (?:sides|places|corners)
    | down\ the\ mid\w* | sett?s?\ (?:to|and|&) | (?:all|quite|half)\ round | ladies'?\ chain | circle\ (?:left|right)
    | partners? | part\.r | couples? | coup\.l | corners | allemand\w* | p[ou]+s+et+e? | chass[eé]\w* | promenade
    | rigadoon | moulinet | balance | do-?si-?do | longways | gents? | swing | hey(?=\ (?:on|with|contrary))
    )\b"""
)
_WORD = re.compile(r"[^\W\d_]{2,}")
_SIGN = re.compile(r"[|=/<>#{}\\+@]")


def is_note(line: str) -> bool:
    """Whether a line has something that no verse has."""
    words = len(_WORD.findall(line))
    return bool(_NEVER_IN_VERSE.search(line)) or len(_SIGN.findall(line)) > max(2, words)


def smells_of_notes(lines: Sequence[str]) -> bool:
    """Whether these lines are thick with words that a verse has only now and then."""
    text = " ".join(lines)
    found = {word.lower() for word in _SELDOM_IN_VERSE.findall(text)}
    return len(found) >= 2 and len(found) >= 0.11 * len(text.split())


def names_a_figure(line: str) -> bool:
    return bool(_DANCE_FIGURE.search(line))


def is_dance(lines: Sequence[str]) -> bool:
    """Whether the lines name several different figures, close together.

    A song may name one, and may have `|:` repeat signs `:|`.
    """
    text = " ".join(lines)
    figures = [figure.lower() for figure in _DANCE_FIGURE.findall(text)]
    signs = len(_DANCE_SIGN.findall(text))
    kinds = len(set(figures)) + min(signs, 2)
    return bool(figures) and kinds >= 3 and len(figures) + signs >= 0.08 * len(text.split())
