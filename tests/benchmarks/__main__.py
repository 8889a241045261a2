"""Runs the named benchmarks, or all of them, each in a process of its own. docs/dev/measurements.md has the methods."""

import compileall
import os
import subprocess
import sys
from pathlib import Path

NAMES = (
    "reading",
    "timeline",
    "musicxml",
    "fitting",
    "form",
    "scaling",
    "library",
    "window",
    "stalls",
    "editing",
    "midi",
    "midi_files",
    "midi_playing",
    "sound",
    "fidelity",
    "tuning",
    "controls",
    "singing",
    "singers",
    "video",
    "endurance",
)
TESTS = Path(__file__).resolve().parent.parent

if unknown := set(sys.argv[1:]) - set(NAMES):
    sys.exit(f"No such benchmark: {', '.join(unknown)}. There are: {', '.join(NAMES)}")
compileall.compile_dir(TESTS.parent / "abcgui", quiet=1)  # As installing does.
failed = False
for name in sys.argv[1:] or NAMES:
    print(f"\n== {name}", flush=True)
    command = [sys.executable, "-m", f"benchmarks.{name}"]
    failed |= bool(subprocess.run(command, env={**os.environ, "PYTHONPATH": str(TESTS)}).returncode)
sys.exit(failed)
