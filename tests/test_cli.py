import io
import json
import os
import subprocess
import sys

import mido
import pytest
from support.outputs import RecordingOutput
from support.songs import ROOT, abc

import abcgui
from abcgui.cli import main
from abcgui.cli.subcommands import play
from abcgui.playback import OutputError


@pytest.fixture
def run(capfd, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*words, **files):
        for name, text in files.items():
            (tmp_path / name.replace("_", ".")).write_text(text, encoding="utf-8")
        try:
            status = main(list(words))
        except SystemExit as exit:
            status = exit.code
        return status, *capfd.readouterr()

    return run


def test_the_public_api():
    assert sorted(abcgui.__all__) == [
        "Diagnostic", "Piece", "SongError", "Timeline", "Tune", "build_timeline", "parse_tunes", "read_tunes",
    ]  # fmt: skip


def test_events_format(run):
    status, out, _ = run("events", "a.abc", a_abc=abc("C D3 |\nw:Mörn-ing", title="Mörning"))
    tune = json.loads(out)
    assert (status, tune["file"], tune["line"], tune["title"], tune["diagnostics"]) == (0, "a.abc", 1, "Mörning", [])
    assert "Mörning" in out
    assert tune["notes"][1] == {
        "voice": "1",
        "kind": "note",
        "pitch": 62,
        "program": 0,
        "velocity": 90,
        "beat": 1.0,
        "beats": 3.0,
        "seconds": 0.5,
    }
    assert tune["syllables"][0] == {
        "voice": "1",
        "verse": 1,
        "text": "Mörn",
        "ends_word": False,
        "beat": 0.0,
        "seconds": 0.0,
    }


def test_events_gives_an_object_for_what_cannot_play(run):
    status, out, _ = run("events", "a.abc", "gone.abc", a_abc=abc("") + "\n" + abc("C4|"))
    empty, good, gone = map(json.loads, out.splitlines())
    assert (status, empty["error"], empty["notes"], good["line"], "error" in good) == (
        1,
        "the tune has no notes",
        [],
        8,
        False,
    )
    assert "cannot read" in gone["error"]
    assert run("events", "a.abc")[0] == 0


def test_check_fails_on_errors_and_with_strict_on_warnings(run):
    status, out, _ = run("check", "a.abc", a_abc=abc("C ? D E F|"))
    assert (status, out) == (0, "a.abc:6:3: warning: `?` has no meaning in music; ignored it\n")
    assert run("check", "--strict", "a.abc")[:2] == (1, out.replace("warning", "error"))
    assert run("check", "gone.abc")[0] == 1
    assert run("check", "--strict", "b.abc", b_abc=abc("C4|"))[:2] == (0, "")


@pytest.mark.parametrize(
    "words",
    [
        ("events",),
        ("--nonsense",),
        ("export", "a.abc", "-o", "a.xyz"),
        ("play", "a.abc", "--tune", "0"),
        ("play", "a.abc", "--tune", "2"),
    ],
)
def test_wrong_usage_exits_2(run, words):
    assert run(*words, a_abc=abc("C4|"))[0] == 2


def test_play_prints_the_words_and_keeps_control_codes_out(run, monkeypatch):
    output = RecordingOutput()
    monkeypatch.setattr(play, "open_output", lambda choice: output)
    status, out, _ = run("play", "a.abc", a_abc=abc("C D E2|\nw:Hel-lo \\u001b[2J\nW:after", "Q:1/4=3000"))
    assert (status, out) == (0, "Test\nHello \ufffd[2J\n\nafter\n")
    assert (output.pitches(), output.sounding) == ([60, 62, 64], set())


def test_play_reads_compiled_synth_from_a_pipe_and_says_why_it_is_silent(run, monkeypatch):
    def refuse(choice):
        raise OutputError("No device.")

    status, compiled, _ = run("compile", "a.synth", a_synth="DECL a ASSIGN a 188 PLAYNOTE a 1")
    assert (status, compiled) == (0, "PLAYNOTE 60 1\n")
    monkeypatch.setattr(play, "open_output", refuse)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(compiled.encode())))
    assert run("play", "-")[::2] == (0, "abcgui: playing without sound. No device.\n")
    assert run("play", "a.synth", "--port", "nowhere")[0] == 1


def test_export_names_an_mrl_file_after_its_music_block_and_overwrites_nothing(run, tmp_path):
    source = str(ROOT / "other_abc/tin_soldiers.mrl")
    assert [run("export", source)[1] for _ in range(2)] == ["tinSoldiers.mid\n", "tinSoldiers (2).mid\n"]
    assert mido.MidiFile(tmp_path / "tinSoldiers.mid").tracks[0].name == "tinSoldiers"


def test_a_failed_export_leaves_the_file_as_it_was(run, tmp_path):
    status, _, err = run("export", "a.abc", "-o", "old.lrc", a_abc=abc("C4|"), old_lrc="precious")
    assert (status, "no words" in err, (tmp_path / "old.lrc").read_text()) == (1, True, "precious")
    assert sorted(os.listdir(tmp_path)) == ["a.abc", "old.lrc"]
    assert run("export", "a.abc", "-o", "a.abc")[0] == 2
    assert "not written" in run("export", "a.abc", "-o", "nowhere/a.mid")[2]


@pytest.mark.parametrize("from_itself", [False, True])
def test_export_keeps_a_tunebook_that_it_replaces_and_says_so(run, tmp_path, monkeypatch, from_itself):
    book = abc("C4|", title="One") + "\n% Mine\n" + abc("D4|", title="Two")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(book.encode())))
    status, out, err = run("export", "-" if from_itself else "a.abc", "-o", "b.abc", a_abc=book, b_abc=book)
    assert (status, out, err) == (0, "", "b.abc: The tunebook that was there is kept as b (replaced).abc\n")
    assert ((tmp_path / "b (replaced).abc").read_text(), "Two" in (tmp_path / "b.abc").read_text()) == (book, False)

    assert run("export", "a.abc", "-o", "b.abc") == (0, "", "")  # One tune is simply replaced.
    assert "b (replaced) (2).abc" in run("export", "a.abc", "-o", "b.abc", b_abc=book)[2]
    assert len(list(tmp_path.glob("b*"))) == 3


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("b.abc", ["-o", "b.abc"]),
        ("b - All parts.mid", ["--each-part", "-o", "b.mid"]),
        ("b.pdf", ["--all-tunes", "-o", "b.pdf"]),
    ],
)
def test_export_refuses_a_read_only_file(run, tmp_path, name, options):
    (tmp_path / name).write_text("precious")
    (tmp_path / name).chmod(0o444)
    status, _, err = run("export", "a.abc", *options, a_abc=abc("C4|"))
    assert (status, "read-only" in err, (tmp_path / name).read_text()) == (1, True, "precious")


def test_export_names_a_file_after_a_long_title_in_any_script(run, tmp_path):
    song = abc(f'V:1 name="{"声" * 60}"\nC4|', title="𠮷" * 70)
    (tmp_path / "a.abc").write_text(song, encoding="utf-8")
    for options in ([], [], ["--part", "1"]):
        status, out, _ = run("export", "a.abc", *options)
        assert (status, (tmp_path / out.strip()).is_file()) == (0, True)


def test_export_picks_a_tune_by_its_place(run, tmp_path):
    assert (
        run("export", "a.abc", "--tune", "2", "-o", "b.abc", a_abc=abc("C4|") + "\n" + abc("D4|", title="Two"))[0] == 0
    )
    assert [tune.title for tune in abcgui.read_tunes(tmp_path / "b.abc")] == ["Two"]


@pytest.mark.parametrize(("name", "start"), [("a.pdf", b"%PDF"), ("a.svg", b"<svg")])
def test_export_engraves(run, tmp_path, name, start):
    assert run("export", str(ROOT / "songs/sakura.abc"), "-o", name)[0] == 0
    assert (tmp_path / name).read_bytes().startswith(start)


def test_search_indexes_a_folder_apart_from_the_library(run, tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/a.abc").write_text("\n" + abc("C D|\nw:dan- gers", title="Perils"))
    assert run("search", "dangers", "--folder", "mine")[:2] == (0, f"{tmp_path / 'mine/a.abc'}:2: Perils\n")
    assert run("search", "dangers")[1] == f"{ROOT / 'songs/amazing_grace.abc'}:2: Amazing Grace\n"
    assert "Twinkle" in run("search", "--notes", "CCGGAAG")[1]
    assert run("search", "x", "--folder", "nowhere")[0] == 1


@pytest.mark.skipif(sys.platform != "linux", reason="desktop entries are for Linux")
def test_desktop_writes_an_entry_for_abc_files(run, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    assert run("desktop")[0] == 0
    entry = (tmp_path / "applications/abcgui.desktop").read_text()
    assert "MimeType=text/vnd.abc;" in entry
    assert f'Exec="{sys.executable}" -P -m abcgui %F' in entry


def test_reading_a_file_loads_neither_qt_nor_the_synth():
    code = "import sys; from abcgui.cli import main; main(sys.argv[1:]); "
    code += "sys.exit(bool({'PySide6', 'numpy'} & {*sys.modules}))"
    assert subprocess.run([sys.executable, "-c", code, "check", ROOT / "songs/sakura.abc"]).returncode == 0


HYMN = abc("C4|\nw:1.~one\nw:2.~two\nw:3.~three\nG4|]\nw:all\nW:Collected in 1904")


def test_form_prints_the_order_and_then_the_sections(run):
    status, out, _ = run("form", "a.abc", a_abc=HYMN)
    lines = [line.split() for line in out.splitlines() if line]
    assert (status, out.splitlines()[0]) == (0, "V1 R V2 R V3 R")
    assert lines[1:3] == [["V1", "one"], ["R", "all"]]
    assert lines[-2:] == [["Not", "sung:"], ["Text1", "Collected", "in", "1904"]]


def test_form_and_events_say_when_they_are_unsure_and_the_other_form_can_be_taken(run):
    _, out, _ = run("form", "a.abc", a_abc=HYMN.replace("C4|", "|:C4:|"))
    assert "Unsure" in out
    assert "V1 R V2 R V3 R: go through the whole tune once for each verse\n    a repeat is not taken" in out
    assert json.loads(run("events", "a.abc")[1])["unsure"] is True
    tune = json.loads(run("events", "--form", "typed/all/without_repeat", "a.abc")[1])
    assert (tune["form"], "unsure" in tune) == (["V1", "R", "V2", "R", "V3", "R"], False)


def test_events_and_exports_take_an_order(run, tmp_path):
    tune = json.loads(run("events", "--order", "R V3, V1", "a.abc", a_abc=HYMN)[1])
    assert (tune["form"], [each["text"] for each in tune["syllables"]]) == (["R", "V3", "V1"], ["all", "three", "one"])
    assert run("export", "a.abc", "--order", "V3 V1", "--transpose", "2", "--o", "b.abc")[0] == 0
    tune = json.loads(run("events", "b.abc")[1])
    assert [(note["pitch"], sung["text"]) for note, sung in zip(tune["notes"], tune["syllables"], strict=True)] == [
        (62, "three"),
        (62, "one"),
    ]


@pytest.mark.parametrize("command", ["events", "play", "export"])
def test_an_unknown_section_or_form_gets_a_list_of_the_known_ones(run, command):
    status, _, err = run(command, "a.abc", "--order", "V1 V9", a_abc=HYMN)
    assert (status, err.endswith("there is no section V9; the song has V1 R V2 V3 Text1\n")) == (2, True)
    status, _, err = run(command, "a.abc", "--form", "other")
    assert (status, "the song has typed/all/by_pass" in err) == (2, True)
