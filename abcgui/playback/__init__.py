"""Timeline to sound.

choices      what a singer sets for a song
sequencing   a Timeline as timed MIDI messages
transport    playing, pausing and moving, on time. Its `thread` is the only module here that uses Qt
outputs      the built-in synth and MIDI ports
"""

from ..sampler.messages import Message
from .outputs.discovery import OutputChoice, OutputInfo, list_outputs, open_output
from .outputs.interface import Output, OutputError, SilentOutput
from .sequencing.sequencer import Practice, Sequencer
from .transport.listener import Listener, State
from .transport.scheduler import Scheduler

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
