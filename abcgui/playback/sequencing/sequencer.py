"""Turns a Timeline into timed MIDI messages, a little at a time. It has no clock of its own.

sequencer = Sequencer(timeline, Practice(speed=0.5), start_seconds=0.0)
sequencer.advance(2.0)      the messages for the run's first two seconds, which are the song's first
"""

from bisect import bisect_left
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, field, replace
from itertools import tee
from math import inf
from typing import NamedTuple

from ...sampler.messages import Message
from ...timeline import DRUM_CHANNEL, Mix, TimedNote, Timeline
from .channels import PEDALS, Channels, channel_owners
from .clicks import CLICK_SECONDS, Click, metronome
from .controls import controls_before
from .lead_in import IntroPassage, LeadIn, LeadInStyle, LeadNote

_DETACH_SECONDS = 0.025
_WORTH_RESUMING_SECONDS = 0.1
_RESUME_LOOK_BACK_NOTES = 2000
_SHORTEST_LOOP_SECONDS = 0.05
_TRAINER_STEP = 0.05
_SLACK_SECONDS = 1e-6
_KEPT_ANCHORS = 64


@dataclass(frozen=True)
class Practice:
    """How a Timeline is played, as against what it holds."""

    speed: float = 1.0
    mix: Mix = field(default_factory=Mix)
    count_in: bool = False
    metronome: bool = False
    loop: tuple[float, float] | None = None
    """Its start and end, in seconds of the song."""
    trainer_top_speed: float = 0.0
    """Each time round the loop is faster, until this speed."""
    lead_in: LeadInStyle = LeadInStyle.NONE
    marked_intro: tuple[IntroPassage, ...] = ()
    """What a play-over plays; with none, it is the last phrase."""
    words_due: bool = False
    """The song's words are still being fitted, so it gets its lead-in without them."""


class Anchor(NamedTuple):
    """A point that ties the run's time to the song's: from `run_seconds` on, the song moves on from `song_seconds` at
    `speed`.
    """

    run_seconds: float
    song_seconds: float
    speed: float
    entry_seconds: float = -inf
    """Time before this is a lead-in or a count-in, through which the song waits here."""


class SequencerPlace(NamedTuple):
    """Where the song is."""

    seconds: float
    wait_seconds: float
    """How much of a lead-in is still to come, at the written tempo. Below zero once it is over."""


def place_at(anchors: tuple[Anchor, ...], run_seconds: float) -> SequencerPlace:
    anchor = next((anchor for anchor in reversed(anchors) if anchor.run_seconds <= run_seconds), anchors[0])
    seconds = anchor.song_seconds + max(0.0, run_seconds - anchor.run_seconds) * anchor.speed
    return SequencerPlace(max(seconds, anchor.entry_seconds), wait_seconds=anchor.entry_seconds - seconds)


class Sequencer:
    """Turns a Timeline into timed MIDI messages.

    Every time is worked out from the latest anchor, never from the last message, so nothing drifts.

    Changes take effect at the horizon: the time up to which messages have been given out.
    """

    def __init__(
        self, timeline: Timeline, practice: Practice, start_seconds: float, lead_in: LeadIn | None = None
    ) -> None:
        """A `lead_in` is played first, as the time just before `start_seconds`."""
        self.practice = practice
        self.anchors: tuple[Anchor, ...] = ()
        self.end_run_seconds = inf
        """When the song is over; known once the horizon has passed it."""
        self.horizon = 0.0
        self._timeline = timeline
        self._channels = Channels(channel_owners(timeline))
        self._shift_semitones = 0
        self._index = 0
        self._control_index = 0
        self._beats: Iterator[Click] = iter(())
        self._click: Click | None = None
        self._lead_notes: tuple[LeadNote, ...] = ()
        self._lead_index = 0
        self._counting: tuple[Click, ...] = ()
        self._resume_due = False
        self._jump(0.0, start_seconds)
        if lead_in and lead_in.length_seconds:
            self._lead_into(start_seconds, lead_in)

    @property
    def next_run_seconds(self) -> float:
        """When the next message is due."""
        return self._run_seconds(self._next()[0]) if self.end_run_seconds == inf else inf

    def advance(self, horizon: float) -> list[Message]:
        """The messages due by `horizon` that have not been given out yet."""
        while self.end_run_seconds == inf:
            song_seconds, step = self._next()
            run_seconds = self._run_seconds(song_seconds)
            if run_seconds > horizon:
                break
            self._take(step, song_seconds, max(run_seconds, 0.0))
        self.horizon = max(self.horizon, horizon)
        return self._channels.take_messages()

    def fork(self) -> "Sequencer":
        """A copy that goes its own way from here. Whatever a sequencer changes in place must be copied here."""
        forked = copy(self)
        forked._channels = self._channels.fork()
        self._beats, forked._beats = tee(self._beats)
        return forked

    def shift(self, semitones: int) -> None:
        """Sound this much higher than now, until the next `set_timeline`."""
        self._shift_semitones += semitones
        self._restrike_all()

    def set_timeline(self, timeline: Timeline) -> None:
        """Carry on in a Timeline with the same timing so far, such as this one transposed or with more verses."""
        is_as_long = timeline.length_ticks == self._timeline.length_ticks
        pitch_before = self._first_pitch()
        self._timeline = timeline
        self._shift_semitones = 0
        if not is_as_long:
            self._start_metronome(max(self._here()[1], self.anchors[-1].entry_seconds))
        if self._first_pitch() != pitch_before:
            self._restrike_all()

    def set_practice(self, practice: Practice) -> None:
        before = self.practice
        self.practice = practice
        if self.end_run_seconds != inf:
            return
        run_seconds, song_seconds = self._here()
        if practice.speed != before.speed:
            self._anchor(run_seconds, song_seconds, self.anchors[-1].entry_seconds)
        if practice.metronome != before.metronome:
            self._start_metronome(max(song_seconds, self.anchors[-1].entry_seconds))
        if practice.mix != before.mix:
            self._channels.remix(practice.mix, self.horizon)
            changed = {p.id for p in self._timeline.parts if _voicing(before.mix, p.id) != _voicing(practice.mix, p.id)}
            self._restrike(changed)

    def _lead_into(self, entry_seconds: float, lead_in: LeadIn) -> None:
        """Queue what is left of its notes and clicks, in the song's time."""
        from_seconds = entry_seconds - lead_in.length_seconds
        self.anchors = (Anchor(0.0, from_seconds, self.practice.speed, entry_seconds),)
        _, values = controls_before(self._timeline.controls, entry_seconds + _SLACK_SECONDS)
        unpedalled = {key: value for key, value in values.items() if key[1] not in PEDALS}
        self._channels.set_controls(unpedalled, self.practice.mix, 0.0)
        self._lead_notes = tuple(
            LeadNote(max(from_seconds, entry_seconds + note.seconds), entry_seconds + note.end_seconds, note.number)
            for note in lead_in.notes
            if entry_seconds + note.end_seconds > from_seconds + _SLACK_SECONDS
        )
        self._counting = tuple(
            click._replace(seconds=entry_seconds + click.seconds)
            for click in lead_in.clicks
            if entry_seconds + click.seconds > from_seconds - _SLACK_SECONDS
        )

    def _here(self) -> tuple[float, float]:
        """The horizon as a time of the run and of the song. In a lead-in, that is before the entry."""
        anchor = self.anchors[-1]
        run_seconds = max(self.horizon, anchor.run_seconds)
        return run_seconds, anchor.song_seconds + (run_seconds - anchor.run_seconds) * anchor.speed

    def _run_seconds(self, song_seconds: float) -> float:
        anchor = self.anchors[-1]
        return anchor.run_seconds + (song_seconds - anchor.song_seconds) / anchor.speed

    def _loop(self) -> tuple[float, float] | None:
        start, end = self.practice.loop or (0.0, 0.0)
        end = min(end, self._timeline.duration_seconds)
        return (start, end) if end - start >= _SHORTEST_LOOP_SECONDS else None

    def _next(self) -> tuple[float, str]:
        """The song time and kind of the next step.

        At equal times notes end, then controls change, and then notes start.
        """
        notes = self._timeline.notes
        controls = self._timeline.controls
        loop = self._loop()
        boundary = loop[1] if loop else self._timeline.duration_seconds
        anchor = self.anchors[-1]
        lead_notes = self._lead_notes
        starts = [(lead_notes[self._lead_index].seconds, "lead")] if self._lead_index < len(lead_notes) else []
        starts += [(self._counting[0].seconds, "count")] if self._counting else []
        starts += [(max(anchor.song_seconds, anchor.entry_seconds), "resume")] if self._resume_due else []
        if self._control_index < len(controls) and not self._resume_due:
            starts.append((controls[self._control_index].seconds, "control"))
        if self._index < len(notes) and not self._resume_due:
            starts.append((notes[self._index].seconds, "note"))
        starts += [(self._click.seconds, "click")] if self._click else []
        steps = [(self._channels.next_end, "end"), *(s for s in starts if s[0] < boundary - _SLACK_SECONDS)]
        return min([*steps, (boundary, "boundary")], key=lambda step: step[0])

    def _take(self, step: str, song_seconds: float, run_seconds: float) -> None:
        if step == "end":
            self._channels.end_next(run_seconds)
        elif step == "note":
            self._strike(self._timeline.notes[self._index], run_seconds)
            self._index += 1
        elif step == "control":
            _, channel, number, value, _ = self._timeline.controls[self._control_index]
            self._channels.set_control(channel, number, value, self.practice.mix, run_seconds)
            self._control_index += 1
        elif step == "lead":
            self._strike_lead_note(self._lead_notes[self._lead_index], run_seconds)
            self._lead_index += 1
        elif step == "count":
            self._channels.strike(self._counting[0].note, Mix(), run_seconds, song_seconds + CLICK_SECONDS)
            self._counting = self._counting[1:]
        elif step == "resume":
            self._resume_due = False
            self._lead_notes = ()
            self._control_index, values = controls_before(self._timeline.controls, song_seconds + _SLACK_SECONDS)
            self._channels.set_controls(values, self.practice.mix, run_seconds)
            self._resume({part.id for part in self._timeline.parts}, run_seconds, song_seconds)
        elif step == "boundary":
            self._reach_boundary(max(run_seconds, self.horizon))
        else:
            assert self._click
            self._channels.strike(self._click.note, Mix(), run_seconds, song_seconds + CLICK_SECONDS)
            self._click = next(self._beats, None)

    def _reach_boundary(self, run_seconds: float) -> None:
        self._channels.release_all(run_seconds)
        self._lead_notes = ()
        self._counting = ()
        loop = self._loop()
        practice = self.practice
        if not loop:
            self.end_run_seconds = run_seconds
            return
        if practice.speed < practice.trainer_top_speed:
            faster = min(practice.trainer_top_speed, round(practice.speed + _TRAINER_STEP, 2))
            self.practice = replace(practice, speed=faster)
        self._jump(run_seconds, loop[0])

    def _jump(self, run_seconds: float, song_seconds: float) -> None:
        self._anchor(run_seconds, song_seconds)
        self._index = bisect_left(self._timeline.notes, song_seconds - _SLACK_SECONDS, key=lambda note: note.seconds)
        self._resume_due = True
        self._start_metronome(song_seconds)

    def _anchor(self, run_seconds: float, song_seconds: float, entry_seconds: float = -inf) -> None:
        anchor = Anchor(run_seconds, song_seconds, self.practice.speed, entry_seconds)
        self.anchors = (*self.anchors[-_KEPT_ANCHORS:], anchor)

    def _start_metronome(self, song_seconds: float) -> None:
        self._beats = metronome(self._timeline, song_seconds) if self.practice.metronome else iter(())
        self._click = next(self._beats, None)

    def _first_pitch(self) -> int | None:
        """Return the pitch of the first note. It tells whether another Timeline is in the key that is sounding."""
        pitched = (note for note in self._timeline.notes if note.channel != DRUM_CHANNEL)
        return next((note.pitch + self._shift_semitones for note in pitched), None)

    def _restrike_all(self) -> None:
        if self.end_run_seconds == inf:
            self._restrike({part.id for part in self._timeline.parts})

    def _restrike(self, voices: set[str]) -> None:
        run_seconds, song_seconds = self._here()
        self._channels.release_voices(voices, run_seconds)
        if not self._resume_due:
            self._resume(voices, run_seconds, song_seconds)
        for lead_note in self._lead_notes[: self._lead_index]:
            note = self._timeline.notes[lead_note.number]
            still_held = lead_note.end_seconds > song_seconds + _WORTH_RESUMING_SECONDS
            if still_held and note.voice in voices and note.channel != DRUM_CHANNEL:
                self._strike_lead_note(lead_note, run_seconds)

    def _resume(self, voices: set[str], run_seconds: float, song_seconds: float) -> None:
        """Sound the notes that began earlier and are still held."""
        for note in self._timeline.notes[max(0, self._index - _RESUME_LOOK_BACK_NOTES) : self._index]:
            still_held = self._timeline.end_seconds(note) > song_seconds + _WORTH_RESUMING_SECONDS
            if still_held and note.voice in voices and note.channel != DRUM_CHANNEL:
                self._strike(note, run_seconds)

    def _strike(self, note: TimedNote, run_seconds: float) -> None:
        self._sound(note, run_seconds, self._timeline.end_seconds(note))

    def _strike_lead_note(self, lead_note: LeadNote, run_seconds: float) -> None:
        note = self._timeline.notes[lead_note.number]._replace(seconds=lead_note.seconds)
        self._sound(note, run_seconds, lead_note.end_seconds)

    def _sound(self, note: TimedNote, run_seconds: float, ends: float) -> None:
        if self._shift_semitones and note.channel != DRUM_CHANNEL:
            note = note._replace(pitch=note.pitch + self._shift_semitones)
        if self.practice.mix.volume(note.voice) and 0 <= note.pitch < 128:
            # Without a sliver of silence, an organ or flute slurs a repeated note into one.
            ends -= 0 if note.legato else min(_DETACH_SECONDS, (ends - note.seconds) / 8)
            self._channels.strike(note, self.practice.mix, run_seconds, ends)


def _voicing(mix: Mix, voice: str) -> tuple[bool, int | None]:
    return mix.volume(voice) > 0, mix.strip(voice).program
