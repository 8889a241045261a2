"""Writes standard MIDI files, with the words in the two forms that karaoke players read."""

import io
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from fractions import Fraction
from math import ceil, gcd
from pathlib import Path
from typing import Any, NamedTuple

import mido

from ..music import Key, Meter
from ..music.pitch import fifths_name
from ..music.timed_source import BANK, BANK_VARIATION, HEADROOM, VOLUME, usual_value
from ..playback.sequencing.channels import channel_owners, mixed_velocity, mixed_volume
from ..playback.sequencing.controls import control_messages
from ..sampler.messages import midi_bytes_of
from ..system.jobs import Progress
from ..timeline import SungLine, TimedBar, sung_lines
from .request import ExportError, ExportRequest
from .text import showable

_MAX_RESOLUTION = 0x7FFF
_FALLBACK_RESOLUTION = 30_240  # 2^5 * 3^3 * 5 * 7
_MAX_MICROSECONDS_PER_BEAT = 0xFFFFFF
_MAX_DELTA_TICKS = 0x0FFFFFFF
_MAX_METER_NUMERATOR = 255
_MOST_SHARPS_OR_FLATS = 7
SOFT_KARAOKE_HEADER = ("@KMIDI KARAOKE FILE", "@V0100")

_NEW_PAGE = "\\"
_NEW_LINE = "/"
_END_OF_LINE = "\r"
# Players take these for commands in either form, dmidiplayer even in mid-syllable, and there is no escape.
_WITHOUT_COMMANDS = str.maketrans({_NEW_PAGE: "|", _NEW_LINE: "|", "@": "(at)"})


class TimedText(NamedTuple):
    """The text of one event, at a tick of the Timeline."""

    tick: int
    text: str


class _Order(IntEnum):
    """What comes first among the messages of one tick."""

    NOTE_OFF = 0
    SETTING = 1
    NOTE_ON = 2


class _Entry(NamedTuple):
    tick: int
    order: _Order
    message: Any


class _Track:
    """Messages at ticks of the Timeline, added in any order."""

    def __init__(self, name: str) -> None:
        self.entries: list[_Entry] = []
        self.texts: list[str] = []
        self.add_meta(0, "track_name", name=self._noted(showable(name)))

    def add(self, tick: int, order: _Order, kind: str, **values: object) -> None:
        self.entries.append(_Entry(tick, order, mido.Message(kind, **values)))

    def add_control(self, tick: int, channel: int, number: int, value: int) -> None:
        for message in control_messages(0.0, channel, number, value):
            self.entries.append(_Entry(tick, _Order.SETTING, mido.Message.from_bytes(midi_bytes_of(*message[1:]))))

    def add_meta(self, tick: int, kind: str, **values: object) -> None:
        self.entries.append(_Entry(tick, _Order.SETTING, mido.MetaMessage(kind, **values)))

    def add_texts(self, kind: str, events: Iterable[TimedText]) -> None:
        for tick, text in events:
            self.add_meta(tick, kind, text=self._noted(text))

    def written(self, end_tick: int, file_ticks_per_beat: int, timeline_ticks_per_beat: int) -> Any:
        """Return the messages as mido's track.

        Times are rounded from the start of the song, so that rounding never adds up.
        """
        entries = sorted(self.entries, key=lambda entry: (entry.tick, entry.order))
        entries.append(_Entry(end_tick, _Order.SETTING, mido.MetaMessage("end_of_track")))
        track = mido.MidiTrack()
        previous = 0
        for entry in entries:
            nearest = (2 * entry.tick * file_ticks_per_beat + timeline_ticks_per_beat) // (2 * timeline_ticks_per_beat)
            delta = max(0, nearest - previous)
            if delta > _MAX_DELTA_TICKS:
                raise ExportError("the song has a note or rest longer than a MIDI file can hold")
            entry.message.time = delta
            track.append(entry.message)
            previous += delta
        return track

    def _noted(self, text: str) -> str:
        """Keep a text for choosing the encoding. Accents join their letters, as Windows-1252 has them."""
        self.texts.append(unicodedata.normalize("NFC", text))
        return self.texts[-1]


def write(request: ExportRequest, suffix: str, path: Path, progress: Progress) -> None:
    path.write_bytes(midi_bytes(request, karaoke=suffix == ".kar"))


def midi_bytes(request: ExportRequest, *, karaoke: bool = False) -> bytes:
    """A type 1 file: the conductor's track, with `karaoke` two for the words, and then one for each part."""
    timeline = request.timeline
    microseconds = [rate * timeline.ticks_per_beat * 1e6 / request.speed for rate in timeline.tempo.seconds_per_tick]
    # MIDI has a slowest tempo. Below it, each beat is written as several faster ones.
    slowing = ceil(max(microseconds) / _MAX_MICROSECONDS_PER_BEAT)
    tracks = [_conductor(request, [max(1, round(beat / slowing)) for beat in microseconds])]
    parts = _parts(request)
    lines = sung_lines(timeline, request.lyric_voice)
    if karaoke:
        tracks += _soft_karaoke(request, lines)
    elif lines:
        singer = lines[0].syllables[0].voice
        parts[singer].add_texts("lyrics", lyric_events(lines))
    tracks += parts.values()

    resolution = _resolution(timeline.ticks_per_beat, tracks)
    file = mido.MidiFile(type=1, ticks_per_beat=resolution, charset=_encoding(tracks))
    for track in tracks:
        file.tracks.append(track.written(timeline.length_ticks, resolution * slowing, timeline.ticks_per_beat))
    buffer = io.BytesIO()
    file.save(file=buffer)
    return buffer.getvalue()


def _encoding(tracks: Sequence[_Track]) -> str:
    """Choose the encoding of a MIDI file's text.

    A MIDI file cannot name its encoding. Players that do not guess assume Windows-1252.
    """
    try:
        "".join(text for track in tracks for text in track.texts).encode("cp1252")
    except UnicodeEncodeError:
        return "utf-8"
    return "cp1252"


def _resolution(ticks_per_beat: int, tracks: Sequence[_Track]) -> int:
    """The file's ticks to a beat: exact if that fits the header."""
    if ticks_per_beat > _MAX_RESOLUTION:
        ticks_per_beat //= gcd(ticks_per_beat, *{entry.tick for track in tracks for entry in track.entries})
    return ticks_per_beat if ticks_per_beat <= _MAX_RESOLUTION else _FALLBACK_RESOLUTION


def _conductor(request: ExportRequest, microseconds_per_beat: list[int]) -> _Track:
    track = _Track(request.title)
    for tick, tempo in zip(request.timeline.tempo.ticks, microseconds_per_beat, strict=True):
        track.add_meta(tick, "set_tempo", tempo=tempo)
    for tick, meter in _meter_changes(request.timeline.bars, request.timeline.ticks_per_beat):
        if signature := _time_signature(meter):
            numerator, denominator = signature
            track.add_meta(tick, "time_signature", numerator=numerator, denominator=denominator)
    key = None
    for bar in request.timeline.bars:
        if bar.key != key:
            track.add_meta(bar.tick, "key_signature", key=_key_name(bar.key))
        key = bar.key
    return track


def _meter_changes(bars: Sequence[TimedBar], ticks_per_beat: int) -> Iterator[tuple[int, Meter]]:
    """Yield the meters that put a reader's bar lines where ours are.

    MIDI has no pickups, so one is a bar in a meter of its own. After any other short bar, the meter is stated again.
    """
    meter = None
    origin_tick = 0
    for bar in bars:
        full_ticks = (bar.meter.bar_length or 0) * ticks_per_beat
        if bar.missing_ticks and not bar.tick and len(bars) > 1:
            count, denominator = Fraction(bar.ticks, 4 * ticks_per_beat).as_integer_ratio()
            scale = max(1, bar.meter.denominator // denominator)
            yield 0, Meter((count * scale,), denominator * scale)
        elif bar.meter != meter or (full_ticks and not bar.missing_ticks and (bar.tick - origin_tick) % full_ticks):
            yield bar.tick, bar.meter
            meter = bar.meter
            origin_tick = bar.tick


def _time_signature(meter: Meter) -> tuple[int, int] | None:
    """Return a meter as MIDI has it.

    MIDI's denominators are powers of two; a meter that cannot be put so is left out.
    """
    if not meter.bar_length:
        return None
    as_written = (meter.numerator, meter.denominator)
    reduced = (meter.bar_length / 4).as_integer_ratio()
    for numerator, denominator in (as_written, reduced):
        if numerator <= _MAX_METER_NUMERATOR and denominator.bit_count() == 1:
            return numerator, denominator
    return None


def _key_name(key: Key) -> str:
    """Return a key's name as mido takes it.

    MIDI knows major and minor only, so a mode is written as the major key with its signature.
    """
    fifths = key.fifths if abs(key.fifths) <= _MOST_SHARPS_OR_FLATS else (key.fifths + 6) % 12 - 6
    return fifths_name(fifths + 3) + "m" if key.mode == "minor" else fifths_name(fifths)


def _soft_karaoke(request: ExportRequest, lines: Sequence[SungLine]) -> list[_Track]:
    """The second and third tracks. TiMidity looks for the words in the third, and pykaraoke by its name."""
    header = _Track("Soft Karaoke")
    header.add_texts("text", (TimedText(0, text) for text in SOFT_KARAOKE_HEADER))
    words = _Track("Words")
    words.add_texts("text", soft_karaoke_events(lines, (request.title, request.piece.signature.composer)))
    return [header, words]


def _parts(request: ExportRequest) -> dict[str, _Track]:
    """Return each part's notes and controls, by its id. A muted part keeps an empty track."""
    timeline = request.timeline
    mix = request.mix
    tracks = {part.id: _Track(part.name or part.id) for part in timeline.parts}
    owners = channel_owners(timeline)
    bank_ticks = [(each.tick, each.channel) for each in timeline.controls if each.number in (BANK, BANK_VARIATION)]
    bank_ticks.reverse()
    track_of: dict[int, _Track] = {}
    programs: dict[int, int] = {}
    for note in timeline.notes:
        if not mix.volume(note.voice):
            continue
        while bank_ticks and bank_ticks[-1][0] <= note.tick:  # A synth changes bank only with the next program.
            programs.pop(bank_ticks.pop()[1], None)
        track = tracks[note.voice]
        channel = note.channel
        program = mix.program(note)
        if channel not in track_of:
            track_of[channel] = track
            track.add_control(0, channel, VOLUME, mixed_volume(channel, usual_value(VOLUME), mix, owners))
        if programs.get(channel) != program:
            is_from_the_start = channel not in programs and not timeline.controls
            track.add(
                0 if is_from_the_start else note.tick,
                _Order.NOTE_ON,
                "program_change",
                channel=channel,
                program=program,
            )
        programs[channel] = program
        velocity = mixed_velocity(note, mix, owners)
        track.add(note.tick, _Order.NOTE_ON, "note_on", channel=channel, note=note.pitch, velocity=velocity)
        track.add(note.tick + max(1, note.held_ticks), _Order.NOTE_OFF, "note_off", channel=channel, note=note.pitch)
    for tick, channel, number, value, _ in timeline.controls:
        if channel in track_of and number != HEADROOM:
            mixed = mixed_volume(channel, value, mix, owners) if number == VOLUME else value
            track_of[channel].add_control(tick, channel, number, mixed)
    return tracks


def lyric_events(lines: Sequence[SungLine]) -> Iterator[TimedText]:
    """Yield the lyric events of a `.mid`. A line's end is an event by itself, since pykaraoke sees no other."""
    for line in lines:
        yield from _syllables(line)
        yield TimedText(line.syllables[-1].tick, _END_OF_LINE)


def soft_karaoke_events(lines: Sequence[SungLine], credits: Sequence[str]) -> Iterator[TimedText]:
    """Yield the text of a `.kar`: the title and composer, then syllables, of which a line's first says that it starts
    one.
    """
    for credit in filter(None, credits):
        yield TimedText(0, f"@T{showable(credit)}")
    for line in lines:
        first, *others = _syllables(line)
        starts_page = line is lines[0] or line.heading
        yield TimedText(first.tick, (_NEW_PAGE if starts_page else _NEW_LINE) + first.text)
        yield from others


def _syllables(line: SungLine) -> Iterator[TimedText]:
    for syllable, text in zip(line.syllables, line.pieces, strict=True):
        yield TimedText(syllable.tick, showable(text).translate(_WITHOUT_COMMANDS))
