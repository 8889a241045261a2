"""Builds the self-contained download for the system that it runs on, into `dist/`.

python .packaging/build.py               installs abcgui and PyInstaller in a new environment, and bundles that
python .packaging/build.py --installed   bundles the abcgui that this Python has
python .packaging/build.py --with-video  also bundles PyAV, which puts the download under the GPL: see docs/video.md
"""

import argparse
import platform
import shutil
import subprocess
import sys
import tempfile
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

HERE = Path(__file__).resolve().parent
SYSTEMS = {"win32": "windows", "darwin": "macos"}


def build_in_new_environment(output, with_video):
    import venv

    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        python = Path(folder, "Scripts/python.exe" if sys.platform == "win32" else "bin/python")
        project = f"{HERE.parent}[bundle,video]" if with_video else f"{HERE.parent}[bundle]"
        subprocess.run([python, "-m", "pip", "install", "--quiet", "--only-binary", "av", project], check=True)
        video = ["--with-video"] if with_video else []
        subprocess.run([python, "-I", __file__, "--installed", "--output", output, *video], check=True)


def build_installed(output, with_video):
    if with_video and not find_spec("av"):
        sys.exit("The download was not built: --with-video needs the video extra, which this Python does not have.")
    system = SYSTEMS.get(sys.platform, sys.platform)
    name = f"abcgui-{version('abcgui')}-{system}-{platform.machine().lower()}"
    output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        built = Path(folder, "built")
        options = ["--log-level=WARN", "--distpath", built, "--workpath", Path(folder, "work")]
        recipe = [HERE / "abcgui.spec", *(["--", "--with-video"] if with_video else [])]
        subprocess.run([sys.executable, "-I", "-m", "PyInstaller", *options, *recipe], check=True)
        print(archive(built, output / name))


def archive(built, name):
    """Pack in the system's usual way, which on Linux and macOS must keep links and permissions."""
    if sys.platform == "darwin":
        packed = f"{name}.zip"
        subprocess.run(["ditto", "-c", "-k", "--keepParent", built / "abcgui.app", packed], check=True)
        return packed
    return shutil.make_archive(str(name), "zip" if sys.platform == "win32" else "gztar", built, "abcgui")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--installed", action="store_true")
    parser.add_argument("--with-video", action="store_true")
    parser.add_argument("--output", type=Path, default=HERE.parent / "dist", metavar="DIR")
    arguments = parser.parse_args()
    build = build_installed if arguments.installed else build_in_new_environment
    try:
        build(arguments.output.absolute(), arguments.with_video)
    except subprocess.CalledProcessError as error:
        sys.exit(f"The download was not built: a step ended with status {error.returncode}, for the reason above.")


if __name__ == "__main__":
    main()
