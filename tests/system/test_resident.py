import pytest

from abcgui.export.score import PageLayout, engrave
from abcgui.notation import parse_tunes
from abcgui.system.jobs import Job, JobCancelled, Resident

LAYOUT = PageLayout(1200, 1400)
PIECES = [parse_tunes(f"X:1\nK:C\n{notes}|\n")[0].read() for notes in ("CDEF", "GABc")]


def test_one_process_engraves_in_turn_and_is_replaced_if_it_dies():
    engraver = Resident()
    try:
        assert Job(engrave, PIECES[0], LAYOUT, resident=engraver).run() == engrave(PIECES[0], LAYOUT)
        process = engraver._helper.process
        assert Job(engrave, PIECES[1], LAYOUT, resident=engraver).run() == engrave(PIECES[1], LAYOUT)
        assert engraver._helper.process is process
        process.kill()
        process.wait()
        assert Job(engrave, PIECES[0], LAYOUT, resident=engraver).run()
        process = engraver._helper.process
    finally:
        engraver.close()
    assert process.wait(20) is not None
    with pytest.raises(JobCancelled):
        Job(engrave, PIECES[0], LAYOUT, resident=engraver).run()
