"""The way in to engraving. The window calls it in a helper process, where a crash inside Verovio harms nothing."""

from ...music import Piece
from ...system.processes import Progress
from .flatten import Page
from .layout import Layout


def engrave(piece: Piece, layout: Layout, progress: Progress = lambda _: None) -> list[Page]:
    """Raises ExportError. The current folder may be another while it runs."""
    from .typesetting import engraved_pages  # Only here, since the window would load it at each start and never run it.

    return engraved_pages(piece, layout, progress)
