"""`abcgui export`: one tune in another format, or as rehearsal tracks."""

import os
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from ...export import FORMATS, ExportError, ExportRequest, file_name_for, write_format
from ...export.rehearsal import RehearsalTrack, rehearsal_tracks, track_request, write_tracks
from ...music import SongError, transposed
from ...playback.choices import FASTEST_PERCENT, SLOWEST_PERCENT, WIDEST_TRANSPOSITION, Choices
from ...system.files import free_names, replacing
from ...system.jobs import Job, JobError
from ...timeline import timeline_of
from ..songs import halves_of, performed
from ..terminal import WRONG_USAGE, CommandError, clear_progress, say, show_progress


def run(arguments: Namespace) -> int:
    suffix = _suffix(arguments)
    source, request = _request(arguments)
    if arguments.each_part:
        _write_each_part(request, suffix, arguments.output, source)
        return 0
    name = Path(file_name_for(request.title) + suffix)
    if arguments.part is not None:
        track = _track_asked_for(request, arguments)
        request = track_request(request, track)
        name = track.path_beside(name)
    target = Path(arguments.output or next(free_names(name)))
    _refuse_source(target, source)
    with _explaining_failure(target), replacing(target) as scratch:
        _write(request, suffix, scratch)
    if not arguments.output:
        say(str(target))
    return 0


def _suffix(arguments: Namespace) -> str:
    is_for_rehearsal = arguments.each_part or arguments.part is not None
    if not arguments.output:
        return ".mp3" if is_for_rehearsal else ".mid"
    suffix = Path(arguments.output).suffix.lower().replace(".midi", ".mid")
    allowed = [ending for ending, format in FORMATS.items() if format.has_mix or not is_for_rehearsal]
    if suffix not in allowed:
        purpose = "for a rehearsal track, " if is_for_rehearsal else ""
        raise CommandError(f"{arguments.output}: {purpose}the name must end in one of {' '.join(allowed)}", WRONG_USAGE)
    return suffix


def _request(arguments: Namespace) -> tuple[Path | None, ExportRequest]:
    """The file that is read, and its tune as it is to be exported."""
    choices = _choices(arguments)
    tune, piece, timeline = performed(arguments.file, arguments.tune, form=arguments.form, order=arguments.order)
    piece = transposed(piece.with_form(arguments.form), choices.transpose_semitones)
    if choices.verses or choices.transpose_semitones:
        try:
            timeline = timeline_of(piece, verses=choices.verses, form=arguments.form, order=arguments.order)
        except SongError as error:
            raise CommandError(f"{arguments.file}:{error}") from error
    if choices.verses and choices.verses[-1] > max(1, timeline.verse_count):
        missing = f"there is no verse {choices.verses[-1]}; the song has {timeline.verse_count}"
        raise CommandError(f"{arguments.file}: {missing}", WRONG_USAGE)
    return tune.path, ExportRequest(
        piece=piece,
        timeline=timeline,
        title=timeline.title or tune.title,
        speed=choices.tempo_percent / 100,
        soundfont=arguments.soundfont,
        reverb=arguments.reverb,
    )


def _track_asked_for(request: ExportRequest, arguments: Namespace) -> RehearsalTrack:
    """Find the track that `--part` names, by the id of one of its voices, or by its name in any case.

    That of a voice which was split gives both halves.
    """
    tracks = [track for track in rehearsal_tracks(request) if track.voices]
    wanted = arguments.part.casefold()
    matching = [track for track in tracks if arguments.part in track.voices]
    matching += [track for track in tracks if wanted in map(str.casefold, (track.label, *track.voices))]
    if whole := halves_of(request.timeline, arguments.part):
        matching.append(
            RehearsalTrack(" ".join(part.label for part in whole), number=0, voices=tuple(part.id for part in whole))
        )
    if not matching:
        known = ", ".join(f"{track.voices[0]} ({track.label})" for track in tracks) or "none"
        raise CommandError(f"{arguments.file}: there is no part {arguments.part}; the song has {known}", WRONG_USAGE)
    return matching[0]


def _write_each_part(request: ExportRequest, suffix: str, output: str | None, source: Path | None) -> None:
    """Write a rehearsal track for each part.

    No file is replaced until all are whole. With no `output`, none is replaced at all.
    """
    song = Path(output or file_name_for(request.title) + suffix)
    targets = {track: track.path_beside(song) for track in rehearsal_tracks(request)}
    if not output:
        targets = {track: next(free_names(target)) for track, target in targets.items()}
    for target in targets.values():
        _refuse_source(target, source)
    if song.parent.is_file():
        raise CommandError(f"{song}: not written: {song.parent} is a file, not a folder")
    with _explaining_failure(song), ExitStack() as files:
        song.parent.mkdir(parents=True, exist_ok=True)
        scratches = [(track, files.enter_context(replacing(target))) for track, target in targets.items()]
        write_tracks(request, suffix, scratches, show_progress)
    for target in targets.values():
        say(str(target))


def _refuse_source(target: Path, source: Path | None) -> None:
    if source and os.path.exists(target) and target.samefile(source):
        raise CommandError(f"{target}: that is the file being read; choose another name", WRONG_USAGE)


@contextmanager
def _explaining_failure(target: Path) -> Iterator[None]:
    try:
        yield
    except (ExportError, JobError, OSError) as error:
        raise CommandError(f"{target}: not written: {getattr(error, 'strerror', None) or error}") from error
    finally:
        clear_progress()


def _choices(arguments: Namespace) -> Choices:
    if not SLOWEST_PERCENT <= arguments.tempo <= FASTEST_PERCENT:
        raise CommandError(f"abcgui: --tempo is a percentage from {SLOWEST_PERCENT} to {FASTEST_PERCENT}", WRONG_USAGE)
    if arguments.verses and arguments.order:
        raise CommandError("abcgui: --order names the verses to sing, so it takes no --verses", WRONG_USAGE)
    if abs(arguments.transpose) > WIDEST_TRANSPOSITION:
        raise CommandError(f"abcgui: --transpose goes up to {WIDEST_TRANSPOSITION} semitones either way", WRONG_USAGE)
    return Choices(tempo_percent=arguments.tempo, transpose_semitones=arguments.transpose, verses=arguments.verses)


def _write(request: ExportRequest, suffix: str, path: Path) -> None:
    if FORMATS[suffix].needs_own_process:
        Job(write_format, request, suffix, path).run(show_progress)
    else:
        write_format(request, suffix, path, show_progress)
