"""`abcgui compile`: SYNTH to miniSYNTH."""

import sys
from argparse import Namespace

from ...music import SongError
from ...notation import compile_to_minisynth
from ..songs import chosen_tune
from ..terminal import CommandError


def run(arguments: Namespace) -> int:
    try:
        sys.stdout.write(compile_to_minisynth(chosen_tune(arguments.file, 1)))
    except SongError as error:
        raise CommandError(f"{arguments.file}:{error}") from error
    return 0
