"""A region's generators for one note, brought within their ranges and into plain units."""

from dataclasses import dataclass
from math import sqrt
from typing import NamedTuple

from ..font import Generator, Region, Sample
from ..font.generators import INSTANT_TIMECENTS, OPEN_CUTOFF_CENTS
from ..font.modulators import Touch
from ..signals import SAMPLE_RATE
from .envelopes import Envelope, Lfo
from .low_pass import CUTOFF_NOTCH_CENTS, ZERO_CENTS_HERTZ
from .waveform import Looping, WaveformCut

Settings = dict[int, float]

_COARSE_OFFSET_FRAMES = 32_768
_LOOPING = {1: Looping.ALWAYS, 3: Looping.UNTIL_RELEASE}
_LONGEST_TIMECENTS = 8000
_SHORTEST_RELEASE_SECONDS = 0.016  # Any shorter clicks.
_WIDEST_SWEEP_CENTS = 12_000
_FLAT_RESPONSE_DECIBELS = 3.01  # With no resonance, the filter is this far down at its cutoff.


class Sweep(NamedTuple):
    """A pitch or a cutoff, and how far each source of movement takes it."""

    cents: float
    envelope_cents: float
    lfo_cents: float
    vibrato_cents: float = 0.0


class Tone(NamedTuple):
    """How a recording is pitched and filtered. Notes of one key mostly share it, however hard they are struck."""

    root_speed: float
    """Frames of the recording for each frame of output, at a `pitch` of 0 cents."""
    pitch: Sweep
    cutoff: Sweep | None
    """None where the filter is always open."""
    filter_quality: float
    mod_envelope: Envelope
    mod_lfo: Lfo
    vibrato: Lfo

    @property
    def follows_its_envelope(self) -> bool:
        return bool(self.pitch.envelope_cents or (self.cutoff and self.cutoff.envelope_cents))


class Swell(NamedTuple):
    """How a voice's loudness rises and falls."""

    envelope: Envelope
    tremolo_centibels: float
    lfo: Lfo


@dataclass(frozen=True, slots=True, eq=False)
class Patch:
    """All that a voice needs, apart from the recording itself."""

    cut: WaveformCut
    start_frame: int
    tone: Tone
    swell: Swell
    gain: float
    pan: float
    """From -1 on the left to 1 on the right."""
    exclusive_class: int
    """A note ends the others of its class on its channel, as a closed hi-hat ends an open one. 0 is none."""


def patch_for(region: Region, touch: Touch, retune_cents: float = 0.0, trim_decibels: float = 0.0) -> Patch:
    settings = region.settings(touch)
    resonance_decibels = round(_within(settings[Generator.RESONANCE], 0, 960)) / 10
    quality = 10 ** ((resonance_decibels - _FLAT_RESPONSE_DECIBELS) / 20)
    decibels = trim_decibels - _within(settings[Generator.ATTENUATION], 0, 1440) / 10
    mod_lfo = _lfo(settings, Generator.MOD_LFO_DELAY, Generator.MOD_LFO_FREQUENCY)
    return Patch(
        cut=_cut(region.sample, settings),
        start_frame=max(0, _offset(settings, Generator.START_OFFSET, Generator.START_COARSE_OFFSET)),
        tone=Tone(
            root_speed=region.sample.rate / SAMPLE_RATE,
            pitch=_pitch(region.sample, settings, retune_cents),
            cutoff=_cutoff(settings),
            filter_quality=quality,
            mod_envelope=_envelope(settings, Generator.MOD_ENVELOPE_DELAY),
            mod_lfo=mod_lfo,
            vibrato=_lfo(settings, Generator.VIBRATO_DELAY, Generator.VIBRATO_FREQUENCY),
        ),
        swell=Swell(
            envelope=_envelope(settings, Generator.VOLUME_DELAY),
            tremolo_centibels=_within(settings[Generator.MOD_LFO_TO_VOLUME], -960, 960),
            lfo=mod_lfo,
        ),
        gain=10 ** (decibels / 20) / sqrt(quality),  # Half of a resonant peak's height is taken off the whole.
        pan=settings[Generator.PAN] / 500,
        exclusive_class=int(settings[Generator.EXCLUSIVE_CLASS]),
    )


def _within(value: float, lowest: float, highest: float) -> float:
    return min(max(value, lowest), highest)


def _seconds(timecents: float) -> float:
    return float(2 ** (_within(timecents, INSTANT_TIMECENTS, _LONGEST_TIMECENTS) / 1200))


def _offset(settings: Settings, fine: Generator, coarse: Generator) -> int:
    return int(settings[fine]) + _COARSE_OFFSET_FRAMES * int(settings[coarse])


def _depth(settings: Settings, generator: Generator) -> float:
    return _within(settings[generator], -_WIDEST_SWEEP_CENTS, _WIDEST_SWEEP_CENTS)


def _cut(sample: Sample, settings: Settings) -> WaveformCut:
    return WaveformCut(
        sample=sample,
        looping=_LOOPING.get(int(settings[Generator.LOOP_MODE]) & 3, Looping.NEVER),
        end_offset=_offset(settings, Generator.END_OFFSET, Generator.END_COARSE_OFFSET),
        loop_start_offset=_offset(settings, Generator.LOOP_START_OFFSET, Generator.LOOP_START_COARSE_OFFSET),
        loop_end_offset=_offset(settings, Generator.LOOP_END_OFFSET, Generator.LOOP_END_COARSE_OFFSET),
    )


def _pitch(sample: Sample, settings: Settings, retune_cents: float) -> Sweep:
    root_key = settings[Generator.ROOT_KEY] if 0 <= settings[Generator.ROOT_KEY] < 128 else sample.root_key
    keys_above_root = settings[Generator.FIXED_KEY] - root_key + sample.correction_cents / 100
    tuning_cents = 100 * settings[Generator.COARSE_TUNE] + settings[Generator.FINE_TUNE] + retune_cents
    cents = keys_above_root * settings[Generator.CENTS_PER_KEY] + tuning_cents
    return Sweep(
        cents=_within(cents, -2 * _WIDEST_SWEEP_CENTS, 2 * _WIDEST_SWEEP_CENTS),
        envelope_cents=_depth(settings, Generator.MOD_ENVELOPE_TO_PITCH),
        lfo_cents=_depth(settings, Generator.MOD_LFO_TO_PITCH),
        vibrato_cents=_depth(settings, Generator.VIBRATO_TO_PITCH),
    )


def _cutoff(settings: Settings) -> Sweep | None:
    cutoff = Sweep(
        cents=_in_notches(settings[Generator.CUTOFF]),
        envelope_cents=_in_notches(_depth(settings, Generator.MOD_ENVELOPE_TO_CUTOFF)),
        lfo_cents=_depth(settings, Generator.MOD_LFO_TO_CUTOFF),
    )
    lowest_cents = cutoff.cents + min(cutoff.envelope_cents, 0) - abs(cutoff.lfo_cents)
    is_open = lowest_cents >= OPEN_CUTOFF_CENTS and settings[Generator.RESONANCE] <= 0
    return None if is_open else cutoff


def _in_notches(cents: float) -> float:
    """The filter moves in notches anyway, and so more velocities share a tone."""
    return round(cents / CUTOFF_NOTCH_CENTS) * CUTOFF_NOTCH_CENTS


def _envelope(settings: Settings, first: Generator) -> Envelope:
    """Read an envelope from a region's settings.

    Both envelopes have the same eight generators in a row, starting with the delay.
    """
    delay, attack, hold, decay, sustain, release, key_to_hold, key_to_decay = (settings[first + n] for n in range(8))
    keys_below_middle_c = 60 - settings[Generator.FIXED_KEY]
    return Envelope(
        delay_seconds=_seconds(delay) if delay > INSTANT_TIMECENTS else 0.0,
        attack_seconds=_seconds(attack),
        hold_seconds=_seconds(hold + key_to_hold * keys_below_middle_c),
        decay_seconds=_seconds(decay + key_to_decay * keys_below_middle_c),
        sustain=_within(1 - sustain / 1000, 0, 1),
        release_seconds=max(_seconds(release), _SHORTEST_RELEASE_SECONDS),
    )


def _lfo(settings: Settings, delay: Generator, frequency: Generator) -> Lfo:
    hertz = ZERO_CENTS_HERTZ * 2 ** (_within(settings[frequency], -16_000, 4500) / 1200)
    return Lfo(_seconds(settings[delay]), hertz)
