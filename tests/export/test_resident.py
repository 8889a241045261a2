import pytest

from abcgui.export.score import Layout, engrave
from abcgui.export.score.resident import ResidentEngraver
from abcgui.notation import parse_tunes
from abcgui.system.processes import JobCancelled

LAYOUT = Layout(1200, 1400)
PIECES = [parse_tunes(f"X:1\nK:C\n{notes}|\n")[0].read() for notes in ("CDEF", "GABc")]


def test_one_process_engraves_in_turn_and_is_replaced_if_it_dies():
    engraver = ResidentEngraver()
    try:
        assert engraver.job(PIECES[0], LAYOUT).run() == engrave(PIECES[0], LAYOUT)
        process = engraver._process
        assert engraver.job(PIECES[1], LAYOUT).run() == engrave(PIECES[1], LAYOUT)
        assert engraver._process is process
        process.kill()
        process.wait()
        assert engraver.job(PIECES[0], LAYOUT).run()
        process = engraver._process
    finally:
        engraver.close()
    assert process.wait(20) is not None
    with pytest.raises(JobCancelled):
        engraver.job(PIECES[0], LAYOUT).run()
