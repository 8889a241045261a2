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


def delays_with(preferences, output, microphone="Desk"):
    preferences.last_output.set(output)
    preferences.last_microphone.set(microphone)
    return preferences.lyric_offset_ms.value, preferences.microphone_delay_ms.value


def test_each_device_keeps_its_delay_and_the_marks_allow_for_it(load):
    preferences = load()
    delays_with(preferences, "Earbuds")
    preferences.lyric_offset_ms.set(300)
    assert delays_with(preferences, "Earbuds") == (300, 350)
    assert delays_with(preferences, "Speakers") == (0, 50)
    preferences.microphone_delay_ms.set(80)
    preferences.lyric_offset_ms.set(20)
    assert delays_with(preferences, "Speakers") == (20, 80)  # What was measured is the whole of it.
    assert delays_with(preferences, "Speakers", "Headset") == (20, 70)
    assert delays_with(preferences, "Earbuds") == (300, 350)
    preferences.save()
    again = load()
    assert again.lyric_offset_ms.value == 300
    assert delays_with(again, "Speakers") == (20, 80)


@pytest.mark.parametrize(
    ("stored", "delays"),
    [
        ({"lyric_offset_ms": 250}, (250, 300)),
        ({"lyric_offset_ms": -60}, (-60, 50)),
        ({"microphone_delay_ms": 120}, (0, 120)),
        ({"lyric_offset_ms": 250, "microphone_delay_ms": 320}, (250, 320)),
    ],
)
def test_the_delays_of_earlier_releases_hold_until_a_device_has_its_own(store, load, stored, delays):
    for name, value in stored.items():
        store.set_setting(name, value)
    preferences = load()
    assert delays_with(preferences, "Speakers") == delays
    preferences.lyric_offset_ms.set(10)
    preferences.microphone_delay_ms.set(10)
    assert delays_with(preferences, "Earbuds") == delays
