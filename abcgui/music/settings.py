"""Meter, tempo, clef and directives: what holds from one place in a voice until it is changed."""

import re
from dataclasses import dataclass, field
from fractions import Fraction

from .abc.escaping import quoted
from .pitch import Pitch
from .terms.tempo_words import Metronome, read_tempo_words

DEFAULT_QUARTERS_PER_MINUTE = 120
_TEMPO_WORDS = {
    "larghissimo": 24,
    "grave": 40,
    "largo": 50,
    "lento": 54,
    "larghetto": 62,
    "adagio": 68,
    "adagietto": 74,
    "andante": 88,
    "andantino": 94,
    "maestoso": 88,
    "moderato": 108,
    "allegretto": 116,
    "allegro": 132,
    "vivace": 160,
    "vivo": 160,
    "presto": 180,
    "prestissimo": 200,
    "slow": 70,
    "slowly": 70,
    "langsam": 70,
    "lent": 60,
    "moderate": 108,
    "moderately": 108,
    "lively": 140,
    "brisk": 140,
    "briskly": 140,
    "quick": 150,
    "quickly": 150,
    "fast": 150,
    "schnell": 150,
}


@dataclass(frozen=True, slots=True)
class Meter:
    """A time signature. No `counts` means free meter; several mean one like (2+3)/8."""

    counts: tuple[int, ...] = ()
    denominator: int = 4
    symbol: str = ""
    """`C` or `C|` where it was written so."""

    @property
    def numerator(self) -> int:
        return sum(self.counts)

    @property
    def bar_length(self) -> Fraction | None:
        """The number of quarter notes in a bar."""
        return Fraction(4 * self.numerator, self.denominator) if self.counts else None

    @property
    def compound(self) -> bool:
        """Whether the beat divides in three, as in 6/8, 9/8 and 12/8."""
        return len(self.counts) == 1 and self.numerator > 3 and self.numerator % 3 == 0

    @property
    def pulse(self) -> Fraction:
        """The number of quarter notes in the beat that a conductor gives: three eighths in 6/8."""
        return Fraction(12 if self.compound else 4, self.denominator)

    def __str__(self) -> str:
        if self.symbol or not self.counts:
            return self.symbol or "none"
        top = "+".join(map(str, self.counts))
        return f"({top})/{self.denominator}" if len(self.counts) > 1 else f"{top}/{self.denominator}"


@dataclass(frozen=True, slots=True)
class Tempo:
    """A tempo: `per_minute` beats of `beat` quarter notes each, or only a word such as Allegro."""

    beat: Fraction = Fraction(1)
    per_minute: int | None = None
    text: str = ""
    is_bare: bool = field(default=False, compare=False)
    """It was typed as a number with no beat, as in `Q:100`."""

    @property
    def quarters_per_minute(self) -> float | None:
        """The speed in quarter notes a minute. None for words that name no speed."""
        if self.per_minute is not None:
            return float(self.beat * self.per_minute)
        if isinstance(typed := read_tempo_words(self.text), Metronome):
            return float((typed.beat or 1) * typed.per_minute)
        words = re.findall(r"[a-z]+", self.text.lower())
        return next((float(_TEMPO_WORDS[word]) for word in words if word in _TEMPO_WORDS), None)

    def __str__(self) -> str:
        words = [quoted(self.text)] if self.text else []
        if self.per_minute is not None:
            whole = self.beat / 4
            words.append(f"{whole.numerator}/{whole.denominator}={self.per_minute}")
        return " ".join(words)


@dataclass(frozen=True, slots=True)
class Clef:
    """A clef, and how far its notes sound from where they are written."""

    name: str = ""
    """`treble`, `bass`, `alto`, `tenor`, `perc` or `none`; empty leaves the choice to the engraver."""
    line: int = 0
    """Counted from the bottom; 0 is the usual line."""
    octaves: int = 0
    transpose: int = 0
    middle: Pitch | None = None

    @property
    def sounding_semitones(self) -> int:
        """How far above its written pitch a note sounds."""
        return 12 * self.octaves + self.transpose

    def __str__(self) -> str:
        shift = {-2: "-15", -1: "-8", 0: "", 1: "+8", 2: "+15"}[self.octaves]
        words = [f"clef={self.name}{self.line or ''}{shift}"] if self.name else []
        if self.middle:
            words.append(f"middle={self.middle}")
        return " ".join([*words, f"transpose={self.transpose}"])


@dataclass(frozen=True, slots=True)
class Directive:
    """An instruction that affects sound, such as `MIDI` with the words `program 19`."""

    name: str
    words: tuple[str, ...] = ()

    def __str__(self) -> str:
        return " ".join((self.name, *self.words))
