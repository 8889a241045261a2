"""Plays the pattern of `%%MIDI drum`."""

from ...music import Directive
from ..layout.instruments import numbers_in, seven_bit
from ..layout.written_track import NoteEvent, WrittenBar
from ..model.performance import DRUM_CHANNEL, NO_WRITTEN_NOTE
from .patterns import MAX_PATTERN_CHARACTERS, Pattern, read_pattern, strokes_in_bar

_USUAL_VELOCITY = 80


class Drummer:
    """Gathers `events` bar by bar, while the drums are switched on."""

    def __init__(self) -> None:
        self.events: list[NoteEvent] = []
        self._is_on = False
        self._pattern: Pattern = ()
        self._pitches: dict[int, int] = {}
        """By the index of a stroke in the pattern, as are the velocities."""
        self._velocities: dict[int, int] = {}
        self._bars_in_cycle = 1
        self._bars_played = 0

    def follow(self, directive: Directive) -> None:
        """Take a directive, if it is about drums."""
        command = directive.words[0]
        numbers = numbers_in(directive)
        if command in ("drumon", "drumoff"):
            self._is_on = command == "drumon"
        elif command == "drum" and directive.words[1:]:
            self._pattern = read_pattern(directive.words[1][:MAX_PATTERN_CHARACTERS], "dz")
            hits = [index for index, (letter, _) in enumerate(self._pattern) if letter == "d"]
            self._pitches = dict(zip(hits, numbers, strict=False))
            self._velocities = dict(zip(hits, numbers[len(hits) :], strict=False))
        elif command == "drumbars" and numbers and numbers[0] > 0:
            self._bars_in_cycle = numbers[0]
            self._bars_played = 0

    def play(self, bar: WrittenBar, full_bar_ticks: int) -> None:
        if not (self._is_on and self._pattern):
            return
        into_cycle_ticks = self._bars_played % self._bars_in_cycle * full_bar_ticks + bar.missing_ticks
        if not bar.missing_ticks:
            self._bars_played += 1
        for index, start, end in strokes_in_bar(
            self._pattern, bar, full_bar_ticks * self._bars_in_cycle, into_cycle_ticks
        ):
            velocity = seven_bit(self._velocities.get(index, _USUAL_VELOCITY))
            if index in self._pitches and velocity:
                hit = NoteEvent(
                    tick=start,
                    ticks=end - start,
                    pitch=seven_bit(self._pitches[index]),
                    written_note=NO_WRITTEN_NOTE,
                    velocity=velocity,
                    program=0,
                    channel=DRUM_CHANNEL,
                    kind="accompaniment",
                )
                self.events.append(hit)
