"""The settings that hold for every song. Their names and kinds are those in users' stores."""

from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from ..library import Store

DEFAULTS: dict[str, Any] = {
    "theme": "system",
    "volume_percent": 85,
    "output_port": "",
    "soundfont": "",
    "lyric_offset_ms": 0,
    "view": "words",
    "show_chords": False,
    "text_percent": 100,
    "stage_text_percent": 100,
    "stage_high_contrast": False,
    "score_percent": 100,
    "show_practice": False,
    "show_details": False,
    "play_through_playlists": True,
    "play_through_lists": False,
    "geometry": "",
    "last_folder": "",
}
BOUNDS = {
    "volume_percent": (0, 100),
    "lyric_offset_ms": (-500, 1000),
    **dict.fromkeys(("text_percent", "stage_text_percent", "score_percent"), (50, 250)),
}
_SAVE_DELAY_MILLISECONDS = 400


def _bounded(name: str, value: Any) -> Any:
    return min(max(value, BOUNDS[name][0]), BOUNDS[name][1]) if name in BOUNDS else value


class Preferences(QObject):
    changed = Signal(str)

    def __init__(self, store: Store, parent: QObject) -> None:
        super().__init__(parent)
        self._store = store
        self._values = {name: _bounded(name, store.setting(name, default)) for name, default in DEFAULTS.items()}
        self._unsaved: set[str] = set()
        self._saver = QTimer(self, singleShot=True, interval=_SAVE_DELAY_MILLISECONDS)  # Sliders change by the hundred.
        self._saver.timeout.connect(self.save)

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def __setitem__(self, name: str, value: Any) -> None:
        if (value := _bounded(name, value)) != self._values[name]:
            self._values[name] = value
            self._unsaved.add(name)
            self._saver.start()
            self.changed.emit(name)

    def step(self, name: str, change: int) -> None:
        self[name] += change

    def save(self) -> None:
        while self._unsaved:
            name = self._unsaved.pop()
            self._store.set_setting(name, self._values[name])
