"""`abcgui export`: one tune in another format."""

import os
import sys
from argparse import Namespace
from pathlib import Path

from ..export import FORMATS, ExportError, ExportRequest, file_name_for, write_format
from ..system.files import free_names, replacing
from ..system.processes import Job, JobError
from .songs import performed
from .terminal import WRONG_USAGE, CommandError, say


def run(arguments: Namespace) -> int:
    suffix = Path(arguments.output).suffix.lower().replace(".midi", ".mid") if arguments.output else ".mid"
    if suffix not in FORMATS:
        raise CommandError(f"{arguments.output}: the name must end in one of {' '.join(FORMATS)}", WRONG_USAGE)
    tune, piece, timeline = performed(arguments.file, arguments.tune)
    request = ExportRequest(piece, timeline, timeline.title or tune.title)
    target = Path(arguments.output or next(free_names(Path(file_name_for(request.title) + suffix))))
    if tune.path and os.path.exists(target) and target.samefile(tune.path):
        raise CommandError(f"{target}: that is the file being read; choose another name", WRONG_USAGE)
    try:
        with replacing(target) as scratch:
            _write(request, suffix, scratch)
    except (ExportError, JobError, OSError) as error:
        raise CommandError(f"{target}: not written: {getattr(error, 'strerror', None) or error}") from error
    finally:
        _show_progress(None)
    if not arguments.output:
        say(str(target))
    return 0


def _write(request: ExportRequest, suffix: str, path: Path) -> None:
    # Engraving gets a process of its own, so that even a crash in Verovio ends in a message.
    if suffix == ".pdf":
        try:
            from ..ui.printing import write_pdf
        except ImportError as error:
            raise ExportError(f"PDF needs Qt, which did not load ({error})") from error
        Job(write_pdf, request, path).run(_show_progress)
    elif suffix == ".svg":
        Job(write_format, request, suffix, path).run(_show_progress)
    else:
        write_format(request, suffix, path, _show_progress)


def _show_progress(share: float | None) -> None:
    if sys.stderr.isatty():
        print("    " if share is None else f"{share:4.0%}", end="\r", file=sys.stderr, flush=True)
