"""Uses abcgui from outside, as a person would, and checks that it engraves, opens and is heard.

python .ci/check_systems.py windows                    installed from its wheel, under Wine
python .ci/check_systems.py windows-download ZIP       unpacked under an accented name, under Wine
python .ci/check_systems.py linux-download TAR TREE    unpacked in TREE, a system with no Python

`WINDOWS_TOOL` names the script that runs Windows Python. With `SCREENSHOTS=DIR`, each window is pictured there.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from itertools import groupby
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))

from support.servers import RATE, Recorder, environment, pulseaudio, screen, strongest_pitch, wait_until

PATIENCE_SECONDS = 90
SONG = "X:1\nT:{title}\nM:4/4\nL:1/4\nQ:1/4=60\n%%MIDI program 73\nK:C\n{notes}|\nw:Sing a-long now\n"
SONGS = {"First": ("C E G c", [60, 64, 67, 72]), "Second": ("d B A F", [74, 71, 69, 65])}


class Copy:
    """One installed abcgui, by the commands that start it in a console and as a window."""

    def __init__(self, name, console, window, folder):
        self.name = name
        self.console = console
        self.window = window
        self.folder = folder

    def run(self, command, *words):
        done = subprocess.run(
            [*command, *words], cwd=self.folder, input=b"", capture_output=True, timeout=PATIENCE_SECONDS
        )
        assert not done.returncode, (words, done.returncode, done.stderr.decode(errors="replace"))

    def check(self):
        for title, (notes, _) in SONGS.items():
            (self.folder / f"{title} é.abc").write_text(SONG.format(title=title, notes=notes))
        with pulseaudio(), screen(), environment(ABCGUI_HOME="home"):
            self.check_engraving()
            self.check_audio_export()
            self.check_window()
        print(f"{self.name}: engraves, opens, is heard, and takes a second file in the same window")

    def check_engraving(self):
        self.run(self.console, "export", "First é.abc", "-o", "score.svg")
        assert (self.folder / "score.svg").read_text(encoding="utf-8").count("notehead") == 4
        self.run(self.console, "export", "First é.abc", "-o", "score.pdf")
        assert (self.folder / "score.pdf").read_bytes().rstrip().endswith(b"%%EOF")

    def check_audio_export(self):
        self.run(self.console, "export", "First é.abc", "-o", "sound é.ogg")
        assert (self.folder / "sound é.ogg").read_bytes().startswith(b"OggS")

    def check_window(self):
        recorder = Recorder()
        with tempfile.TemporaryFile() as log:
            window = subprocess.Popen([*self.window, "First é.abc"], cwd=self.folder, stdout=log, stderr=log)
            try:
                first = self.await_song("First", recorder)
                press(first, "F4")
                self.run(self.window, "Second é.abc")
                assert self.await_song("Second", recorder) == first, "the second file opened another window"
                self.picture()
                press(first, "ctrl+q")
                assert window.wait(PATIENCE_SECONDS) == 0
            except Exception:
                self.picture()
                log.seek(0)
                print(log.read().decode(errors="replace"), heard(recorder.latest(PATIENCE_SECONDS)), file=sys.stderr)
                raise
            finally:
                window.kill()
                recorder.stop()

    def await_song(self, title, recorder):
        """Gives the window that shows it, once its notes have been heard in order."""

        def has_played():
            time.sleep(1)
            pitches = iter(heard(recorder.latest(PATIENCE_SECONDS)))
            return all(pitch in pitches for pitch in SONGS[title][1])

        wait_until(has_played, f"the notes of {title}", PATIENCE_SECONDS)
        return subprocess.check_output(["xdotool", "search", "--onlyvisible", "--name", f"^{title}"]).split()[0]

    def picture(self):
        if folder := os.environ.get("SCREENSHOTS"):
            time.sleep(10)  # For the score.
            subprocess.run(
                ["import", "-window", "root", "-trim", Path(folder, re.sub(r"\W+", "-", self.name) + ".png")]
            )


def press(window, keys):
    subprocess.run(["xdotool", "windowfocus", "--sync", window, "sleep", "1", "key", keys], check=True, timeout=60)


def heard(samples):
    """The pitches that were held for a while. A busy machine leaves gaps, which do not count."""
    stretches = (samples[start : start + RATE // 8] for start in range(0, len(samples) - RATE // 8, RATE // 8))
    pitches = [strongest_pitch(stretch, range(55, 80)) for stretch in stretches if np.abs(stretch).mean() > 0.002]
    return [pitch for pitch, run in groupby(pitches) if len(list(run)) > 1]


def windows_python(program="python"):
    return ["bash", os.environ["WINDOWS_TOOL"], program]


def windows(folder):
    console = [*windows_python(), "-m", "abcgui"]
    return Copy("Windows wheels under Wine", console, [*windows_python("pythonw"), "-m", "abcgui"], folder)


def windows_download(folder, archive):
    shutil.unpack_archive(archive, folder / "José")
    # Python only starts the program, with no streams, as Explorer does.
    start = "import subprocess, sys; sys.exit(subprocess.call(sys.argv[1:], creationflags={}))"
    console = [*windows_python(), "-c", start.format(0), r"José\abcgui\abcgui-console.exe"]
    window = [*windows_python(), "-c", start.format("subprocess.DETACHED_PROCESS"), r"José\abcgui\abcgui.exe"]
    return Copy("Windows download under Wine", console, window, folder)


def linux_download(folder, archive, tree):
    shutil.unpack_archive(archive, folder / "José")
    # The mounts belong to each run's own namespace, and end with it. /tmp has the sockets of the screen and sound.
    enter = 'for each in /proc /dev /tmp; do mount --rbind $each "$0$each"; done; exec chroot "$0" env -C "$PWD" "$@"'
    bare = ["-u", "PYTHONPATH", "LC_ALL=C.UTF-8", "PATH=/usr/bin"]
    command = ["unshare", "--mount", "sh", "-ec", enter, tree, *bare, "José/abcgui/abcgui"]
    return Copy("Linux download in a bare tree", command, command, folder)


def main(kind, *paths):
    prepare = {"windows": windows, "windows-download": windows_download, "linux-download": linux_download}[kind]
    with tempfile.TemporaryDirectory(dir="/tmp", ignore_cleanup_errors=True) as folder:
        prepare(Path(folder), *map(os.path.abspath, paths)).check()


if __name__ == "__main__":
    main(*sys.argv[1:])
