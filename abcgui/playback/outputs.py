"""Which outputs there are, and opening the chosen one."""

from typing import NamedTuple

from .midi_port import MidiPortOutput, find_port, list_ports
from .output import Output, OutputError
from .synth_output import BUILT_IN, SynthOutput, synth_is_installed


class OutputChoice(NamedTuple):
    port: str = ""
    """Empty for the built-in synth."""
    soundfont: str = ""


class OutputInfo(NamedTuple):
    name: str
    is_port: bool
    problem: str = ""


def open_output(choice: OutputChoice) -> Output:
    """Raises OutputError. Where the built-in synth has no build, a MIDI port stands in for it."""
    if choice.port or not synth_is_installed():
        return MidiPortOutput(find_port(choice.port))
    return SynthOutput(choice.soundfont)


def list_outputs(*, try_synth: bool = False) -> list[OutputInfo]:
    """`try_synth` starts the built-in synth to see whether it has a device, which takes a moment."""
    synth = OutputInfo(BUILT_IN, False)
    if try_synth or not synth_is_installed():
        try:
            SynthOutput().close()
        except OutputError as error:
            synth = synth._replace(problem=str(error))
    try:
        return [synth, *(OutputInfo(port.name, True) for port in list_ports())]
    except OutputError as error:
        return [synth, OutputInfo("MIDI ports", True, str(error))]
