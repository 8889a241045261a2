"""What a video shows and sounds at each time.

| title card | a look at the first line | lead-in | the song | its last notes ring out |
0            3                          4 seconds, where the sound starts
"""

from collections.abc import Iterator

import numpy as np

from ...painting.moment import Moment
from ...playback.sequencing.lead_in import LeadIn, led_in, marked_passages
from ...playback.sequencing.offline import RING_OUT_SECONDS
from ...sampler.signals import SAMPLE_RATE, Samples
from ..request import ExportRequest

TITLE_CARD_SECONDS = 3
SILENT_SECONDS = 4


class Schedule:
    """Ties the video's time to the song's, for both the picture and the sound."""

    def __init__(self, request: ExportRequest) -> None:
        timeline = request.timeline
        whole_song = (0.0, timeline.duration_seconds)
        lead_in = led_in(timeline, whole_song, request.lead_in, marked_passages(request.piece))
        self.lead_in = lead_in or LeadIn(entry_seconds=0.0)
        self._speed = request.speed
        self._first_seconds = self.lead_in.entry_seconds - self.lead_in.length_seconds
        """The song's time as the sound starts."""
        self.sound_seconds = (timeline.duration_seconds - self._first_seconds) / request.speed + RING_OUT_SECONDS

    def moment_at(self, video_seconds: float) -> Moment | None:
        """Return the song's moment at a time of the video. None during the title card."""
        if video_seconds < TITLE_CARD_SECONDS:
            return None
        lead_in = self.lead_in
        seconds = self._first_seconds + (video_seconds - SILENT_SECONDS) * self._speed
        wait_seconds = lead_in.entry_seconds - seconds
        if wait_seconds > 0:
            return Moment(lead_in.entry_seconds, countdown=lead_in.countdown(wait_seconds) if lead_in.clicks else None)
        return Moment(seconds, started=True, speed=self._speed)

    def with_silence_first(self, sound: Iterator[Samples]) -> Iterator[Samples]:
        yield np.zeros((SILENT_SECONDS * SAMPLE_RATE, 2), np.float32)
        yield from sound
