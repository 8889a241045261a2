import errno
import os
import shutil
import stat
import subprocess
import sys
import threading
import time

import pytest
from support.songs import ROOT

from abcgui.system.files import free_names, name_with, portable_stem, replacing, write_atomically, writing

ON_WINDOWS = pytest.mark.skipif(sys.platform != "win32", reason="only Windows does this")
AS_ROOT = pytest.mark.skipif(sys.platform == "win32" or os.geteuid() != 0, reason="only root can give a file away")
WRITER = """
import sys
from pathlib import Path
from abcgui.system.files import replacing
with replacing(Path(sys.argv[1])):
    print("writing", flush=True)
    sys.stdin.read()
"""


@pytest.fixture
def song(tmp_path):
    path = tmp_path / "song.abc"
    path.write_text("old text")
    return path


@pytest.fixture
def link(song):
    path = song.with_name("link.abc")
    path.hardlink_to(song)
    return path


def failing(number):
    def fail(*_):
        raise OSError(number, os.strerror(number))

    return fail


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
    with target.open(), pytest.raises(PermissionError), replacing(target) as scratch:
        scratch.write_text("new")
    assert (os.listdir(tmp_path), target.read_text()) == (["a.mid"], "old")


@pytest.mark.parametrize("letter", ["a", "ж", "歌", "𝄞"])
def test_a_long_title_in_any_script_leaves_room_for_a_part_and_a_number(tmp_path, letter):
    song = tmp_path / f"01 {portable_stem(letter * 300)}.musicxml"
    names = []
    for part in ("1", "2", "1"):
        names.append(next(free_names(name_with(song, f" - {portable_stem(letter * 45)} {part}"))))
        write_atomically(names[-1], b"")
    assert [name.name.rpartition(letter)[2] for name in names] == [" 1.musicxml", " 2.musicxml", " 1 (2).musicxml"]
    assert all(name.name.startswith(f"01 {letter}") and len(name.name.encode()) <= 255 for name in names)


def test_a_read_only_file_is_refused(song):
    song.chmod(stat.S_IREAD)
    with pytest.raises(PermissionError, match="read-only"):
        write_atomically(song, b"new")
    assert song.read_text() == "old text"


@pytest.mark.parametrize("text", ["new", "a longer new text"])
def test_a_hard_link_still_leads_to_the_file(song, link, text):
    write_atomically(song, text.encode())
    assert (link.read_text(), link.samefile(song), len(os.listdir(song.parent))) == (text, True, 2)


def test_a_linked_file_that_cannot_be_finished_has_a_whole_copy_beside_it(song, link, monkeypatch):
    monkeypatch.setattr(shutil, "copyfileobj", failing(errno.EIO))
    with pytest.raises(OSError, match=r"song \(being saved\).abc is whole"):
        write_atomically(song, b"new")
    assert song.with_stem("song (being saved)").read_text() == "new"


def test_a_full_disk_leaves_a_linked_file_as_it_was(song, link, monkeypatch):
    make_room = writing._make_room

    class Full:
        def __init__(self, file):
            self.seek, self.tell, self.truncate, self._write = file.seek, file.tell, file.truncate, file.write

        def write(self, data):
            self._write(data[:1])
            failing(errno.ENOSPC)()

    monkeypatch.setattr(writing, "_make_room", lambda file, size: make_room(Full(file), size))
    with pytest.raises(OSError, match="space"):
        write_atomically(song, b"a longer new text")
    assert (link.read_text(), len(os.listdir(song.parent))) == ("old text", 2)


@AS_ROOT
@pytest.mark.parametrize("may_give_away", [True, False])
def test_the_owner_group_and_permissions_are_kept(song, monkeypatch, may_give_away):
    os.chown(song, 1234, 5678)
    song.chmod(0o660)
    if not may_give_away:
        monkeypatch.setattr(os, "chown", failing(errno.EPERM))
    before = song.stat()
    write_atomically(song, b"new")
    after = song.stat()
    assert (song.read_text(), after.st_uid, after.st_gid, after.st_mode) == ("new", 1234, 5678, before.st_mode)
    assert (after.st_ino != before.st_ino) == may_give_away


@pytest.mark.parametrize("can_be_copied", [True, False])
def test_extended_attributes_are_kept(song, monkeypatch, can_be_copied):
    try:
        os.setxattr(song, "user.xdg.tags", b"carols")
    except (AttributeError, OSError):
        pytest.skip("Python cannot set extended attributes here")
    if not can_be_copied:
        monkeypatch.setattr(os, "setxattr", failing(errno.EPERM))
    write_atomically(song, b"new")
    assert (song.read_text(), os.getxattr(song, "user.xdg.tags")) == ("new", b"carols")


def test_a_scratch_file_is_left_while_its_writer_lives_and_cleared_after_a_kill(song):
    command = [sys.executable, "-c", WRITER, str(song)]
    with subprocess.Popen(command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as writer:
        writer.stdout.readline()
        write_atomically(song, b"new")
        assert len(list(song.parent.glob(".*.part"))) == 1
        writer.kill()
        writer.wait()
    write_atomically(song.with_name("other.abc"), b"")
    assert sorted(os.listdir(song.parent)) == ["other.abc", "song.abc"]


def test_one_of_another_computer_or_release_goes_after_a_day_and_no_other_programs_ever(song):
    ours = [".0123456789ab.part", ".abcgui-00000000-999999-abcdef.part"]
    theirs = [".download.part", "0123456789ab.part"]
    for age_hours, left in ((23, ours + theirs), (25, theirs)):
        for name in ours + theirs:
            song.with_name(name).touch()
            os.utime(song.with_name(name), (time.time() - 3600 * age_hours,) * 2)
        write_atomically(song, b"new")
        assert set(os.listdir(song.parent)) == {song.name, *left}
