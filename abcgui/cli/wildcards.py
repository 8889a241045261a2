"""`*` and `?` in file names. Other systems' shells expand them; on Windows each program must."""

import glob
import os
from argparse import Namespace

from .terminal import WRONG_USAGE, CommandError


def expand_wildcards(arguments: Namespace) -> None:
    """Replace each pattern among a subcommand's files and folders by what it matches."""
    for option in ("files", "folder"):
        if patterns := getattr(arguments, option, None):
            setattr(arguments, option, [name for pattern in patterns for name in _matches(pattern)])
    if pattern := getattr(arguments, "file", None):
        arguments.file, *others = _matches(pattern)
        if others:
            raise CommandError(f"{pattern}: this matches {len(others) + 1} files; name just one", WRONG_USAGE)


def _matches(pattern: str) -> list[str]:
    """Expand a pattern to file names.

    One that matches nothing stays, to be reported as a missing file. Brackets are ordinary, as Windows has them.
    """
    if os.path.lexists(pattern) or not any(wildcard in pattern for wildcard in "*?"):
        return [pattern]
    return sorted(glob.glob(pattern.replace("[", "[[]")), key=str.casefold) or [pattern]
