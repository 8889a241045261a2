"""Timeline to sound.

`sequencer` turns a Timeline into timed MIDI messages; `scheduler` hands them to an `output` on time;
`thread` runs it on a QThread, and is the only module here that uses Qt. `outputs` finds and opens
the built-in synth (`synth_output`, `synth_process`, `synth_engine`) or a `midi_port`.
"""

from .output import Message, Output, OutputError, SilentOutput
from .outputs import OutputChoice, OutputInfo, list_outputs, open_output
from .scheduler import Listener, Scheduler, State
from .sequencer import Practice, Sequencer

__all__ = [
    "Listener",
    "Message",
    "Output",
    "OutputChoice",
    "OutputError",
    "OutputInfo",
    "Practice",
    "Scheduler",
    "Sequencer",
    "SilentOutput",
    "State",
    "list_outputs",
    "open_output",
]
