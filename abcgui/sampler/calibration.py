"""Corrections that put the default fonts in tune and their instruments at one level. Other fonts play as they are.

Each file in `calibrations` is named for a font's fingerprint, and is written by tests/benchmarks/calibrate.py.
"""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from .font import DRUM_BANK, Region, SoundFont

FOLDER = Path(__file__).with_name("calibrations")


@dataclass(frozen=True)
class Calibration:
    """What to add to a font's levels and pitches. An empty one leaves it as it was made."""

    program_decibels: Mapping[int, float] = field(default_factory=dict)
    drum_decibels: float = 0.0
    retune_cents: Mapping[int, Mapping[str, float]] = field(default_factory=dict)
    """By program, and then by `region_name`."""

    @staticmethod
    def of(font: SoundFont) -> "Calibration":
        path = FOLDER / f"{font.fingerprint}.toml"
        if not path.exists():
            return Calibration()
        saved = tomllib.loads(path.read_text(encoding="utf-8"))
        return Calibration(
            program_decibels=dict(enumerate(saved["program_decibels"])),
            drum_decibels=saved["drum_decibels"],
            retune_cents={int(program): regions for program, regions in saved["retune_cents"].items()},
        )

    def trim(self, preset: tuple[int, int]) -> float:
        """Return the correction to a preset's level, in decibels."""
        bank, program = preset
        return self.drum_decibels if bank == DRUM_BANK else self.program_decibels.get(program, 0.0)

    def retuning(self, preset: tuple[int, int], region: Region) -> float:
        """Return the correction to a region's pitch, in cents."""
        bank, program = preset
        return 0.0 if bank else self.retune_cents.get(program, {}).get(region_name(region), 0.0)


def region_name(region: Region) -> str:
    """Name a region by its sample and lowest key, since a font may tune one sample differently in two zones."""
    return f"{region.sample.name} @{region.instrument_zone.keys.start}"
