"""A song as an MP4: its `schedule` says what happens when, `frames` paints that, and `encoding` writes it with sound.

PyAV and Qt are loaded here, so it is imported only by the helper process that makes the video.
"""

from pathlib import Path

from ...painting.windowless import windowless_application
from ...system.jobs import Progress
from ..audio import sound_of, tags_for
from ..request import ExportRequest
from .encoding import write_mp4
from .frames import FramePainter
from .schedule import Schedule


def write(request: ExportRequest, suffix: str, path: Path, progress: Progress) -> None:
    """Write a song's video. Call it in a helper process: it starts a Qt of its own, which needs no screen."""
    application = windowless_application()
    schedule = Schedule(request)
    sound = sound_of(request, schedule.sound_seconds, progress, schedule.lead_in)
    frames = FramePainter(request, schedule)
    write_mp4(path, frames.size, frames.picture_at, schedule.with_silence_first(sound), tags_for(request))
    del frames, application
