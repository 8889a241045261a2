"""Marking a recording, as a job for a helper process. The window can name it without loading numpy."""

from collections.abc import Sequence
from pathlib import Path

from ...system.jobs import Progress
from ...timeline import Timeline
from ..marking.grade import Grades
from ..marking.part import LineToSing


def mark_recording(path: Path, timeline: Timeline, lines: Sequence[LineToSing], _: Progress) -> Grades:
    from .grading import grade_file

    return grade_file(path, timeline, lines)
