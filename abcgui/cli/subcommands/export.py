"""`abcgui export`: one tune in another format or as rehearsal tracks; several as a booklet or a folder of files."""

import os
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

from ...editing.saving.tunebooks import replacing_with_song
from ...export import FORMATS, ExportError, ExportRequest, Paper, file_name_for
from ...export.collection.booklet import Booklet
from ...export.collection.songs import SongToExport
from ...export.collection.tracks import write_songs, write_tracks_of_songs
from ...export.formats import why_unavailable, write_booklet, write_safely
from ...export.rehearsal import RehearsalTrack, rehearsal_tracks, track_request, write_tracks
from ...export.request import VideoLayout, VideoStyle
from ...music import SongError, transposed
from ...notation import Tune
from ...playback.choices import FASTEST_PERCENT, SLOWEST_PERCENT, WIDEST_TRANSPOSITION, Choices
from ...system.files import free_names, replacing
from ...system.jobs import Job, JobError
from ...timeline import timeline_of
from ..songs import added_words, chosen_tune, halves_of, performance_of, tunes_in
from ..terminal import WRONG_USAGE, CommandError, clear_progress, complain, say, show_progress


def run(arguments: Namespace) -> int:
    choices = _choices(arguments)
    _check_video_options(arguments)
    if len(arguments.files) > 1 or arguments.all_tunes or arguments.words_only:
        return _export_several(arguments, choices)
    suffix = _suffix(arguments)
    [file] = arguments.files
    tune = chosen_tune(file, arguments.tune or 1)
    source = tune.path
    request = _request(file, tune, arguments, choices)
    if arguments.each_part:
        _write_each_part(request, suffix, arguments.output, source)
        return 0
    name = Path(file_name_for(request.title) + suffix)
    if arguments.part is not None:
        track = _track_asked_for(file, request, arguments.part)
        request = track_request(request, track)
        name = track.path_beside(name)
    target = Path(arguments.output or next(free_names(name)))
    _refuse_source(target, source)
    with _explaining_failure(target), replacing_with_song(target, partial(_remark_on, target)) as scratch:
        write_safely(request, suffix, scratch, show_progress)
    if not arguments.output:
        say(str(target))
    return 0


def _is_video(arguments: Namespace) -> bool:
    return Path(arguments.output or "").suffix.lower() == ".mp4"


def _check_video_options(arguments: Namespace) -> None:
    if (arguments.show or arguments.size) and not _is_video(arguments):
        raise CommandError("abcgui: --show and --size need -o with a name that ends in .mp4", WRONG_USAGE)
    if _is_video(arguments) and (why := why_unavailable(".mp4")):
        raise CommandError(f"abcgui: {why}")


def _remark_on(target: Path, remark: str) -> None:
    clear_progress()
    complain(f"{target}: {remark}")


def _suffix(arguments: Namespace) -> str:
    is_for_rehearsal = arguments.each_part or arguments.part is not None
    if not arguments.output:
        return ".mp3" if is_for_rehearsal else ".mid"
    suffix = Path(arguments.output).suffix.lower().replace(".midi", ".mid")
    allowed = [ending for ending, format in FORMATS.items() if format.has_parts or not is_for_rehearsal]
    if suffix not in allowed:
        purpose = "for one part, " if is_for_rehearsal else ""
        raise CommandError(f"{arguments.output}: {purpose}the name must end in one of {' '.join(allowed)}", WRONG_USAGE)
    return suffix


def _export_several(arguments: Namespace, choices: Choices) -> int:
    """Make a booklet, or tracks or videos in the folder OUT. The status is 1 if any song was left out."""
    is_booklet = Path(arguments.output or "").suffix.lower() == ".pdf" and not arguments.each_part
    if not is_booklet and (arguments.words_only or not (arguments.each_part or _is_video(arguments))):
        needs = "--words-only needs" if arguments.words_only else "several songs need --each-part, or"
        endings = ".pdf" if arguments.words_only else ".pdf or .mp4"
        raise CommandError(f"abcgui: {needs} -o with a name that ends in {endings}", WRONG_USAGE)
    songs = [song for file in arguments.files for song in _songs_in(file, arguments, choices)]
    target = Path(arguments.output or ".")
    with _explaining_failure(target):
        failures = _write_booklet(songs, target, arguments) if is_booklet else _write_folder(songs, target, arguments)
    for failure in failures:
        complain(failure)
    return 1 if failures else 0


def _songs_in(file: str, arguments: Namespace, choices: Choices) -> Iterator[SongToExport]:
    """Yield a file's songs. One that cannot be read is still yielded, and says why when its turn comes."""
    takes_all = not arguments.tune and (arguments.all_tunes or len(arguments.files) > 1)
    try:
        tunes = tunes_in(file) if takes_all else [chosen_tune(file, arguments.tune or 1)]
    except CommandError as error:
        yield SongToExport(file, partial(_refuse, str(error)))
        return
    for tune in tunes:
        yield SongToExport(tune.title, partial(_request_among_several, file, tune, arguments, choices))


def _refuse(cause: str) -> ExportRequest:
    raise ExportError(cause)


def _request_among_several(file: str, tune: Tune, arguments: Namespace, choices: Choices) -> ExportRequest:
    """Make a song's request. One that lacks the part asked for is printed whole, as a unison hymn must be."""
    try:
        request = _request(file, tune, arguments, choices)
    except CommandError as error:
        raise ExportError(str(error)) from error
    track = _track_named(request, arguments.part) if arguments.part is not None else None
    return track_request(request, track) if track else request


def _write_booklet(songs: list[SongToExport], target: Path, arguments: Namespace) -> list[str]:
    for file in filter(os.path.exists, arguments.files):
        _refuse_source(target, Path(file))
    title = target.stem if len(songs) > 1 else songs[0].title
    with replacing(target) as scratch:
        booklet = Booklet(title, songs, Paper(arguments.paper), arguments.words_only)
        failures: list[str] = Job(write_booklet, booklet, scratch).run(show_progress)
    return failures


def _write_folder(songs: list[SongToExport], target: Path, arguments: Namespace) -> list[str]:
    """Fill a folder. A format's ending on its name chooses that format, and is no part of the name."""
    has_ending = target.suffix.lower() in FORMATS
    suffix = _suffix(arguments) if has_ending else ".mp3"
    folder = target.with_suffix("") if has_ending else target
    folder.mkdir(parents=True, exist_ok=True)
    write = write_tracks_of_songs if arguments.each_part else write_songs
    failures = write(songs, folder, suffix, show_progress)
    clear_progress()
    say(str(folder))
    return failures


def _request(file: str, tune: Tune, arguments: Namespace, choices: Choices) -> ExportRequest:
    """Return a tune as it is to be exported."""
    piece, timeline = performance_of(
        file, tune, form=arguments.form, order=arguments.order, added=added_words(arguments)
    )
    piece = transposed(piece.with_form(arguments.form), choices.transpose_semitones)
    if choices.verses or choices.transpose_semitones:
        try:
            timeline = timeline_of(piece, verses=choices.verses, form=arguments.form, order=arguments.order)
        except SongError as error:
            raise CommandError(f"{file}:{error}") from error
    if choices.verses and choices.verses[-1] > max(1, timeline.verse_count):
        missing = f"there is no verse {choices.verses[-1]}; the song has {timeline.verse_count}"
        raise CommandError(f"{file}: {missing}", WRONG_USAGE)
    return ExportRequest(
        piece=piece,
        timeline=timeline,
        title=timeline.title or tune.title,
        speed=choices.tempo_percent / 100,
        soundfont=arguments.soundfont,
        reverb=arguments.reverb,
        paper=Paper(arguments.paper),
        video=VideoStyle(arguments.show and VideoLayout(arguments.show), arguments.size or VideoStyle().height_pixels),
    )


def _track_named(request: ExportRequest, part: str) -> RehearsalTrack | None:
    """Find the track that `--part` names, by the id of one of its voices, or by its name in any case.

    That of a voice which was split gives both halves.
    """
    tracks = [track for track in rehearsal_tracks(request) if track.voices]
    matching = [track for track in tracks if part in track.voices]
    matching += [track for track in tracks if part.casefold() in map(str.casefold, (track.label, *track.voices))]
    if whole := halves_of(request.timeline, part):
        label = " ".join(half.label for half in whole)
        matching.append(RehearsalTrack(label, number=0, voices=tuple(half.id for half in whole)))
    return next(iter(matching), None)


def _track_asked_for(file: str, request: ExportRequest, part: str) -> RehearsalTrack:
    if track := _track_named(request, part):
        return track
    known = ", ".join(f"{track.voices[0]} ({track.label})" for track in rehearsal_tracks(request) if track.voices)
    raise CommandError(f"{file}: there is no part {part}; the song has {known or 'none'}", WRONG_USAGE)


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
