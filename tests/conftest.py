import os
import sys

import pytest
from hypothesis import HealthCheck, settings
from support import servers
from support.systems import skip_what_windows_lacks

# The tests must never show a window, or reach the speakers, synths or saved data of whoever runs them.
os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["PULSE_SERVER"] = "unix:/nonexistent"
os.environ["JACK_DEFAULT_SERVER"] = "abcgui-none"
os.environ.pop("DBUS_SESSION_BUS_ADDRESS", None)
if sys.platform == "win32":  # Where the offscreen platform finds no fonts by itself.
    os.environ.setdefault("QT_QPA_FONTDIR", os.path.expandvars(r"%WINDIR%\Fonts"))

QUIET = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=150, derandomize=True, **QUIET)
settings.register_profile("long", max_examples=20_000, **QUIET)
settings.load_profile("quick")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests of real sound go to one worker: JACK's server has one name, and two at once would disturb each other."""
    for item in items:
        if {"jack", "pulseaudio"} & set(item.fixturenames):
            item.add_marker(pytest.mark.xdist_group("sound"))


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("ABCGUI_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture(autouse=True)
def sleepy(request, monkeypatch):
    """The computer of whoever runs the tests is not kept awake, except by the tests of that."""
    if request.path.stem != "test_wakefulness":
        monkeypatch.setattr("abcgui.system.wakefulness.holds_for", lambda _: [])


@pytest.fixture(autouse=True)
def windows_limits(monkeypatch):
    if sys.platform == "win32":
        skip_what_windows_lacks(monkeypatch)


def _served(server):
    try:
        with server() as process:
            yield process
    except servers.Unavailable as reason:
        if os.environ.get("ABCGUI_REQUIRE_SERVERS"):
            raise
        pytest.skip(str(reason))


@pytest.fixture
def pulseaudio():
    yield from _served(servers.pulseaudio)


@pytest.fixture
def jack():
    pytest.importorskip("rtmidi", reason="python-rtmidi is not installed")
    yield from _served(servers.jack)
