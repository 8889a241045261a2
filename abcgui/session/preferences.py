"""The settings that hold for every song. The names in quotes, and the enums' values, are those in users' stores."""

from enum import StrEnum
from typing import Generic, TypeVar

from PySide6.QtCore import QLocale, QObject, QTimer, Signal

from ..export import Paper
from ..library import Store
from ..playback.sequencing.lead_in import LeadInStyle

_Value = TypeVar("_Value")
_Option = TypeVar("_Option", bound=StrEnum)
_SAVE_DELAY_MILLISECONDS = 400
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
        self.store = store
        self._unsaved: dict[str, object] = {}
        self._timer = QTimer(self, singleShot=True, interval=_SAVE_DELAY_MILLISECONDS)
        self._timer.timeout.connect(self.save)

    def save_soon(self, name: str, value: object) -> None:
        self._unsaved[name] = value
        self._timer.start()

    def save(self) -> None:
        while self._unsaved:
            self.store.set_setting(*self._unsaved.popitem())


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
        return self._saver.store.setting(self._name, default)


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


class OptionPreference(Preference[_Option]):
    """One member of an enum, stored as its text."""

    def _stored(self, default: _Option) -> _Option:
        try:
            return type(default)(self._saver.store.setting(self._name, default.value))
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
        self.lyric_offset_ms = NumberPreference(saver, "lyric_offset_ms", 0, lowest=-500, highest=1000)
        self.lead_in = OptionPreference(saver, "lead_in", LeadInStyle.CHORD)
        self.play_through_playlists = Preference(saver, "play_through_playlists", True)
        self.play_through_lists = Preference(saver, "play_through_lists", False)
        self.play_through_on_stage = Preference(saver, "play_through_on_stage", False)

        self.microphone = Preference(saver, "microphone", "")
        self.microphone_delay_ms = NumberPreference(saver, "microphone_delay_ms", 50, lowest=-150, highest=800)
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
