import pytest
from support.songs import abc, letters, perform, pitches, read


@pytest.mark.parametrize(
    ("body", "played"),
    [
        ('|:C4|["1" D4:|["2" E4|]', "CDCE"),
        ('|:C4|["1" D4:|["2-3" E4:|["4" F4|]', "CDCECECF"),
        ('|:C4|["1.,3." D4:|["2." E4:|["4." F4|]', "CDCECDCF"),
        ('|:C4|["Verses 1-3" D4:|["Last verse" E4|]', "CDCDCDCE"),
        ('|:C4|["vv. 1 & 2" D4:|["v.3" E4|]', "CDCDCE"),
        ('|:C4|["1st to 3rd time" D4:|["Fine" E4|]', "CDCDCDCE"),
        ('|:C4|["First time" D4:|["Second time" E4|]', "CDCE"),
        ('|:C4|["first 2 times" D4:|["then" E4|]', "CDCDCE"),
        ('|:C4|["1 and 2 times" D4:|["3" E4|]', "CDCDCE"),
        ('|:C4|["to repeat" D4:|["last" E4|]', "CDCE"),
        ('|:C4|["all but verse 3" D4:|["verse 3" E4|]', "CDCDCE"),
        ('|:C4|1,2 D4:|["last" E4|]', "CDCDCE"),
        ("|:C4|[“1–2” D4:|\n[“^last” E4|]", "CDCDCE"),
        ('|:C2["again" D2:|["last" E2|]', "CDCE"),
        ('|:C4|D4:|["last" E4|]', "CDCDE"),
        ('|:C4|["again" D4:|["on" E4|| |:F4|["again" G4:|["last" A4|]', "CDCEFGFA"),
        ('|:C4|["1" D4:|["2-3" E4|]', "CDCECE"),
        ('C4|["1" D4:|["2-3" E4|F4|G4|A4|]', "CDCEFGACEFGA"),
        ('C4|["or" D4|["as in bar 12" E4|]', "CDE"),
    ],
)
def test_an_ending_may_have_a_text(body, played):
    timeline = perform(body)
    assert letters(timeline) == played
    assert timeline.diagnostics == ()
    piece = read(abc(body))
    assert read(str(piece)) == piece


def test_the_text_is_what_is_printed():
    measures = read(abc('|:C4|1,2 D4:|["Last time" E4|]')).voices[0].measures
    assert [measure.ending_label for measure in measures] == ["", "1, 2.", "Last time"]


def test_a_tie_reaches_into_each_text_ending():
    assert pitches(perform('|:^C4-|["again" C4:|["last" C4|]')) == [61, 61]


def test_a_chord_may_still_start_with_its_symbol():
    assert read(abc('["Am"Ace]4|')) == read(abc('"Am"[Ace]4|'))


def test_the_endings_of_the_top_voice_hold_for_the_others():
    body = 'V:1\nc4|["1" d4:|["last" e4|]\nV:2\nC4|D4:|E4|]'
    assert letters(perform(body)) == "CCDDCCEE"
    piece = read(abc(body))
    assert read(str(piece)) == piece


def test_text_endings_have_no_more_passes_than_numbered_ones():
    measures = read(abc("C4|" + '["again" D4:|' * 200)).voices[0].measures
    assert max(number for measure in measures for number in measure.endings) == 99
