"""One sample sounding for one note.

A `patch` is a region's settings in plain units. The `voice` gives out one `chunk` after another, each read from the
`waveform` at a pitch, through the `low_pass` filter, under the `envelopes` and LFOs.
"""

from .patch import Patch, patch_for
from .voice import Voice
from .waveform import Cut, Waveform

__all__ = ["Cut", "Patch", "Voice", "Waveform", "patch_for"]
