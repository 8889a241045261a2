import io
import re
import shutil
import subprocess

import mido
import pytest
from support.songs import abc, read

from abcgui import build_timeline
from abcgui.export import ExportRequest
from abcgui.export.midi import midi_bytes

ROUND = abc("V:1\nC D E C|E F G2|\nw:Frè-re Jac-ques Dor-mez vous?\nV:2\nZ|C D E C|\nw:Bro-ther John-ny", title="Round")
VERSES = abc("C D E2|\nw:One two three\nw:Four five six")
EITHER_FORM = pytest.mark.parametrize("karaoke", [False, True], ids=["mid", "kar"])


def exported(text, karaoke, **settings):
    piece = read(text)
    return midi_bytes(ExportRequest(piece, build_timeline(piece), piece.signature.title, **settings), karaoke=karaoke)


def texts(data, kinds=("text", "lyrics"), charset="cp1252"):
    """A list for each track."""
    tracks = mido.MidiFile(file=io.BytesIO(data), charset=charset).tracks
    return [[message.text for message in track if message.type in kinds] for track in tracks]


def words(data, charset="cp1252"):
    events = [text for track in texts(data, charset=charset) for text in track if not text.startswith("@")]
    return "".join(events).strip("\\\r")


@EITHER_FORM
def test_a_round_has_the_words_of_the_followed_voice_only(karaoke):
    assert words(exported(ROUND, karaoke)) == "Frère Jacques Dormez vous?"
    assert words(exported(ROUND, karaoke, lyric_voice="2")) == "Brother Johnny"


def test_a_kar_file_has_its_words_in_the_third_track_and_no_lyric_events():
    data = exported(VERSES, karaoke=True)
    assert texts(data) == [
        [],
        ["@KMIDI KARAOKE FILE", "@V0100"],
        ["@TTest", "\\One ", "two ", "three", "\\Four ", "five ", "six"],
        [],
    ]
    assert not any(texts(data, ["lyrics"]))
    assert mido.MidiFile(file=io.BytesIO(data)).tracks[2].name == "Words"


def test_a_line_of_lyric_events_ends_in_an_event_by_itself():
    lyrics = texts(exported(VERSES, karaoke=False), ["lyrics"])[1]
    assert lyrics == ["One ", "two ", "three", "\r", "Four ", "five ", "six", "\r"]


@EITHER_FORM
@pytest.mark.parametrize(
    ("written", "charset", "shown"),
    [
        ("cœur l’é-té", "cp1252", "cœur l’été"),
        ("e\u0301-te\u0301", "cp1252", "été"),
        ("при-вет 山 风", "utf-8", "привет 山风"),
    ],
)
def test_words_are_windows_1252_where_they_fit_it(karaoke, written, charset, shown):
    assert words(exported(abc(f"C D E F|\nw:{written}"), karaoke), charset) == shown


@EITHER_FORM
def test_a_syllable_is_never_taken_for_a_command(karaoke):
    assert words(exported(abc("C D E F|\nw:a /b and/or @T"), karaoke)) == "a |b and|or (at)T"


@EITHER_FORM
@pytest.mark.skipif(not shutil.which("timidity"), reason="TiMidity is not installed")
def test_timidity_shows_each_syllable_once(karaoke, tmp_path):
    (tmp_path / "a.mid").write_bytes(exported(ROUND, karaoke))
    (tmp_path / "none.cfg").touch()  # It needs no instruments for this.
    command = ["timidity", "-c", "none.cfg", "-idt", "-Ow", "-o", "a.wav", "--output-charset=nocnv", "a.mid"]
    printed = subprocess.check_output(command, cwd=tmp_path, timeout=60).decode("cp1252")
    shown = re.sub(r"\r +\d+:\d\d", "", printed)  # Without its running clock.
    assert "Frère Jacques Dormez vous?" in shown
    assert shown.count("Jac") == 1
    assert "John" not in shown
