"""A generated singer, our own sound, and a simulated room to play it in."""

import numpy as np

from abcgui.playback import Practice, Sequencer
from abcgui.playback.outputs.fonts import font_to_use
from abcgui.sampler.font import SoundFont
from abcgui.sampler.mixing import Instruments, Sampler
from abcgui.singing.pitch_estimate import PitchEstimate

RATE = 48_000
_FORMANTS_HERTZ = ((700, 1150, 2600), (400, 2000, 2700), (450, 800, 2700), (320, 2250, 3000))


def tune_of(timeline, voice=None):
    """A voice's notes, each as its start, its end and its pitch."""
    voice = voice or timeline.parts[0].id
    notes = [note for note in timeline.notes if note.voice == voice and note.kind == "note"]
    return [(note.seconds, timeline.end_seconds(note), note.pitch) for note in notes]


def sung(notes, semitones=0.0, human=1.0, rate=RATE, seed=0):
    """Vowels on these notes. A `human` of 1 glides, wavers and has vibrato; one of 0 is as exact as a machine."""
    random = np.random.default_rng(seed)
    times = np.arange(0, notes[-1][1] + 0.1, 0.002)
    pitch = np.full(len(times), float(notes[0][2]))
    loudness = np.zeros(len(times))
    vowel = np.zeros(len(times), int)
    for start, end, key in notes:
        pitch[times >= start] = key + human * random.normal(0, 0.1)
        vowel[times >= start] = random.integers(len(_FORMANTS_HERTZ))
        loudness += np.clip(np.minimum(times - start, end - 0.02 * human - times) / 0.02, 0, 1)
    pitch = _smoothed(pitch, 1 + round(35 * human)) + semitones
    pitch += human * (0.22 * np.sin(2 * np.pi * 5.5 * times) + _smoothed(random.normal(0, 1, len(times)), 120))

    hertz = 440 * 2 ** ((pitch - 69) / 12)
    fine_times = np.arange(round(times[-1] * rate)) / rate
    phase = 2 * np.pi * np.cumsum(np.interp(fine_times, times, hertz)) / rate
    phase = (phase % (2 * np.pi)).astype(np.float32)
    formants = np.array(_FORMANTS_HERTZ)[vowel]
    numbers = np.arange(1, int(min(3800, rate / 2) / hertz.max()) + 1)
    strengths = np.array([_strength(number, hertz, formants) for number in numbers])
    strengths *= loudness / np.linalg.norm(strengths, axis=0)
    sound = np.zeros(len(fine_times), np.float32)
    for number, strength in zip(numbers.tolist(), strengths, strict=True):
        sound += np.interp(fine_times, times, _smoothed(strength, 9)) * np.sin(number * phase)
    return 0.15 * sound


def estimates_for(notes, semitones=0.0, human=0.0, end_seconds=None):
    """What would be heard of a singer on these notes, with no sound made. A `human` misses each note a little."""
    misses = np.random.default_rng(0).normal(0, 0.15 * human, len(notes))
    times = np.arange(0.01, end_seconds or notes[-1][1] + 0.2, 0.02)
    pitches = np.full(len(times), None)
    for (start, end, pitch), miss in zip(notes, misses, strict=True):
        pitches[(start <= times) & (times < end)] = float(pitch + semitones + miss)
    return [PitchEstimate(seconds, pitch) for seconds, pitch in zip(times.tolist(), pitches, strict=True)]


def _strength(number, hertz, formants):
    resonance = (1 / (1 + ((number * hertz[:, None] - formants) / 110) ** 2)).sum(axis=1)
    return (0.3 + resonance) / number


def _smoothed(values, width):
    return np.convolve(np.pad(values, (width // 2, (width - 1) // 2), "edge"), np.ones(width) / width, "valid")


def played(timeline, seconds=None, practice=None):
    """The song as the built-in synth plays it, in mono."""
    seconds = seconds or timeline.duration_seconds + 0.5
    with SoundFont(font_to_use("")) as font:
        sampler = Sampler(Instruments(font))
        sampler.schedule(Sequencer(timeline, practice or Practice(), 0.0).advance(seconds))
        return np.concatenate([sampler.render(RATE // 10).mean(axis=1) for _ in range(round(seconds * 10))])


def through_a_room(sound, delay_seconds=0.08, ringing_seconds=0.4, rate=RATE, seed=0):
    """From a small loudspeaker, with as much power in the room's echoes as in the direct sound."""
    times = np.arange(round(ringing_seconds * rate)) / rate
    response = np.random.default_rng(seed).normal(size=len(times)) * 10 ** (-3 * times / ringing_seconds)
    response[: round(0.004 * rate)] = 0
    response /= np.linalg.norm(response)
    response[0] = 1
    length = 1 << (len(sound) + len(response)).bit_length()
    hertz = np.fft.rfftfreq(length, 1 / rate)
    loudspeaker = 1j * hertz / (1j * hertz + 150)
    heard = np.fft.irfft(np.fft.rfft(sound, length) * np.fft.rfft(response, length) * loudspeaker)
    return delayed(heard[: len(sound) + len(response)] / np.sqrt(2), delay_seconds, rate)


def delayed(sound, seconds, rate=RATE):
    return np.concatenate((np.zeros(round(seconds * rate)), sound)).astype(np.float32)


def noise(length, seed=0):
    return np.random.default_rng(seed).normal(size=length).astype(np.float32)


def mixed(sound, under, decibels):
    """With the second sound this many decibels louder than the first."""
    total = np.zeros(max(len(sound), len(under)), np.float32)
    total[: len(sound)] = sound
    total[: len(under)] += under * (np.std(sound) / np.std(under) * 10 ** (decibels / 20))
    return total
