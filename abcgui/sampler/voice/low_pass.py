"""The resonant two-pole low-pass filter.

numpy has no recursive filter, and a Python loop over frames is far too slow. But the two poles are a complex pair, so
the filter's whole memory is one complex number: `z[n] = pole * z[n-1] + residue * x[n]`, whose real part, with a
little of `x[n]`, is the output. Within a step that is a product with a fixed matrix, and only `z` is carried from
step to step in a loop.
"""

from cmath import rect
from functools import lru_cache
from itertools import pairwise
from math import acos, cos, pi, sin, sqrt
from typing import NamedTuple

import numpy as np

from ..font.generators import OPEN_CUTOFF_CENTS
from ..signals import SAMPLE_RATE, STEP_FRAMES, Curve, Samples

ZERO_CENTS_HERTZ = 8.176
_LOWEST_CUTOFF_CENTS = 1500
CUTOFF_NOTCH_CENTS = 50  # A sweep moves in notches, so that their matrices can be remembered.
_FRAMES = np.arange(STEP_FRAMES)
_LAGS = _FRAMES - _FRAMES[:, None]


class _Matrices(NamedTuple):
    """What one step does. A state is a row of two: the real and imaginary parts of `z`."""

    input_to_output: Samples
    input_to_state: Samples
    state_to_output: Samples
    state_decay: complex


def low_pass(rows: Samples, cutoff_cents: Curve, quality: float, state: complex) -> tuple[Samples, complex]:
    """Filter each row at its own cutoff. Gives the new rows, and the state to go on from.

    `quality` must be over a half, which is what makes the poles complex.
    """
    notches = np.rint(cutoff_cents / CUTOFF_NOTCH_CENTS)
    changes = np.flatnonzero(notches[1:] != notches[:-1]) + 1
    filtered = np.empty_like(rows)
    for first, end in pairwise((0, *changes.tolist(), len(rows))):
        cents = min(max(notches.item(first) * CUTOFF_NOTCH_CENTS, _LOWEST_CUTOFF_CENTS), OPEN_CUTOFF_CENTS)
        state = _filter_steadily(rows[first:end], _matrices(cents, quality), state, filtered[first:end])
    return filtered, state


def _filter_steadily(rows: Samples, matrices: _Matrices, state: complex, out: Samples) -> complex:
    decay = matrices.state_decay
    states = []
    for added in rows.dot(matrices.input_to_state).view(np.complex64).ravel().tolist():
        states.append(state)
        state = decay * state + added
    rows.dot(matrices.input_to_output, out=out)
    out += np.array(states, np.complex64).view(np.float32).reshape(-1, 2).dot(matrices.state_to_output)
    return state


@lru_cache(maxsize=1024)
def _matrices(cutoff_cents: float, quality: float) -> _Matrices:
    """Return the matrices for the usual biquad low-pass, made by the bilinear transform."""
    angle = 2 * pi * ZERO_CENTS_HERTZ * 2 ** (cutoff_cents / 1200) / SAMPLE_RATE
    damping = sin(angle) / (2 * quality)
    radius = sqrt((1 - damping) / (1 + damping))
    pole = rect(radius, acos(cos(angle) / (1 + damping) / radius))
    gain = (1 - cos(angle)) / (2 + 2 * damping)
    residue = gain * (1 + pole) ** 2 / (1j * pole * pole.imag)
    powers = pole**_FRAMES
    powers[np.abs(powers) < 1e-12] = 0  # Denormal numbers are slow.
    impulse_response = (residue * powers).real
    impulse_response[0] += gain / radius**2
    into_state = residue * powers[::-1]
    out_of_state = pole * powers
    return _Matrices(
        input_to_output=np.where(_LAGS >= 0, impulse_response[_LAGS], 0).astype(np.float32),
        input_to_state=np.stack((into_state.real, into_state.imag), axis=1).astype(np.float32),
        state_to_output=np.stack((out_of_state.real, -out_of_state.imag)).astype(np.float32),
        state_decay=complex(out_of_state[-1]),
    )
