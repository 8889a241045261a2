import pytest
from support import voices
from support.songs import abc, read

from abcgui import build_timeline
from abcgui.singing.pitch.signals import Decimator

SONG = abc(
    '"C"C D E F|"C"G2 E2|"F"A G F E|"G"D2 z2|"C"E G c G|"F"A2 F2|"G"G F D B,|"C"C2 z2|]\n'
    "w:1.~Morn-ing light is break-ing, Birds are on the wing. All the world is wak-ing, Hear the riv-er sing.\n"
    "w:2.~Eve-ning stars are peep-ing, Shad-ows on the hill. All the world is sleep-ing, All the air is still.",
    header="Q:1/4=150\n%%MIDI program 73",
)


@pytest.fixture(scope="session")
def song_text():
    """Two verses of 12.8 seconds, on a flute with chords."""
    return SONG


@pytest.fixture(scope="session")
def song():
    return build_timeline(read(SONG))


@pytest.fixture(scope="session")
def our_sound(song):
    return voices.played(song)


@pytest.fixture(scope="session")
def our_sound_as_heard(our_sound):
    """At the rate that we listen at."""
    return Decimator().take(our_sound)
