"""Reads one track's bytes as events, as far as they can be read.

    00 90 3C 50   60 3C 00   00 FF 05 02 "la"      (0, 0x90, 60, 80), (96, 0x90, 60, 0), Meta(96, LYRIC, b"la")

mido gives the meaning of meta events. It does not frame them too, since it loses a whole file for one bad byte, and
takes too long to index thousands: see docs/dev/measurements.md.
"""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

TEXT = 0x01
COPYRIGHT = 0x02
TRACK_NAME = 0x03
INSTRUMENT_NAME = 0x04
LYRIC = 0x05
MARKER = 0x06
PORT = 0x21
TEMPO = 0x51
TIME_SIGNATURE = 0x58
KEY_SIGNATURE = 0x59
SYSTEM_EXCLUSIVE = 0xF0
"""Kept among the meta events, under this kind."""

_END_OF_TRACK = 0x2F
_META = 0xFF
_ESCAPE = 0xF7
_LONGEST_NUMBER = 0x0FFFFFFF
_SYSTEM_DATA_BYTES = {0xF1: 1, 0xF2: 2, 0xF3: 1}
_CHANNEL_EVENTS = re.compile(
    rb"""(?x)
    (?: [\x80-\xff]*+ . [\x80-\xbf\xe0-\xef] .. (?: [\x80-\xff]*+ . [\x00-\x7f] . )*+    # with two data bytes
      | [\x80-\xff]*+ . [\xc0-\xdf] . (?: [\x80-\xff]*+ . [\x00-\x7f] )*+                  # with one
    )*+
    """,
    re.DOTALL,
)

ChannelEvent = tuple[int, int, int, int]
"""A tick, a status byte and two data bytes."""


class Meta(NamedTuple):
    """An event that is for no channel."""

    tick: int
    kind: int
    data: bytes

    def decoded(self) -> Any:
        """Return mido's message for it; None if its data is not valid."""
        from mido.midifiles.meta import KeySignatureError, build_meta_message

        try:
            return build_meta_message(self.kind, self.data)
        except (KeySignatureError, ValueError, IndexError):
            return None


@dataclass
class MidiTrack:
    """The events of one track, in order."""

    events: list[ChannelEvent] = field(default_factory=list)
    metas: list[Meta] = field(default_factory=list)
    end_tick: int = 0
    fault: str = ""
    """Why the rest of it could not be read."""

    def of_kind(self, kind: int) -> list[Meta]:
        return [meta for meta in self.metas if meta.kind == kind]


class _Damaged(Exception):
    pass


def read_track(data: bytes, most_events: int = -1) -> MidiTrack:
    """Read a track. After `most_events` channel events, the others are passed over, and ticks are no longer true."""
    track = MidiTrack()
    try:
        _read_into(track, data, most_events)
    except IndexError:
        track.fault = "is cut off"
    except _Damaged:
        track.fault = "is damaged"
    track.end_tick = max((own[-1][0] for own in (track.events, track.metas) if own), default=0)
    return track


def _read_into(track: MidiTrack, data: bytes, most_events: int) -> None:
    """Add the events in `data` to the track. This runs once an event, so it is written flat."""
    events = track.events
    tick = offset = status = 0
    while offset < len(data):
        delta = data[offset]
        offset += 1
        if delta > 0x7F:
            delta, offset = _number(data, offset - 1)
        tick += delta
        byte = data[offset]
        if byte >= SYSTEM_EXCLUSIVE:
            offset = _read_system_event(track, data, offset, tick)
            if offset < 0:
                return
            continue
        if byte > 0x7F:
            status = byte
            offset += 1
        elif not status:
            raise _Damaged
        if 0xC0 <= status < 0xE0:
            event = (tick, status, min(data[offset], 0x7F), 0)
            offset += 1
        else:
            first = data[offset]
            second = data[offset + 1]
            event = (
                (tick, status, first, second)
                if first | second < 0x80
                else (tick, status, min(first, 0x7F), min(second, 0x7F))
            )
            offset += 2
        if len(events) != most_events:
            events.append(event)
        elif (passed := _CHANNEL_EVENTS.match(data, offset)) and passed.end() > offset:
            offset = passed.end()
    raise IndexError


def _read_system_event(track: MidiTrack, data: bytes, offset: int, tick: int) -> int:
    """Read an event that starts with 0xF0 or more. Return the offset after it, or -1 at the end of the track."""
    byte = data[offset]
    if byte not in (_META, SYSTEM_EXCLUSIVE, _ESCAPE):  # Recorded from a cable, and out of place in a file.
        return offset + 1 + _SYSTEM_DATA_BYTES.get(byte, 0)
    kind = data[offset + 1] if byte == _META else SYSTEM_EXCLUSIVE
    if kind == _END_OF_TRACK:
        track.metas.append(Meta(tick, kind, b""))
        return -1
    size, offset = _number(data, offset + 1 + (byte == _META))
    if offset + size > len(data):
        raise IndexError
    track.metas.append(Meta(tick, kind, data[offset : offset + size]))
    return offset + size


def _number(data: bytes, offset: int) -> tuple[int, int]:
    """Read a number of seven bits to the byte. Return it, and the offset after it."""
    number = 0
    while number <= _LONGEST_NUMBER:
        byte = data[offset]
        offset += 1
        number = number << 7 | byte & 0x7F
        if byte < 0x80:
            return number, offset
    raise _Damaged
