"""The form of what is written, which other programs depend on."""

import os
import shutil
import subprocess
from io import BytesIO
from xml.etree.ElementTree import fromstring
from zipfile import ZIP_STORED, ZipFile

import pytest
from support.songs import SHIPPED, abc, read

from abcgui import read_tunes
from abcgui.cli import main
from abcgui.export.musicxml import compressed_score, plain_score

SCHEMA = os.environ.get("ABCGUI_MUSICXML_XSD")


def written(body, **options):
    return fromstring(plain_score(read(abc(body, **options)), ""))


def texts(root, path):
    return [element.text for element in root.iterfind(path)]


def test_the_archive_starts_with_its_media_type():
    with ZipFile(BytesIO(compressed_score(read(abc("C4|")), ""))) as archive:
        first = archive.infolist()[0]
        assert (first.filename, first.compress_type) == ("mimetype", ZIP_STORED)
        named = fromstring(archive.read("META-INF/container.xml")).find(".//rootfile").get("full-path")
        assert fromstring(archive.read(named)).tag == "score-partwise"


def test_a_length_with_no_note_value_is_tied():
    root = written("C5/2 D3/2|")
    assert texts(root, ".//type") == ["half", "eighth", "quarter"]
    assert [tie.get("type") for tie in root.iter("tie")] == ["start", "stop"]


def test_a_pickup_is_bar_0_and_not_counted():
    assert [measure.attrib for measure in written("G|C4|").iter("measure")] == [
        {"number": "0", "implicit": "yes"},
        {"number": "1"},
    ]


def test_syllables_say_where_they_stand_in_their_word():
    root = written("C D E F|G4|\nw:1.~glo-ri-a in_")
    assert texts(root, ".//syllabic") == ["begin", "middle", "end", "single"]
    assert texts(root, ".//lyric/text") == ["glo", "ri", "a", "in"]
    assert [extend.get("type") for extend in root.iter("extend")] == ["start", "stop"]


def test_beams_and_accidentals_are_spelled_out():
    root = written("^F/F/=F/ G/ B2|", key="F")
    assert texts(root, ".//beam") == ["begin", "continue", "end"]
    assert texts(root, ".//accidental") == ["sharp", "natural"]


@pytest.mark.skipif(not (SCHEMA and shutil.which("xmllint")), reason="needs xmllint, and ABCGUI_MUSICXML_XSD")
@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.name)
def test_valid_against_the_schema(path):
    score = plain_score(read_tunes(path)[0].read(), "Untitled")
    subprocess.run(["xmllint", "--nonet", "--noout", "--schema", SCHEMA, "-"], input=score, check=True)


@pytest.mark.parametrize("name", ["out.musicxml", "out.mxl"])
def test_the_command_line_writes_the_chosen_tempo_and_key(tmp_path, name):
    (tmp_path / "in.abc").write_text(abc("C4|"))
    assert main(["export", str(tmp_path / "in.abc"), "-o", str(tmp_path / name), "--tempo=50", "--transpose=2"]) == 0
    signature = read_tunes(tmp_path / name)[0].read().signature
    assert (signature.key.name, signature.tempo.per_minute) == ("D major", 60)
