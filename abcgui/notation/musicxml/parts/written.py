"""A part as the file has it. Times are in quarter notes from the start of their bar."""

from dataclasses import dataclass, field
from fractions import Fraction

from ....music import Barline, Graces, Item, Note, Position
from ..faults import BarPlace
from ..part_list import PartListing

EVERY_STAFF = 0


@dataclass(slots=True)
class PartSyllable:
    """What one verse has under one note. With no `text`, it carries on an extender or holds its row's place."""

    text: str
    ends_word: bool = True
    label: str = ""
    extender: str = ""
    """`start`, `continue`, `stop` or empty."""
    ends_line: bool = False
    starts_word: bool | None = None
    """None where the file does not say."""

    @property
    def takes_row(self) -> bool:
        """Whether it shows that its verse exists."""
        return bool(self.text) or self.ends_line


@dataclass(slots=True, eq=False)
class PartEvent:
    """A note, a chord or a rest, with all that is attached to it. Pitches are MusicXML's: see `voices.layers`."""

    start: Fraction
    length: Fraction
    end: Fraction
    position: Position
    voice: str = "1"
    staff: int = 1
    notes: list[Note] = field(default_factory=list)
    tie_stops: list[int] = field(default_factory=list)
    """The MIDI pitches of those notes on which a tie is marked as ending."""
    visible: bool = True
    fills_bar: bool = False
    """A rest that stands for the whole bar, however long that is."""
    ratio: tuple[int, int] | None = None
    """In a tuplet: so many notes in the time of so many."""
    starts_tuplet: bool = False
    beamed: bool = False
    graces: Graces | None = None
    marks: list[Item] = field(default_factory=list)
    slur_starts: list[str] = field(default_factory=list)
    slur_stops: list[str] = field(default_factory=list)
    syllables: dict[str, PartSyllable] = field(default_factory=dict)
    """By the number of their verse, which may be any word."""


@dataclass(slots=True)
class Sign:
    """Something that stands at a time and not on a note, such as a clef, a dynamic or a chord symbol."""

    time: Fraction
    item: Item
    staff: int = EVERY_STAFF
    voice: str = ""


@dataclass(slots=True)
class BarForm:
    """A bar's lines, repeat signs and ending."""

    barline: Barline = Barline.SINGLE
    opens_repeat: bool = False
    passes: int = 0
    """How often the repeat that closes here is played; 0 where none does."""
    ending: tuple[int, ...] | None = None
    """The passes that take the ending which starts here; empty if it has no number."""
    closes_ending: bool = False


@dataclass(slots=True)
class PartBar:
    """One part's share of a measure."""

    place: BarPlace
    events: list[PartEvent] = field(default_factory=list)
    signs: list[Sign] = field(default_factory=list)
    closing_marks: list[Item] = field(default_factory=list)
    """Those that act at the bar line, such as D.C."""
    length: Fraction = Fraction(0)
    """As far as its notes, rests and gaps reach."""
    form: BarForm = field(default_factory=BarForm)


@dataclass
class ScorePart:
    """One entry of the part list, with its music."""

    listing: PartListing
    bars: list[PartBar]
    is_drums: bool = False
