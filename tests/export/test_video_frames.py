"""A video's frames, before they are encoded."""

from dataclasses import replace

import pytest
from support.songs import ROOT, abc
from support.video import FRAME_SECONDS

from abcgui import build_timeline, parse_tunes, read_tunes
from abcgui.export import ExportRequest
from abcgui.export.request import VideoLayout, VideoStyle
from abcgui.export.video.frames import FramePainter
from abcgui.export.video.schedule import Schedule

RHYME = abc("CDEF|\nw:Å jig-gy Ñ\nGABc|\nw:gy jy qy py\nz4|z4|z4|z4|\nC4|\nw:end", "Q:1/4=280")


def painter_of(piece, layout):
    request = ExportRequest(piece, build_timeline(piece), "Title", video=VideoStyle(layout))
    return FramePainter(request, Schedule(request))


@pytest.mark.parametrize("layout", VideoLayout)
def test_a_frame_depends_only_on_its_time_and_names_the_rows_that_changed(qapp, layout):
    piece = parse_tunes(RHYME)[0].read()
    running, jumping = painter_of(piece, layout), painter_of(piece, layout)
    before = running.picture_at(0).image.copy()
    for frame in range(80, 400, 2):
        image, rows = running.picture_at(frame * FRAME_SECONDS)
        jumping.picture_at(0)
        assert image == jumping.picture_at(frame * FRAME_SECONDS).image, frame
        for kept in ((0, 0, 1280, rows.start), (0, rows.stop, 1280, 720 - rows.stop)):
            assert not kept[3] or image.copy(*kept) == before.copy(*kept), frame
        before = image.copy()


def test_a_song_with_no_readable_score_shows_the_piano_roll(qapp):
    piece = read_tunes(ROOT / "songs/when_the_saints.kar")[0].read()
    unreadable = replace(piece, timed_source=replace(piece.timed_source, why_unreadable="it was played freely"))

    def moves_between_notes(piece):
        painter = painter_of(piece, VideoLayout.SCORE)
        return painter.picture_at(16.1).image.copy() != painter.picture_at(16.11).image

    assert (moves_between_notes(piece), moves_between_notes(unreadable)) == (False, True)
