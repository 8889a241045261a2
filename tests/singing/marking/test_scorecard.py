import math

import pytest
from support.songs import perform
from support.voices import estimates_for, tune_of

from abcgui.singing.marking.instrument import is_machine
from abcgui.singing.marking.marks import Verdict
from abcgui.singing.marking.part import lines_to_sing
from abcgui.singing.marking.scorecard import Scorecard


@pytest.fixture
def card(song):
    return Scorecard(lines_to_sing(song, "1"))


def marked(card, estimates):
    marks = [mark for estimate in estimates for mark in card.add(estimate)]
    return marks + card.finish()


@pytest.mark.parametrize(
    ("semitones", "score", "remark"),
    [
        (0, 100, "in tune"),
        (-24, 100, "in tune"),
        (12.4, 100, "sharp by 40 cents"),
        (-0.6, 80, "flat by 60 cents"),
        (1, 0, "sharp by 100 cents"),
        (6, 0, "off the tune"),
    ],
)
def test_marks_go_by_cents_in_any_octave(card, song, semitones, score, remark):
    marks = marked(card, estimates_for(tune_of(song), semitones))
    assert card.score == pytest.approx(score, abs=1)
    assert ({mark.remark for mark in marks}, card.is_whole) == ({remark}, True)


def test_a_line_is_marked_as_it_ends(card, song):
    ended = [estimate.seconds for estimate in estimates_for(tune_of(song)) if card.add(estimate)]
    assert ended == pytest.approx([line.end_seconds for line in card.lines], abs=0.1)


def test_a_wide_vibrato_and_being_a_little_late_cost_nothing(card, song):
    def wavering(estimate):
        pitch = estimate.pitch and estimate.pitch + 0.9 * math.sin(2 * math.pi * 5.5 * estimate.seconds)
        return estimate._replace(seconds=estimate.seconds + 0.05, pitch=pitch)

    marked(card, map(wavering, estimates_for(tune_of(song))))
    assert card.score >= 97


def test_a_drone_scores_little_even_where_most_notes_are_that_one():
    card = Scorecard(lines_to_sing(perform("AAAA|AAAA|ADFA|AAA2|"), "1"))
    marked(card, estimates_for([(0, 8, 69)]))
    assert 0 < card.score <= 30


def test_the_weakest_lines_come_worst_first(card, song):
    flat, unsung = card.lines[1], card.lines[2]
    notes = [
        (start, end, pitch - 0.7 * (flat.seconds <= start < flat.end_seconds))
        for start, end, pitch in tune_of(song)
        if not unsung.seconds <= start < unsung.end_seconds - 0.01
    ]
    marked(card, estimates_for(notes, end_seconds=song.duration_seconds))
    assert [(mark.line, mark.verdict) for mark in card.weakest(3)] == [
        (unsung, Verdict.NOT_HEARD),
        (flat, Verdict.FLAT),
    ]


def test_a_looped_line_is_marked_each_time_round_and_is_not_the_whole_song(card, song):
    line = card.lines[1]

    def once_round(semitones):
        return [
            each for each in estimates_for(tune_of(song), semitones) if line.seconds <= each.seconds < line.end_seconds
        ]

    assert [mark.mark for mark in marked(card, once_round(6) + once_round(0))] == [0, 100]
    assert (card.score, card.is_whole) == (100, False)


def test_exact_notes_that_die_away_are_a_piano(card, song):
    def struck(estimate):
        since = min(estimate.seconds - start for start, _, _ in tune_of(song) if start <= estimate.seconds)
        return estimate._replace(decibels=-15 * since)

    marked(card, map(struck, estimates_for(tune_of(song))))
    assert (card.score, {mark.verdict for mark in card.marks.values()}) == (0, {Verdict.LOUDSPEAKERS})


@pytest.mark.parametrize(("human", "score"), [(0, 0), (1, 100)])
def test_where_only_a_person_can_be_singing_any_machine_is_struck_out(card, song, human, score):
    card.is_no_singer = is_machine
    marked(card, estimates_for(tune_of(song), human=human))
    assert card.score == score


def test_a_singer_who_is_exact_but_slides_into_notes_is_no_machine(card, song):
    card.is_no_singer = is_machine
    slide = (-1.0, -0.8, -0.6, -0.4, -0.2)
    notes = [
        (start + 0.02 * step, end, pitch + off)
        for start, end, pitch in tune_of(song)
        for step, off in enumerate((*slide, 0))
    ]
    marked(card, estimates_for(notes))
    assert card.score >= 95


def test_first_lines_that_seemed_a_machines_get_their_marks_back(card, song):
    card.is_no_singer = lambda notes: len(notes) < 20
    marked(card, estimates_for(tune_of(song), human=1))
    assert card.score == 100
