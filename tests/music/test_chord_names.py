import pytest

from abcgui import parse_tunes
from abcgui.music import ChordSymbol, transposed
from abcgui.music.terms.chord_names import chord_intervals

QUALITIES = {
    "0 4 7": ["", "maj", "M"],
    "0 3 7": ["m", "min", "mi", "-"],
    "0 4 8": ["+", "aug", "(#5)", "+5"],
    "0 4 6": ["-5", "(b5)"],
    "0 7": ["5", "(no3)"],
    "0 5 7": ["sus", "sus4", "4", "(sus4)"],
    "0 4 7 9": ["6", "maj6"],
    "0 4 7 10": ["7", "(7)"],
    "0 4 7 11": ["maj7", "M7", "Δ", "Δ7", "j7", "7M", "ma7"],
    "0 3 7 11": ["m(maj7)", "mMaj7", "mM7", "m/maj7", "m#7"],
    "0 3 6 10": ["m7b5", "m7-5", "m7(b5)", "ø", "ø7", "m7/-5"],
    "0 3 6 9": ["dim7", "°7", "o7"],
    "0 4 8 10": ["+7", "7+", "7+5", "aug7", "7#5"],
    "0 5 7 10": ["7sus", "7sus4", "sus7"],
    "0 4 7 14": ["add9", "(add9)", "(9)", "(add 9)"],
    "0 3 7 14": ["madd9", "m(add9)"],
    "0 4 7 9 14": ["69", "6/9", "6add9"],
    "0 4 7 10 14": ["9", "7(9)"],
    "0 4 7 10 13": ["7-9", "7b9", "7(b9)"],
    "0 4 7 11 14": ["maj9"],
    "0 4 7 10 13 18": ["7(b9,#11)", "7b9+11"],
    "": ["7x", "Tristan", "m" * 100],
}


@pytest.mark.parametrize(("quality", "steps"), [(each, steps) for steps in QUALITIES for each in QUALITIES[steps]])
def test_the_notes_of_a_quality(quality, steps):
    assert chord_intervals(quality) == tuple(map(int, steps.split()))


def chart(names, key="C"):
    bars = "".join(f'"{name}"C4|' for name in names.split("|"))
    return parse_tunes(f"X:1\nM:4/4\nL:1/4\nK:{key}\n{bars}\n")[0].read()


def symbols(piece):
    return [item for item in piece.voices[0].items() if isinstance(item, ChordSymbol)]


def in_english(piece):
    return "|".join(ChordSymbol(each.root, each.quality, each.bass).text for each in symbols(piece))


@pytest.mark.parametrize(
    ("names", "key", "english"),
    [
        ("Do|Sol7|Lam|Fa/La|Sib|Fa#m|Do7|Dom", "C", "C|G7|Am|F/A|Bb|F#m|C7|Cm"),
        ("DO|RE-|sol|Ré7", "C", "C|D-|G|D7"),
        ("C|G7|Do7|Fadd9|Faug", "C", "C|G7|Do7|Fadd9|Faug"),
        ("Em|H7|B|Fis|Es|As7|Asus4|Essus4|D/Fis|a|fis7", "Em", "Em|B7|Bb|F#|Eb|Ab7|Asus4|Ebsus4|D/F#|Am|F#m7"),
        ("E|A|H", "E", "E|A|B"),
        ("F|B|C7", "F", "F|Bb|C7"),
        ("F|Bb|B|C7", "F", "F|Bb|B|C7"),
        ("E|B|H", "E", "E|B"),
        ("H|La|Bis|f|Fine|A1|Bar12|D.C.|G minor|C-dur|Adagio", "C", ""),
        ("D/f+|G7/D  G7|(Am)|C♯m|Bb maj7", "D", "D/F#|G7/D|Am|C#m|Bbmaj7"),
    ],
)
def test_the_names_of_a_tune_are_read_together(names, key, english):
    piece = chart(names, key)
    assert (in_english(piece), piece.diagnostics) == (english, ())


@pytest.mark.parametrize(
    ("names", "moved"),
    [
        ("C(add9)|Am(maj7)|Bm7-5/F|G(Em)", "Eb(add9)|Cm(maj7)|Dm7-5/Ab|Bb(Gm)"),
        ("Do|Sol7/Si|Lam", "Mib|Sib7/Re|Dom"),
        ("C|H7|G|F|Gis", "Es|D7|B|As|H"),
        ("C|C7x", "Eb|Eb7x"),
    ],
)
def test_transposing_keeps_the_naming_and_reads_back(names, moved):
    piece = transposed(chart(names), 3)
    assert "|".join(each.text for each in symbols(piece)) == moved
    assert symbols(parse_tunes(str(piece))[0].read()) == symbols(piece)
