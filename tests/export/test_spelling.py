from fractions import Fraction
from xml.etree.ElementTree import fromstring

import pytest
from support.songs import abc, read

from abcgui.export.musicxml import plain_score
from abcgui.export.score.mei.document import mei_text
from abcgui.export.score.preparing.spelling import NoteHead, paired_ties, tied_values


@pytest.mark.parametrize(
    ("quarters", "ratio", "values"), [("3/2", 1, ["3/2"]), ("5/4", 1, ["1", "1/4"]), ("1/3", "3/2", ["1/2"])]
)
def test_a_length_as_note_values(quarters, ratio, values):
    found_ratio, found = tied_values(Fraction(quarters), Fraction(1))
    assert (found_ratio, [str(value.quarters) for value in found]) == (Fraction(ratio), values)


def test_a_tie_leads_into_each_ending_and_one_to_another_pitch_is_dropped():
    ties = paired_ties(read(abc("|:C2- D2-|[1 D4:|[2 D4|]")).voices[0])
    assert ties.start_of == {NoteHead(2, 62): NoteHead(1, 62), NoteHead(3, 62): NoteHead(1, 62)}
    assert ties.starts == {NoteHead(1, 62)}


def test_the_score_and_musicxml_spell_a_bar_alike():
    piece = read(abc("^C5/4^C/4D/ c2-|c4|"))
    mei = fromstring(mei_text(piece, with_heading=False))
    musicxml = fromstring(plain_score(piece, ""))
    in_mei = [(note.get("dur"), note.get("accid") is not None) for note in mei.iterfind(".//{*}note")]
    durations = {"whole": "1", "half": "2", "quarter": "4", "eighth": "8", "16th": "16"}
    in_musicxml = [
        (durations[note.findtext("type")], note.find("accidental") is not None) for note in musicxml.iter("note")
    ]
    assert in_mei == in_musicxml == [("4", True), ("16", False), ("16", True), ("8", False), ("2", True), ("1", False)]
    assert len(mei.findall(".//{*}tie")) == len(musicxml.findall(".//tie[@type='start']")) == 2
