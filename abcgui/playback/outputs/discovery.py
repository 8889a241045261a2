"""Which outputs there are, and opening the chosen one."""

from typing import NamedTuple

from .interface import Output, OutputError
from .midi_port import MidiPortOutput, find_port, list_ports
from .synth.output import BUILT_IN, SynthOutput
from .synth.protocol import OpenSynth


class OutputChoice(NamedTuple):
    """Where the user wants the sound, and what is to make it."""

    port: str = ""
    """Empty for the built-in synth, which is what the rest are for."""
    soundfont: str = ""
    """Empty for the default."""
    device: str = ""
    """Empty for the system's own choice."""
    reverb: bool = True


class OutputInfo(NamedTuple):
    """An output that can be offered or, with a `problem`, the reason that it cannot."""

    name: str
    is_port: bool
    problem: str = ""


def open_output(choice: OutputChoice) -> Output:
    """Open the chosen output. Raises OutputError."""
    if choice.port:
        return MidiPortOutput(find_port(choice.port))
    return SynthOutput(OpenSynth(choice.soundfont, choice.device, choice.reverb))


def list_outputs(*, try_synth: bool = False) -> list[OutputInfo]:
    """List the outputs. `try_synth` starts the built-in synth to see whether it has a device, which takes a moment."""
    synth = OutputInfo(BUILT_IN, is_port=False, problem=_synth_problem() if try_synth else "")
    try:
        return [synth, *(OutputInfo(port.name, is_port=True) for port in list_ports())]
    except OutputError as error:
        return [synth, OutputInfo("MIDI ports", is_port=True, problem=str(error))]


def _synth_problem() -> str:
    try:
        synth = open_output(OutputChoice())
    except OutputError as error:
        return str(error)
    synth.close()
    return synth.problem
