"""Finds the header and the tracks of a standard MIDI file, past whatever wraps or follows them."""

import struct
from typing import NamedTuple

from ...music import SongError
from ..recognising import MIDI_START, midi_start

MAX_MIDI_BYTES = 4 * 1024 * 1024
_MOST_TRACKS = 1024
_TRACK_START = b"MTrk"
_END_OF_TRACK = b"\xff\x2f\x00"
_HEADER = struct.Struct(">4sIHHH")
_CHUNK_HEADER_BYTES = 8
_TIMECODE = 0x8000
_DROP_FRAME_RATE = 29.97


class Container(NamedTuple):
    """What a MIDI file holds, not yet read."""

    tracks: tuple[bytes, ...]
    are_separate_songs: bool
    """It is of type 2."""
    ticks_per_beat: int
    fixed_tempo: float | None
    """For a file that counts in frames of film, the quarter notes a minute that keep its time."""
    missing_tracks: int


def container_of(data: bytes) -> Container:
    """Find a file's header and tracks. Raises SongError for what is not MIDI, or passes our limits."""
    if len(data) > MAX_MIDI_BYTES:
        raise SongError("the MIDI file passes the size limit of 4 MB")
    start = midi_start(data)
    if start is None:
        raise SongError(
            f"this is not a MIDI file: it does not start with {MIDI_START.decode()}" if data else "the file is empty"
        )
    if len(data) < start + _HEADER.size:
        raise SongError("the MIDI file is cut off within its header")
    _, _, kind, promised, division = _HEADER.unpack_from(data, start)
    tracks = _tracks(data, start + _HEADER.size)
    if not tracks:
        raise SongError("the MIDI file has no tracks; it may have been cut off")
    ticks_per_beat, fixed_tempo = _clock(division)
    return Container(tracks, kind == 2, ticks_per_beat, fixed_tempo, max(0, promised - len(tracks)))


def _tracks(data: bytes, offset: int) -> tuple[bytes, ...]:
    """Cut out the tracks. Lengths are often wrong, so one is believed only if a track's end lies there."""
    tracks: list[bytes] = []
    while (start := data.find(_TRACK_START, offset)) >= 0:
        if len(tracks) == _MOST_TRACKS:
            raise SongError(f"the MIDI file passes the limit of {_MOST_TRACKS:,} tracks")
        body = start + _CHUNK_HEADER_BYTES
        offset = body + int.from_bytes(data[start + len(_TRACK_START) : body])
        if not data.startswith(_END_OF_TRACK, offset - len(_END_OF_TRACK)):
            following = data.find(_TRACK_START, body)
            offset = following if following >= 0 else len(data)
        tracks.append(data[body:offset])
    return tuple(tracks)


def _clock(division: int) -> tuple[int, float | None]:
    ticks = division & 0xFF if division & _TIMECODE else division
    if not ticks:
        raise SongError("the MIDI file's header is damaged: its beat has no ticks")
    if not division & _TIMECODE:
        return ticks, None
    frames = 256 - (division >> 8)
    ticks_per_second = ticks * (_DROP_FRAME_RATE if frames == 29 else frames)
    ticks_per_beat = max(1, round(ticks_per_second / 2))
    return ticks_per_beat, 60 * ticks_per_second / ticks_per_beat
