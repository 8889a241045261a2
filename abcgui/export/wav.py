"""WAV audio from the built-in synth."""

import wave
from pathlib import Path

from ..playback import OutputError, Practice, Sequencer
from ..playback.synth_engine import SAMPLE_RATE, SynthEngine
from ..system.processes import Progress
from .request import ExportError, ExportRequest

_RING_OUT_SECONDS = 1.5
_BLOCK_FRAMES = 2048
_LONGEST_SECONDS = 6 * 3600  # WAV stops at 4 GB.


def write_wav(request: ExportRequest, path: Path, progress: Progress) -> None:
    seconds = request.timeline.duration_seconds / request.speed + _RING_OUT_SECONDS
    if seconds > _LONGEST_SECONDS:
        raise ExportError("the song passes the six hours that a WAV file can hold")
    try:
        engine = SynthEngine(request.soundfont)
    except OutputError as error:
        raise ExportError(str(error)) from error
    sequencer = Sequencer(request.timeline, Practice(request.speed, request.mix), 0.0)
    frames = round(seconds * SAMPLE_RATE)
    with wave.open(str(path), "wb") as file:
        file.setparams((2, 2, SAMPLE_RATE, frames, "NONE", ""))
        for block, start in enumerate(range(0, frames, _BLOCK_FRAMES)):
            size = min(_BLOCK_FRAMES, frames - start)
            engine.schedule(sequencer.advance((start + size) / SAMPLE_RATE), 0)
            file.writeframesraw((engine.render(size) * 32767).round().astype("int16").tobytes())
            if block % 32 == 0:
                progress(start / frames)
