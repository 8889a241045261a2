import pytest
from PySide6.QtCore import QObject
from shiboken6 import delete

from abcgui.library import Store
from abcgui.session.preferences import Preference, Preferences, ThemeChoice, View

# As the first release stored them, none at its default.
RELEASED = {
    "theme": "dark",
    "volume_percent": 40,
    "output_port": "Keys",
    "soundfont": "/fonts/a.sf2",
    "lyric_offset_ms": -60,
    "view": "both",
    "show_chords": True,
    "text_percent": 110,
    "stage_text_percent": 120,
    "stage_high_contrast": True,
    "score_percent": 130,
    "show_practice": True,
    "show_details": True,
    "play_through_playlists": False,
    "play_through_lists": True,
    "geometry": "AdnQ",
    "last_folder": "/music",
}


@pytest.fixture
def store(tmp_path):
    made = Store(tmp_path / "user.sqlite")
    yield made
    made.close()


@pytest.fixture
def load(qapp, store):
    owner = QObject()
    yield lambda: Preferences(store, owner)
    delete(owner)  # At once, or its timer would save to a store that is closed.


def test_every_name_of_the_first_release_is_read(store, load):
    for name, value in RELEASED.items():
        store.set_setting(name, value)
    preferences = load()
    assert {name: getattr(preferences, name).value for name in RELEASED} == RELEASED


def test_each_is_stored_under_its_own_name(store, load):
    preferences = load()
    for name, value in RELEASED.items():
        preference = getattr(preferences, name)
        assert isinstance(preference, Preference)
        preference.set(type(preference.value)(value))
    preferences.save()
    assert {name: store.setting(name, type(value)()) for name, value in RELEASED.items()} == RELEASED


def test_what_is_unknown_or_out_of_range_gives_way(store, load):
    for name, value in {"view": "hologram", "theme": 3, "volume_percent": 900, "show_chords": "yes"}.items():
        store.set_setting(name, value)
    preferences = load()
    assert preferences.view.value is View.WORDS
    assert preferences.theme.value is ThemeChoice.SYSTEM
    assert preferences.volume_percent.value == 100
    assert preferences.show_chords.value is False


def test_only_a_real_change_is_announced(load):
    volume = load().volume_percent
    heard = []
    volume.changed.connect(lambda: heard.append(volume.value))
    for change in (10, 10, 10, -5):
        volume.step(change)
    assert heard == [95, 100, 95]
