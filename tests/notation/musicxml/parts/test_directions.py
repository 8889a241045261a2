"""Tempo, dynamics, instruments and chord symbols."""

import pytest
from support.scores import direction, note, notes, piece_of, played, warnings

from abcgui.music import ChordSymbol


def harmony(kind, inside="", step="C"):
    return f"<harmony><root><root-step>{step}</root-step></root><kind>{kind}</kind>{inside}</harmony>"


def degree(value, alter, action):
    change = f"<degree-alter>{alter}</degree-alter><degree-type>{action}</degree-type>"
    return f"<degree><degree-value>{value}</degree-value>{change}</degree>"


@pytest.mark.parametrize(
    ("mark", "quarters_per_minute"),
    [
        ('<sound tempo="60"/>', 60),
        ('<sound tempo="92.5"/>', 92.5),
        ('<sound tempo="79.9998"/>', 80),
        ('<sound tempo="0"/>', 120),
        (direction("<words>Adagio</words>"), 68),
        (direction("<words>Adagio</words>", '<sound tempo="50"/>'), 50),
        (
            direction(
                "<metronome><beat-unit>quarter</beat-unit><beat-unit-dot/><per-minute>c. 40</per-minute></metronome>"
            ),
            60,
        ),
    ],
)
def test_tempo(mark, quarters_per_minute):
    assert played(mark + notes("C", 4)).duration_seconds == pytest.approx(240 / quarters_per_minute)


def test_a_tempo_in_any_part_holds_for_all_even_within_a_long_note():
    parts = {"A": [notes("C", 4)], "B": [note("E", 2) + '<sound tempo="60"/>' + note("E", 2)]}
    assert played(parts=parts).duration_seconds == 3


def test_dynamics_and_hairpins():
    soft = direction("<dynamics><p/></dynamics>") + direction('<wedge type="crescendo"/>')
    loud = direction('<wedge type="stop"/>') + direction("<dynamics><ff/></dynamics>")
    velocities = [each.velocity for each in played(soft + notes("C D E") + loud + notes("F")).notes]
    assert velocities == sorted(set(velocities))
    assert (velocities[0], velocities[-1]) == (60, 120)


def test_instruments_count_from_one_and_may_change():
    program = "<midi-instrument id='a'><midi-program>{}</midi-program></midi-instrument>"
    timeline = played(note("C", 2) + f"<sound>{program.format(1)}</sound>" + note("D", 2), listing=program.format(53))
    assert [each.program for each in timeline.notes] == [52, 0]


def test_a_standard_sound_stands_in_for_a_program():
    listing = "<score-instrument id='a'><instrument-sound>wind.flutes.flute</instrument-sound></score-instrument>"
    assert played(notes("C", 4), listing=listing).notes[0].program == 73


@pytest.mark.parametrize(
    ("element", "text"),
    [
        (harmony("minor-seventh", "<bass><bass-step>B</bass-step><bass-alter>-1</bass-alter></bass>"), "Cm7/Bb"),
        (harmony("suspended-fourth", degree(7, 0, "add")), "C7sus4"),
        (harmony("dominant", degree(9, -1, "add")), "C7b9"),
        (harmony("major", degree(9, 0, "add")), "Cadd9"),
        (harmony("major", degree(5, -1, "alter")), "C(b5)"),
    ],
)
def test_chord_symbols(element, text):
    symbols = [item for item in piece_of(element + notes("C", 4)).voices[0].items() if isinstance(item, ChordSymbol)]
    assert [symbol.text for symbol in symbols] == [text]


def test_a_chord_may_change_under_a_long_note():
    timeline = played(harmony("major") + harmony("dominant", "<offset>24</offset>", "G") + notes("G", 4))
    assert [(chord.seconds, chord.text) for chord in timeline.chords] == [(0, "C"), (1, "G7")]


def test_a_chord_that_cannot_be_played_is_a_warning():
    assert warnings(played(harmony("Tristan") + notes("C", 4))) == ["bar 1: a chord symbol of this kind is not played"]
