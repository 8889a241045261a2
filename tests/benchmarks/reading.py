"""`abcgui events --plain` against abcjs, abc2midi and music21: whole processes, in processor time."""

import resource
import shutil
import subprocess
import sys
from pathlib import Path

from abcgui import read_tunes

from .common import oneills, scratch, show

ABCJS = """
const abcjs = require("abcjs"), fs = require("fs");
for (const name of process.argv.slice(1))
  for (const tune of abcjs.parseOnly(fs.readFileSync(name, "latin1"))) { try { tune.setUpAudio({}); } catch {} }
"""
MUSIC21 = """
import sys, music21
for name in sys.argv[1:]:
    music21.converter.parse(name, forceSource=True, storePickle=False)
"""


def processor_seconds(commands, folder):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    for command in commands:
        subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def report(name, seconds, books):
    tunes = sum(len(read_tunes(path)) for path in books)
    show(name, f"{1000 * seconds / tunes:.2f} ms a tune ({tunes} tunes)")


def main():
    with scratch() as folder:
        files = [Path(shutil.copy(path, folder)) for path in oneills()]
        programs = {"abcgui": [[sys.executable, "-m", "abcgui", "events", "--plain", *files]]}
        if shutil.which("npm"):
            subprocess.run(["npm", "install", "--silent", "--prefix", folder, "abcjs@6"], check=True)
            programs["abcjs"] = [["node", "-e", ABCJS, *files]]
        if shutil.which("abc2midi"):
            programs["abc2midi"] = [["abc2midi", path] for path in files]
        # In turns, so that a busy spell on the computer falls on all alike.
        rounds = [{name: processor_seconds(run, folder) for name, run in programs.items()} for _ in range(4)]
        for name in programs:
            report(name, min(seconds[name] for seconds in rounds), files)
        report("music21", processor_seconds([[sys.executable, "-c", MUSIC21, *files[:4]]], folder), files[:4])


if __name__ == "__main__":
    main()
