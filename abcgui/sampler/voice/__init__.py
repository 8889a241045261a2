"""One sample sounding for one note.

A `patch` is a region's settings in plain units. The `voice` gives out one `chunk` after another, each read from the
`waveform` at a pitch, through the `low_pass` filter, under the `envelopes` and LFOs.
"""

from .chunk import Wheels
from .patch import Patch, patch_for
from .voice import SamplerVoice
from .waveform import Waveform, WaveformCut

__all__ = ["Patch", "SamplerVoice", "Waveform", "WaveformCut", "Wheels", "patch_for"]
