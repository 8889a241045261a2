"""Short ways to write MusicXML."""

import re
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from abcgui import build_timeline, parse_tunes

DIVISIONS = 12
FORWARD = '<barline location="left"><repeat direction="forward"/></barline>'
BACKWARD = '<barline><repeat direction="backward"/></barline>'
DOUBLE_BAR = "<barline><bar-style>light-light</bar-style></barline>"
TIE_START = '<tie type="start"/>'
TIE_STOP = '<tie type="stop"/>'


def note(name, quarters=1, *inside, voice=1):
    """`name` is like `C4`, `F#4` or `Bb3`, or `z` for a rest. With `+` before it, it joins a chord."""
    chord, step, sign, octave = re.fullmatch(r"(\+?)([A-Gz])([#b]?)(\d?)", name).groups()
    alter = {"#": "<alter>1</alter>", "b": "<alter>-1</alter>", "": ""}[sign]
    head = "<rest/>" if step == "z" else f"<pitch><step>{step}</step>{alter}<octave>{octave or 4}</octave></pitch>"
    duration = f"<duration>{round(quarters * DIVISIONS)}</duration>" if quarters else ""
    return f"<note>{'<chord/>' * len(chord)}{head}{duration}<voice>{voice}</voice>{''.join(inside)}</note>"


def notes(names, quarters=1, voice=1):
    return "".join(note(name, quarters, voice=voice) for name in names.split())


def lyric(text, number=1, inside=""):
    """A final `-` carries the word on."""
    syllabic = "begin" if text.endswith("-") else "single"
    return f'<lyric number="{number}"><syllabic>{syllabic}</syllabic><text>{text.rstrip("-")}</text>{inside}</lyric>'


def sung(*verses, voice=1):
    """A quarter note for each word. `*` is none, and a verse that is None is skipped."""
    rows = {number: verse.split() for number, verse in enumerate(verses, 1) if verse}
    columns = zip(*rows.values(), strict=True)
    lyrics = (
        [lyric(word, number) for number, word in zip(rows, words, strict=True) if word != "*"] for words in columns
    )
    return "".join(note("C", 1, *under, voice=voice) for under in lyrics)


def backup(quarters):
    return f"<backup><duration>{quarters * DIVISIONS}</duration></backup>"


def direction(shown, rest=""):
    return f"<direction><direction-type>{shown}</direction-type>{rest}</direction>"


def ending(numbers, music, repeats=False):
    repeat = '<repeat direction="backward"/>' * repeats
    start = f'<barline location="left"><ending number="{numbers}" type="start"/></barline>'
    return f'{start}{music}<barline><ending number="{numbers}" type="stop"/>{repeat}</barline>'


def score(*bars, parts=None, head="", attributes="", listing=""):
    """One part with these bars in 4/4, or `parts`, each a list of bars by its name."""
    parts = parts or {"Voice": bars}
    time = "<time><beats>4</beats><beat-type>4</beat-type></time>"
    opening = f"<attributes><divisions>{DIVISIONS}</divisions>{time}{attributes}</attributes>"
    entries = ""
    bodies = ""
    for index, (name, own) in enumerate(parts.items(), 1):
        entries += f'<score-part id="P{index}"><part-name>{name}</part-name>{listing}</score-part>'
        measures = (f'<measure number="{n}">{opening * (n == 1)}{bar}</measure>\n' for n, bar in enumerate(own, 1))
        bodies += f'<part id="P{index}">\n{"".join(measures)}</part>'
    return f'<score-partwise version="4.0">{head}<part-list>{entries}</part-list>{bodies}</score-partwise>'


def archive(members):
    buffer = BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return buffer.getvalue()


def piece_of(*bars, **options):
    return parse_tunes(score(*bars, **options))[0].read()


def played(*bars, **options):
    return build_timeline(piece_of(*bars, **options))


def onsets(timeline, voice=None):
    """Each written note's beat and pitch."""
    written = (note for note in timeline.notes if note.kind == "note" and voice in (None, note.voice))
    return sorted((note.tick / timeline.ticks_per_beat, note.pitch) for note in written)


def warnings(timeline):
    return [diagnostic.message for diagnostic in timeline.diagnostics]
