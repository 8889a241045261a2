from itertools import pairwise

import pytest

from abcgui import build_timeline, parse_tunes
from abcgui.music.changes.likely_tempo import likely_tempo
from abcgui.music.terms.tempo_words import Metronome, read_tempo_words
from abcgui.playback.choices import Choices


def piece(body, tempo="1/4=100", meter="4/4", unit="1/4", more=""):
    return parse_tunes(f"X:1\nM:{meter}\nL:{unit}\nQ:{tempo}\n{more}K:C\n{body}\n")[0].read()


def tempos(body, plain=False, **header):
    """Quarter notes a minute under each note but the last."""
    timeline = build_timeline(piece(body, **header), plain=plain)
    return [
        round(60 * (second.tick - first.tick) / timeline.ticks_per_beat / (second.seconds - first.seconds))
        for first, second in pairwise(timeline.notes)
    ]


@pytest.mark.parametrize(
    ("text", "beat", "per_minute"),
    [
        ("Gently (q = c. 60)", 1, 60),
        ("♩=72-80", 1, 72),
        ("Andante, q. = ca 54", 1.5, 54),
        ("h=50", 2, 50),
        ("\ueca5\uecb7 = 66", 1.5, 66),
        ("dotted crotchet = about 48", 1.5, 48),
        ("M.M. 3/8=40", 1.5, 40),
        ("Slowly ( = 56)", None, 56),
        ("Andante = 76", None, 76),
        ("= 84", None, 84),
        ("M.M. 96", None, 96),
        ("96 bpm", None, 96),
    ],
)
def test_a_metronome_mark_in_words(text, beat, per_minute):
    assert read_tempo_words(text) == Metronome(beat, per_minute)


@pytest.mark.parametrize(
    "text",
    ["A=440", "capo = 12", "mm. 12-16", "ritornello", "Spirit", "rit. last time", "Tempo di valse"],
)
def test_words_that_leave_the_tempo_alone(text):
    assert read_tempo_words(text) is None


@pytest.mark.parametrize(
    ("body", "wanted"),
    [
        ('C4|"^q = 60"C4|C4|', [100, 60]),
        ('C4|[Q:"Gently, q. = 40"]C4|C4|', [100, 60]),
        ('C4|[Q:1/4=60]C4|"a tempo"C4|C4|', [100, 60, 100]),
        ('C4|[Q:"Adagio" 1/4=60]C4|"a tempo"C4|C4|', [100, 60, 60]),
        ('C4|[Q:"Adagio" 1/4=60]C4|"Tempo I"C4|C4|', [100, 60, 100]),
        ('C4|[Q:1/4=60]HC4|"a tempo"C4|C4|', [100, 30, 60]),
        ('C4|"meno mosso"C4|!atempo!C4|C4|', [100, 80, 100]),
        ('C4|"^♩ = ♩."[M:6/8]C3|C3|', [100, 150]),
        ("C4|[M:6/8][Q:1/4=3/8]C3|C3|", [100, 150]),
        ('C4|[M:6/8]"^♩. = ♩"C3|C3|', [100, 150]),
        ('C4|[M:2/2]"^L\'istesso tempo"C4|C4|', [100, 200]),
        ('C4|[M:6/8]"^M.M. = 40"C3|C3|', [100, 60]),
    ],
)
def test_sudden_changes(body, wanted):
    assert tempos(body) == wanted


@pytest.mark.parametrize("mark", ['"rit."', '"_poco a poco rall."', "!ritard!", '[Q:"rit."]'])
def test_a_ritardando_slows_until_a_tempo_and_not_in_a_plain_performance(mark):
    body = f'C4|{mark}CCCC|"a tempo"C4|C4|'
    first, *slowing, last = tempos(body)
    assert first == last == 100 > slowing[0] > slowing[1] > slowing[2] > slowing[3] >= 70
    assert set(tempos(body, plain=True)) == {100}


def test_an_accelerando_arrives_at_the_next_number():
    *quickening, arrived = tempos('"accel."CCCC|[Q:1/4=160]C4|C4|')
    assert 100 < quickening[0] < quickening[1] < quickening[2] < quickening[3] <= arrived == 160


def test_the_tempo_comes_back_unasked_after_a_section_a_repeat_or_a_few_bars():
    assert tempos('C4|"rit."C4||C4|C4|')[2] == 100
    assert tempos('|:C4|"rit."C4:|')[2] == 100
    assert tempos('"rit."C4|' + "C4|" * 12)[2:] == [100] * 10


def test_a_tempo_after_a_ritardando_returns_to_the_tempo_that_it_left():
    assert tempos('C4|[Q:1/4=60]C4|"rit."C2[Q:1/4=50]C2|"a tempo"C4|C4|')[-1] == 60


def test_the_same_mark_in_two_voices_counts_once():
    alone = piece('V:1\nC4|"rit."C4|')
    both = piece('V:1\nC4|"rit."C4|\nV:2\nE4|E"rit."E3|')
    assert build_timeline(both).duration_seconds == build_timeline(alone).duration_seconds


@pytest.mark.parametrize(
    ("tempo", "meter", "likely"),
    [
        ("100", "4/4", "1/4=100"),
        ("100", "6/8", "3/8=100"),
        ("100", "C|", "1/2=100"),
        ("150", "C|", "1/4=150"),
        ("320", "4/4", "None"),
        ("1/8=100", "4/4", "None"),
    ],
)
def test_the_likely_reading_of_a_bare_tempo(tempo, meter, likely):
    signature = piece("C", tempo=tempo, meter=meter, unit="1/8").signature
    assert str(likely_tempo(signature.tempo, signature.meter)) == likely


def test_the_likely_reading_holds_for_later_bare_tempos_too():
    tune = piece("C8|[Q:50]C8|", tempo="100", unit="1/8")
    seconds = [Choices(likely_tempo=wanted).performance(tune).timeline.duration_seconds for wanted in (False, True)]
    assert seconds == pytest.approx([14.4, 7.2])


@pytest.mark.parametrize(
    ("meter", "body", "twelfths"),
    [
        ("3/4", "CD zE F>G|", [0, 8, 20, 24, 33]),
        ("2/4", "C/D/E/F/ G2|", [0, 4, 6, 10, 12]),
        ("4/4", "C3D (3EFG A2|", [0, 20, 24, 28, 32, 36]),
        ("6/8", "CDE F2G|", [0, 7.5, 12, 18, 30]),
    ],
)
def test_any_tune_can_swing(meter, body, twelfths):
    timeline = Choices(flips_swing=True).performance(piece(body, meter=meter, unit="1/8")).timeline
    assert [12 * note.tick / timeline.ticks_per_beat for note in timeline.notes] == twelfths


def test_a_hornpipe_can_be_played_straight():
    hornpipe = piece("CD|", unit="1/8", more="R:Hornpipe\n")
    timelines = [Choices(flips_swing=flips).performance(hornpipe).timeline for flips in (False, True)]
    assert [timeline.notes[1].tick for timeline in timelines] == [640, 480]
