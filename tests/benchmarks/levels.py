"""Measures how loud each program of the built-in synth is.

`python tests/benchmarks/levels.py` prints the table for abcgui/playback/levels.py.
"""

import numpy as np

from abcgui.playback.output import NOTE_ON, PROGRAM_CHANGE, Message
from abcgui.playback.synth_engine import SAMPLE_RATE, SynthEngine

PITCHES = (48, 55, 60, 67, 72, 79)
WINDOW_FRAMES = SAMPLE_RATE * 3 // 10
TARGET_PERCENTILE = 2


def loudness(program, *, levelled, pitches=PITCHES):
    """The RMS of a note's loudest 0.3 s within 1.2 s, as a geometric mean over pitches."""
    levels = []
    for pitch in pitches:
        engine = SynthEngine(levelled=levelled)
        engine.schedule([Message(0, PROGRAM_CHANGE, 0, program), Message(0, NOTE_ON, 0, pitch, 90)], 0)
        levels.append(max(float(np.sqrt(np.mean(engine.render(WINDOW_FRAMES) ** 2))) for _ in range(4)))
    return float(np.exp(np.mean(np.log(np.maximum(levels, 1e-5)))))


def main():
    levels = np.array([loudness(program, levelled=False) for program in range(128)])
    target = np.percentile(levels[:120], TARGET_PERCENTILE)  # The last eight are sound effects.
    # Gain goes with the square of the expression controller.
    table = np.clip(np.round(127 * np.sqrt(target / levels)), 1, 127).astype(int)
    for row in table.reshape(8, 16):
        print("    " + " ".join(f"{value}," for value in row))


if __name__ == "__main__":
    main()
