"""PDF files on a disk that fills up. A limit on the size of files stands in for one."""

import os
import subprocess
import sys

import pytest
from support.songs import ROOT

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no limit on the size of files")

SONG = ROOT / "songs/sakura.abc"
PRINT_TO_FILE = """
import sys
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QApplication
from abcgui import read_tunes
from abcgui.export import ExportError
from abcgui.export.score import A4, engrave
from abcgui.export.pdf import print_pages
application = QApplication([])
printer = QPrinter()
printer.setOutputFileName(sys.argv[2])
try:
    print_pages(engrave(read_tunes(sys.argv[1])[0].read(), A4), printer)
except ExportError as error:
    sys.exit(f"not written: {error}")
"""
EITHER_WAY = pytest.mark.parametrize(
    "words", [["-m", "abcgui", "export", SONG, "-o"], ["-c", PRINT_TO_FILE, SONG]], ids=["export", "print"]
)


@EITHER_WAY
@pytest.mark.parametrize("room_blocks", [0, 4])
def test_a_pdf_that_does_not_fit_fails_and_keeps_the_old_file(tmp_path, words, room_blocks):
    target = tmp_path / "old.pdf"
    target.write_text("precious")
    limited = ["sh", "-c", f'ulimit -f {room_blocks}; exec "$@"', "-", sys.executable, "-B"]
    done = subprocess.run([*limited, *words, target], capture_output=True, text=True)
    assert (done.returncode, "not written" in done.stderr) == (1, True)
    assert (os.listdir(tmp_path), target.read_text()) == (["old.pdf"], "precious")


@EITHER_WAY
def test_a_pdf_that_fits_is_whole(tmp_path, words):
    subprocess.run([sys.executable, *words, tmp_path / "a.pdf"], check=True)
    written = (tmp_path / "a.pdf").read_bytes()
    assert (written[:4], written.rstrip()[-5:]) == (b"%PDF", b"%%EOF")
