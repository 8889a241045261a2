"""Writes the shipped karaoke song: a traditional spiritual, in our own arrangement for a small band.

PYTHONPATH=tests python -m support.saints
"""

from .midi import BEAT, bend, control, meta, meter, midi_file, named, note, program
from .songs import ROOT

PATH = ROOT / "songs/when_the_saints.kar"
BAR = 4 * BEAT
OPENING_BARS = 4
C, D, E, F, G = 67, 69, 71, 72, 74  # The tune's degrees, in G major.
TUNE = [
    *((1, C, 1), (2, E, 1), (3, F, 1), (4, G, 4), (9, C, 1), (10, E, 1), (11, F, 1), (12, G, 4)),
    *((17, C, 1), (18, E, 1), (19, F, 1), (20, G, 2), (22, E, 2), (24, C, 2), (26, E, 2), (28, D, 4)),
    *(
        (33, E, 1),
        (34, E, 1),
        (35, D, 1),
        (36, C, 3),
        (39, C, 1),
        (40, E, 2),
        (42, G, 1),
        (43, G, 1),
        (44, G, 1),
        (45, F, 3),
    ),
    *((50, E, 1), (51, F, 1), (52, G, 2), (54, E, 2), (56, C, 2), (58, D, 2), (60, C, 4)),
]
"""Each a beat, a pitch and a length in beats."""
TONIC, SEVENTH, FOURTH, FIFTH = (43, 55, 59, 62), (43, 53, 59, 62), (48, 55, 60, 64), (38, 54, 57, 60)
CHORDS = [TONIC] * 7 + [FIFTH] * 2 + [TONIC, SEVENTH, FOURTH, FOURTH, TONIC, FIFTH, TONIC]
VERSE = (
    "\\Oh,|when|the|{0},|{1}|{2}|{3}|{4},|/Oh,|when|the|{0}|{1}|{2}|{3}|{4},"
    "|/Oh|Lord,|I|want|to|be|in|that|num-|ber,|/When|the|{0}|{1}|{2}|{3}|{4}."
)
DEEDS = ("saints go mar- ching in", "sun be- gins to shine", "stars be- gin to fall")


def melody_and_words():
    notes = named("Melody") + program(71) + control(0, 7, 112)
    words = named("Words") + meta("text", text="@LENGL") + meta("text", text="@TWhen the Saints Go Marching In")
    words += meta("text", text="@TTraditional")
    for number, deed in enumerate(DEEDS):
        start = (OPENING_BARS + number * len(CHORDS)) * BAR
        gap = ""
        for (beat, pitch, beats), text in zip(TUNE, VERSE.format(*deed.split()).split("|"), strict=True):
            tick = start + round(beat * BEAT)
            notes += note(tick, pitch, round(beats * BEAT) - 30, velocity=96)
            words += meta("text", tick, text=("" if text[0] in "/\\" else gap) + text.removesuffix("-"))
            gap = "" if text.endswith("-") else " "
            if beats == 4:  # A scoop into each long note.
                notes += [event for step in range(5) for event in bend(tick + 20 * step, -800 * (4 - step))]
    return words, notes


def band():
    piano = named("Piano") + program(3, 1) + control(0, 7, 80, 1) + control(0, 10, 40, 1)
    bass = named("Bass") + program(58, 2) + control(0, 10, 76, 2)
    drums = named("Drums") + control(0, 7, 80, 9)
    chords = [*CHORDS[-OPENING_BARS:], *CHORDS * len(DEEDS)]
    for bar, (root, *above) in enumerate(chords):
        for half, low in enumerate((root, root - 5 if root > 40 else root + 7)):
            tick = bar * BAR + half * 2 * BEAT
            bass += note(tick, low, BEAT, 2)
            drums += note(tick, 36, 60, 9, 70) + note(tick + BEAT, 38, 60, 9, 60)
            drums += [event for step in (0, 3, 5) for event in note(tick + step * BEAT // 3, 51, 60, 9, 56)]
            piano += [event for pitch in above for event in note(tick + BEAT, pitch, BEAT // 2, 1, 70)]
    end = len(chords) * BAR
    piano += control(end, 64, 127, 1) + control(end + BAR - 1, 64, 0, 1)
    piano += [event for pitch in TONIC[1:] for event in note(end, pitch, BEAT, 1)]
    return piano, bass + note(end, TONIC[0], 2 * BEAT, 2), drums + note(end, 49, 60, 9)


def song():
    conductor = meter(4, 4) + meta("key_signature", key="G") + meta("set_tempo", tempo=333_333)
    conductor += meta("copyright", text="Public domain: a traditional spiritual, first recorded in 1923")
    header = named("Soft Karaoke") + meta("text", text="@KMIDI KARAOKE FILE") + meta("text", text="@V0100")
    return midi_file(conductor, header, *melody_and_words(), *band())


if __name__ == "__main__":
    PATH.write_bytes(song())
