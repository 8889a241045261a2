"""Gathers the symbols of one voice into measures, as its bar lines and overlays say."""

from dataclasses import dataclass, field, replace
from fractions import Fraction

from ....music import Annotation, Barline, Chord, Decoration, Item, Measure, Position, Rest
from ....music.source import NOWHERE
from ..words.alignment import Slot
from .music_tokens import BarToken


@dataclass(slots=True)
class OpenMeasure:
    """A measure that can still be changed. Its first layer is the main one, and the others are overlays."""

    layers: list[list[Item]] = field(default_factory=lambda: [[]])
    barline: Barline = Barline.NONE
    repeat_start: int = 0
    repeat_end: int = 0
    endings: tuple[int, ...] = ()
    ending_text: str = ""
    position: Position | None = None
    """Of the first note or rest; None until there is one."""
    sifted_items: int = 0
    """How many of its first items are known not to belong to the bar line before it."""

    @property
    def starts_ending(self) -> bool:
        return bool(self.endings or self.ending_text)

    def measure(self, chords_step_by_shortest: bool) -> Measure:
        layers = self.layers
        if chords_step_by_shortest:
            layers = [[_stepping_by_shortest(item) for item in layer] for layer in layers]
        return Measure(
            items=tuple(layers[0]),
            barline=self.barline,
            repeat_start=self.repeat_start,
            repeat_end=self.repeat_end,
            endings=self.endings,
            ending_text=self.ending_text,
            overlays=tuple(tuple(layer) for layer in layers[1:] if layer) if len(layers) > 1 else (),
            position=self.position or NOWHERE,
        )


def _stepping_by_shortest(item: Item) -> Item:
    return replace(item, length=min(m.length for m in item.members)) if isinstance(item, Chord) else item


class MeasureBuilder:
    """A row of OpenMeasures, and the layer of one of them that notes now go into."""

    def __init__(self) -> None:
        self.measures = [OpenMeasure()]
        self._write_to(0, 0)

    @property
    def has_music(self) -> bool:
        return self.measures[0].position is not None or len(self.measures) > 1

    @property
    def follows_repeat_end(self) -> bool:
        return len(self.measures) > 1 and bool(self.measures[-2].repeat_end)

    def first_bar_of_line(self, opens_with_bar_line: bool) -> int:
        """The index of the measure that the first bar line on a new line of music will close."""
        closed_already = opens_with_bar_line and self.current.position is None
        return self.slot[0] - 1 if closed_already else self.slot[0]

    def _write_to(self, index: int, layer: int) -> None:
        self.slot: Slot = (index, layer)
        self.current = self.measures[index]
        self.layer = self.current.layers[layer]

    def overlay(self, bars_back: int) -> None:
        """Start a new layer, `bars_back` bars before this place."""
        if bars_back == 1:  # Even at the start of a bar, whose main layer is then silent.
            self._open_overlay(self.slot[0])
            return
        after = self.slot[0] + 1 if self.current.position else self.slot[0]
        self._open_overlay(max(0, after - bars_back))

    def overlay_from(self, index: int, quarters: Fraction) -> None:
        """Start a new layer, so many quarter notes into the measure at `index`."""
        self._open_overlay(index)
        if quarters:
            self.layer.append(Rest(quarters, visible=False))

    def resume_main_layer(self) -> None:
        self._write_to(len(self.measures) - 1, 0)

    def _open_overlay(self, index: int) -> None:
        self.measures[index].layers.append([])
        self._write_to(index, len(self.measures[index].layers) - 1)

    def bar(self, token: BarToken) -> None:
        """Take a bar line, or the start of an ending."""
        index = self.slot[0]
        last = self.measures[-1]
        if index < len(self.measures) - 1 and self.measures[index + 1].position:
            self._open_overlay(index + 1)  # An overlay from further back is catching up.
            return
        if last.position or (last.starts_ending and token.repeat_end):
            last.barline = token.barline
            last.repeat_end = token.repeat_end
            self.measures.append(
                OpenMeasure(repeat_start=token.repeat_start, endings=token.endings, ending_text=token.ending_text)
            )
        else:
            self._merge_with_previous_bar(token)
        self.resume_main_layer()

    def _merge_with_previous_bar(self, token: BarToken) -> None:
        """Take a bar line that follows another with no notes between.

        Bar lines with no notes between them, as at the end of one line and the start of the next, are one.
        """
        empty = self.measures[-1]
        empty.repeat_start = token.repeat_start or empty.repeat_start
        if token.endings or token.ending_text:
            empty.endings = token.endings
            empty.ending_text = token.ending_text
        del empty.layers[1:]
        if len(self.measures) == 1 or token.barline is Barline.NONE:
            return
        previous = self.measures[-2]
        previous.repeat_end = max(previous.repeat_end, token.repeat_end)
        if previous.barline is Barline.NONE or token.barline in (Barline.DOUBLE, Barline.FINAL):
            previous.barline = token.barline
        if previous.repeat_end and previous.barline not in (Barline.DOUBLE, Barline.FINAL):
            previous.barline = Barline.SINGLE
        if not empty.starts_ending:
            self._hand_marks_back()

    def _hand_marks_back(self) -> None:
        """Move marks to the measure before.

        Marks with no note after them, such as a Fine between two bar lines, belong to the measure before.
        """
        empty = self.measures[-1]
        items = empty.layers[0]
        fresh = items[empty.sifted_items :]
        self.measures[-2].layers[0] += [item for item in fresh if isinstance(item, Decoration | Annotation)]
        items[empty.sifted_items :] = [item for item in fresh if not isinstance(item, Decoration | Annotation)]
        empty.sifted_items = len(items)

    def finished(self) -> list[OpenMeasure]:
        """The measures, less an empty one after the last bar line."""
        if self.measures[-1].position:
            return self.measures
        if len(self.measures) > 1:
            self._hand_marks_back()
        return self.measures[:-1]
