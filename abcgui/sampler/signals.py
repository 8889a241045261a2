"""The rates at which the sampler works, and the arrays that carry sound."""

import numpy as np
from numpy.typing import NDArray

SAMPLE_RATE = 48_000

STEP_FRAMES = 64
"""Envelopes and LFOs are worked out once in this many frames."""
STEP_SECONDS = STEP_FRAMES / SAMPLE_RATE

Samples = NDArray[np.float32]
"""Sound, with 1 as full scale."""

Curve = NDArray[np.float64]
"""A value for each step."""
