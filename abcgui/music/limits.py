"""Sizes above which input is refused, so that no file can exhaust time or memory."""

from .source import Position, SongError

MAX_FILE_BYTES = 64 * 1024 * 1024
MAX_TUNE_CHARACTERS = 2 * 1024 * 1024
MAX_NESTING = 64
MAX_NOTES = 1_000_000
MAX_PROGRAM_STEPS = 10_000_000


def too_many_notes(position: Position) -> SongError:
    return SongError("the tune passes the limit of a million notes once unfolded", position)


def too_deep(what: str, position: Position) -> SongError:
    """Return the error for nesting past the limit. `what` names the nested things, in the plural."""
    return SongError(f"{what} pass the limit of {MAX_NESTING} levels of nesting", position)


def too_many_steps(position: Position) -> SongError:
    return SongError("the program passes the limit of ten million steps", position)


def tune_too_large(position: Position) -> SongError:
    return SongError("the tune passes the size limit of 2 MB", position)
