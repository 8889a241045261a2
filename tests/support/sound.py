"""Rendering notes with the sampler, and measuring their pitch and loudness."""

import numpy as np

from abcgui.sampler.messages import NOTE_OFF, NOTE_ON, PROGRAM_CHANGE, Message
from abcgui.sampler.mixing import Sampler
from abcgui.sampler.signals import SAMPLE_RATE

DRUM_CHANNEL = 9
LOW_HARMONICS = (1, 2, 3, 4, 5, 6)
TUBULAR_BELLS = 14


def note(key, start=0.0, end=None, velocity=100, channel=0):
    struck = [Message(start, NOTE_ON, channel, key, velocity)]
    return struck if end is None else [*struck, Message(end, NOTE_OFF, channel, key)]


def program(number, channel=0):
    return [Message(0, PROGRAM_CHANGE, channel, number)]


def render(instruments, messages, seconds, block_frames=4800, volume=1.0, **options):
    """Frames by two channels, with no reverb unless it is asked for."""
    sampler = Sampler(instruments, **{"reverb": False, **options})
    sampler.volume = volume
    sampler.schedule(messages)
    frames = round(seconds * SAMPLE_RATE)
    return np.concatenate([sampler.render(block_frames) for _ in range(0, frames, block_frames)])[:frames]


def between(samples, start_seconds, end_seconds):
    return samples[round(start_seconds * SAMPLE_RATE) : round(end_seconds * SAMPLE_RATE)]


def decibels(samples):
    return float(10 * np.log10(np.mean(np.square(samples, dtype=float)) + 1e-20))


def loudness_decibels(stereo):
    """Of the loudest 0.3 s, with the bass turned down and the treble up, much as ITU-R BS.1770 weights them."""
    hertz = np.fft.rfftfreq(len(stereo), 1 / SAMPLE_RATE)
    weights = hertz**2 / (hertz**2 + 38**2) * np.sqrt((1 + (hertz / 1200) ** 4) / (1 + (hertz / 1510) ** 4))
    weighted = np.fft.irfft(np.fft.rfft(stereo, axis=0) * weights[:, None], axis=0)
    starts = np.arange(0, len(stereo) / SAMPLE_RATE - 0.29, 0.05)
    return max(decibels(between(weighted, start, start + 0.3)) for start in starts)


def pitch_harmonics(number):
    """Those that carry a program's pitch. A bell's is heard from the two partials that lie octaves above it."""
    return (2, 4) if number == TUBULAR_BELLS else LOW_HARMONICS


def cents_off(stereo, key, harmonics=LOW_HARMONICS):
    """How far a note is from its key's pitch, and the share of its power that the answer rests on.

    It is the mean over the first harmonics, each within a semitone and weighted by power, so that vibrato and the
    spread of an ensemble count for their centre. Half and quarter harmonics would be an organ's low stops: not counted.
    """
    padded_frames = max(1 << 16, len(stereo))
    spectrum = np.fft.rfft(stereo * np.hanning(len(stereo))[:, None], padded_frames, axis=0)
    power = (np.abs(spectrum) ** 2).sum(axis=1)[1:]
    ratio = np.fft.rfftfreq(padded_frames, 1 / SAMPLE_RATE)[1:] / (440 * 2 ** ((key - 69) / 12))
    nearest = np.maximum(np.rint(ratio), 1)
    cents = 1200 * np.log2(ratio / nearest)
    near = (np.abs(cents) < 100) & np.isin(nearest, harmonics)
    if not power[near].any():
        return 0.0, 0.0
    return float(np.average(cents[near], weights=power[near])), float(power[near].sum() / power.sum())


def period_cents_off(stereo, key):
    """The same by another road: the peak of the autocorrelation within a semitone of the key's period.

    Only the low partials count, as they do for the ear: a piano's upper ones are always sharp.
    """
    period_frames = SAMPLE_RATE / (440 * 2 ** ((key - 69) / 12))
    power = (np.abs(np.fft.rfft(stereo * np.hanning(len(stereo))[:, None], 1 << 16, axis=0)) ** 2).sum(axis=1)
    power[round((LOW_HARMONICS[-1] + 0.5) * (1 << 16) / period_frames) :] = 0
    fineness = 4
    correlation = np.fft.irfft(power, fineness << 16)
    first, last = (round(fineness * period_frames * 2 ** (semitones / 12)) for semitones in (-1, 1))
    peak = first + int(np.argmax(correlation[first : last + 1]))
    before, here, after = correlation[peak - 1 : peak + 2]
    lag = peak + np.clip((before - after) / (2 * (before - 2 * here + after)), -1, 1)
    return float(1200 * np.log2(fineness * period_frames / lag))
