"""The place in a bar, as notes, `backup` and `forward` move it."""

from fractions import Fraction

from ....music.symbols import ratio

_START = Fraction(0)


class BarClock:
    """Counts in the file's divisions, and gives exact times in quarter notes.

    Where the divisions cannot hold a tuplet, programs round its durations: 85, 85 and 86 of 256. The clock moves
    by the true length then, and remembers where each rounded count led, so that `backup` lands on the same time.
    """

    def __init__(self) -> None:
        self.divisions = Fraction(1)
        self.time = _START
        self.furthest = _START
        self._drift = _START
        """How far the file's own count is ahead of `time`."""
        self._true_times: dict[Fraction, Fraction] = {}

    def start_bar(self) -> None:
        self.time = _START
        self.furthest = _START
        self._drift = _START
        self._true_times.clear()

    def quarters(self, duration: Fraction) -> Fraction:
        """Return a count of divisions as quarter notes."""
        divisions = self.divisions
        return ratio(duration.numerator * divisions.denominator, duration.denominator * divisions.numerator)

    def true_length(self, counted: Fraction, written: Fraction | None) -> Fraction:
        """The `written` length of a note, if its duration is only that one rounded."""
        if written is None or written == counted or (written * self.divisions).denominator == 1:
            return counted
        return written if abs(written - counted) * self.divisions < 2 else counted

    def pass_note(self, counted: Fraction, length: Fraction) -> None:
        self.time += length
        if counted is not length:
            self._drift += counted - length
        if self._drift:
            self._true_times[self.time + self._drift] = self.time
        self.furthest = max(self.furthest, self.time)

    def move(self, quarters: Fraction) -> None:
        """Move forward, or back if negative, though never out of the bar."""
        counted = max(_START, self.time + self._drift + quarters)
        self.time = self._true_times.get(counted, counted)
        self._drift = counted - self.time
        self.furthest = max(self.furthest, self.time)
