"""`abcgui export`: one tune in another format."""

import os
from argparse import Namespace
from pathlib import Path

from ..export import FORMATS, ExportError, ExportRequest, file_name_for, write_format
from ..music import SongError
from ..playback.choices import FASTEST_PERCENT, SLOWEST_PERCENT, WIDEST_TRANSPOSITION, Choices
from ..system.files import free_names, replacing
from ..system.processes import Job, JobError
from .songs import performed
from .terminal import WRONG_USAGE, CommandError, clear_progress, say, show_progress


def run(arguments: Namespace) -> int:
    suffix = Path(arguments.output).suffix.lower().replace(".midi", ".mid") if arguments.output else ".mid"
    if suffix not in FORMATS:
        raise CommandError(f"{arguments.output}: the name must end in one of {' '.join(FORMATS)}", WRONG_USAGE)
    choices = _choices(arguments)
    tune, piece, timeline = performed(arguments.file, arguments.tune)
    if choices.verses and choices.verses[-1] > max(1, timeline.verse_count):
        missing = f"there is no verse {choices.verses[-1]}; the song has {timeline.verse_count}"
        raise CommandError(f"{arguments.file}: {missing}", WRONG_USAGE)
    if choices.verses or choices.transpose_semitones:
        try:
            performance = choices.performance(piece)
        except SongError as error:
            raise CommandError(f"{arguments.file}:{error}") from error
        piece = performance.piece
        timeline = performance.timeline
    request = ExportRequest(
        piece=piece,
        timeline=timeline,
        title=timeline.title or tune.title,
        speed=choices.tempo_percent / 100,
        soundfont=arguments.soundfont,
        reverb=arguments.reverb,
    )
    target = Path(arguments.output or next(free_names(Path(file_name_for(request.title) + suffix))))
    if tune.path and os.path.exists(target) and target.samefile(tune.path):
        raise CommandError(f"{target}: that is the file being read; choose another name", WRONG_USAGE)
    try:
        with replacing(target) as scratch:
            _write(request, suffix, scratch)
    except (ExportError, JobError, OSError) as error:
        raise CommandError(f"{target}: not written: {getattr(error, 'strerror', None) or error}") from error
    finally:
        clear_progress()
    if not arguments.output:
        say(str(target))
    return 0


def _choices(arguments: Namespace) -> Choices:
    if not SLOWEST_PERCENT <= arguments.tempo <= FASTEST_PERCENT:
        raise CommandError(f"abcgui: --tempo is a percentage from {SLOWEST_PERCENT} to {FASTEST_PERCENT}", WRONG_USAGE)
    if abs(arguments.transpose) > WIDEST_TRANSPOSITION:
        raise CommandError(f"abcgui: --transpose goes up to {WIDEST_TRANSPOSITION} semitones either way", WRONG_USAGE)
    return Choices(tempo_percent=arguments.tempo, transpose_semitones=arguments.transpose, verses=arguments.verses)


def _write(request: ExportRequest, suffix: str, path: Path) -> None:
    # Engraving gets a process of its own, so that even a crash in Verovio ends in a message.
    if suffix == ".pdf":
        try:
            from ..ui.printing import write_pdf
        except ImportError as error:
            raise ExportError(f"PDF needs Qt, which did not load ({error})") from error
        Job(write_pdf, request, path).run(show_progress)
    elif suffix == ".svg":
        Job(write_format, request, suffix, path).run(show_progress)
    else:
        write_format(request, suffix, path, show_progress)
