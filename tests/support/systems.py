"""Running the tests on Windows, and standing in for a Mac."""

import os
import unicodedata
from pathlib import Path

import pytest


def skip_what_windows_lacks(monkeypatch):
    """A test that makes a named pipe, or a link where links need a privilege, is skipped at that point."""
    make_link = Path.symlink_to

    def link_or_skip(path, *arguments, **options):
        try:
            make_link(path, *arguments, **options)
        except OSError as error:
            pytest.skip(f"no link can be made here: {error}")
        if not path.is_symlink():  # Wine claims success.
            pytest.skip("no link can be made here")

    monkeypatch.setattr(Path, "symlink_to", link_or_skip)
    monkeypatch.setattr(os, "mkfifo", lambda *_: pytest.skip("Windows has no named pipes in folders"), raising=False)


def under_both_spellings(path, make):
    """Make a file or folder whose accents stand apart, and which answers to its composed name too, as on a Mac."""
    make(path)
    composed = path.with_name(unicodedata.normalize("NFC", path.name))
    if not composed.exists():
        composed.symlink_to(path)
    return path
