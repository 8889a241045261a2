"""Works out the repeat signs and endings (voltas) of a score, as the model means them."""

from dataclasses import dataclass

from ....music import Barline
from ....music.voice import SECTION_BARLINES
from ..faults import Faults
from ..parts.written import BarForm, ScorePart
from .grid import GridBar


@dataclass
class RepeatSigns:
    """One bar's, named as in a Measure."""

    barline: Barline
    repeat_start: int
    repeat_end: int
    endings: tuple[int, ...]

    @property
    def ends_section(self) -> bool:
        return bool(self.repeat_end) or self.barline in SECTION_BARLINES


def repeat_signs(parts: list[ScorePart], grid: list[GridBar], faults: Faults) -> list[RepeatSigns]:
    """Return the repeat signs for each bar.

    Many scores have the signs in their top part only, so those of any part hold for all.
    """
    forms = [_merged([part.bars[index].form for part in parts]) for index in range(len(grid))]
    _unbracket_repeated_endings(forms)
    _number_endings(forms, grid, faults)
    signs = [
        RepeatSigns(
            barline=form.barline,
            repeat_start=int(form.opens_repeat),
            repeat_end=max(0, form.passes - 1),
            endings=form.ending or (),
        )
        for form in forms
    ]
    _open_repeats(forms, signs)
    _close_endings_left_by_jumps(forms, signs)
    _check_pairs(forms, grid, faults)
    return signs


def _merged(forms: list[BarForm]) -> BarForm:
    return BarForm(
        barline=forms[0].barline,
        opens_repeat=any(form.opens_repeat for form in forms),
        passes=max(form.passes for form in forms),
        ending=next((form.ending for form in forms if form.ending is not None), None),
        closes_ending=any(form.closes_ending for form in forms),
    )


def _unbracket_repeated_endings(forms: list[BarForm]) -> None:
    """Take the bracket off endings that start another repeat.

    A last ending that starts the next repeat is played on each pass of that one, like any other bar.
    """
    for index in range(1, len(forms)):
        form = forms[index]
        if form.opens_repeat and form.ending and 1 not in form.ending and forms[index - 1].passes:
            form.ending = None
            closing = next((later for later in forms[index:] if later.closes_ending or later.ending), form)
            closing.closes_ending = closing.closes_ending and bool(closing.ending)


def _number_endings(forms: list[BarForm], grid: list[GridBar], faults: Faults) -> None:
    """Check the numbers of the endings.

    An ending with no number takes the next pass. One that cannot be played as it is numbered is reported.
    """
    taken: set[int] = set()
    is_open = False
    for index, form in enumerate(forms):
        follows_ending = index > 0 and (forms[index - 1].closes_ending or is_open)
        if form.opens_repeat or not follows_ending:
            taken = set()
        if form.ending is not None:
            form.ending = form.ending or (max(taken, default=0) + 1,)
            is_out_of_turn = not taken.isdisjoint(form.ending) if taken else 1 not in form.ending
            if is_out_of_turn:
                faults.warn(grid[index].place, "the endings are not numbered in turn; they may be played out of order")
            taken.update(form.ending)
        is_open = (is_open or form.ending is not None) and not form.closes_ending


def _open_repeats(forms: list[BarForm], signs: list[RepeatSigns]) -> None:
    """Write out the start of a repeat where the model would guess another.

    In MusicXML a repeat with no start goes back to the last repeat or the beginning. The model's stops at a double bar.
    """
    start = 0
    in_endings = False
    for index, form in enumerate(forms):
        if form.opens_repeat:
            start = index
            in_endings = False
        closes = _ending_leads_back(forms, index) if form.ending else form.passes > 1
        if closes and not in_endings:
            is_plain = not any(sign.ends_section for sign in signs[start:index]) and not _follows_ending(forms, start)
            signs[start].repeat_start = signs[start].repeat_start or int(not is_plain)
        in_endings = in_endings or bool(form.ending)
        ending_follows = index + 1 < len(forms) and bool(forms[index + 1].ending)
        if (form.passes or (in_endings and form.closes_ending)) and not (in_endings and ending_follows):
            start = index + 1
            in_endings = False


def _ending_leads_back(forms: list[BarForm], index: int) -> bool:
    """Whether the ending that starts here closes with a repeat sign. One that does not is left by a jump."""
    for later in range(index, len(forms)):
        if later > index and (forms[later].ending or forms[later].opens_repeat):
            break
        if forms[later].passes:
            return True
    return False


def _close_endings_left_by_jumps(forms: list[BarForm], signs: list[RepeatSigns]) -> None:
    """Put a double bar after endings that have no repeat sign.

    The model ends a last ending at a double bar. Where the first pass skips it, its length must be exact.
    """
    is_left_by_jump = False
    for index, form in enumerate(forms[:-1]):
        if form.ending and 1 in form.ending:
            is_left_by_jump = not _ending_leads_back(forms, index)
        if is_left_by_jump and form.closes_ending and not forms[index + 1].ending and not signs[index].ends_section:
            signs[index].barline = Barline.DOUBLE


def _follows_ending(forms: list[BarForm], index: int) -> bool:
    return index > 0 and forms[index - 1].closes_ending


def _check_pairs(forms: list[BarForm], grid: list[GridBar], faults: Faults) -> None:
    opened: int | None = None
    follows_repeat = False
    in_ending = False
    for index, form in enumerate(forms):
        if form.opens_repeat:
            if opened is not None:
                message = "another repeat starts inside this one, and repeats cannot be nested; took the inner one"
                faults.warn(grid[opened].place, message)
            opened = index
        in_ending = in_ending or bool(form.ending)
        if form.passes and follows_repeat and opened is None and not in_ending:
            faults.warn(grid[index].place, "this repeat has no start; went back to the end of the repeat before it")
        if form.passes or form.ending:
            opened = None
            follows_repeat = True
        in_ending = in_ending and not (form.closes_ending or form.passes)
    if opened is not None:
        faults.warn(grid[opened].place, "this repeat is never closed; played it once")
