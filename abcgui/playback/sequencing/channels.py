"""Tracks what each MIDI channel has been told, and which of its notes are sounding."""

import heapq
from copy import copy
from math import inf

from ...music.timed_source import BANK, BANK_VARIATION, PEDAL, SOSTENUTO, VOLUME, usual_value
from ...sampler.messages import CONTROL_CHANGE, NOTE_OFF, NOTE_ON, PROGRAM_CHANGE, VOLUME_CONTROL, Message
from ...timeline import DRUM_CHANNEL, Mix, TimedNote, Timeline
from .controls import ControlValues, control_messages

PEDALS = (PEDAL, SOSTENUTO)


def channel_owners(timeline: Timeline) -> dict[int, str]:
    """The voice of each channel that has only one. Voices that share a channel cannot use its volume."""
    owners: dict[int, str] = {}
    for channel, voice in {(note.channel, note.voice) for note in timeline.notes}:
        owners[channel] = "" if channel in owners or channel == DRUM_CHANNEL else voice
    return {channel: voice for channel, voice in owners.items() if voice}


def mixed_volume(channel: int, own_volume: int, mix: Mix, owners: dict[int, str]) -> int:
    """Return a channel's volume: the song's own, scaled by the mixer if the channel has one voice."""
    return round(own_volume * mix.volume(owners[channel])) if channel in owners else own_volume


def mixed_velocity(note: TimedNote, mix: Mix, owners: dict[int, str]) -> int:
    """Return a note's velocity, scaled by the mixer if its channel's volume cannot be."""
    return note.velocity if note.channel in owners else max(1, round(note.velocity * mix.volume(note.voice)))


class Channels:
    """What each MIDI channel has been told, and its sounding notes.

    Times named `seconds` are those of the run; `ends` are those of the song.
    """

    def __init__(self, owners: dict[int, str]) -> None:
        self.messages: list[Message] = []
        self._owners = owners
        self._programs: dict[int, int] = {}
        self._volumes: dict[int, int] = {}
        self._controls: ControlValues = {}
        self._sounding: dict[tuple[int, int], tuple[float, str]] = {}
        self._endings: list[tuple[float, int, int]] = []

    @property
    def next_end(self) -> float:
        return self._endings[0][0] if self._endings else inf

    def fork(self) -> "Channels":
        """A copy that goes its own way from here."""
        forked = copy(self)
        forked.messages = list(self.messages)
        forked._programs = dict(self._programs)
        forked._volumes = dict(self._volumes)
        forked._controls = dict(self._controls)
        forked._sounding = dict(self._sounding)
        forked._endings = list(self._endings)
        return forked

    def take_messages(self) -> list[Message]:
        messages = self.messages
        self.messages = []
        return messages

    def strike(self, note: TimedNote, mix: Mix, seconds: float, ends: float) -> None:
        channel = note.channel
        key = channel, note.pitch
        program = mix.program(note)
        if self._programs.get(channel) != program:
            self._programs[channel] = program
            self.messages.append(Message(seconds, PROGRAM_CHANGE, channel, program))
        self._set_volume(channel, mix, seconds)
        if key in self._sounding:  # A channel has one of each pitch: strike it again, and hold it for both.
            ends = max(ends, self._sounding[key][0])
            self._release(key, seconds)
        self._sounding[key] = ends, note.voice
        heapq.heappush(self._endings, (ends, *key))
        self.messages.append(Message(seconds, NOTE_ON, channel, note.pitch, mixed_velocity(note, mix, self._owners)))

    def set_control(self, channel: int, number: int, value: int, mix: Mix, seconds: float) -> None:
        if self._controls.get((channel, number), usual_value(number)) == value:
            return
        self._controls[channel, number] = value
        if number == VOLUME:
            self._set_volume(channel, mix, seconds)
        else:
            self.messages += control_messages(seconds, channel, number, value)
        if number in (BANK, BANK_VARIATION):  # A synth changes bank only with the next program.
            self._programs.pop(channel, None)

    def set_controls(self, values: ControlValues, mix: Mix, seconds: float) -> None:
        """Give every control the value that it has in `values`, or else its usual one."""
        for channel, number in {**self._controls, **values}:
            self.set_control(channel, number, values.get((channel, number), usual_value(number)), mix, seconds)

    def end_next(self, seconds: float) -> None:
        ends, channel, pitch = heapq.heappop(self._endings)
        if self._sounding.get((channel, pitch), (inf,))[0] == ends:
            self._release((channel, pitch), seconds)

    def release_voices(self, voices: set[str], seconds: float) -> None:
        """End the notes of some voices, also those that a pedal holds. A shared channel's pedal lets go of all."""
        for key in [key for key, (_, voice) in self._sounding.items() if voice in voices]:
            self._release(key, seconds)
        for channel, pedal in self._pedals_down() if voices else ():
            if channel not in self._owners or self._owners[channel] in voices:
                self.messages += control_messages(seconds, channel, pedal, 0)
                self.messages += control_messages(seconds, channel, pedal, self._controls[channel, pedal])

    def release_all(self, seconds: float) -> None:
        for key in list(self._sounding):
            self._release(key, seconds)
        self._endings.clear()
        for channel, pedal in self._pedals_down():
            self.set_control(channel, pedal, 0, Mix(), seconds)

    def remix(self, mix: Mix, seconds: float) -> None:
        for channel in list(self._volumes):
            self._set_volume(channel, mix, seconds)

    def _pedals_down(self) -> list[tuple[int, int]]:
        return [key for key, value in self._controls.items() if value and key[1] in PEDALS]

    def _set_volume(self, channel: int, mix: Mix, seconds: float) -> None:
        own_volume = self._controls.get((channel, VOLUME), usual_value(VOLUME))
        volume = mixed_volume(channel, own_volume, mix, self._owners)
        if self._volumes.get(channel) != volume:
            self._volumes[channel] = volume
            self.messages.append(Message(seconds, CONTROL_CHANGE, channel, VOLUME_CONTROL, volume))

    def _release(self, key: tuple[int, int], seconds: float) -> None:
        del self._sounding[key]
        self.messages.append(Message(seconds, NOTE_OFF, *key))
