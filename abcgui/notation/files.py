"""Finds the tunes in a file, in whichever language it is written."""

import os
import re
import stat
from pathlib import Path

from ..music import SongError
from ..music.limits import MAX_FILE_BYTES
from .abc.tunebook import split_tunebook
from .decoding import decode
from .foreign import foreign_advice
from .mrl import MrlTune
from .recognising import HEAD_BYTES, MIDI_SUFFIXES, SCORE_SUFFIXES, midi_start, score_suffix
from .synth import MiniSynthTune, SynthTune
from .tune import NoTune, Tune

_PROGRAMS: dict[str, type[Tune]] = {".synth": SynthTune, ".minisynth": MiniSynthTune, ".mrl": MrlTune}
SONG_SUFFIXES = (".abc", *_PROGRAMS, *SCORE_SUFFIXES, *MIDI_SUFFIXES)
# How a program starts, for files with some other ending: `BPM:` after any comments, or a SYNTH statement.
_MRL_START = re.compile(r"(?:\s|//.*+)*+BPM\s*:")
_ABC_KEY_LINE = re.compile(rb"[\r\n]K:")
_SYNTH_START = re.compile(r"\s*(?:DECL|PLAYNOTE|REST|CHANGE_INSTRUMENT|REPEAT)\s")


def read_tunes(path: str | os.PathLike[str]) -> list[Tune]:
    """The tunes in a file; never none. Raises SongError when the file itself cannot be read."""
    path = Path(path)
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise SongError("this is a folder, not a song file")
        if not stat.S_ISREG(status.st_mode):  # Opening a pipe would wait for ever.
            raise SongError("this is not an ordinary file")
        if status.st_size > MAX_FILE_BYTES:
            raise _file_too_large()
        data = path.read_bytes()
    except OSError as error:
        raise SongError(f"cannot read the file: {error.strerror or error}") from error
    return parse_tunes(data, path)


def parse_tunes(source: str | bytes, path: Path | None = None) -> list[Tune]:
    """The tunes in a text or in a file's bytes. The ending of `path` chooses the language."""
    if len(source) > MAX_FILE_BYTES:
        raise _file_too_large()
    suffix = path.suffix.lower() if path else ""
    if isinstance(source, bytes) and (advice := foreign_advice(source[:HEAD_BYTES], suffix)):
        return [NoTune("", path=path, reason=advice)]
    if isinstance(source, bytes) and _is_midi(source, suffix):
        from .midi.tune import midi_tunes  # This and the next only now, so that the start is no slower.

        return midi_tunes(source, path)
    if suffix in SCORE_SUFFIXES or score_suffix(source[:HEAD_BYTES]):
        from .musicxml.tune import score_tune

        return [score_tune(source, path)]
    if isinstance(source, str):
        text = re.sub(r"\r\n?", "\n", source).replace("\ufeff", "")
        guess = ""
    else:
        text, guess = decode(source)
    program = _program_type(text, suffix)
    if program:
        return [program(text, path=path, guessed_encoding=guess)]
    return [*split_tunebook(text, path, guess)] or [NoTune(text[:4096], path=path)]


def song_file_name(path: Path) -> str:
    """The file's name with an ending that a library folder lists: `song.txt` becomes `song.abc`."""
    if path.suffix.lower() in SONG_SUFFIXES:
        return path.name
    with path.open("rb") as file:
        head = file.read(HEAD_BYTES)
    if suffix := ".mid" if _is_midi(head, "") else score_suffix(head):
        return path.stem + suffix
    program = _program_type(decode(head).text, "")
    return path.stem + next((suffix for suffix, kind in _PROGRAMS.items() if kind is program), ".abc")


def _is_midi(data: bytes, suffix: str) -> bool:
    """Whether a file is MIDI, or has only the name of one and is to be refused as that."""
    if midi_start(data) is not None:
        return True
    return suffix in MIDI_SUFFIXES and not (
        score_suffix(data[:HEAD_BYTES]) or _ABC_KEY_LINE.search(data, 0, HEAD_BYTES)
    )


def _program_type(text: str, suffix: str) -> type[Tune] | None:
    """The kind of Tune for a SYNTH or MRL file; None for ABC."""
    if suffix in SONG_SUFFIXES:
        return _PROGRAMS.get(suffix)
    if _MRL_START.match(text):
        return MrlTune
    return SynthTune if _SYNTH_START.match(text) else None


def _file_too_large() -> SongError:
    return SongError("the file passes the size limit of 64 MB")
