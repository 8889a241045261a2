"""Goes through the measures of one part."""

from fractions import Fraction
from xml.etree.ElementTree import Element

from ....music import Clef, SongError
from ....music.limits import MAX_NOTES, too_many_notes
from ....music.source import NOWHERE
from ..faults import BarPlace, Faults
from ..file.document import Document
from ..file.values import decimal
from ..part_list import PartListing
from .attributes import AttributeReader
from .bar_repeats import BarRepeats
from .barlines import read_barline
from .clock import BarClock
from .directions import DirectionReader
from .harmony import read_harmony
from .notes import NoteReader
from .written import PartBar, ScorePart, Sign

_FINEST_DIVISION = 1 << 64

NumberedMeasure = tuple[str, Element]
"""A bar's number, and the element that holds one part's music in it."""


class PartReader:
    """Hands each element to its reader, and knows the time and the place for them."""

    def __init__(self, listing: PartListing, document: Document, faults: Faults) -> None:
        self._listing = listing
        self._document = document
        self._faults = faults
        self._bar_number = ""
        self._position = NOWHERE
        self._clock = BarClock()
        self._notes = NoteReader(listing, self._clock, self._warn)
        self._attributes = AttributeReader(self._warn)
        self._bar_repeats = BarRepeats()
        self._directions = DirectionReader(self._warn)

    def part(self, measures: list[NumberedMeasure]) -> ScorePart:
        """Do the reading. Call it once."""
        bars = [PartBar(BarPlace(number, self._document.position(element))) for number, element in measures]
        outside = PartBar(BarPlace("", NOWHERE))  # Takes what the first and last lines say of bars that are not there.
        padded = [outside, *bars, outside]
        repeated_notes = 0
        for index, (_, element) in enumerate(measures):
            self._read_bar(element, bars[index], before=padded[index], after=padded[index + 2], is_first=not index)
            repeated_notes += self._bar_repeats.fill(bars, index)
            if repeated_notes > MAX_NOTES // 4:  # A few bytes must not cost seconds.
                raise too_many_notes(bars[index].place.position)
        self._notes.finish()
        return ScorePart(self._listing, bars, is_drums=self._notes.has_unpitched_notes or _has_drum_clef(bars))

    def _warn(self, message: str) -> None:
        self._faults.warn(BarPlace(self._bar_number, self._position), message)

    def _read_bar(self, measure: Element, bar: PartBar, before: PartBar, after: PartBar, is_first: bool) -> None:
        self._bar_number = bar.place.bar
        self._clock.start_bar()
        for element in measure:
            self._position = self._document.positions.get(element, bar.place.position)
            if element.tag == "note":
                self._notes.read(element, bar, self._position)
            elif element.tag in ("backup", "forward"):
                quarters = self._clock.quarters(abs(decimal(element.findtext("duration")) or Fraction(0)))
                self._clock.move(quarters if element.tag == "forward" else -quarters)
            elif element.tag == "barline":
                self._read_barline(element, bar, before, after)
            else:
                self._read_sign(element, bar, is_first)
            if self._clock.time.denominator > _FINEST_DIVISION:  # Sums of such fractions grow without bound.
                raise SongError(f"bar {self._bar_number}: the durations are too fine to count", self._position)
        bar.length = self._clock.furthest

    def _read_barline(self, element: Element, bar: PartBar, before: PartBar, after: PartBar) -> None:
        location = element.get("location", "right")
        if location == "middle":
            if element.find("repeat") is None and element.find("ending") is None:
                return
            self._warn("a repeat sign or an ending inside a bar is moved to a bar line")
        if location == "left" or (location == "middle" and not self._clock.time):
            read_barline(element, before, bar, self._warn)
        else:
            read_barline(element, bar, after, self._warn)

    def _read_sign(self, element: Element, bar: PartBar, is_first: bool) -> None:
        if element.tag == "attributes":
            self._set_divisions(element.findtext("divisions"))
            self._bar_repeats.read(element)
            bar.signs += self._attributes.signs(element, self._clock.time)
        elif element.tag in ("direction", "sound"):
            time = self._offset_time(element)
            self._directions.read(element, bar, time, at_opening=is_first and not time)
            if element.get("forward-repeat") == "yes" or element.find("sound[@forward-repeat='yes']") is not None:
                bar.form.opens_repeat = True
        elif element.tag == "harmony" and (symbol := read_harmony(element, self._warn)):
            bar.signs.append(Sign(self._offset_time(element), symbol, staff=1))
        elif element.tag == "figured-bass":
            self._warn("figured bass is left out")

    def _set_divisions(self, text: str | None) -> None:
        divisions = decimal(text)
        if divisions and divisions > 0:
            self._clock.divisions = divisions
        elif text is not None:
            self._warn("the number of divisions in a quarter note is not usable; ignored it")

    def _offset_time(self, element: Element) -> Fraction:
        """An offset moves a chord symbol, a hairpin or a `sound`. Another direction's only moves it on the page."""
        offset = element.find("offset")
        if offset is None:
            return self._clock.time
        is_hairpin = element.find("direction-type/wedge") is not None
        if element.tag == "direction" and offset.get("sound") != "yes" and not is_hairpin:
            return self._clock.time
        return max(Fraction(0), self._clock.time + self._clock.quarters(decimal(offset.text) or Fraction(0)))


def _has_drum_clef(bars: list[PartBar]) -> bool:
    clefs = {sign.item.name for bar in bars for sign in bar.signs if isinstance(sign.item, Clef)}
    return clefs == {"perc"}
