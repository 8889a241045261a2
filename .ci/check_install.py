"""Installs abcgui as others will, into a new environment, and checks that its window opens and is heard.

python .ci/check_install.py wheel sdist git
"""

import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests"))

from support.servers import RATE, Recorder, environment, pulseaudio, screen, strongest_pitch  # noqa: E402

# Runs in the new environment: the real entry point, with a timer that plays the first song and looks around.
USER = """
import sys
from PySide6.QtCore import QTimer
from abcgui.cli import main
from abcgui.session.preferences import View
from abcgui.system.places import SHIPPED
from abcgui.ui.app import application
def look():
    window = application().window
    session = window.session
    titles = [row.title for row in window.songs.table.songs.rows]
    if "Twinkle, Twinkle, Little Star" in titles and not session.player.song:
        window.commands.view.views[View.BOTH].trigger()
        session.listing.play(titles.index("Twinkle, Twinkle, Little Star"))
    elif session.player.position_seconds > 2 and window.now_playing.score.pages:
        has_icon = window.commands.play.stop.icon().pixmap(20).toImage().pixelColor(10, 10).alpha() > 0
        print(len(titles) >= 10, has_icon, SHIPPED.is_relative_to(sys.prefix), session.library.places.own_songs.name)
        window.close()
timer = QTimer(application(), interval=200)
timer.timeout.connect(look)
timer.start()
sys.exit(main([]))
"""


def package(kind, folder):
    if kind == "git":
        return f"git+{ROOT.as_uri()}"
    subprocess.run([sys.executable, "-m", "build", "--outdir", folder, ROOT], check=True, capture_output=True)
    return next(folder.glob("*.whl" if kind == "wheel" else "*.tar.gz"))


def check(kind):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        venv.create(folder / "env", with_pip=True)
        binaries = folder / "env/bin"
        install = [binaries / "pip", "install", "--quiet", "--only-binary=:all:", "--no-binary=abcgui"]
        subprocess.run([*install, package(kind, folder)], check=True, cwd=folder, capture_output=True)
        subprocess.run([binaries / "abcgui", "--version"], check=True, cwd=folder)
        places = {f"XDG_{place}_HOME": str(folder / place) for place in ("DATA", "CACHE", "CONFIG")}
        with pulseaudio(), screen(), environment(HOME=name, ABCGUI_HOME="", **places):
            recorder = Recorder()
            try:
                seen = subprocess.check_output([binaries / "python", "-c", USER], cwd=folder, text=True, timeout=120)
            finally:
                samples = recorder.stop()
        assert seen.split() == ["True", "True", "True", "abcgui"], seen
        assert (folder / "Music/abcgui/songs").is_dir()
        first_note = samples[(abs(samples) > 0.01).argmax() :][: RATE // 2]
        assert strongest_pitch(first_note) % 12 == 2, "the song starts on D"
        print(f"{kind}: opens with its songs and icons, engraves, and is heard")


for each in sys.argv[1:]:
    check(each)
