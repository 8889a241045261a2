"""Spelled pitches, keys, and the accidentals in force within a bar."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache

STEPS = "CDEFGAB"
FIFTHS_ORDER = "FCGDAEB"
STEP_SEMITONES = dict(zip(STEPS, (0, 2, 4, 5, 7, 9, 11), strict=True))
ACCIDENTAL_SIGNS = {-2: "__", -1: "_", 0: "=", 1: "^", 2: "^^"}
SIGN_ALTERS = {sign: alter for alter, sign in ACCIDENTAL_SIGNS.items()}
MODE_FIFTHS = {
    "lydian": 1,
    "major": 0,
    "mixolydian": -1,
    "dorian": -2,
    "minor": -3,
    "phrygian": -4,
    "locrian": -5,
}
BAGPIPE_KEYS = ("HP", "Hp")


@dataclass(frozen=True, slots=True)
class Pitch:
    """A letter, raised by `alter` semitones, in an octave. Middle C is `Pitch("C", 0, 4)`."""

    step: str
    alter: int = 0
    octave: int = 4
    midi: int = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "midi", 12 * (self.octave + 1) + STEP_SEMITONES[self.step] + self.alter)

    @staticmethod
    def from_midi(number: int) -> "Pitch":
        """The pitch of a MIDI note number, spelled with a sharp where it needs one."""
        step = "CCDDEFFGGAAB"[number % 12]
        return spelled(step, number % 12 - STEP_SEMITONES[step], number // 12 - 1)

    @property
    def staff_position(self) -> int:
        """The number of lines and spaces above the lowest C."""
        return 7 * self.octave + STEPS.index(self.step)

    @property
    def letter(self) -> str:
        """The ABC letter with its octave marks and no accidental."""
        if self.octave >= 5:
            return self.step.lower() + "'" * (self.octave - 5)
        return self.step + "," * (4 - self.octave)

    def __str__(self) -> str:
        return (ACCIDENTAL_SIGNS[self.alter] if self.alter else "") + self.letter


@cache
def spelled(step: str, alter: int, octave: int) -> Pitch:
    """A shared Pitch: a tunebook has millions of notes but few pitches."""
    return Pitch(step, alter, octave)


def letter_octave(letter: str, marks: str) -> int:
    """The octave of an ABC letter with the commas and apostrophes after it: 4 for `C`, 6 for `c'`."""
    unmarked = 5 if letter.islower() else 4
    return unmarked + marks.count("'") - marks.count(",")


def name_fifths(name: str) -> int:
    """How many fifths above C a name such as `F#` or `Bb` lies."""
    return FIFTHS_ORDER.index(name[0]) - 1 + 7 * (name.count("#") - name[1:].count("b"))


def name_semitones(name: str) -> int:
    """How many semitones above C a name such as `F#` lies, from 0 to 11."""
    return 7 * name_fifths(name) % 12


def fifths_name(fifths: int) -> str:
    """The name that lies this many fifths above C: `F#` for 6."""
    alter, index = divmod(fifths + 1, 7)
    return FIFTHS_ORDER[index] + "#" * alter + "b" * -alter


@dataclass(frozen=True, slots=True)
class Key:
    """A key signature. `tonic` is a name such as `F#`, `HP` or `Hp` for bagpipes, or empty for none."""

    tonic: str = "C"
    mode: str = "major"
    accidentals: tuple[tuple[str, int], ...] = ()
    explicit: bool = False
    """The accidentals are the whole signature, not changes to the mode's."""

    @property
    def fifths(self) -> int:
        """The number of sharps (positive) or flats (negative) that the tonic and mode give."""
        if self.tonic in BAGPIPE_KEYS:
            return 2
        return name_fifths(self.tonic) + MODE_FIFTHS[self.mode] if self.tonic else 0

    @property
    def name(self) -> str:
        """The key as a musician says it."""
        if self.tonic in BAGPIPE_KEYS:
            return "Pipes"
        if not self.tonic:
            return "No key"
        return f"{self.tonic[0]}{self.tonic[1:].replace('#', '♯').replace('b', '♭')} {self.mode}"

    def alterations(self) -> dict[str, int]:
        """Return the semitones by which the signature moves each letter."""
        fifths = 0 if self.explicit else self.fifths
        alters = {step: (fifths - index + 6) // 7 for index, step in enumerate(FIFTHS_ORDER)}
        alters.update(self.accidentals)
        return alters

    def __str__(self) -> str:
        mode = {"major": "", "minor": "m"}.get(self.mode, self.mode[:3].title())
        words = [(self.tonic or "none") + mode]
        if self.explicit:
            words.append("exp")
        return " ".join(words + [ACCIDENTAL_SIGNS[alter] + step.lower() for step, alter in self.accidentals])


class Accidentals:
    """What an unmarked letter means at one place in a voice."""

    __slots__ = ("_marked", "_signature", "_tied_into_endings", "reach", "tied")

    def __init__(self, key: Key, reach: str = "pitch") -> None:
        self.reach = reach
        """As in `%%propagate-accidentals`: `pitch`, `octave` or `not`."""
        self.tied: tuple[Pitch, ...] = ()
        self._tied_into_endings: tuple[Pitch, ...] = ()
        self._signature = key.alterations()
        self._marked: dict[str | tuple[str, int], int] = {}

    def set_key(self, key: Key) -> None:
        self._signature = key.alterations()
        self._marked.clear()

    @contextmanager
    def aside(self) -> Iterator[None]:
        """Forget afterwards the accidentals marked within this, as those of grace notes are."""
        marked = dict(self._marked)
        yield
        self._marked = marked

    def start_bar(self) -> None:
        self._marked.clear()

    def start_ending(self, is_first: bool) -> None:
        """Begin an ending (a volta). A note tied into the first ending is tied into the later ones too."""
        if is_first:
            self._tied_into_endings = self.tied
        else:
            self.tied = self._tied_into_endings

    def mark(self, step: str, octave: int, alter: int) -> None:
        """Take note of a written accidental, which holds to the bar line."""
        if self.reach != "not":
            self._marked[step if self.reach == "pitch" else (step, octave)] = alter

    def implied(self, step: str, octave: int) -> int:
        """The `alter` of a note with no accidental: by a tie, else by this bar, else by the key."""
        for pitch in self.tied:
            if pitch.step == step and pitch.octave == octave:
                return pitch.alter
        if self._marked:
            return self._marked.get(step if self.reach == "pitch" else (step, octave), self._signature[step])
        return self._signature[step]
