import os
import stat
import sys
import threading

import pytest

from abcgui.system.files import portable_stem, replacing

ON_WINDOWS = pytest.mark.skipif(sys.platform != "win32", reason="only Windows does this")


@pytest.mark.parametrize(
    ("title", "stem"),
    [
        ("Con", "Con_"),
        ("nul.", "nul_"),
        ("AUX. Part 2", "AUX_. Part 2"),
        ("com1", "com1_"),
        ("LPT²", "LPT²_"),
        ("prn?", "prn_"),
        ("Con moto", "Con moto"),
        ("Bacon", "Bacon"),
        ("../a\x1b/b: c?", "a b c"),
    ],
)
def test_a_title_becomes_a_name_that_any_system_accepts(title, stem):
    assert portable_stem(title) == stem


def test_a_device_is_never_replaced(tmp_path):
    target = tmp_path / "con.mid"
    if sys.platform != "win32":
        os.mkfifo(target)
    with pytest.raises(OSError, match="device"), replacing(target):
        pass


@ON_WINDOWS
def test_a_file_that_another_program_holds_for_a_moment_is_replaced(tmp_path):
    target = tmp_path / "a.mid"
    target.write_text("old")
    with replacing(target) as scratch:
        scratch.write_text("new")
        threading.Timer(0.1, target.open().close).start()
    assert target.read_text() == "new"


@ON_WINDOWS
def test_a_target_that_stays_open_is_kept_and_no_scratch_file_is_left(tmp_path):
    target = tmp_path / "a.mid"
    target.write_text("old")
    target.chmod(stat.S_IREAD)
    with target.open(), pytest.raises(PermissionError), replacing(target) as scratch:
        scratch.write_text("new")
    assert (os.listdir(tmp_path), target.read_text()) == (["a.mid"], "old")
