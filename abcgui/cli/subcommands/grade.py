"""`abcgui grade`: marks a recording of someone singing a song."""

from argparse import Namespace
from pathlib import Path

from ...singing.marking.part import lines_to_sing, singable_parts, voice_to_sing
from ...singing.recording.decoding import RecordingError
from ...singing.recording.grading import grade_file
from ...timeline import Timeline
from ..songs import halves_of, performed
from ..terminal import WRONG_USAGE, CommandError, complain, say

_LONGEST_SONG_HOURS = 2
_VERDICT_COLUMNS = 18


def run(arguments: Namespace) -> int:
    _, _, timeline = performed(arguments.file, arguments.tune)
    if timeline.duration_seconds > _LONGEST_SONG_HOURS * 3600:
        raise CommandError(f"{arguments.file}: the song passes the {_LONGEST_SONG_HOURS} hours that can be marked")
    lines = lines_to_sing(timeline, _voice(timeline, arguments))
    if not lines:
        raise CommandError(f"{arguments.file}: it has no notes to sing")
    try:
        grades = grade_file(Path(arguments.recording), timeline, lines)
    except RecordingError as error:
        raise CommandError(f"{arguments.recording}: {error}") from error
    result = grades.free if arguments.free else grades.as_written
    for mark in result.marks:
        say(f"{mark.mark:3}  {mark.remark:{_VERDICT_COLUMNS}}  {mark.line.text}")
    if len(result.marks) < len(lines):
        complain(f"{arguments.recording}: it holds {len(result.marks)} of the song's {len(lines)} lines")
    if result.manner:
        say(f"key: {result.manner.key_text}")
        say(f"tempo: {result.manner.tempo_text}")
        say(f"pitch: {result.manner.drift_text}")
    elif arguments.free:
        say("too little of this tune was heard to tell the singer's key and tempo")
    elif grades.cause:
        say(f"note: {grades.cause}; --free allows for that, and gives {grades.free.score}")
    say(f"score: {result.score}")
    return 0


def _voice(timeline: Timeline, arguments: Namespace) -> str:
    """Return the id of the voice to mark. A part is asked for by its id, or by its name in any case."""
    if arguments.part is None:
        return voice_to_sing(timeline)
    parts = singable_parts(timeline)
    matching = [part for part in parts if part.id == arguments.part]
    matching += [part for part in parts if arguments.part.casefold() in (part.id.casefold(), part.label.casefold())]
    matching += halves_of(timeline, arguments.part)
    if not matching:
        known = ", ".join(f"{part.id} ({part.name})" if part.name else part.id for part in parts) or "none"
        raise CommandError(f"{arguments.file}: there is no part {arguments.part}; the song has {known}", WRONG_USAGE)
    return matching[0].id
