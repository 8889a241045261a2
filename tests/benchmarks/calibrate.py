"""Measures fonts' tuning and levels, and writes their corrections into abcgui/sampler/calibrations.

cd tests && python -m benchmarks.calibrate [FONT...]
"""

import json
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np
from support.sound import between, cents_off, loudness_decibels, note, pitch_harmonics, program, render

from abcgui.playback.outputs.fonts import default_fonts
from abcgui.sampler.calibration import FOLDER, Calibration, region_name
from abcgui.sampler.font import SoundFont
from abcgui.sampler.mixing import Instruments

TIMPANI = 47
ORCHESTRA_HIT = 55
EFFECTS = range(96, 104)
PITCHED_PROGRAMS = [number for number in range(112) if number not in (TIMPANI, ORCHESTRA_HIT, *EFFECTS)]
TUNED_KEYS = range(36, 91)
VELOCITIES = (40, 70, 90, 120)
TOLERATED_CENTS = 3
LEAST_HARMONIC_SHARE = 0.1
ROUNDS = 3

LEVEL_KEYS = (48, 55, 60, 67, 72, 79)
BASS_LEVEL_KEYS = (36, 40, 43, 48, 55)
BASSES = (*range(32, 40), 43, TIMPANI, 58)
TARGET_DECIBELS = -25  # Four voices then peak a little under the limiter.
WIDEST_TRIM_DECIBELS = 15


def program_loudness(instruments, number):
    keys = BASS_LEVEL_KEYS if number in BASSES else LEVEL_KEYS
    sounds = (render(instruments, program(number) + note(key, velocity=90), 1.0) for key in keys)
    return float(np.mean([loudness_decibels(sound) for sound in sounds]))


def note_groups(font, number):
    """The keys and velocities that sound each set of regions."""
    groups = defaultdict(dict)
    for key in TUNED_KEYS:
        for velocity in VELOCITIES:
            names = frozenset(region_name(region) for region in font.regions((0, number), key, velocity))
            groups[names].setdefault(key, velocity)
    return {names: list(notes.items()) for names, notes in groups.items() if names}


def group_error_cents(instruments, number, notes):
    """Midway between the errors of its lowest, middle and highest notes. 0 where no pitch can be told."""
    errors = []
    for key, velocity in {notes[0], notes[len(notes) // 2], notes[-1]}:
        sound = render(instruments, program(number) + note(key, velocity=velocity), 1.1, block_frames=52_800)
        cents, share = cents_off(between(sound, 0.05, 1.1), key, pitch_harmonics(number))
        if share > LEAST_HARMONIC_SHARE:
            errors.append(cents)
    return (min(errors) + max(errors)) / 2 if errors else 0.0


def retune(font, number):
    """Whole notes are measured, not samples, so that layers detuned on purpose stay as far apart."""
    groups = note_groups(font, number)
    corrections = defaultdict(float)
    for _ in range(ROUNDS):
        instruments = Instruments(font, Calibration(retune_cents={number: dict(corrections)}))
        errors = {names: group_error_cents(instruments, number, notes) for names, notes in groups.items()}
        out_of_tune = {name for names, cents in errors.items() if abs(cents) > TOLERATED_CENTS for name in names}
        for name in out_of_tune:
            corrections[name] -= np.mean([cents for names, cents in errors.items() if name in names])
        groups = {names: notes for names, notes in groups.items() if names & out_of_tune}
    return {name: round(cents) for name, cents in sorted(corrections.items()) if round(cents)}


def calibration_text(font):
    as_made = Instruments(font, Calibration())
    trims = [TARGET_DECIBELS - program_loudness(as_made, number) for number in range(128)]
    trims = np.clip(trims, -WIDEST_TRIM_DECIBELS, WIDEST_TRIM_DECIBELS).round(1)
    lines = [
        f"# Measured corrections for {font.path.name}. Written by tests/benchmarks/calibrate.py.",
        f"drum_decibels = {np.median(trims):.1f}",
        "program_decibels = [",
        *("    " + " ".join(f"{trim:5.1f}," for trim in family) for family in trims.reshape(16, 8)),
        "]",
        "",
        "[retune_cents]",
    ]
    for number in PITCHED_PROGRAMS:
        if corrections := retune(font, number):
            pairs = ", ".join(f"{json.dumps(name)} = {cents}" for name, cents in corrections.items())
            lines.append(f"{number} = {{ {pairs} }}")
    return "\n".join(lines) + "\n"


def main(paths):
    for path in paths:
        with SoundFont(path) as font:
            (FOLDER / f"{font.fingerprint}.toml").write_text(calibration_text(font), encoding="utf-8")


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:]] or [font.path for font in default_fonts()])
