"""Running the tests on Windows."""

import os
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
