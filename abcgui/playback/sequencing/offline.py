"""Renders a performance to samples with no sound device, as fast as it can."""

from collections.abc import Iterator

from ...sampler.font import SoundFont
from ...sampler.mixing import Instruments, Sampler
from ...sampler.signals import SAMPLE_RATE, Samples
from ...timeline import Timeline
from .lead_in import LeadIn
from .sequencer import Practice, Sequencer

RING_OUT_SECONDS = 1.5
"""How long the last notes and the reverb go on."""
_BLOCK_FRAMES = 4096


def rendered_blocks(
    timeline: Timeline,
    practice: Practice,
    font: SoundFont,
    seconds: float,
    reverb: bool = True,
    lead_in: LeadIn | None = None,
) -> Iterator[Samples]:
    """Yield so many seconds of stereo sound, a block at a time, starting with any lead-in. Raises FontError."""
    instruments = Instruments(font)
    sampler = Sampler(instruments, reverb=reverb)
    sequencer = Sequencer(timeline, practice, lead_in.entry_seconds if lead_in else 0.0, lead_in)
    frames = round(seconds * SAMPLE_RATE)
    for start in range(0, frames, _BLOCK_FRAMES):
        end = min(start + _BLOCK_FRAMES, frames)
        sampler.schedule(sequencer.advance(end / SAMPLE_RATE))
        yield sampler.render(end - start)
        if instruments.fault:
            raise instruments.fault
