"""Gathers the licence of everything in a download, by tracing each bundled file to the package that it came from."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from importlib.metadata import distribution, distributions, version
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
LICENCE_FILE = re.compile(r"(licen[cs]e|copying|notice)(?!.*\.pyc?$)", re.IGNORECASE)
DEBIAN_LICENCE = re.compile(r"/usr/share/common-licenses/[\w.-]*\w")


class Notice(NamedTuple):
    title: str
    text: str


class Remark(NamedTuple):
    """What a package holds but does not say itself."""

    text: str
    licences: tuple[str, ...]
    """By their SPDX names."""


QT = Remark(
    "Qt and PySide, by The Qt Company and others, are used unchanged under the LGPL, version 3. They are separate "
    "files, which you may replace. Source: https://download.qt.io/official_releases/. The notices of the code within "
    "Qt, ICU's among them, are at https://doc.qt.io/qt-6/licenses-used-in-qt.html.",
    ("LGPL-3.0", "GPL-3.0"),
)
REMARKS = {
    "pyside6-essentials": QT,
    "shiboken6": QT,
    "pretty-midi": Remark(
        "Only its SoundFont is bundled: TimGM6mb.sf2, by Tim Brechbill and David Bolton, under the GPL, version 2.",
        ("GPL-2.0",),
    ),
    "verovio": Remark(
        "Its fonts Bravura, Gootville, Leipzig, Leland, Petaluma and Liberation are under the SIL Open Font License.",
        ("OFL-1.1",),
    ),
    "soundfile": Remark(
        "It carries libsndfile, with LAME and mpg123 built in, all used unchanged under the LGPL, version 2.1 (LAME: 2 "
        "or later). They are one separate file, which you may replace. Source: "
        "https://github.com/libsndfile/libsndfile, https://lame.sourceforge.io and https://www.mpg123.de. "
        "FLAC, Ogg, Vorbis and Opus, by the Xiph.Org Foundation and others, are in it under the 3-clause BSD licence.",
        ("LGPL-2.1", "BSD-3-Clause"),
    ),
    "av": Remark(
        "It carries FFmpeg with x264 and x265, which are under the GPL, version 2 or later, and other libraries that "
        "are under the LGPL or BSD-style licences. Because of them, this download as a whole may be passed on only "
        "under the GPL, version 3, with its source. https://github.com/PyAV-Org/pyav-ffmpeg names each library and "
        "its source.",
        ("GPL-2.0", "GPL-3.0", "LGPL-2.1", "LGPL-3.0", "BSD-2-Clause", "BSD-3-Clause"),
    ),
    "python-rtmidi": Remark("On Linux it carries JACK's client library, under the LGPL, version 2.1.", ("LGPL-2.1",)),
}


class UnknownLicence(Exception):
    """Something would be given away without its terms."""


def write_licences(target, bundled_files):
    """Raises UnknownLicence."""
    untraced = {real(name) for name in bundled_files if name and os.path.isabs(name) and os.path.isfile(name)}
    notices = [python_notice()]
    standard_names = set()
    for package in sorted(distributions(), key=plain_name):
        files = {real(file.locate()) for file in package.files or ()}
        # PyInstaller's own loader is part of each program.
        if (files & untraced or plain_name(package) == "pyinstaller") and plain_name(package) != "abcgui":
            notices.append(package_notice(package))
            if remark := REMARKS.get(plain_name(package)):
                standard_names.update(remark.licences)
        untraced -= files
    ours = (real(HERE), real(target.parent))
    notices += system_notices(sorted(file for file in untraced if not any(map(file.is_relative_to, ours))))
    notices += [Notice(name, standard_text(name)) for name in sorted(standard_names)]
    target.write_text(document(notices), encoding="utf-8")


def document(notices):
    opening = f"abcgui {version('abcgui')} comes with the works of others that are listed here, each on its own terms."
    contents = "\n".join(f"  {notice.title}" for notice in notices)
    sections = [f"{'=' * 100}\n{notice.title}\n{'=' * 100}\n\n{notice.text.strip()}" for notice in notices]
    return "\n\n".join([opening, contents, *sections]) + "\n"


def python_notice():
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        if (path := Path(folder, "LICENSE.txt")).exists():
            return Notice(f"Python {sys.version.split()[0]}", read(path))
    raise UnknownLicence("this Python has no LICENSE.txt")


def package_notice(package):
    texts = [read(file.locate()) for file in package.files if LICENCE_FILE.match(file.name)]
    if remark := REMARKS.get(plain_name(package)):
        texts.insert(0, remark.text)
    if not texts:
        raise UnknownLicence(f"{package.name} has no licence file; add it to REMARKS in {__file__}")
    source = f"Source: https://pypi.org/project/{package.name}/{package.version}/"
    return Notice(f"{package.name} {package.version}", "\n\n".join([source, *texts]))


def system_notices(files):
    """For files that belong to no Python package: Python's own, and libraries of the system."""
    libraries = [file for file in files if not belongs_to_python(file)]
    if libraries and sys.platform == "linux":
        return debian_notices(libraries)
    # Python's licence for Windows covers Microsoft's C runtime, wherever that was found.
    if unknown := [file for file in libraries if not re.match(r"vcruntime|msvcp|ucrtbase|api-ms-", file.name.lower())]:
        raise UnknownLicence(f"no licence is known for {', '.join(map(str, unknown))}; use the Python from python.org")
    return []


def belongs_to_python(file):
    """A system's Python has /usr for its prefix, and shares that with every library."""
    prefix = real(sys.base_prefix)
    within_own_prefix = prefix != Path("/usr") and file.is_relative_to(prefix)
    return within_own_prefix or file.is_relative_to(real(sysconfig.get_path("stdlib")))


def debian_notices(libraries):
    if not shutil.which("dpkg-query"):
        raise UnknownLicence("the licences of system libraries can be gathered only on Debian, Ubuntu and the like")
    notices = []
    for package in sorted({debian_package(library) for library in libraries}):
        release = subprocess.check_output(["dpkg-query", "-W", "-f=${source:Package} ${Version}", package], text=True)
        terms = read(Path("/usr/share/doc", package.partition(":")[0], "copyright"))
        notices.append(Notice(package, f"Source: the distribution's package {release}\n\n{terms}"))
    cited = {Path(name) for notice in notices for name in DEBIAN_LICENCE.findall(notice.text)}
    return notices + [Notice(str(path), read(path)) for path in sorted(cited) if path.exists()]


def debian_package(library):
    for name in (str(library), str(library).removeprefix("/usr")):  # Older packages know /usr/lib as /lib.
        found = subprocess.run(["dpkg-query", "-S", name], capture_output=True, text=True)
        if not found.returncode:
            return found.stdout.partition(": ")[0]
    raise UnknownLicence(f"{library} belongs to no package")


def standard_text(name):
    return read(distribution("spdx").locate_file(f"spdx/data/{name}.txt"))


def plain_name(package):
    return package.name.lower().replace("_", "-")


def real(path):
    return Path(os.path.realpath(path))


def read(path):
    return Path(path).read_text(encoding="utf-8", errors="replace")
