import pytest
from support.songs import beats, letters, perform

from abcgui.timeline import numbered_bar_beats


@pytest.mark.parametrize(
    ("body", "order"),
    [
        ("C|D:|E:|", "CDCDEE"),
        ("C|:D||E:|", "CDEDE"),
        ("|:C::D:|:E:||:F:|", "CCDDEEFF"),
        ("|:C:|\n|:D[|]:|", "CCDD"),
        ("C|1D:|2E|F|]", "CDCEF"),
        ("C||1D:|2E||F:|", "CDCEFF"),
        ("C|1D||E:|2F|]", "CDECF"),
        ("|:C|[1-3D:|[4E|]", "CDCDCDCE"),
        ("|:C|1D:|E|]", "CDCE"),
        ("|:C|1:|2E|]", "CCE"),
        ("C [1D:| [2E|]", "CDCE"),
        ("C|1D:|2E|F|G|A:|", "CDCEFGAFGA"),
        ("|:C:|D!D.C.!|]", "CCDCD"),
        ('C!fine!||"^D.C. al Fine"D E|]', "CDEC"),
        ("C|!fine!D E|F!D.C.!|]", "CDEFCD"),
        ("CH||D!D.C.!|]", "CDC"),
        ("C|S|:D|1E:|2F||G!D.S.!|]", "CDEDFGDFG"),
        ("C|SD|OE!D.S.!||OF|]", "CDEDF"),
        ('C"To Coda"|D!D.C.!||!coda!E|]', "CDCE"),
        ("|:C!D.C.!:|", "CCC"),
        ("C!fine!||D!D.C.!||E!D.C.!|]", "CDCEC"),
    ],
)
def test_order_of_play(body, order):
    assert letters(perform(body, meter="none")) == order


@pytest.mark.parametrize(
    ("order", "played"),
    [("ABA", "GCDDC"), ("(AB)2.A", "GCDDCDDC"), ("B2", "GDDDD"), ("AZ", "GC"), ("Twice through", "GCDDGCD")],
)
def test_part_order_alone_decides_unless_it_is_a_remark(order, played):
    assert letters(perform("G|\nP:A\nC|\nP:B\n|:D!D.C.!:|", f"P:{order}", meter="none")) == played


def test_plain_follows_no_jump():
    assert letters(perform("|:C:|D!D.C.!|]", meter="none", plain=True)) == "CCD"


@pytest.mark.parametrize(
    "body",
    [
        "P:A\nV:1\nc|\nV:2\nC|\nP:B\nV:1\nd|\nV:2\nD|",
        "V:1\nP:A\nc|\nP:B\nd|\nV:2\nP:A\nC|\nP:B\nD|",
        "V:1\n[P:A]c|[P:B]d|\nV:2\nC|D|",
    ],
)
def test_parts_take_every_voice_along(body):
    assert letters(perform(body, "P:BAB", meter="1/4")) == "DDCCDD"


def test_repeats_and_jumps_typed_in_one_voice_hold_for_all():
    assert letters(perform("V:1\n|:c:|d!D.C.!|]\nV:2\nC|D|]", meter="1/4")) == "CCCCDDCCDD"


def test_a_tie_leads_into_either_ending():
    assert beats(perform("|:^C-|1C:|2C2|]", meter="none")) == [(0, 2), (2, 3)]


def test_bars_are_numbered_as_in_print_and_a_split_bar_loops_whole():
    timeline = perform("C|D4|E3||F|G4|]")
    assert [bar.number for bar in timeline.bars] == [0, 1, 2, 2, 3]
    assert numbered_bar_beats(timeline, 2, 2, near_seconds=99) == (5, 9)


def test_a_jump_restores_the_key_and_meter_written_there():
    timeline = perform("F|[K:G][M:2/4]F2!D.C.!|]", meter="1/4")
    assert [(bar.key.tonic, str(bar.meter)) for bar in timeline.bars] == [("C", "1/4"), ("G", "2/4")] * 2
    assert [note.pitch for note in timeline.notes] == [65, 66, 65, 66]


@pytest.mark.parametrize("body", ["!turn!\nV:2\nZ3[P:B][V:1]\nP:B\nd", "[P:B]A[P:A][V:2]xB[P:A]"])
def test_part_labels_with_nothing_after_them_still_give_bars(body):
    assert perform(body, "P:(AB)2").bars
