"""Turns a file's tracks into what is played: parts with their notes, the channels' controls, and the tempos.

A part is the notes of one channel in one track. Its ticks are the file's times `scale`.
"""

import re
from bisect import bisect_right
from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Sequence
from math import ceil, lcm, log10
from operator import attrgetter, itemgetter
from typing import NamedTuple

from ...music.timed_source import HEADROOM, VOLUME, ControlChange, SourceNote, usual_value
from .container import Container
from .controls import ChannelHistory
from .events import PORT, SYSTEM_EXCLUSIVE, TEMPO, MidiTrack

DRUM_CHANNEL = 9
_NOTE_ON = 0x90
_FIRST_OTHER_COMMAND = 0xA0
_WRITTEN_TICKS_PER_BEAT = 960
_USUAL_TEMPO = 120.0
_UNENDED_NOTE_BEATS = 4
_ROLAND_DRUM_PART = re.compile(rb"\x41.\x42\x12\x40([\x11-\x1f])\x15[\x01\x02]", re.DOTALL)
_FULL_POWER = 3.0
"""For the notes that start in one beat, each counting 1 at full velocity, this is as loud as needs no limiting."""


class MidiPart(NamedTuple):
    """The notes of one channel in one track, by their ticks."""

    track: int
    notes: tuple[SourceNote, ...]

    @property
    def is_drums(self) -> bool:
        return self.notes[0].channel == DRUM_CHANNEL

    @property
    def program(self) -> int:
        return self.notes[0].program


class Playing(NamedTuple):
    """A file's performance."""

    ticks_per_beat: int
    scale: int
    parts: list[MidiPart]
    controls: list[ControlChange]
    tempos: list[tuple[int, float]]
    unended_notes: int


def playing_of(tracks: Sequence[MidiTrack], container: Container) -> Playing:
    ticks_per_beat = lcm(container.ticks_per_beat, _WRITTEN_TICKS_PER_BEAT)
    scale = ticks_per_beat // container.ticks_per_beat
    channels = _channels(tracks)
    histories = _histories(tracks, channels, scale)
    drum_channels = {DRUM_CHANNEL, *_roland_drum_channels(tracks)}
    parts = []
    unended_notes = 0
    for index, track in enumerate(tracks):
        pairer = _NotePairer(track, _UNENDED_NOTE_BEATS * container.ticks_per_beat)
        unended_notes += pairer.unended
        for own_channel, spans in sorted(pairer.spans.items()):
            channel = channels[index][own_channel]
            notes = _notes(spans, scale, histories[channel], channel, channel in drum_channels)
            parts.append(MidiPart(index, tuple(notes)))
    controls = sorted((change for history in histories for change in history.changes), key=attrgetter("tick"))
    balance = _own_balance(parts, controls, ticks_per_beat)
    return Playing(ticks_per_beat, scale, parts, balance + controls, _tempos(tracks, container, scale), unended_notes)


def _channels(tracks: Sequence[MidiTrack]) -> list[list[int]]:
    """For each track, what becomes of its 16 channels. Those of a second port take any that are free."""
    ports = [next((meta.data[0] for meta in track.of_kind(PORT) if meta.data), 0) for track in tracks]
    if len(set(ports)) < 2:
        return [list(range(16))] * len(tracks)
    used = sorted(
        {
            (port, status & 0x0F)
            for port, track in zip(ports, tracks, strict=True)
            for _, status, _, _ in track.events
            if status & 0xF0 == _NOTE_ON
        }
    )
    free = sorted(set(range(16)) - {DRUM_CHANNEL} - {channel for _, channel in used})
    first_port: dict[int, int] = {}
    moved = {}
    for port, channel in used:
        if first_port.setdefault(channel, port) != port and channel != DRUM_CHANNEL and free:
            moved[port, channel] = free.pop(0)
    return [[moved.get((port, channel), channel) for channel in range(16)] for port in ports]


def _histories(tracks: Sequence[MidiTrack], channels: list[list[int]], scale: int) -> list[ChannelHistory]:
    histories = [ChannelHistory(channel) for channel in range(16)]
    events = [
        (tick, own[status & 0x0F], status & 0xF0, first, second)
        for track, own in zip(tracks, channels, strict=True)
        for tick, status, first, second in track.events
        if status >= _FIRST_OTHER_COMMAND
    ]
    for tick, channel, command, first, second in sorted(events, key=itemgetter(0)):
        histories[channel].follow(tick * scale, command, first, second)
    return histories


def _roland_drum_channels(tracks: Sequence[MidiTrack]) -> Iterator[int]:
    for track in tracks:
        for meta in track.of_kind(SYSTEM_EXCLUSIVE):
            if found := _ROLAND_DRUM_PART.match(meta.data):
                block = found[1][0] & 0x0F  # Block 0 is the tenth channel, so 1 to 9 come before it.
                yield block - 1 if block <= DRUM_CHANNEL else block


class _NotePairer:
    """Finds the end of each note in a track.

    Where a key is struck again before it is let go, the first note takes the first note-off. But if that key lacks
    some of its note-offs, striking it again ends the note, and one that is left over lasts a bar.
    """

    def __init__(self, track: MidiTrack, longest_unended_ticks: int) -> None:
        self.spans: dict[int, list[list[int]]] = defaultdict(list)
        """By channel: each note's tick, end tick, pitch and velocity."""
        self.unended = 0
        notes = [
            (tick, (status & 0x0F, pitch), velocity if status >= _NOTE_ON else 0)
            for tick, status, pitch, velocity in track.events
            if status < _FIRST_OTHER_COMMAND
        ]
        lacking = Counter(key for _, key, velocity in notes if velocity)
        lacking.subtract(Counter(key for _, key, velocity in notes if not velocity))
        held: dict[tuple[int, int], deque[list[int]]] = defaultdict(deque)
        for tick, key, velocity in notes:
            waiting = held[key]
            if not velocity:
                if waiting:
                    waiting.popleft()[1] = tick
                continue
            if waiting and lacking[key] > 0:
                self._end_unended(waiting.popleft(), key[0], tick)
            waiting.append([tick, tick + longest_unended_ticks, key[1], velocity])
            self.spans[key[0]].append(waiting[-1])
        for (channel, _), waiting in held.items():
            for span in waiting:
                self._end_unended(span, channel, track.end_tick if track.end_tick > span[0] else span[1])

    def _end_unended(self, span: list[int], channel: int, tick: int) -> None:
        span[1] = min(span[1], tick)
        self.unended += channel != DRUM_CHANNEL  # Drums need no note-offs.


def _notes(
    spans: list[list[int]], scale: int, history: ChannelHistory, channel: int, is_drums: bool
) -> Iterator[SourceNote]:
    """Yield a part's notes. Drums on any channel are moved to the one that every synth keeps for them."""
    silences = history.silences
    is_drums = is_drums or history.program_at(spans[0][0] * scale)[1]
    for start, end, pitch, velocity in spans:
        tick = start * scale
        end_tick = end * scale
        if silences and (later := bisect_right(silences, tick)) < len(silences):
            end_tick = min(end_tick, silences[later])
        program, _ = history.program_at(tick)
        yield SourceNote(
            tick, max(scale, end_tick - tick), pitch, velocity, program, DRUM_CHANNEL if is_drums else channel
        )


def _own_balance(parts: list[MidiPart], controls: list[ControlChange], ticks_per_beat: int) -> list[ControlChange]:
    """Return the controls that keep the file's balance, and turn a whole band down so that it need not be limited."""
    volumes: dict[int, int] = {}
    for _, channel, number, value in controls:
        if number == VOLUME:
            volumes[channel] = max(value, volumes.get(channel, 0))
    power_by_beat: defaultdict[int, float] = defaultdict(float)
    for part in parts:
        gain = volumes.get(part.notes[0].channel, usual_value(VOLUME)) / usual_value(VOLUME) / 127
        for note in part.notes:
            power_by_beat[note.tick // ticks_per_beat] += (gain * note.velocity) ** 4
    powers = sorted(power_by_beat.values())
    loud_power = powers[len(powers) * 9 // 10] if powers else 0.0
    decibels = ceil(10 * log10(max(1.0, loud_power / _FULL_POWER)))
    return [
        ControlChange(0, channel, HEADROOM, decibels + 1)
        for channel in sorted({part.notes[0].channel for part in parts})
    ]


def _tempos(tracks: Sequence[MidiTrack], container: Container, scale: int) -> list[tuple[int, float]]:
    if container.fixed_tempo:
        return [(0, container.fixed_tempo)]
    tempos = {0: _USUAL_TEMPO}
    for track in tracks:
        for meta in track.of_kind(TEMPO):
            if (message := meta.decoded()) and message.tempo:
                tempos[meta.tick * scale] = 60e6 / message.tempo
    return sorted(tempos.items())
