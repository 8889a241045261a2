"""Whether the default fonts are in tune and even, as played and as made.

Pitch is measured twice: from the harmonics, as the calibration does, and from the period, which it never looks at.
"""

import sys
from pathlib import Path

import numpy as np
from support.songs import SHIPPED
from support.sound import between, cents_off, note, period_cents_off, pitch_harmonics, program, render

from abcgui import build_timeline, read_tunes
from abcgui.playback.outputs.fonts import default_fonts
from abcgui.sampler.calibration import Calibration
from abcgui.sampler.font import SoundFont
from abcgui.sampler.mixing import Instruments

from .calibrate import program_loudness
from .common import show

E2_TO_C6 = range(40, 85)
PIANO_ORGAN_STRINGS_CHOIR = {0, 19, 48, 52}
STRUCK_BARS = range(8, 15)  # Their partials are not harmonic, so they have no period.
SOUND_EFFECTS_START = 120
TARGET_CENTS = 10


def promised_programs():
    timelines = [build_timeline(tune.read()) for path in SHIPPED for tune in read_tunes(path)]
    return sorted({played.program for timeline in timelines for played in timeline.notes} | PIANO_ORGAN_STRINGS_CHOIR)


def errors_cents(instruments, number, key):
    sound = between(render(instruments, program(number) + note(key, velocity=90), 1.1, 52_800), 0.05, 1.1)
    by_harmonics, _ = cents_off(sound, key, pitch_harmonics(number))
    return by_harmonics, np.nan if number in STRUCK_BARS else period_cents_off(sound, key)


def report(what, instruments):
    notes = [(number, key) for number in promised_programs() for key in E2_TO_C6]
    errors = np.abs([errors_cents(instruments, number, key) for number, key in notes])
    for method, column in zip(("harmonics", "period"), errors.T, strict=True):
        out = [place for place, cents in zip(notes, column, strict=True) if cents > TARGET_CENTS]
        spread = f"median {np.nanmedian(column):.1f}, worst {np.nanmax(column):.1f} cents"
        programs = sorted({number for number, _ in out})
        show(
            f"{what}, by {method}",
            f"{len(out)} of {np.isfinite(column).sum()} notes out, of programs {programs}; {spread}",
        )
    levels = [program_loudness(instruments, number) for number in range(SOUND_EFFECTS_START)]
    show(f"{what}, loudest instrument over quietest", f"{max(levels) - min(levels):.1f} dB")


def main(paths):
    for path in paths:
        with SoundFont(path) as font:
            report(f"{path.name} as made", Instruments(font, Calibration()))
            report(f"{path.name} as played", Instruments(font))


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:]] or [font.path for font in default_fonts()])
