"""Opening a choir's score, indexing folders of XML, refusing what passes a limit, and making rehearsal tracks."""

import subprocess
import sys
import time
from dataclasses import replace
from statistics import median

from support.scores import archive
from support.songs import ROOT

from abcgui import SongError, parse_tunes, read_tunes
from abcgui.cli import main
from abcgui.export.musicxml import plain_score
from abcgui.library import scan

from .common import scratch, show

CAROL = ROOT / "songs/angels_we_have_heard_on_high.musicxml"
BARS = 200
OPENER = """
import sys, time
from abcgui import build_timeline, read_tunes
start, start_cpu = time.perf_counter(), time.process_time()
(tune,) = read_tunes(sys.argv[1])
tune.summary()
build_timeline(tune.read())
print(time.perf_counter() - start, time.process_time() - start_cpu)
"""


def long_score():
    """The carol's eight bars of verse over and over: four parts, each with three verses."""
    piece = read_tunes(CAROL)[0].read()
    voices = []
    for voice in piece.voices:
        lines = voice.lyrics[:2]
        notes = lines[-1].end_note
        lyrics = tuple(shifted(line, copy * notes) for copy in range(BARS // 8) for line in lines)
        voices.append(replace(voice, measures=voice.measures[:8] * (BARS // 8), lyrics=lyrics))
    return plain_score(replace(piece, voices=tuple(voices)), "")


def shifted(line, notes):
    verses = tuple(
        replace(verse, lyrics=tuple(replace(lyric, note=lyric.note + notes) for lyric in verse.lyrics))
        for verse in line.verses
    )
    return replace(line, first_note=line.first_note + notes, end_note=line.end_note + notes, verses=verses)


def timed(what, work):
    start = time.perf_counter()
    start_cpu = time.process_time()
    work()
    show(what, f"{time.perf_counter() - start:.2f} s ({time.process_time() - start_cpu:.2f} s of processor)")


def opening(folder):
    path = folder / "long.musicxml"
    path.write_bytes(long_score())
    runs = [subprocess.check_output([sys.executable, "-c", OPENER, path], cwd=ROOT).split() for _ in range(5)]
    wall, processor = (median(map(float, column)) for column in zip(*runs, strict=True))
    what = f"File to Timeline, {BARS} bars in four parts, {path.stat().st_size / 1e6:.1f} MB, reader not yet imported"
    show(what, f"median {wall:.2f} s ({processor:.2f} s of processor)")


def indexing(folder, what, count, name, content):
    files = folder / what
    files.mkdir()
    for number in range(count):
        (files / f"{number}{name}").write_bytes(content)
    timed(f"Indexing {count:,} {what}", lambda: scan(folder / f"{what}.sqlite", [files]))


def refusing(what, data):
    def refuse():
        try:
            parse_tunes(data, ROOT / "score.mxl")[0].read()
        except SongError:
            return
        raise AssertionError(f"{what} was not refused")

    timed(f"Refusing {what}", refuse)


with scratch() as folder:
    opening(folder)
    indexing(folder, "copies of the carol", 1000, ".mxl", archive({"score.xml": CAROL.read_bytes()}))
    indexing(folder, "other XML files of 100 kB", 2000, ".xml", b"<list>" + b"<item>1</item>" * 7000 + b"</list>")
    refusing("an archive that unpacks to 200 MB", archive({"score.xml": bytes(200 * 10**6)}))
    refusing("a million levels of nesting", b"<score-partwise>" + b"<a>" * 10**6)
    tracks = ["export", str(CAROL), "--each-part", "-o", str(folder / "tracks/carol.mp3")]
    timed("Five rehearsal tracks of the carol", lambda: main(tracks))
