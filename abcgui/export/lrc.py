"""Enhanced LRC: a time for each line, and for each syllable within it."""

from pathlib import Path

from ..system.jobs import Progress
from ..timeline import sung_lines
from .request import ExportError, ExportRequest
from .text import showable

# LRC has no escapes, so its own brackets become their look-alikes.
_WITHOUT_BRACKETS = str.maketrans({"[": "(", "]": ")", "<": "‹", ">": "›"})


def write(request: ExportRequest, suffix: str, path: Path, progress: Progress) -> None:
    path.write_bytes(lrc_text(request).encode())


def lrc_text(request: ExportRequest) -> str:
    """The followed voice's words. Raises ExportError if it has none."""
    lines = sung_lines(request.timeline, request.lyric_voice)
    if not lines:
        raise ExportError("the tune has no words under its notes (w: lines), so there is nothing to time")

    def stamp(seconds: float) -> str:
        minutes, hundredths = divmod(round(100 * seconds / request.speed), 6000)
        return f"{minutes:02}:{hundredths // 100:02}.{hundredths % 100:02}"

    tags = {"ti": request.title, "au": request.piece.signature.composer}
    rows = [f"[{name}:{_safe(text)}]" for name, text in tags.items() if text]
    for line in lines:
        timed = zip(line.syllables, line.pieces, strict=True)
        words = "".join(f"<{stamp(syllable.seconds)}>{_safe(text)}" for syllable, text in timed)
        rows.append(f"[{stamp(line.seconds)}]{words}<{stamp(line.end_seconds)}>")
    return "\n".join(rows) + "\n"


def _safe(text: str) -> str:
    return showable(text).translate(_WITHOUT_BRACKETS)
