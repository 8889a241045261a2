"""`direction` and `sound` elements: dynamics, hairpins, words, tempo, jumps and changes of instrument."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from xml.etree.ElementTree import Element

from ....music import Annotation, Decoration, Directive, Item, Tempo
from ....music.symbols import LOUDNESS_MARKS
from ..file.values import decimal, one_line, whole_number, words_of
from ..part_list import midi_program
from .jumps import JumpReader
from .tempos import read_tempo
from .written import PartBar, Sign

_DYNAMICS = {
    **{name: (name,) for name in (*LOUDNESS_MARKS, "sfz", "sf", "fz")},
    **dict.fromkeys(("ppppp", "pppppp", "n"), ("pppp",)),
    **dict.fromkeys(("fffff", "ffffff"), ("ffff",)),
    **dict.fromkeys(("sffz", "rf", "rfz"), ("sfz",)),
    **dict.fromkeys(("fp", "sfp", "sfzp"), ("sf", "p")),
    "sfpp": ("sf", "pp"),
    "pf": ("mf",),
}
_LOUDNESS_PERCENTS = {"ppp": 33, "pp": 50, "p": 67, "mp": 83, "mf": 100, "f": 117, "ff": 133}
"""Of a MIDI velocity of 90, as `sound` measures it and as the marks are played."""
_UNPLAYED_SOUNDS = {
    "time-only": "a direction for certain passes only is followed on every pass",
    "damper-pedal": "the pedal is not played",
    "pizzicato": "pizzicato is played with the part's usual sound",
}


def dynamic_marks(dynamics: Element) -> Iterator[Item]:
    for mark in dynamics:
        name = words_of(mark, ".") if mark.tag == "other-dynamics" else mark.tag
        if name in _DYNAMICS:
            yield from map(Decoration, _DYNAMICS[name])
        elif name:
            yield Annotation(name, "_")


class DirectionReader:
    """Reads the directions of one part."""

    def __init__(self, warn: Callable[[str], None]) -> None:
        self._warn = warn
        self._jumps = JumpReader(warn)
        self._open_hairpins: dict[str, str] = {}

    def read(self, direction: Element, bar: PartBar, time: Fraction, at_opening: bool) -> None:
        """Add a `direction`, or a `sound` that stands alone, to its bar."""
        sound = direction if direction.tag == "sound" else direction.find("sound")
        shown = direction.findall("direction-type/*")
        words = one_line("".join(each.text or "" for each in shown if each.tag == "words"))
        jumps = self._jumps.marks(sound, [each.tag for each in shown], words)
        bar.closing_marks += jumps.closing
        words = "" if jumps.takes_words else words
        tempo = read_tempo(sound, direction.find("direction-type/metronome"), words)
        if not tempo and (at_opening or _is_bold(shown)) and Tempo(text=words).quarters_per_minute:
            tempo = Tempo(text=words)
        items: list[Item] = [*jumps.targets]
        if tempo:
            items.append(tempo)
        elif words:
            items.append(Annotation(words, "_" if direction.get("placement") == "below" else "^"))
        for each in shown:
            items += self._marks(each)
        if sound is not None:
            items += self._sound_changes(sound, has_dynamic=any(each.tag == "dynamics" for each in shown))
        staff = max(1, whole_number(direction.findtext("staff"), 1))
        bar.signs += [Sign(time, item, staff, words_of(direction, "voice")) for item in items]

    def _marks(self, shown: Element) -> Iterator[Item]:
        if shown.tag == "dynamics":
            yield from dynamic_marks(shown)
        elif shown.tag == "wedge":
            yield from self._hairpin(shown.get("type", ""), shown.get("number", "1"))
        elif shown.tag == "rehearsal" and words_of(shown, "."):
            yield Annotation(words_of(shown, "."))
        elif shown.tag == "pedal":
            self._warn(_UNPLAYED_SOUNDS["damper-pedal"])

    def _hairpin(self, kind: str, number: str) -> Iterator[Decoration]:
        if kind in ("crescendo", "diminuendo"):
            self._open_hairpins[number] = kind
            yield Decoration(f"{kind}(")
        elif kind == "stop" and number in self._open_hairpins:
            yield Decoration(f"{self._open_hairpins.pop(number)})")

    def _sound_changes(self, sound: Element, has_dynamic: bool) -> Iterator[Item]:
        for attribute, message in _UNPLAYED_SOUNDS.items():
            if sound.get(attribute, "no") != "no":
                self._warn(message)
        if sound.find("swing/first") is not None:
            self._warn("swing is played straight until Swing is chosen in the Practice menu")
        program = midi_program(sound)
        if program is not None:
            yield Directive("MIDI", ("program", str(program)))
        percent = decimal(sound.get("dynamics"))
        if percent and not has_dynamic:
            yield Decoration(min(_LOUDNESS_PERCENTS, key=lambda name: abs(_LOUDNESS_PERCENTS[name] - percent)))


def _is_bold(shown: list[Element]) -> bool:
    return any(each.get("font-weight") == "bold" for each in shown)
