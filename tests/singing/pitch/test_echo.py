import numpy as np

from abcgui.singing.pitch.echo import EchoCanceller
from abcgui.singing.pitch.signals import HOP_SAMPLES, RATE, WINDOW_SAMPLES, power, spectrum_of


def frames_of_a_tone(count):
    tone = 0.05 * np.sin(2 * np.pi * 440 * np.arange(count * HOP_SAMPLES + WINDOW_SAMPLES) / RATE)
    return [spectrum_of(tone[frame * HOP_SAMPLES :][:WINDOW_SAMPLES]) for frame in range(count)]


def test_a_loud_sound_while_we_play_almost_nothing_does_not_spoil_the_cancelling_after_it():
    first, second, *rest = frames_of_a_tone(50)
    canceller = EchoCanceller(gain=1.0)
    for heard in (first, second):
        canceller.cancel(heard, played=heard / 1000)
    remainders = [canceller.cancel(heard, played=heard) for heard in rest]
    assert power(remainders[-1].spectrum) < power(rest[-1]) / 100
