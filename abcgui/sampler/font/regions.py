"""Zones, and the regions that they make: a preset's zone laid over a zone of its instrument (section 9.4)."""

from typing import NamedTuple

from .generators import DEFAULTS, ONLY_FOR_INSTRUMENTS, UNSET, Generator
from .modulators import DEFAULT_MODULATORS, Modulator, Touch
from .samples import Sample
from .tables import Table

_WHOLE_RANGE = 127 << 8
# The first SoundFont cards applied only this much of the attenuation that a zone asks for, and fonts count on it.
_ATTENUATION_SCALE = 0.4


class Zone(NamedTuple):
    """Settings for some keys and velocities, with those of the global zone filled in."""

    target: int
    """The index of its instrument, in a preset, or of its sample, in an instrument."""
    keys: range
    velocities: range
    generators: dict[int, int]
    modulators: dict[tuple[int, int, int], Modulator]

    def covers(self, key: int, velocity: int) -> bool:
        return key in self.keys and velocity in self.velocities


class Region(NamedTuple):
    """One sample that a note sounds, and how."""

    instrument_name: str
    sample: Sample
    preset_zone: Zone
    instrument_zone: Zone

    def settings(self, touch: Touch) -> dict[int, float]:
        """Every generator's value for a note. `FIXED_KEY` is the key to sound, whether or not the zone fixes it."""
        values = {**DEFAULTS, **self.instrument_zone.generators}
        for generator, offset in self.preset_zone.generators.items():
            if generator in values and generator not in ONLY_FOR_INSTRUMENTS:
                values[generator] += offset
        values[Generator.ATTENUATION] *= _ATTENUATION_SCALE
        touch = touch._replace(
            key=_fixed_or(values[Generator.FIXED_KEY], touch.key),
            velocity=_fixed_or(values[Generator.FIXED_VELOCITY], touch.velocity),
        )
        for modulator in self._modulators():
            if modulator.target in values:  # Not one that feeds another modulator.
                values[modulator.target] += modulator.value(touch)
        values[Generator.FIXED_KEY] = touch.key
        return values

    def _modulators(self) -> list[Modulator]:
        """The instrument's replace the defaults, and the preset's add to both."""
        defaults = {modulator.identity: modulator for modulator in DEFAULT_MODULATORS}
        return [*(defaults | self.instrument_zone.modulators).values(), *self.preset_zone.modulators.values()]


def read_zones(bags: Table, generators: Table, modulators: Table, target: Generator) -> list[Zone]:
    """The zones of one preset or instrument. `bags` ends with the first bag of the next one."""
    zones = []
    shared_generators: dict[int, int] = {}
    shared_modulators: dict[tuple[int, int, int], Modulator] = {}
    for number in range(len(bags) - 1):
        own_generators = dict(generators[slice(*bags["first_generator"][number : number + 2])].tolist())
        records = modulators[slice(*bags["first_modulator"][number : number + 2])].tolist()
        own_modulators = {modulator.identity: modulator for modulator in map(Modulator._make, records)}
        if target in own_generators:
            zones.append(_zone(shared_generators | own_generators, shared_modulators | own_modulators, target))
        elif number == 0:  # A first zone that sounds nothing is the global one.
            shared_generators = {name: amount for name, amount in own_generators.items() if name in DEFAULTS}
            shared_modulators = own_modulators
    return zones


def _zone(generators: dict[int, int], modulators: dict[tuple[int, int, int], Modulator], target: Generator) -> Zone:
    return Zone(
        target=generators.pop(target) & 0xFFFF,
        keys=_range(generators.pop(Generator.KEY_RANGE, _WHOLE_RANGE)),
        velocities=_range(generators.pop(Generator.VELOCITY_RANGE, _WHOLE_RANGE)),
        generators=generators,
        modulators=modulators,
    )


def _range(amount: int) -> range:
    highest, lowest = divmod(amount & 0xFFFF, 256)
    return range(lowest, highest + 1)


def _fixed_or(fixed: float, played: int) -> int:
    return int(fixed) if UNSET < fixed < 128 else played
