"""Reading SF2 and SF3 files, after the SoundFont 2.04 specification.

`chunks` finds the parts of the file and `tables` checks the lists in them. `soundfont` gives the `regions` that a
note sounds, each with its `generators` and `modulators`, and the recorded `samples` behind them.
"""

from .chunks import FontError
from .generators import Generator
from .regions import Region
from .samples import Sample
from .soundfont import DRUM_BANK, SoundFont

__all__ = ["DRUM_BANK", "FontError", "Generator", "Region", "Sample", "SoundFont"]
