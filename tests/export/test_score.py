import shutil
from pathlib import Path
from xml.etree.ElementTree import fromstring

import pytest
import verovio
from support.songs import SHIPPED, abc, read

from abcgui import read_tunes
from abcgui.export.score import A4, PageLayout, engrave
from abcgui.export.score.mei.document import mei_text
from abcgui.export.score.preparing.clefs import with_clefs_chosen


def mei(body, header="", **options):
    return fromstring(mei_text(with_clefs_chosen(read(abc(body, header, **options))), False).replace(" xmlns=", " x="))


def values(root, tag, *names):
    return [tuple(node.get(name) for name in names) if names[1:] else node.get(names[0]) for node in root.iter(tag)]


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.name)
def test_every_written_note_is_engraved(path):
    piece = read_tunes(path)[0].read()
    engraved = [note for page in engrave(piece, A4) for notes in page.systems.values() for note in notes]
    assert len(set(engraved)) == sum(1 for voice in piece.voices for _ in voice.sung_items())


def test_voices_share_staves_as_asked_and_none_is_hidden():
    root = mei("".join(f"V:{voice}\nC4|\n" for voice in "SATBX"), "%%score [(S A) | (T B)]")
    assert [len(staff.findall("layer")) for staff in root.iter("staff")] == [2, 2, 1]
    assert "bracket" in values(root, "staffGrp", "symbol")


def test_beams_tuplets_ties_slurs_and_graces():
    root = mei("C/D/ (3(E/F/G/) {a}A2-|A3/2 z/ !trill!B2|")
    assert [len(beam) for beam in root.iter("beam")] == [2, 3]
    assert values(root, "tuplet", "num", "numbase") == [("3", "2")]
    assert values(root, "tie", "startid", "endid") == [("#note-0-5", "#note-0-6")]
    assert values(root, "slur", "startid", "endid") == [("#note-0-2", "#note-0-4")]
    assert (values(root, "trill", "startid"), values(root, "note", "grace").count("acc")) == (["#note-0-7"], 1)
    assert values(root, "note", "dur", "dots")[-2] == ("4", "1")


def test_accidentals_are_printed_as_paper_needs_them():
    assert values(mei("^C C c F|C =F ^G-G-|G G z2|", key="G"), "note", "accid") == [
        "s",
        None,
        "s",
        None,
        None,
        "n",
        "s",
        None,
        None,
        None,
    ]


def test_repeats_endings_changes_and_verses():
    root = mei('|:"Am"C4|1D4:|2[K:D][M:3/4]E3|]\nw:a-b c\nw:d')
    assert values(root, "measure", "left", "right") == [("rptstart", None), (None, "rptend"), (None, "end")]
    assert (values(root, "ending", "label"), values(root, "keySig", "sig")) == (["1.", "2."], ["0", "2s"])
    assert [(syllable.text, syllable.get("wordpos")) for syllable in root.iter("syl")] == [
        ("a", "i"),
        ("d", None),
        ("b", "t"),
        ("c", None),
    ]
    assert [harm.text for harm in root.iter("harm")] == ["Am"]


def test_clefs_are_chosen_where_none_is_named_and_octave_clefs_keep_the_notes_in_place():
    assert values(mei("C,4|D,4|e4|C,4|"), "clef", "shape") == ["F", "G", "F"]
    assert values(mei("c4|", key="C treble-8"), "note", "oct") == ["4"]
    assert values(mei("d4|", key="C bass middle=d"), "note", "oct") == ["3"]


def test_music_without_bar_lines_still_wraps():
    (page,) = engrave(read(abc("C D E F " * 30, meter="none")), PageLayout(1500, 9000))
    assert len(page.systems) > 2


def test_the_svg_is_flat_and_a_users_text_stays_text():
    (page,) = engrave(read(abc('"^<script>"C4|\nw:<b>\\u0001', title="</text>&")), A4)
    tags = [node.tag.rpartition("}")[2] for node in fromstring(page.svg).iter()]
    assert (tags.count("svg"), {"tspan", "style", "script", "b"} & set(tags)) == (1, set())
    assert {"<script>", "</text>&"} <= {node.text for node in fromstring(page.svg).iter()}


def test_it_engraves_when_installed_under_an_accented_name(tmp_path, monkeypatch):
    installed = tmp_path / "José 山" / "verovio"
    unused_fonts = shutil.ignore_patterns("Gootville*", "Leland*", "Petaluma*")
    shutil.copytree(Path(verovio.__file__).parent / "data", installed / "data", ignore=unused_fonts)
    monkeypatch.setattr(verovio, "__file__", str(installed / "__init__.py"))
    verovio.setDefaultResourcePath(str(installed / "data"))  # As importing it from there does.
    before = Path.cwd()
    assert b"<path" in engrave(read(abc("C4|")), A4)[0].svg
    assert Path.cwd() == before


def test_an_ending_is_labelled_with_its_text():
    root = mei('|:C4|["Verses 1-3" D4:|["last" E4|| F4|["or" G4|]')
    assert values(root, "ending", "label") == ["Verses 1-3", "last", "or"]
