"""PyInstaller's recipe for the download. `build.py` runs it."""

import shutil
import sys
from importlib.metadata import version
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

from abcgui.system.desktop.icons import icns_bytes, ico_bytes
from abcgui.system.desktop.macos import DOCUMENT_TYPES, MICROPHONE_REASON

sys.path.append(SPECPATH)
from licences import write_licences

HERE = Path(SPECPATH)
WORK = Path(workpath)
# These load the system's own plug-ins and drivers, or are needed by them, so they must be the system's own too.
FROM_THE_SYSTEM = ("libasound.so", "libmvec.so", "libstdc++.so", "libgcc_s.so", "libfontconfig.so", "libfreetype.so")
# PyAV's x264 is under the GPL, so it is left out unless the builder asks, even where it is installed.
NOT_ASKED_FOR = [] if "--with-video" in sys.argv else ["av"]

analysis = Analysis(
    [str(HERE / "start.py")],
    # Subcommands and helpers are imported by name, and cffi's core by compiled code.
    hiddenimports=[*collect_submodules("abcgui"), "_cffi_backend"],
    datas=[
        *collect_data_files("abcgui"),
        *collect_data_files("verovio", subdir="data"),
        *collect_data_files("pretty_midi", includes=["*.sf2"]),
    ],
    hookspath=[str(HERE / "hooks")],
    excludes=["pretty_midi", "readline", "setuptools", "ssl", "tkinter", *NOT_ASKED_FOR],
)
analysis.binaries = [entry for entry in analysis.binaries if not Path(entry[0]).name.startswith(FROM_THE_SYSTEM)]
modules = PYZ(analysis.pure)
licences = WORK / "LICENCES.txt"
write_licences(licences, [source for _, source, _ in (*analysis.pure, *analysis.binaries, *analysis.datas)])


def program(name, **options):
    return EXE(modules, analysis.scripts, name=name, exclude_binaries=True, **options)


def icon_file(name, content):
    (WORK / name).write_bytes(content)
    return str(WORK / name)


if sys.platform == "win32":
    icon = icon_file("abcgui.ico", ico_bytes())
    programs = [program("abcgui", console=False, icon=icon), program("abcgui-console", icon=icon)]
else:
    programs = [program("abcgui", console=sys.platform != "darwin")]

if sys.platform == "darwin":
    # The application is signed as it is made, so the licences must be in it by then.
    BUNDLE(
        COLLECT(*programs, analysis.binaries, analysis.datas, [(licences.name, str(licences), "DATA")], name="abcgui"),
        name="abcgui.app",
        icon=icon_file("abcgui.icns", icns_bytes()),
        bundle_identifier="org.abcgui.abcgui",
        version=version("abcgui"),
        info_plist={
            "CFBundleDocumentTypes": DOCUMENT_TYPES,
            "NSMicrophoneUsageDescription": MICROPHONE_REASON,
        },
    )
else:
    COLLECT(*programs, analysis.binaries, analysis.datas, name="abcgui")
    shutil.copy(licences, Path(DISTPATH, "abcgui"))
