"""The real files under ABCGUI_CORPUS, dealt into shares so that several workers can test them."""

import os
from pathlib import Path

import pytest

_SHARES = 8
_FOLDER = os.environ.get("ABCGUI_CORPUS")
_PATHS = sorted(path for path in Path(_FOLDER).rglob("*") if path.suffix in (".abc", ".mrl")) if _FOLDER else []


def over_the_corpus(test):
    """Run a test of `paths` on each share, or skip it where there is no corpus."""
    shares = [_PATHS[first::_SHARES] for first in range(_SHARES if _FOLDER else 1)]
    skipping = pytest.mark.skipif(not _FOLDER, reason="ABCGUI_CORPUS names no folder of real files")
    return skipping(pytest.mark.parametrize("paths", shares)(test))
