"""Keys, meters, clefs and transpositions."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from ....music import Clef, Key, Meter
from ....music.pitch import BAGPIPE_KEYS, FIFTHS_ORDER
from ..plan.model import Transposition
from .xml import element, optional

Setting = Key | Meter | Clef | Transposition

_CLEFS = {"treble": ("G", 2), "bass": ("F", 4), "alto": ("C", 3), "tenor": ("C", 4)}
_STEPS_OF_SEMITONES = (0, 1, 1, 2, 2, 3, 3, 4, 5, 5, 6, 6)
_METER_SYMBOLS = {"C": "common", "C|": "cut"}


class StaffSettings:
    """The settings in force on a staff, which are written only where they change."""

    def __init__(self, is_drums: bool) -> None:
        self.key = Key()
        self.meter = Meter()
        self._is_drums = is_drums
        self._written: dict[type, object] = {Transposition: Transposition(0)}

    def attributes(self, settings: list[Setting], divisions: int | None = None) -> Element | None:
        """Return the `attributes` element for the settings that stand at one time, if any is new."""
        latest = {type(setting): setting for setting in settings}
        children = [optional("divisions", divisions)]
        for kind in (Key, Meter, Clef, Transposition):
            setting = latest.get(kind)
            if setting is None:
                continue
            if isinstance(setting, Clef):  # Its transposition is in the notes, or in a Transposition.
                setting = Clef(name=setting.name, line=setting.line, octaves=setting.octaves)
            if setting != self._written.get(kind):
                self._written[kind] = setting
                children.append(self._element(setting))
        made = element("attributes", *children)
        return made if len(made) else None

    def _element(self, setting: Setting) -> Element:
        if isinstance(setting, Key):
            self.key = setting
            return element("key", *_key_children(setting))
        if isinstance(setting, Meter):
            self.meter = setting
            return _time(setting)
        if isinstance(setting, Clef):
            return _clef(setting, self._is_drums)
        return _transpose(setting.semitones)


def _key_children(key: Key) -> Iterator[Element]:
    alters = key.alterations()
    fifths = sum(alters.values())
    usual = {step: (fifths - index + 6) // 7 for index, step in enumerate(FIFTHS_ORDER)}
    if alters == usual and abs(fifths) <= 7:
        yield element("fifths", fifths)
        if not key.tonic:
            yield element("mode", "none")
        elif fifths == key.fifths:
            yield element("mode", "mixolydian" if key.tonic in BAGPIPE_KEYS else key.mode)
        return
    flats = [step for step in reversed(FIFTHS_ORDER) if alters[step] < 0]
    sharps = [step for step in FIFTHS_ORDER if alters[step] > 0]
    for step in flats + sharps:
        yield element("key-step", step)
        yield element("key-alter", alters[step])


def _time(meter: Meter) -> Element:
    if not meter.counts:
        return element("time", element("senza-misura"), print_object="no")
    beats = element("beats", "+".join(map(str, meter.counts)))
    return element("time", beats, element("beat-type", meter.denominator), symbol=_METER_SYMBOLS.get(meter.symbol))


def _clef(clef: Clef, is_drums: bool) -> Element:
    """Return a `clef` element. A percussion clef says that notes have no pitch, so it is kept for drums."""
    if is_drums:
        return element("clef", element("sign", "percussion"))
    sign, usual_line = _CLEFS.get(clef.name, _CLEFS["treble"])
    return element(
        "clef",
        element("sign", sign),
        element("line", clef.line or usual_line),
        optional("clef-octave-change", clef.octaves),
    )


def _transpose(semitones: int) -> Element:
    direction = -1 if semitones < 0 else 1
    octaves, within_octave = divmod(abs(semitones), 12)
    return element(
        "transpose",
        element("diatonic", direction * _STEPS_OF_SEMITONES[within_octave]),
        element("chromatic", direction * within_octave),
        optional("octave-change", direction * octaves),
    )
