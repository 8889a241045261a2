"""The settings that a zone can have, which the specification calls generators (its section 8.1)."""

from enum import IntEnum


class Generator(IntEnum):
    """The settings that a zone can have.

    Times are in timecents (1200 doubles them), frequencies in cents, and levels in centibels.
    """

    START_OFFSET = 0
    END_OFFSET = 1
    LOOP_START_OFFSET = 2
    LOOP_END_OFFSET = 3
    START_COARSE_OFFSET = 4
    MOD_LFO_TO_PITCH = 5
    VIBRATO_TO_PITCH = 6
    MOD_ENVELOPE_TO_PITCH = 7
    CUTOFF = 8
    RESONANCE = 9
    MOD_LFO_TO_CUTOFF = 10
    MOD_ENVELOPE_TO_CUTOFF = 11
    END_COARSE_OFFSET = 12
    MOD_LFO_TO_VOLUME = 13
    PAN = 17
    MOD_LFO_DELAY = 21
    MOD_LFO_FREQUENCY = 22
    VIBRATO_DELAY = 23
    VIBRATO_FREQUENCY = 24
    MOD_ENVELOPE_DELAY = 25
    MOD_ENVELOPE_ATTACK = 26
    MOD_ENVELOPE_HOLD = 27
    MOD_ENVELOPE_DECAY = 28
    MOD_ENVELOPE_SUSTAIN = 29
    MOD_ENVELOPE_RELEASE = 30
    KEY_TO_MOD_ENVELOPE_HOLD = 31
    KEY_TO_MOD_ENVELOPE_DECAY = 32
    VOLUME_DELAY = 33
    VOLUME_ATTACK = 34
    VOLUME_HOLD = 35
    VOLUME_DECAY = 36
    VOLUME_SUSTAIN = 37
    VOLUME_RELEASE = 38
    KEY_TO_VOLUME_HOLD = 39
    KEY_TO_VOLUME_DECAY = 40
    INSTRUMENT = 41
    KEY_RANGE = 43
    VELOCITY_RANGE = 44
    LOOP_START_COARSE_OFFSET = 45
    FIXED_KEY = 46
    FIXED_VELOCITY = 47
    ATTENUATION = 48
    LOOP_END_COARSE_OFFSET = 50
    COARSE_TUNE = 51
    FINE_TUNE = 52
    SAMPLE = 53
    LOOP_MODE = 54
    CENTS_PER_KEY = 56
    EXCLUSIVE_CLASS = 57
    ROOT_KEY = 58


INSTANT_TIMECENTS = -12_000
OPEN_CUTOFF_CENTS = 13_500
UNSET = -1

_TIMES = (
    Generator.MOD_LFO_DELAY,
    Generator.VIBRATO_DELAY,
    Generator.MOD_ENVELOPE_DELAY,
    Generator.MOD_ENVELOPE_ATTACK,
    Generator.MOD_ENVELOPE_HOLD,
    Generator.MOD_ENVELOPE_DECAY,
    Generator.MOD_ENVELOPE_RELEASE,
    Generator.VOLUME_DELAY,
    Generator.VOLUME_ATTACK,
    Generator.VOLUME_HOLD,
    Generator.VOLUME_DECAY,
    Generator.VOLUME_RELEASE,
)

DEFAULTS: dict[int, float] = {
    **dict.fromkeys(Generator, 0),
    **dict.fromkeys(_TIMES, INSTANT_TIMECENTS),
    Generator.CUTOFF: OPEN_CUTOFF_CENTS,
    Generator.CENTS_PER_KEY: 100,
    Generator.FIXED_KEY: UNSET,
    Generator.FIXED_VELOCITY: UNSET,
    Generator.ROOT_KEY: UNSET,
}

ONLY_FOR_INSTRUMENTS = frozenset(
    {
        Generator.START_OFFSET,
        Generator.START_COARSE_OFFSET,
        Generator.END_OFFSET,
        Generator.END_COARSE_OFFSET,
        Generator.LOOP_START_OFFSET,
        Generator.LOOP_START_COARSE_OFFSET,
        Generator.LOOP_END_OFFSET,
        Generator.LOOP_END_COARSE_OFFSET,
        Generator.FIXED_KEY,
        Generator.FIXED_VELOCITY,
        Generator.LOOP_MODE,
        Generator.EXCLUSIVE_CLASS,
        Generator.ROOT_KEY,
    }
)
"""A preset that sets one of these is ignored."""
