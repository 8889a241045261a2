"""Many voices as one stereo sound.

The `sampler` takes messages, gets each note's patches from the `instruments`, and starts them in the `pool` of
sounding voices, which follow their `channel`. The sum passes through the `reverb` and the `limiter`.
"""

from .instruments import Instruments
from .sampler import Sampler

__all__ = ["Instruments", "Sampler"]
