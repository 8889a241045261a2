"""The settings that hold for every song. The names in quotes, and the enums' values, are those in users' stores."""

import json
from enum import StrEnum
from typing import Generic, TypeVar, cast

from PySide6.QtCore import QLocale, QObject, QTimer, Signal

from ..export import Paper
from ..library import Store
from ..playback.sequencing.lead_in import LeadInStyle

_Value = TypeVar("_Value")
_Option = TypeVar("_Option", bound=StrEnum)
_SAVE_DELAY_MILLISECONDS = 400
_UNSET = -(10**9)
_LETTER_TERRITORIES = (
    QLocale.Country.UnitedStates,
    QLocale.Country.Canada,
    QLocale.Country.Mexico,
    QLocale.Country.Philippines,
)


class ThemeChoice(StrEnum):
    """Light, dark, or whichever the desktop uses."""

    SYSTEM = "system"
    LIGHT = "light"
    DARK = "dark"


class View(StrEnum):
    """How the open song is shown."""

    WORDS = "words"
    SCORE = "score"
    BOTH = "both"


class _Saver(QObject):
    """Writes changes a moment after the last of them, since a slider makes them by the hundred."""

    def __init__(self, store: Store, parent: QObject) -> None:
        super().__init__(parent)
        self._store = store
        self._unsaved: dict[str, object] = {}
        self._timer = QTimer(self, singleShot=True, interval=_SAVE_DELAY_MILLISECONDS)
        self._timer.timeout.connect(self.save)

    def setting(self, name: str, default: _Value) -> _Value:
        return cast(_Value, self._unsaved[name]) if name in self._unsaved else self._store.setting(name, default)

    def save_soon(self, name: str, value: object) -> None:
        self._unsaved[name] = value
        self._timer.start()

    def save(self) -> None:
        while self._unsaved:
            self._store.set_setting(*self._unsaved.popitem())


class Preference(QObject, Generic[_Value]):
    """One setting. A stored value of the wrong kind gives way to the default."""

    changed = Signal()

    def __init__(self, saver: _Saver, name: str, default: _Value) -> None:
        super().__init__(saver)
        self._saver = saver
        self._name = name
        self._value = self._stored(default)

    @property
    def value(self) -> _Value:
        return self._value

    def set(self, value: _Value) -> None:
        if value != self._value:
            self._value = value
            self._saver.save_soon(self._name, value)
            self.changed.emit()

    def _stored(self, default: _Value) -> _Value:
        return self._saver.setting(self._name, default)


class NumberPreference(Preference[int]):
    """A whole number that is kept from `lowest` to `highest`."""

    def __init__(self, saver: _Saver, name: str, default: int, *, lowest: int, highest: int) -> None:
        super().__init__(saver, name, default)
        self.lowest = lowest
        self.highest = highest
        self._value = self._bounded(self._value)

    def set(self, value: int) -> None:
        super().set(self._bounded(value))

    def step(self, change: int) -> None:
        self.set(self.value + change)

    def _bounded(self, value: int) -> int:
        return min(max(value, self.lowest), self.highest)


class DelayPreference(NumberPreference):
    """A delay that is kept for each device, or each pair of devices. Its value is that of those in use.

    Earlier releases kept one delay, under the plain name. It holds wherever none has been set since.
    """

    def __init__(
        self, saver: _Saver, name: str, default: int, *devices: Preference[str], lowest: int, highest: int
    ) -> None:
        super().__init__(saver, name, default, lowest=lowest, highest=highest)
        self.usual = self._value
        self._plain_name = name
        self.devices = devices
        for device in devices:
            device.changed.connect(self._look_up)
        self._look_up()

    def set(self, value: int) -> None:
        if self._name == self._plain_name:
            self.usual = self._bounded(value)
        super().set(value)

    def _unless_set(self) -> int:
        return self.usual

    def _look_up(self) -> None:
        names = [device.value for device in self.devices]
        self._name = f"{self._plain_name} {json.dumps(names)}" if any(names) else self._plain_name
        before = self._value
        self._value = self._bounded(self._stored(self._unless_set()) if any(names) else self._unless_set())
        if self._value != before:
            self.changed.emit()


class MicrophoneDelay(DelayPreference):
    """The delay of the way out and back, for an output and a microphone.

    Until it is measured or set for the two, it allows for as much as the words are put off by on that output.
    """

    def __init__(self, saver: _Saver, words: DelayPreference, *devices: Preference[str]) -> None:
        name = "microphone_delay_ms"
        self._words = words
        # One that an earlier release stored was of the whole way, with the output's part in it.
        self._included_ms = max(0, words.usual) if saver.setting(name, _UNSET) != _UNSET else 0
        super().__init__(saver, name, 50, *devices, lowest=-150, highest=1050)
        words.changed.connect(self._look_up)

    def _unless_set(self) -> int:
        return self.usual + max(0, self._words.value - self._included_ms)


class OptionPreference(Preference[_Option]):
    """One member of an enum, stored as its text."""

    def _stored(self, default: _Option) -> _Option:
        try:
            return type(default)(self._saver.setting(self._name, default.value))
        except ValueError:
            return default


class Preferences:
    """Every setting, each with its `value`, a `set` method and a `changed` signal."""

    def __init__(self, store: Store, parent: QObject) -> None:
        saver = self._saver = _Saver(store, parent)

        self.volume_percent = NumberPreference(saver, "volume_percent", 85, lowest=0, highest=100)
        self.output_port = Preference(saver, "output_port", "")
        self.soundfont = Preference(saver, "soundfont", "")
        self.sound_device = Preference(saver, "sound_device", "")
        self.reverb = Preference(saver, "reverb", True)
        self.last_output = Preference(saver, "last_output", "")
        """The name of the sound device or MIDI port that is playing, or last did."""
        self.lyric_offset_ms = DelayPreference(saver, "lyric_offset_ms", 0, self.last_output, lowest=-500, highest=1000)
        self.lead_in = OptionPreference(saver, "lead_in", LeadInStyle.CHORD)
        self.play_through_playlists = Preference(saver, "play_through_playlists", True)
        self.play_through_lists = Preference(saver, "play_through_lists", False)
        self.play_through_on_stage = Preference(saver, "play_through_on_stage", False)

        self.microphone = Preference(saver, "microphone", "")
        self.last_microphone = Preference(saver, "last_microphone", "")
        self.microphone_delay_ms = MicrophoneDelay(saver, self.lyric_offset_ms, self.last_output, self.last_microphone)
        self.microphone_leak_gain = Preference(saver, "microphone_leak_gain", 0.0)
        self.sing_keeps_port = Preference(saver, "sing_keeps_port", False)
        self.lowest_note = NumberPreference(saver, "lowest_note", 0, lowest=0, highest=127)
        self.highest_note = NumberPreference(saver, "highest_note", 0, lowest=0, highest=127)

        self.theme = OptionPreference(saver, "theme", ThemeChoice.SYSTEM)
        self.view = OptionPreference(saver, "view", View.WORDS)
        self.show_chords = Preference(saver, "show_chords", False)
        self.my_part_alone = Preference(saver, "my_part_alone", False)
        self.text_percent = NumberPreference(saver, "text_percent", 100, lowest=50, highest=250)
        self.score_percent = NumberPreference(saver, "score_percent", 100, lowest=50, highest=250)
        self.stage_text_percent = NumberPreference(saver, "stage_text_percent", 100, lowest=50, highest=250)
        self.stage_high_contrast = Preference(saver, "stage_high_contrast", False)
        self.stage_view = OptionPreference(saver, "stage_view", View.WORDS)
        self.live_accompanist = Preference(saver, "live_accompanist", False)

        uses_letter = QLocale.system().territory() in _LETTER_TERRITORIES
        self.paper = OptionPreference(saver, "paper", Paper.LETTER if uses_letter else Paper.A4)

        self.show_practice = Preference(saver, "show_practice", False)
        self.show_details = Preference(saver, "show_details", False)
        self.geometry = Preference(saver, "geometry", "")
        self.last_folder = Preference(saver, "last_folder", "")
        self.desktop_offered = Preference(saver, "desktop_offered", False)

    def save(self) -> None:
        """Save the preferences at once. Otherwise a change is saved a moment after it is made."""
        self._saver.save()
