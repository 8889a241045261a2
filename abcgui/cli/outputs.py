"""`abcgui outputs`: where sound can go, and why not."""

from argparse import Namespace

from ..playback import list_outputs
from .terminal import say


def run(arguments: Namespace) -> int:
    for output in list_outputs(try_synth=True):
        if output.problem:
            say(f"{output.name}: unavailable. {output.problem}")
        else:
            say(f"MIDI port: {output.name}" if output.is_port else f"{output.name}: ready")
    return 0
