import os
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from support.servers import environment
from support.songs import ROOT

from abcgui import read_tunes

HYMN = ROOT / "songs/all_people_that_on_earth_do_dwell.abc"


def show(what, figure):
    print(f"{what}: {figure}", flush=True)


def spread(seconds):
    middle, high, top = np.percentile(np.array(seconds) * 1000, [50, 95, 100])
    return f"median {middle:.1f} ms, 95th percentile {high:.1f} ms, worst {top:.1f} ms (n={len(seconds)})"


def oneills():
    """O'Neill's Music of Ireland, as it ships inside music21."""
    if not (found := find_spec("music21")):
        sys.exit("This needs the bench extra: pip install '.[bench]'")
    return sorted((Path(found.origin).parent / "corpus/oneills1850").glob("*.abc"))


def multiplied_library(folder, tunes):
    """Copies of the folder that ABCGUI_CORPUS names, else of O'Neill's, until there are this many tunes."""
    corpus = os.environ.get("ABCGUI_CORPUS")
    files = sorted(Path(corpus).rglob("*.abc")) if corpus else oneills()
    sizes = {path: len(read_tunes(path)) for path in files}
    count = copy = 0
    while count < tunes:
        copy += 1
        (folder / str(copy)).mkdir(parents=True)
        for number, path in enumerate(files):
            if count < tunes:
                shutil.copyfile(path, folder / str(copy) / f"{number} {path.name}")
                count += sizes[path]
    return count


@contextmanager
def scratch():
    with tempfile.TemporaryDirectory() as folder, environment(ABCGUI_HOME=str(Path(folder, "home"))):
        yield Path(folder)


@contextmanager
def window(lead_in=False):
    """With no lead-in unless it is asked for, so that a song's first note is its first sound."""
    from abcgui.playback.sequencing.lead_in import LeadInStyle
    from abcgui.system.places import Places
    from abcgui.ui.app import application
    from abcgui.ui.main_window import MainWindow

    application()
    made = MainWindow(Places.usual())
    made.session.preferences.lead_in.set(LeadInStyle.CHORD if lead_in else LeadInStyle.NONE)
    made.show()
    try:
        spin_until(lambda: made.session.sound.output_name and made.session.library.indexer.scanned_once)
        yield made
    finally:
        made.close()


def spin(seconds):
    """Run Qt's event loop. Unlike QTest.qWait, this lets other Python threads run."""
    from PySide6.QtCore import QEventLoop, QTimer

    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


def spin_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError
        spin(0.002)


def family():
    import psutil

    return [psutil.Process(), *(child for child in psutil.Process().children(True) if "python" in child.name())]


STARTER = """
import sys, time
from abcgui.cli import main
from abcgui.cli.subcommands import window
open_window = window._open_window
def open_watched(*arguments):
    from PySide6.QtCore import QEvent, QObject, QTimer
    from abcgui.ui import app
    class Watcher(QObject):
        def eventFilter(self, watched, event):
            model = event.type() == QEvent.Type.Paint and getattr(watched.parent(), "songs", None)
            if getattr(model, "rows", None):
                QTimer.singleShot(0, lambda: (print(time.monotonic(), flush=True), watched.window().close()))
            return False
    watcher = Watcher()
    app.application().installEventFilter(watcher)
    return open_window(*arguments)
window._open_window = open_watched
sys.exit(main([]))
"""


def start_seconds():
    """From launching the program to the first painting of a song list that has songs in it."""
    began = time.monotonic()
    done = subprocess.run([sys.executable, "-c", STARTER], capture_output=True, text=True, check=True)
    return float(done.stdout.split()[0]) - began
