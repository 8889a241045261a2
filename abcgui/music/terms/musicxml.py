"""MusicXML's names for the model's symbols, which its reader and its writer share."""

from fractions import Fraction

from ..symbols import Annotation
from ..voice import Barline

NOTE_TYPES = {
    "maxima": Fraction(32),
    "long": Fraction(16),
    "breve": Fraction(8),
    "whole": Fraction(4),
    "half": Fraction(2),
    "quarter": Fraction(1),
    "eighth": Fraction(1, 2),
    "16th": Fraction(1, 4),
    "32nd": Fraction(1, 8),
    "64th": Fraction(1, 16),
    "128th": Fraction(1, 32),
    "256th": Fraction(1, 64),
    "512th": Fraction(1, 128),
    "1024th": Fraction(1, 256),
}
"""In quarter notes, longest first."""

BAR_STYLES = {
    "dashed": Barline.DOTTED,
    "dotted": Barline.DOTTED,
    "none": Barline.INVISIBLE,
    "light-light": Barline.DOUBLE,
    "light-heavy": Barline.FINAL,
    "heavy-light": Barline.HEAVY,
    "heavy-heavy": Barline.DOUBLE,
}

AFTER_JUMP = Annotation("repeat each time")
"""In a bar that ends with a repeat sign, it stands for that sign's `after-jump`."""

NOTE_MARKS = {
    "articulations": {
        "accent": "accent",
        "strong-accent": "marcato",
        "staccato": "staccato",
        "tenuto": "tenuto",
        "detached-legato": "tenuto",
        "staccatissimo": "wedge",
        "spiccato": "wedge",
        "breath-mark": "breath",
        "caesura": "breath",
        "scoop": "slide",
    },
    "ornaments": {
        "trill-mark": "trill",
        "shake": "trill",
        "turn": "turn",
        "delayed-turn": "turn",
        "inverted-turn": "invertedturn",
        "delayed-inverted-turn": "invertedturn",
        "mordent": "lowermordent",
        "inverted-mordent": "uppermordent",
        "schleifer": "slide",
    },
    "technical": {
        "up-bow": "upbow",
        "down-bow": "downbow",
        "open-string": "open",
        "snap-pizzicato": "snap",
        "stopped": "plus",
        "thumb-position": "thumb",
    },
}
"""By the element that holds it, each mark's element and its Decoration. Where two share one, the first is usual."""

CHORD_KINDS = {
    "major": "",
    "minor": "m",
    "augmented": "aug",
    "diminished": "dim",
    "dominant": "7",
    "major-seventh": "maj7",
    "minor-seventh": "m7",
    "diminished-seventh": "dim7",
    "augmented-seventh": "aug7",
    "half-diminished": "m7b5",
    "major-minor": "mMaj7",
    "major-sixth": "6",
    "minor-sixth": "m6",
    "dominant-ninth": "9",
    "major-ninth": "maj9",
    "minor-ninth": "m9",
    "dominant-11th": "11",
    "major-11th": "maj11",
    "minor-11th": "m11",
    "dominant-13th": "13",
    "major-13th": "maj13",
    "minor-13th": "m13",
    "suspended-second": "sus2",
    "suspended-fourth": "sus4",
    "power": "5",
}
"""Each kind's `ChordSymbol.quality`."""

FIELD_PREFIX = "abc:"
"""With a letter after it, names a `miscellaneous-field` that holds a text field for which MusicXML has no place."""

VERSES_CREDIT = "verses"
"""The `credit-type` of words that have no notes."""


def dotted(length: Fraction, dots: int) -> Fraction:
    """The length of a note value with so many dots."""
    return length * (2 - Fraction(1, 2**dots))
