"""The measures of one voice while they are still being written."""

from dataclasses import dataclass, field, replace

from ....music import Annotation, Barline, Chord, Decoration, Item, Measure, Position
from ....music.source import NOWHERE
from .music_tokens import BarToken

Slot = tuple[int, int]
"""Where a note lies: the index of its measure, and of its layer there (0 unless it is overlaid)."""


@dataclass(slots=True)
class Draft:
    layers: list[list[Item]] = field(default_factory=lambda: [[]])
    barline: Barline = Barline.NONE
    repeat_start: int = 0
    repeat_end: int = 0
    endings: tuple[int, ...] = ()
    position: Position | None = None
    """Of the first note or rest; None until there is one."""
    sifted_items: int = 0

    def measure(self, chords_step_by_shortest: bool) -> Measure:
        items, *overlays = (
            tuple(map(_stepping_by_shortest, layer) if chords_step_by_shortest else layer) for layer in self.layers
        )
        return Measure(
            items,
            self.barline,
            self.repeat_start,
            self.repeat_end,
            self.endings,
            tuple(filter(None, overlays)),
            self.position or NOWHERE,
        )


def _stepping_by_shortest(item: Item) -> Item:
    return replace(item, length=min(m.length for m in item.members)) if isinstance(item, Chord) else item


class Drafts:
    """A row of Drafts, and the layer of one of them that notes now go into."""

    def __init__(self) -> None:
        self.all = [Draft()]
        self._write_to(0, 0)

    def _write_to(self, index: int, layer: int) -> None:
        self.slot: Slot = (index, layer)
        self.current = self.all[index]
        self.layer = self.current.layers[layer]

    def overlay(self, bars_back: int) -> None:
        last = len(self.all) - 1
        index = self.slot[0] + (self.current.position is not None) - bars_back
        # A lone & at the start of a bar overlays that bar, whose main layer is then silent.
        self._open_overlay(min(last, max(0, index)) if bars_back > 1 else self.slot[0])

    def _open_overlay(self, index: int) -> None:
        self.all[index].layers.append([])
        self._write_to(index, len(self.all[index].layers) - 1)

    def bar(self, token: BarToken) -> None:
        index, last = self.slot[0], self.all[-1]
        if index < len(self.all) - 1 and self.all[index + 1].position:
            self._open_overlay(index + 1)  # An overlay from further back is catching up.
            return
        if last.position or (last.endings and token.repeat_end):
            last.barline, last.repeat_end = token.barline, token.repeat_end
            self.all.append(Draft(repeat_start=token.repeat_start, endings=token.endings))
        else:
            self._merge_with_previous_bar(token)
        self._write_to(len(self.all) - 1, 0)

    def _merge_with_previous_bar(self, token: BarToken) -> None:
        """Bar lines with no notes between them, as at the end of one line and the start of the next, are one."""
        empty = self.all[-1]
        empty.repeat_start = token.repeat_start or empty.repeat_start
        empty.endings = token.endings or empty.endings
        del empty.layers[1:]
        if len(self.all) == 1 or token.barline is Barline.NONE:
            return
        previous = self.all[-2]
        previous.repeat_end = max(previous.repeat_end, token.repeat_end)
        if previous.barline is Barline.NONE or token.barline in (Barline.DOUBLE, Barline.FINAL):
            previous.barline = token.barline
        if previous.repeat_end and previous.barline not in (Barline.DOUBLE, Barline.FINAL):
            previous.barline = Barline.SINGLE
        if not empty.endings:
            self._hand_marks_back()

    def _hand_marks_back(self) -> None:
        empty = self.all[-1]
        items, fresh = empty.layers[0], empty.layers[0][empty.sifted_items :]
        self.all[-2].layers[0] += [item for item in fresh if isinstance(item, Decoration | Annotation)]
        items[empty.sifted_items :] = [item for item in fresh if not isinstance(item, Decoration | Annotation)]
        empty.sifted_items = len(items)

    def finished(self) -> list[Draft]:
        if self.all[-1].position:
            return self.all
        if len(self.all) > 1:
            self._hand_marks_back()
        return self.all[:-1]
