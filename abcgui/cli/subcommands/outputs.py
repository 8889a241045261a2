"""`abcgui outputs`: where sound can go, and why not."""

from argparse import Namespace

from ...playback import list_outputs
from ...playback.outputs.fonts import default_fonts, installed_fonts
from ...playback.outputs.synth.output import list_devices
from ..terminal import say


def run(arguments: Namespace) -> int:
    for output in list_outputs(try_synth=True):
        if output.problem:
            say(f"{output.name}: unavailable. {output.problem}")
        else:
            say(f"MIDI port: {output.name}" if output.is_port else f"{output.name}: ready")
    for name in list_devices():
        say(f"Sound device: {name}")
    default = default_fonts()[:1]
    for font in installed_fonts(in_documents=True):
        say(f"SoundFont: {font.path}{' (default)' if font in default else ''}")
    return 0
