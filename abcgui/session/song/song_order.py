"""What the order strip and its dialog ask of the player."""

from collections.abc import Sequence
from dataclasses import replace

from ...music import FormOption
from ...playback.choices import found_again, saved_order
from ...timeline import SectionKind, SongForm, SongSection
from .player import Player

MOST_STEPS = 400
_RESTART_SECONDS = 2.0


class SongOrder:
    """A method for each way to change the open song's order, or to move in it. Steps are numbered from 0."""

    def __init__(self, player: Player) -> None:
        self._player = player

    @property
    def form(self) -> SongForm | None:
        return self._player.performance.timeline.form if self._player.performance else None

    @property
    def steps(self) -> list[SongSection]:
        """The order as last asked for, which the performance may take a moment to follow."""
        form = self.form
        if not form:
            return []
        return found_again(self._player.choices.order, form.sections) or [step.section for step in form.steps]

    @property
    def can_change(self) -> bool:
        """Whether the order can be changed.

        Not while verses are still being fitted: an order made then would lack them.
        """
        return self.form is not None and not self._player.is_fitting

    @property
    def is_usual(self) -> bool:
        choices = self._player.choices
        return not (choices.order or choices.form or choices.verses)

    def go_to(self, step: int) -> None:
        steps = self._player.performance.timeline.steps if self._player.performance else ()
        if 0 <= step < len(steps):
            self._player.play_from(steps[step].seconds)

    def go_by(self, steps: int) -> bool:
        """Move on or back by sections, and say whether there was one to go to.

        Going back from well inside a section goes to its start first. A paused song stays paused.
        """
        if not self._player.performance:
            return False
        timeline = self._player.performance.timeline
        now = self._player.scheduler.position_seconds()
        here = timeline.step_index_at(now)
        index = here + steps + (steps < 0 and now > timeline.steps[here].seconds + _RESTART_SECONDS)
        if index < len(timeline.steps):
            self._player.scheduler.seek(timeline.steps[max(0, index)].seconds)
        return 0 <= index < len(timeline.steps)

    def leave_out(self, step: int) -> None:
        """Leave a step out of the order. The last that is left cannot be."""
        steps = self.steps
        self.set_steps(steps[:step] + steps[step + 1 :])

    def repeat(self, step: int) -> None:
        steps = self.steps
        self.set_steps(steps[: step + 1] + steps[step:])

    def move(self, step: int, to: int) -> None:
        steps = self.steps
        if 0 <= step < len(steps) and 0 <= to < len(steps):
            steps.insert(to, steps.pop(step))
            self.set_steps(steps)

    def add(self, section: SongSection, at: int) -> None:
        steps = self.steps
        self.set_steps([*steps[:at], section, *steps[at:]])

    def set_times(self, times: int) -> None:
        """Play a tune that is all one section so many times."""
        self.set_steps(self.steps[:1] * times)

    def toggle_verse(self, verse: int) -> None:
        """Sing or skip a verse, with its refrain. The last verse that is still sung cannot be turned off."""
        form = self.form
        if not form or not 0 < verse <= form.verse_count:
            return
        choices = self._player.choices
        sung = self.sung_verses ^ {verse}
        if not sung:
            return
        if not choices.order:
            verses = () if len(sung) == form.verse_count else tuple(sorted(sung))
            self._player.choose(replace(choices, verses=verses))
        elif verse in sung:
            by_name = {section.name: section for section in form.sections}
            usual = [by_name[name] for name in form.chosen.order]
            steps = self.steps
            at = next((index for index, section in enumerate(steps) if _comes_after(section, verse)), len(steps))
            self.set_steps([*steps[:at], *(usual[index] for index in _places_of(verse, usual)), *steps[at:]])
        else:
            places = _places_of(verse, self.steps)
            self.set_steps([section for index, section in enumerate(self.steps) if index not in places])

    @property
    def sung_verses(self) -> set[int]:
        choices = self._player.choices
        if choices.order:
            return {section.verse for section in self.steps if section.verse}
        every = set(range(1, self.form.verse_count + 1)) if self.form else set()
        return (set(choices.verses) & every) or every

    def set_steps(self, steps: Sequence[SongSection]) -> None:
        form = self.form
        if form and self.can_change and 0 < len(steps) <= max(MOST_STEPS, len(form.steps)):
            is_usual = tuple(section.name for section in steps) == form.chosen.order
            self._player.choose(replace(self._player.choices, order=() if is_usual else saved_order(steps), verses=()))

    def take_form(self, option: FormOption) -> None:
        """Sing the song in another form. Taking the one that is being sung settles that it is right."""
        choices = self._player.choices
        if self.form and option.key != self.form.chosen.key:
            choices = replace(choices, order=(), verses=())
        self._player.choose(replace(choices, form=option.key))

    def reset(self) -> None:
        self._player.choose(replace(self._player.choices, order=(), form="", verses=()))


def _comes_after(section: SongSection, verse: int) -> bool:
    return section.verse > verse or section.kind is SectionKind.CLOSE


def _places_of(verse: int, steps: Sequence[SongSection]) -> list[int]:
    """Those of a verse, and of any refrain straight after it."""
    return [
        index
        for index, section in enumerate(steps)
        if section.verse == verse or (section.kind is SectionKind.REFRAIN and index and steps[index - 1].verse == verse)
    ]
