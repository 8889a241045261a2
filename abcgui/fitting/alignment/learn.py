"""Learns the weights from verses whose timing is known, and measures them on songs held out.

    python -m abcgui.fitting.alignment.learn DATA.jsonl.gz [--folds N]

Each line of the data has `abc`, a tune with one verse as `W:` lines; `words`, each word of that verse with the beat on
which it starts; `source`, the book and tune, then " verse N"; and `task` and `group`, by which results are added up.
The model is a linear-chain conditional random field. Only the starts of words are given, so the syllables within
them are summed over.
"""

import argparse
import gzip
import json
import random
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...notation import parse_tunes
from ...system.files import replacing
from ..syllables import Word, words_of
from ..tune.guide import hints
from ..tune.melody import MelodyNote, written_notes
from .features import ENDING_FEATURES, FEATURES_OF, Floats, Traits
from .lattice import Aligner, LatticeStep
from .weights import WEIGHTS_FILE, Weights, weights_text, zero_weights

_EPOCHS = 6
_LEARNING_RATE = 0.35
_PULL_TO_ZERO = 0.0005
_LARGEST_GRADIENT = 4.0
"""A slip of the transcriber's must not move a weight far."""
_MOST_REPEATS = 3
"""Small groups are shown more often, so that hymns do not drown folk songs."""


@dataclass
class Example:
    """A verse, and the note on which its transcriber started each word."""

    song: str
    group: str
    aligner: Aligner
    words: list[Word]
    first_notes: list[int]


def examples(path: Path) -> Iterator[Example]:
    """Yield the verses of a file to learn from.

    Leaves out a verse whose words cannot be matched with its `W:` lines and its notes.
    """
    for line in gzip.decompress(path.read_bytes()).splitlines():
        case = json.loads(line)
        piece = parse_tunes(case["abc"].encode())[0].read()
        voice = next((voice for voice in piece.voices if voice.lyrics), piece.voices[0])
        notes = written_notes(voice, piece.signature.meter)
        note_at = {round(note.onset, 2): index for index, note in enumerate(notes)}
        first_notes = [note_at.get(round(beat, 2), -1) for _, beat, _ in case["words"]]
        words = words_of(piece.words)
        if len(words) == len(first_notes) and min(first_notes) >= 0:
            guide = hints(voice, notes, [None] * len(notes))
            song = case["source"].rpartition(" verse ")[0]
            group = f"{case['task']} {case['group']}"
            yield Example(song, group, Aligner(notes, guide, zero_weights()), words, first_notes)
            if not voice.lyrics:
                aligner = Aligner(_as_for_an_instrument(notes), guide, zero_weights())
                yield Example(song, f"{group}, no slurs", aligner, words, first_notes)


def _as_for_an_instrument(notes: Sequence[MelodyNote]) -> list[MelodyNote]:
    """Take the slurs and beams off some notes.

    Slurs and beams give the syllables away, and a tune typed with no `w:` seldom has them for that purpose.
    """
    return [
        replace(note, slurred=False, beamed=not note.accent and max(note.length, before.length) < 1)
        for before, note in zip([notes[-1], *notes], notes, strict=False)
    ]


def learned(training: Sequence[Example]) -> Weights:
    """Learn the weights, by adagrad on the log-likelihood, averaged over the later epochs."""
    weights = zero_weights()
    squares = zero_weights()
    sums = zero_weights()
    sizes = Counter(example.group for example in training)
    shown = [
        e for e in training for _ in range(min(_MOST_REPEATS, round((max(sizes.values()) / sizes[e.group]) ** 0.5)))
    ]
    order = random.Random(0)
    averaged = 0
    for epoch in range(_EPOCHS):
        order.shuffle(shown)
        is_averaged = epoch >= _EPOCHS // 2
        for example in shown:
            averaged += is_averaged
            for (table, name), slope in _gradient(example, weights).items():
                slope = max(-_LARGEST_GRADIENT, min(_LARGEST_GRADIENT, slope)) + _PULL_TO_ZERO * weights[table][name]
                squares[table][name] += slope * slope
                weights[table][name] -= _LEARNING_RATE * slope / (squares[table][name] + 1) ** 0.5
                sums[table][name] += is_averaged * weights[table][name]
    return {table: {name: total / averaged for name, total in totals.items()} for table, totals in sums.items()}


def _gradient(example: Example, weights: Weights) -> dict[tuple[str, str], float]:
    example.aligner.use(weights)
    free = example.aligner.steps(example.words)
    known = [
        step._replace(start_odds=step.start_odds * (np.arange(len(step.start_odds)) == note))
        for step, note in zip(free, example.first_notes, strict=True)
    ]
    wanted = _expected_features(example.aligner, known)
    expected = _expected_features(example.aligner, free)
    is_possible = bool(wanted and expected)
    return {
        (table, name): (wanted[table, name] - expected[table, name]) * is_possible
        for table, costs in weights.items()
        for name in costs
    }


def _expected_features(aligner: Aligner, steps: Sequence[LatticeStep]) -> defaultdict[tuple[str, str], float]:
    """Return how often each feature is expected over all alignments. Empty where there is no way through."""
    found: defaultdict[tuple[str, str], float] = defaultdict(float)
    trail, last = aligner.forward(steps)
    endings = last * aligner.ending_odds
    if not endings.sum():
        return found
    by_traits: dict[Traits, Floats] = {}
    for step, before, after in zip(steps, trail, aligner.backward(steps), strict=True):
        starts = [reached[0] * remaining[0] for reached, remaining in zip(before, after, strict=True)]
        total = float(np.sum(starts)) or 1.0
        for way, start, reached, remaining in zip(step.ways, starts, before, after, strict=True):
            found["word", way.pronunciation.likelihood.value] += start.sum() / total
            found["word", "as_in_guide"] += float(start @ step.as_in_guide) / total
            for traits, earlier, later in zip(way.traits, reached, remaining[1:], strict=True):
                by_traits[traits] = by_traits.get(traits, 0) + (earlier / total)[:, None] * later[aligner.targets]
    for traits, around in by_traits.items():
        probabilities = (around * aligner.odds(traits)[0])[:-1]
        for trait in traits:
            for name in FEATURES_OF.get(trait, ()):
                found[trait, name] += float(np.vdot(probabilities, aligner.spans.tables[name]))
    priced = endings * ~aligner.is_free_ending / endings.sum()
    for name, value in zip(ENDING_FEATURES, priced @ aligner.spans.endings, strict=True):
        found["ending", name] = value
    return found


def right_words(example: Example, weights: Weights) -> int:
    example.aligner.use(weights)
    alignment = example.aligner.align(example.words)
    firsts = {syllable.word: syllable.first for syllable in reversed(alignment.syllables)} if alignment else {}
    return sum(firsts.get(index) == note for index, note in enumerate(example.first_notes))


def cross_validate(everything: Sequence[Example], folds: int) -> None:
    """Prints the share of words on the right note, with each song scored by weights that never saw it."""
    right: Counter[str] = Counter()
    words: Counter[str] = Counter()
    for fold in range(folds):
        held_out = {example.song for example in everything if zlib.crc32(example.song.encode()) % folds == fold}
        weights = learned([example for example in everything if example.song not in held_out])
        for example in (example for example in everything if example.song in held_out):
            right[example.group] += right_words(example, weights)
            words[example.group] += len(example.words)
    for group, count in sorted(words.items()):
        print(f"{group:26}{count:7} words{right[group] / count:8.1%} right")


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description="Learn the weights for fitting words to notes.")
    parser.add_argument("data", type=Path, help="verses with known timing, as gzipped lines of JSON")
    parser.add_argument("--folds", type=int, help="cross-validate by song, and write nothing")
    parser.add_argument("-o", "--output", type=Path, default=WEIGHTS_FILE, help="by default, the shipped file")
    options = parser.parse_args(arguments)
    if options.folds is not None and options.folds < 2:
        parser.error("--folds must be at least 2")
    try:
        everything = list(examples(options.data))
    except (OSError, EOFError, ValueError, KeyError) as error:
        parser.error(f"cannot read {options.data}: {error}")
    if not everything:
        parser.error(f"{options.data} has no verse to learn from")
    print(f"{len(everything)} examples from {len({example.song for example in everything})} songs")
    if options.folds:
        cross_validate(everything, options.folds)
    else:
        text = weights_text(learned(everything))
        with replacing(options.output) as scratch:
            scratch.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
