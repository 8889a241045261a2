"""An excerpt is the music from one jump, or one labelled part, to the next.

A B Fine | C D.C.      Excerpt(A B C), then Excerpt(A B, repeats=False)
P:ABA                  Excerpt(part="A"), Excerpt(part="B"), Excerpt(part="A")
"""

from typing import NamedTuple

from .repeats import Span

THE_END = 1 << 200
"""A tick after any that is written."""


class Excerpt(NamedTuple):
    """A span that all voices start together: written ticks from `start` to `end`, or a labelled part."""

    start: int = 0
    end: int = THE_END
    repeats: bool = True
    """False after a jump, where each strain is played once, with its last ending."""
    part: str = ""
    visit: int = 0
    """Which playing of its part this is, where each takes another ending."""

    def clip(self, spans: list[Span]) -> list[Span]:
        """Cut spans to the excerpt: from the first time that the excerpt's start is reached to the last time that its
        end is.
        """
        if self.start == 0 and self.end == THE_END:
            return spans
        first = next((index for index, span in enumerate(spans) if span.end > self.start), len(spans))
        reaching = [index for index, span in enumerate(spans) if span.start < self.end <= span.end]
        if not reaching and not self.repeats:  # The end lies in an ending that is not taken.
            reaching = [index for index, span in enumerate(spans) if span.start < self.end]
        after = reaching[-1] + 1 if reaching else len(spans)
        spans = spans[first:after]
        if spans:
            spans[0] = spans[0]._replace(start=max(spans[0].start, self.start))
            spans[-1] = spans[-1]._replace(end=min(spans[-1].end, self.end))
        return [span for span in spans if span.end > span.start]


class PlacedSpan(NamedTuple):
    """A Span at one of its places in the performance."""

    span: Span
    shift: int
    """What to add to its written ticks to get those of the performance."""

    @property
    def tick(self) -> int:
        """Where it starts in the performance."""
        return self.span.start + self.shift

    @property
    def end_tick(self) -> int:
        return self.span.end + self.shift
