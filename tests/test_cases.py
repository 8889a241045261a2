"""Each file in cases/ shows one rule. The expectations are model-written, from the ABC standard and docs/abc.md."""

import json
from collections import Counter, defaultdict
from pathlib import Path

import pytest

from abcgui import build_timeline, read_tunes
from abcgui.cli import main
from abcgui.timeline import sung_lines

CASES = Path(__file__).parent / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))
SONGS = sorted(path for path in (CASES / "songs").iterdir() if path.suffix != ".words")


def assert_sequence(wanted, played):
    """Items are `what@beat` or `what@beat+beats`; `*` is any beat, and `~` a space."""
    items = [item.rpartition("@") for item in wanted.split()]
    assert [what for what, _ in played] == [what.replace("~", " ") for what, _, _ in items]
    for (_, _, timing), (_, event) in zip(items, played, strict=True):
        for number, key in zip(timing.split("+"), ("beat", "beats"), strict=False):
            assert number == "*" or event[key] == pytest.approx(float(number), abs=0.002)


def backing_pitch_classes(tune):
    bars = defaultdict(set)
    for note in tune["notes"]:
        if note["kind"] == "accompaniment":
            bars[note["beat"] // 4].add(note["pitch"] % 12)
    return [sorted(bars[bar]) for bar in sorted(bars)]


@pytest.mark.parametrize("name", EXPECTED)
def test_case(name, capfd):
    want = dict(EXPECTED[name])
    main(["events", str(CASES / name)])
    tune = json.loads(capfd.readouterr().out.split("\n")[want.pop("tune", 1) - 1])
    notes = sorted((n for n in tune["notes"] if n["kind"] != "accompaniment"), key=lambda n: (n["beat"], n["pitch"]))
    if "notes" in want:
        assert_sequence(want.pop("notes"), [(str(note["pitch"]), note) for note in notes])
    if "lyrics" in want:
        assert_sequence(want.pop("lyrics"), [(syllable["text"], syllable) for syllable in tune["syllables"]])
    lines = {f"{diagnostic['severity']}_line": diagnostic["line"] for diagnostic in tune["diagnostics"]}
    got = {
        "title": tune["title"],
        "words": "".join(s["text"] + " " * s["ends_word"] for s in tune["syllables"]).strip(),
        "programs": " ".join(str(note["program"]) for note in notes),
        "seconds": " ".join(f"{round(note['seconds'], 3):g}" for note in notes),
        "notes_in_each_voice": sorted(Counter(note["voice"] for note in notes).values()),
        "backing_in_each_bar_of_four": backing_pitch_classes(tune),
        **lines,
    }
    assert {key: got.get(key) for key in want} == want


def letters_of(text):
    return "".join(filter(str.isalnum, text.casefold()))


@pytest.mark.parametrize("song", SONGS, ids=lambda song: song.stem)
def test_a_whole_song_is_sung_as_its_words_file_says(song):
    """Each has one kind of fault that real songs have. `# nothing` is for text that is not verse."""
    wanted = song.with_suffix(".words").read_text(encoding="utf-8").replace("# nothing", "")
    lines = sung_lines(build_timeline(read_tunes(song)[0].read()))
    assert letters_of("".join(line.text for line in lines)) == letters_of(wanted)
