"""Following a singer in their own key and time, from pitches alone."""

import numpy as np
import pytest
from support.songs import perform
from support.voices import estimates_for, tune_of

from abcgui.singing.marking.grade import Manner
from abcgui.singing.marking.part import lines_to_sing
from abcgui.singing.recording.grading import grade_freely


def random_strain(seed, bars=16):
    random = np.random.default_rng(seed)
    rhythms = (("", "", "", ""), ("2", "", ""), ("", "/", "/", "2"), ("3/2", "/", "", ""))
    return "|".join(
        " ".join(random.choice(list("CDEFGABc")) + length for length in rhythms[random.integers(4)])
        for _ in range(bars)
    )


def freely(notes, song, semitones=0.0):
    return grade_freely(estimates_for(notes, semitones, human=1), lines_to_sing(song, "1"))


def stretched(notes, tempo, later_seconds=0.0):
    return [(start / tempo + later_seconds, end / tempo + later_seconds, pitch) for start, end, pitch in notes]


@pytest.mark.parametrize(
    ("semitones", "tempo", "found"), [(0, 1, 0), (-2, 0.95, -2), (-14.5, 0.6, -2.5), (-7, 1.5, -7), (3.3, 1.2, 3.3)]
)
def test_finds_the_key_and_tempo(song, semitones, tempo, found):
    grade = freely(stretched(tune_of(song), tempo, 2), song, semitones)
    assert grade.score >= 95 and len(grade.marks) == len(lines_to_sing(song, "1"))
    assert grade.manner.semitones == pytest.approx(found, abs=0.12)
    assert (grade.manner.tempo, grade.manner.drift_semitones) == (pytest.approx(tempo, rel=0.02), 0)


def test_follows_a_singer_who_slows_down_and_stops_to_breathe(song):
    notes = [
        (start + start**2 / 100 + 3 * (index // 5), end + end**2 / 100 + 3 * (index // 5), pitch)
        for index, (start, end, pitch) in enumerate(tune_of(song))
    ]
    assert freely(notes, song).score >= 95


@pytest.mark.parametrize("drift", [-3, -0.7, 1])
def test_says_how_far_the_pitch_sank_or_rose(drift):
    song = perform(random_strain(1, bars=48))
    notes = [(start, end, pitch + drift * start / song.duration_seconds) for start, end, pitch in tune_of(song)]
    grade = freely(notes, song, -1)
    assert grade.score >= 95
    assert (grade.manner.semitones, grade.manner.drift_semitones) == pytest.approx((-1, drift), abs=0.2)


def test_a_repeat_may_be_left_out():
    first, second = random_strain(1), random_strain(2)
    grade = freely(tune_of(perform(f"{first}|{second}|")), perform(f"|:{first}:|{second}|"))
    assert grade.score >= 95 and grade.marks[-1].line.seconds > 80


def test_talk_before_the_song_and_a_verse_too_many_cost_nothing(song):
    random = np.random.default_rng(0)
    talk = [(start, start + 0.15, random.uniform(48, 58)) for start in np.arange(0, 25, 0.2)]
    grade = freely(talk + stretched(tune_of(song), 1, 27) + stretched(tune_of(song), 1, 53), song, 2)
    assert grade.score >= 95 and grade.marks[0].line.text.startswith("Morning")


@pytest.mark.parametrize("seed", range(3))
def test_another_tune_scores_little_and_has_no_key(song, seed):
    grade = freely(tune_of(perform(random_strain(seed, bars=12))), song)
    assert grade.score <= 45 and grade.manner is None


def test_a_drone_a_few_notes_and_silence_are_not_the_song(song):
    assert freely([(0, 25, 67)], song).score <= 35
    assert freely(tune_of(song)[:4], song).score <= 40
    assert grade_freely([], lines_to_sing(song, "1")) == ([], 0, None)


def test_wrong_notes_are_not_warped_away(song):
    notes = [(start, end, pitch + 2 * (index % 3 == 1)) for index, (start, end, pitch) in enumerate(tune_of(song))]
    assert 50 <= freely(notes, song).score <= 80


def test_a_manner_is_put_in_plain_words():
    assert Manner(0.1, 1.004, 0).departures == []
    assert Manner(-2.04, 0.95, -0.62).departures == [
        "the key is 2 semitones lower than written",
        "the tempo is 5% slower than written",
        "the pitch sank by 60 cents",
    ]
    assert Manner(1.5, 1, 1).departures == [
        "the key is 1.5 semitones higher than written",
        "the pitch rose by 1 semitone",
    ]
