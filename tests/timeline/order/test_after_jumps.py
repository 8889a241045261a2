import pytest
from support.songs import perform

from abcgui.music.pitch import Pitch


def letters(body):
    return "".join(Pitch.from_midi(note.pitch).step for note in perform(body).notes)


@pytest.mark.parametrize(
    ("body", "played"),
    [
        ('C4|[1D4|[2E4!fine!|F4"D.C."|]', "CDFCE"),
        ('C4|[1D4"D.C."||[2E4|]', "CDCE"),
        ('B4|SC4|[1D4"D.S."||[2E4"D.S."||[3F4|]', "BCDCECF"),
        ("C4|[1D4|[2E4|]", "CDCE"),
        ('|:C4|[1D4|[2E4!fine!||F4"D.C."|]', "CDCEFCE"),
        ('|:C4!fine!:|D4"D.C. al Fine (with repeats)"|]', "CCDCC"),
        ('|:C4!fine!:|D4"D.C. senza rep."|]', "CCDC"),
        ('|:C4"^repeat each time":||:D4!fine!:|E4"D.C."|]', "CCDDECCD"),
        ("C2D2|/|E4|//|F4|]", "CDCDECDEF"),
        ("C2(&D2|E2F2&G2|A4&)|B4|]", "CDGEAFB"),
        ("(&C4|D4|&E4|F4|&G4|A4|&)B4|]", "CEGDFAB"),
    ],
)
def test_what_is_played(body, played):
    assert letters(body) == played
