"""Timeline to sound.

`sequencer` turns a Timeline into timed MIDI messages, with `channels`, `clicks` and a `lead_in`.
The `scheduler` starts a `run`, which hands them on time to the `output` in its `outlet`, and tells its `listener`.
`choices` are what a singer sets for a song.
`thread` runs the scheduler on a QThread, and is the only module here that uses Qt.
`outputs` finds and opens the built-in `synth`, with one of the `fonts`, or a `midi_port`, with `midi_names`
and `jack_server`.
"""

from ..sampler.messages import Message
from .listener import Listener, State
from .output import Output, OutputError, SilentOutput
from .outputs import OutputChoice, OutputInfo, list_outputs, open_output
from .scheduler import Scheduler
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
