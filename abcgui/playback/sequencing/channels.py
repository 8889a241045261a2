"""Tracks what each MIDI channel has been told, and which of its notes are sounding."""

import heapq
from copy import copy
from math import inf

from ...sampler.messages import CONTROL_CHANGE, NOTE_OFF, NOTE_ON, PROGRAM_CHANGE, VOLUME_CONTROL, Message
from ...timeline import DRUM_CHANNEL, Mix, TimedNote, Timeline

_FULL_VOLUME = 100


def channel_owners(timeline: Timeline) -> dict[int, str]:
    """The voice of each channel that has only one. Voices that share a channel cannot use its volume."""
    owners: dict[int, str] = {}
    for channel, voice in {(note.channel, note.voice) for note in timeline.notes}:
        owners[channel] = "" if channel in owners or channel == DRUM_CHANNEL else voice
    return {channel: voice for channel, voice in owners.items() if voice}


def levels(note: TimedNote, mix: Mix, owners: dict[int, str]) -> tuple[int, int]:
    """The channel volume and the velocity that give a note its place in the mix."""
    volume = mix.volume(note.voice)
    if note.channel in owners:
        return round(_FULL_VOLUME * volume), note.velocity
    return _FULL_VOLUME, max(1, round(note.velocity * volume))


class Channels:
    """What each MIDI channel has been told, and its sounding notes.

    Times named `seconds` are those of the run; `ends` are those of the song.
    """

    def __init__(self, owners: dict[int, str]) -> None:
        self.messages: list[Message] = []
        self._owners = owners
        self._programs: dict[int, int] = {}
        self._volumes: dict[int, int] = {}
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
        volume, velocity = levels(note, mix, self._owners)
        if self._programs.get(channel) != program:
            self._programs[channel] = program
            self.messages.append(Message(seconds, PROGRAM_CHANGE, channel, program))
        self._set_volume(channel, volume, seconds)
        if key in self._sounding:  # A channel has one of each pitch: strike it again, and hold it for both.
            ends = max(ends, self._sounding[key][0])
            self._release(key, seconds)
        self._sounding[key] = ends, note.voice
        heapq.heappush(self._endings, (ends, *key))
        self.messages.append(Message(seconds, NOTE_ON, channel, note.pitch, velocity))

    def end_next(self, seconds: float) -> None:
        ends, channel, pitch = heapq.heappop(self._endings)
        if self._sounding.get((channel, pitch), (inf,))[0] == ends:
            self._release((channel, pitch), seconds)

    def release_voices(self, voices: set[str], seconds: float) -> None:
        for key in [key for key, (_, voice) in self._sounding.items() if voice in voices]:
            self._release(key, seconds)

    def release_all(self, seconds: float) -> None:
        for key in list(self._sounding):
            self._release(key, seconds)
        self._endings.clear()

    def remix(self, mix: Mix, seconds: float) -> None:
        for channel, voice in self._owners.items():
            volume = round(_FULL_VOLUME * mix.volume(voice))
            if self._volumes.get(channel, volume) != volume:
                self._set_volume(channel, volume, seconds)

    def _set_volume(self, channel: int, volume: int, seconds: float) -> None:
        if self._volumes.get(channel) != volume:
            self._volumes[channel] = volume
            self.messages.append(Message(seconds, CONTROL_CHANGE, channel, VOLUME_CONTROL, volume))

    def _release(self, key: tuple[int, int], seconds: float) -> None:
        del self._sounding[key]
        self.messages.append(Message(seconds, NOTE_OFF, *key))
