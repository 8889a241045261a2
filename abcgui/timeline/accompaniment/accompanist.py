"""Bass, chords and drums, from chord symbols and `%%MIDI` directives."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache

from ...music import Directive, Meter
from ...music.limits import MAX_NOTES, too_many_notes
from ..layout.instruments import Band, numbers_in, seven_bit
from ..layout.written_track import Event, Track, WrittenBar
from ..model.performance import DRUM_CHANNEL
from .chord_shapes import Voicing, voicing

_Pattern = tuple[tuple[str, int], ...]
"""Strokes and their relative lengths, which fill a bar."""

_DEFAULT_LEVELS = {"bassprog": 0, "chordprog": 0, "bassvol": 68, "chordvol": 54}
_ALTERNATE_BASS = "F"
_DRUM_VELOCITY = 80


def _pattern(text: str, letters: str) -> _Pattern:
    return tuple((letter, int(length or 1)) for letter, length in re.findall(rf"([{letters}])([1-9][0-9]?)?", text))


@lru_cache(maxsize=64)
def _usual_pattern(meter: Meter) -> _Pattern:
    if meter.compound:
        groups = ["2c"] * (meter.numerator // 3)
    elif len(meter.counts) > 1:
        groups = ["c" * (count - 1) for count in meter.counts]
    elif meter.numerator == 2 and meter.denominator <= 2:
        groups = ["c", "c"]
    else:
        pairs, odd = divmod(meter.numerator, 2)
        groups = ["cc"] * odd + ["c"] * (pairs - odd) if pairs else [""]
    return _pattern("".join(("f", _ALTERNATE_BASS)[index % 2] + group for index, group in enumerate(groups)), "fFc")


def _strokes(pattern: _Pattern, bar: WrittenBar, cycle_ticks: int, into_cycle: int) -> Iterator[tuple[int, int, int]]:
    """The index, start and end of each stroke that starts in a bar which begins `into_cycle` ticks in."""
    total, bar_end = sum(length for _, length in pattern), bar.tick + bar.ticks
    for origin in range(bar.tick - into_cycle, bar_end, max(1, cycle_ticks)):
        done = 0
        for index, (_, length) in enumerate(pattern):
            start, end = (origin + cycle_ticks * share // total for share in (done, done + length))
            done += length
            if bar.tick <= start < bar_end and end > start:
                yield index, start, min(end, bar_end)


class Accompanist:
    """Plays along the bars of the `guide` voice, and so follows its repeats."""

    def __init__(self, tracks: list[Track], header: tuple[Directive, ...], band: Band, ticks_per_beat: int) -> None:
        self.guide = next((index for index, track in enumerate(tracks) if track.chords), 0)
        self._melody, self._ticks_per_beat = tracks[self.guide], ticks_per_beat
        self.chords = sorted({chord.tick: chord for track in tracks[::-1] for chord in track.chords}.values())
        self._chord_ticks = [chord.tick for chord in self.chords]
        written = sorted((entry for track in tracks for entry in track.directives), key=lambda entry: entry[0])
        self._waiting = [*((0, directive) for directive in header), *written][::-1]
        self._bass_channel, self._chord_channel = band.spare_channel(), band.spare_channel()
        self._levels = dict(_DEFAULT_LEVELS)
        self._switches = {"gchord": True, "drum": False}
        self._pattern: _Pattern = ()
        self._drums: _Pattern = ()
        self._drum_numbers: list[int] = []
        self._drum_bars, self._drum_bar = 1, 0
        self.chord_events: list[Event] = []
        self.drum_events: list[Event] = []
        if self.chords or any(directive.words[0] == "drumon" for _, directive in self._waiting):
            for bar in self._melody.bars:
                self._play_bar(bar)

    def _play_bar(self, bar: WrittenBar) -> None:
        while self._waiting and self._waiting[-1][0] <= bar.tick + bar.ticks // 2:
            self._follow(self._waiting.pop()[1])
        full = int((bar.meter.bar_length or 0) * self._ticks_per_beat)
        if bar.ticks > 64 * full:  # Music typed without bar lines, or in free meter.
            full = 0
        if self.chords and self._switches["gchord"]:
            self._play_chords(bar, full)
        if self._drums and self._switches["drum"]:
            self._play_drums(bar, full or bar.ticks)
        if len(self.chord_events) + len(self.drum_events) > MAX_NOTES:
            raise too_many_notes(bar.measure.position)

    def _follow(self, directive: Directive) -> None:
        command, numbers = directive.words[0], numbers_in(directive)
        if command in self._levels and numbers:
            self._levels[command] = seven_bit(numbers[0])
        elif command in ("gchordon", "gchordoff", "drumon", "drumoff"):
            self._switches[command.removesuffix("on").removesuffix("off")] = command.endswith("on")
        elif command == "gchord":
            self._pattern = _pattern("".join(directive.words[1:])[:128].replace("F", "f"), "fcbzg-jG-J")
        elif command == "drum" and directive.words[1:]:
            self._drums, self._drum_numbers = _pattern(directive.words[1][:128], "dz"), numbers
        elif command == "drumbars" and numbers and numbers[0] > 0:
            self._drum_bars, self._drum_bar = numbers[0], 0

    def _play_chords(self, bar: WrittenBar, full_ticks: int) -> None:
        bar_end = bar.tick + bar.ticks
        first = bisect_right(self._chord_ticks, bar.tick - 1)
        changes = self._chord_ticks[first : bisect_right(self._chord_ticks, bar_end - 1)]
        strokes: dict[int, tuple[str, int]] = {} if full_ticks else {bar.tick: ("b", bar_end)}
        if full_ticks:
            pattern = self._pattern or _usual_pattern(bar.meter)
            strokes = {
                start: (pattern[i][0], end) for i, start, end in _strokes(pattern, bar, full_ticks, bar.missing_ticks)
            }
        if not self._pattern:
            for tick in changes:  # A new chord is heard at once, and on its root.
                letter, end = strokes.get(tick, ("b", bar_end))
                strokes[tick] = ("f" if letter in "fF" else "b", end)
            last_note = self._melody.events[-1].tick if self._melody.events else -1
            if bar is self._melody.bars[-1] and last_note in strokes:  # End on a held chord.
                strokes = {tick: stroke for tick, stroke in strokes.items() if tick < last_note or tick in changes}
                strokes.update(
                    {tick: ("b", bar_end) for tick in strokes if tick >= last_note} | {last_note: ("b", bar_end)}
                )
        starts = sorted(strokes)
        for start, following in zip(starts, [*starts[1:], bar_end], strict=False):
            index = bisect_right(self._chord_ticks, start) - 1
            if index >= 0 and (symbol := self.chords[index].symbol):
                shape = voicing(symbol, self.chords[index].semitones)
                self._stroke(strokes[start][0], shape, start, min(following, strokes[start][1]) - start)

    def _stroke(self, letter: str, shape: Voicing, tick: int, ticks: int) -> None:
        if letter in "fFb":
            self._add(
                "bass", self._bass_channel, shape.other_bass if letter == _ALTERNATE_BASS else shape.bass, tick, ticks
            )
        pitches = shape.notes if letter in "cb" else ()
        if letter in "ghijGHIJ":
            octave, index = divmod("ghij".index(letter.lower()), len(shape.notes))
            pitches = (shape.notes[index] + 12 * (octave - letter.isupper()),)
        for pitch in pitches:
            self._add("chord", self._chord_channel, pitch, tick, ticks)

    def _add(self, role: str, channel: int, pitch: int, tick: int, ticks: int) -> None:
        velocity, program = self._levels[role + "vol"], self._levels[role + "prog"]
        if velocity and ticks:
            self.chord_events.append(Event(tick, ticks, pitch, False, -1, velocity, program, channel, "accompaniment"))

    def _play_drums(self, bar: WrittenBar, full_ticks: int) -> None:
        hits = [index for index, (letter, _) in enumerate(self._drums) if letter == "d"]
        pitches = dict(zip(hits, self._drum_numbers, strict=False))
        velocities = dict(zip(hits, self._drum_numbers[len(hits) :], strict=False))
        into_cycle = self._drum_bar % self._drum_bars * full_ticks + bar.missing_ticks
        self._drum_bar += not bar.missing_ticks
        for index, start, end in _strokes(self._drums, bar, full_ticks * self._drum_bars, into_cycle):
            if index in pitches and (velocity := seven_bit(velocities.get(index, _DRUM_VELOCITY))):
                pitch = seven_bit(pitches[index])
                self.drum_events.append(
                    Event(start, end - start, pitch, False, -1, velocity, 0, DRUM_CHANNEL, "accompaniment")
                )
