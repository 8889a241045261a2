"""Works out which passes through a repeat take an ending (a volta).

[1,3   passes 1 and 3         ["2nd time"   pass 2         ["last"   those that the others leave out
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate

from ....music import Measure, Voice

_MOST_PASSES = 99
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_ORDINAL = re.compile(rf"\b(?:{'|'.join(_ORDINALS)})\b")
_ONLY_NUMBERS = re.compile(r"[-–0-9,.&+ ]+")
_TIMES = re.compile(
    r"""
      \b ([0-9]{1,2}) [ ]? (?: times \b | x $ )    # 3 times, first 3 times, 3x
    | ^ [x×] [ ]? ([0-9]{1,2}) $                   # x3
    """,
    re.VERBOSE,
)
_PASSES = re.compile(
    r"""
    (?<![0-9]) (?P<first> [0-9]{1,2} ) (?![0-9])               # 2
    (?: (?: st | nd | rd | th | \. )? [ ]*
        (?: [-–—] | to | through | thru | bis | à ) [ ]*       # to
        (?P<last> [0-9]{1,2} ) (?![0-9])                       # 9
    )?
    """,
    re.VERBOSE,
)


def numbered_passes(text: str) -> tuple[int, ...]:
    """The passes in a list such as `1,3-5`, in order."""
    if not text:
        return ()
    passes: set[int] = set()
    for entry in text.rstrip(".").split(","):
        numbers = [int(number) for number in entry.split("-")]
        passes.update(range(min(numbers), max(numbers) + 1))
    return tuple(sorted(passes - {0}))


def with_text_endings_numbered(measures: list[Measure]) -> tuple[Measure, ...]:
    """The measures, with passes given to each ending that has a text in place of numbers."""
    if not any(measure.ending_text for measure in measures):
        return tuple(measures)
    numbered = list(measures)
    for run in _runs_of_endings(measures):
        for index, passes in zip(run, _passes_of_run(measures, run), strict=True):
            numbered[index] = replace(measures[index], endings=passes)
    return tuple(numbered)


def with_text_endings_shared(voices: tuple[Voice, ...]) -> tuple[Voice, ...]:
    """Give every voice the endings that one has with a text.

    A text is typed once, above the top staff. It holds for the voices that have the same repeats and no endings.
    """
    if len(voices) == 1:
        return voices
    lead = next((voice for voice in voices if any(measure.ending_text for measure in voice.measures)), None)
    return tuple(_with_endings_of(lead, voice) for voice in voices) if lead else voices


def _with_endings_of(lead: Voice, voice: Voice) -> Voice:
    if any(measure.ending_label for measure in voice.measures) or _repeat_ends(voice) != _repeat_ends(lead):
        return voice
    endings = {start: measure for start, measure in _by_start(lead) if measure.ending_label}
    if not endings.keys() <= {start for start, _ in _by_start(voice)}:
        return voice
    measures = []
    for start, measure in _by_start(voice):
        if ending := endings.pop(start, None):
            measure = replace(measure, endings=ending.endings, ending_text=ending.ending_text)
        measures.append(measure)
    return replace(voice, measures=tuple(measures))


def _by_start(voice: Voice) -> Iterator[tuple[Fraction, Measure]]:
    """Yield each measure, after the quarter notes written before it."""
    starts = accumulate((measure.length for measure in voice.measures), initial=Fraction(0))
    return zip(starts, voice.measures, strict=False)


def _repeat_ends(voice: Voice) -> list[Fraction]:
    return [start + measure.length for start, measure in _by_start(voice) if measure.repeat_end]


def _runs_of_endings(measures: list[Measure]) -> Iterator[list[int]]:
    """The indexes of the endings that share a repeat: each but the first stands straight after a `:|`."""
    run: list[int] = []
    for index, measure in enumerate(measures):
        if not measure.ending_label:
            continue
        if run and not measures[index - 1].repeat_end:
            yield run
            run = []
        run.append(index)
    yield run


def _passes_of_run(measures: list[Measure], run: list[int]) -> list[tuple[int, ...]]:
    """Return the passes of each ending in a run.

    Endings take the passes that they name, and those that name none share out the rest in order.
    """
    passes = [measures[index].endings or _named_passes(measures[index].ending_text) for index in run]
    first = measures[run[0]]
    after_repeat = run[0] > 0 and bool(measures[run[0] - 1].repeat_end)
    if len(run) == 1 and not after_repeat and not _reaches_repeat_end(measures, run[0]):
        # With nothing repeated, a text such as "or" or "as in bar 12" only labels the music.
        return passes if first.endings or _ONLY_NUMBERS.fullmatch(first.ending_text) else [()]
    taken = {number for own in passes for number in own}
    if after_repeat:
        taken.add(1)
    unnamed = [place for place, own in enumerate(passes) if not own]
    for place in unnamed:
        highest = max(taken, default=0)
        if highest >= _MOST_PASSES:
            break
        free = tuple(number for number in range(1, highest) if number not in taken)
        is_last = place == len(run) - 1
        passes[place] = free if free and not is_last else (highest + 1,)
        taken.update(passes[place])
    return passes


def _reaches_repeat_end(measures: list[Measure], first: int) -> bool:
    for index in range(first, len(measures)):
        measure = measures[index]
        if index > first and (measure.repeat_start or measure.ending_label):
            return False
        if measure.ends_section:
            return bool(measure.repeat_end)
    return False


def _named_passes(text: str) -> tuple[int, ...]:
    """The passes in a text such as `Verses 1-3`, `2nd time` or `3 times`; none in one such as `last`."""
    text = text.lower()
    if re.search(r"\b(?:last [0-9]|but|except|not)", text):  # Its numbers are not its passes.
        return ()
    times = _TIMES.search(text)
    if times and not re.search("[0-9]", text[: times.start()]):
        return tuple(range(1, int(times[1] or times[2]) + 1))
    text = _ORDINAL.sub(lambda found: str(_ORDINALS.index(found[0]) + 1), text)
    ranges = (f"{found['first']}-{found['last'] or found['first']}" for found in _PASSES.finditer(text))
    return numbered_passes(",".join(ranges))
