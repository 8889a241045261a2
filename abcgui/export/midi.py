"""Standard MIDI files, and the karaoke kind."""

import io
from collections.abc import Iterator
from math import ceil, gcd
from typing import Any

import mido

from ..music import Key, Meter
from ..music.pitch import fifths_name
from ..playback.channels import channel_owners, levels
from ..playback.output import VOLUME_CONTROL
from ..timeline import sung_lines
from .request import ExportError, ExportRequest

_MAX_RESOLUTION = 0x7FFF
_FALLBACK_RESOLUTION = 30_240  # 2^5 * 3^3 * 5 * 7
_MAX_MICROSECONDS_PER_BEAT = 0xFFFFFF
_MAX_DELTA_TICKS = 0x0FFFFFFF
_NOTE_OFF, _SETTING, _NOTE_ON = range(3)

_Entry = tuple[int, int, Any]
"""A tick of the Timeline, the order within that tick, and a message."""


def midi_bytes(request: ExportRequest, *, karaoke: bool = False) -> bytes:
    timeline = request.timeline
    microseconds = [rate * timeline.ticks_per_beat * 1e6 / request.speed for rate in timeline.tempo.seconds_per_tick]
    # MIDI has a slowest tempo. Below it, each beat is written as several faster ones.
    stretch = ceil(max(microseconds) / _MAX_MICROSECONDS_PER_BEAT)
    tracks = [list(_conductor(request, [max(1, round(beat / stretch)) for beat in microseconds]))]
    if karaoke:
        tracks[0].append((0, _SETTING, mido.MetaMessage("text", text="@KMIDI KARAOKE FILE")))
        tracks.append(list(_karaoke_words(request)))
    tracks += _voices(request)
    resolution = _resolution(timeline.ticks_per_beat, tracks)
    file = mido.MidiFile(type=1, ticks_per_beat=resolution, charset="utf-8")
    for entries in tracks:
        entries.sort(key=lambda entry: entry[:2])
        entries.append((timeline.length_ticks, _SETTING, mido.MetaMessage("end_of_track")))
        file.tracks.append(_track(entries, resolution * stretch, timeline.ticks_per_beat))
    buffer = io.BytesIO()
    file.save(file=buffer)
    return buffer.getvalue()


def _resolution(ticks_per_beat: int, tracks: list[list[_Entry]]) -> int:
    if ticks_per_beat > _MAX_RESOLUTION:
        ticks_per_beat //= gcd(ticks_per_beat, *{tick for entries in tracks for tick, _, _ in entries})
    return ticks_per_beat if ticks_per_beat <= _MAX_RESOLUTION else _FALLBACK_RESOLUTION


def _track(entries: list[_Entry], file_ticks: int, timeline_ticks: int) -> Any:
    track, written = mido.MidiTrack(), 0
    for tick, _, message in entries:
        absolute = max(written, (2 * tick * file_ticks + timeline_ticks) // (2 * timeline_ticks))
        if absolute - written > _MAX_DELTA_TICKS:
            raise ExportError("the song has a note or rest longer than a MIDI file can hold")
        message.time, written = absolute - written, absolute
        track.append(message)
    return track


def _conductor(request: ExportRequest, microseconds_per_beat: list[int]) -> Iterator[_Entry]:
    yield 0, _SETTING, mido.MetaMessage("track_name", name=request.title)
    for tick, tempo in zip(request.timeline.tempo.ticks, microseconds_per_beat, strict=True):
        yield tick, _SETTING, mido.MetaMessage("set_tempo", tempo=tempo)
    meter = key = None
    for bar in request.timeline.bars:
        if bar.meter != meter and (signature := _time_signature(bar.meter)):
            yield (
                bar.tick,
                _SETTING,
                mido.MetaMessage("time_signature", numerator=signature[0], denominator=signature[1]),
            )
        if bar.key != key:
            yield bar.tick, _SETTING, mido.MetaMessage("key_signature", key=_key_name(bar.key))
        meter, key = bar.meter, bar.key


def _time_signature(meter: Meter) -> tuple[int, int] | None:
    """MIDI's denominators are powers of two; a meter that cannot be put so is left out."""
    if not meter.bar_length:
        return None
    options = (meter.numerator, meter.denominator), (meter.bar_length / 4).as_integer_ratio()
    return next(((top, bottom) for top, bottom in options if top < 256 and bottom.bit_count() == 1), None)


def _key_name(key: Key) -> str:
    """MIDI knows major and minor only, so a mode is written as the major key with its signature."""
    fifths = key.fifths if abs(key.fifths) <= 7 else (key.fifths + 6) % 12 - 6
    return fifths_name(fifths + 3) + "m" if key.mode == "minor" else fifths_name(fifths)


def _voices(request: ExportRequest) -> list[list[_Entry]]:
    timeline, mix = request.timeline, request.mix
    tracks: dict[str, list[_Entry]] = {
        part.id: [(0, _SETTING, mido.MetaMessage("track_name", name=part.name or part.id))] for part in timeline.parts
    }
    owners = channel_owners(timeline)
    programs: dict[int, int] = {}
    for note in timeline.notes:
        if not mix.volume(note.voice):
            continue
        entries, channel, program = tracks[note.voice], note.channel, mix.program(note)
        volume, velocity = levels(note, mix, owners)
        if channel not in programs:
            entries.append(
                (0, _SETTING, mido.Message("control_change", channel=channel, control=VOLUME_CONTROL, value=volume))
            )
        if programs.get(channel) != program:
            tick, order = (note.tick, _NOTE_ON) if channel in programs else (0, _SETTING)
            entries.append((tick, order, mido.Message("program_change", channel=channel, program=program)))
            programs[channel] = program
        entries.append(
            (note.tick, _NOTE_ON, mido.Message("note_on", channel=channel, note=note.pitch, velocity=velocity))
        )
        end = note.tick + max(1, note.held_ticks)
        entries.append((end, _NOTE_OFF, mido.Message("note_off", channel=channel, note=note.pitch)))
    for voice in {syllable.voice for syllable in timeline.syllables}:
        for line in sung_lines(timeline, voice):
            for syllable, text in zip(line.syllables, (*line.pieces[:-1], line.pieces[-1] + "\r"), strict=True):
                tracks[voice].append((syllable.tick, _SETTING, mido.MetaMessage("lyrics", text=text)))
    return list(tracks.values())


def _karaoke_words(request: ExportRequest) -> Iterator[_Entry]:
    """A backslash starts a page and a slash a line, so those may not start a syllable's own text."""
    yield 0, _SETTING, mido.MetaMessage("track_name", name="Words")
    for credit in filter(None, (request.title, request.piece.signature.composer)):
        yield 0, _SETTING, mido.MetaMessage("text", text=f"@T{credit}")
    for number, line in enumerate(sung_lines(request.timeline, request.lyric_voice)):
        lead = "\\" if line.heading or not number else "/"
        for syllable, text in zip(line.syllables, line.pieces, strict=True):
            guard = "\u200b" if text.startswith(("/", "\\", "@")) else ""
            yield syllable.tick, _SETTING, mido.MetaMessage("text", text=lead + guard + text)
            lead = ""
