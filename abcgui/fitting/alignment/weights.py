"""The learned costs, and their file."""

import tomllib
from functools import cache
from pathlib import Path
from typing import TypeAlias

from .features import ENDING_FEATURES, FEATURES_OF, WORD_FEATURES

Weights: TypeAlias = dict[str, dict[str, float]]
"""By a syllable's trait, or `word` or `ending`, and then by feature."""

WEIGHTS_FILE = Path(__file__).with_name("weights.toml")
_HEADING = """\
# Costs for fitting words to notes, as natural logarithms of odds: 2.3 makes a choice ten times less likely.
# A table is a trait of a syllable, and a key a feature of the notes that it is sung to: see features.py.
# Written by `python -m abcgui.fitting.alignment.learn`; docs/fitting.md credits the songs that they come from.
"""


def zero_weights() -> Weights:
    names = FEATURES_OF | {"word": WORD_FEATURES, "ending": ENDING_FEATURES}
    return {table: dict.fromkeys(features, 0.0) for table, features in names.items()}


@cache
def shipped_weights() -> Weights:
    return tomllib.loads(WEIGHTS_FILE.read_text(encoding="utf-8"))


def weights_text(weights: Weights) -> str:
    lines = []
    for table, costs in weights.items():
        lines += ["", f"[{table}]", *(f"{name} = {round(cost, 2) + 0.0}" for name, cost in costs.items())]
    return _HEADING + "\n".join(lines) + "\n"
