"""Makes the Performance of a song, away from the window's thread."""

from ...fitting import fitted
from ...music import Piece
from ...playback.choices import Choices, Performance


def perform(choices: Choices, piece: Piece) -> Performance:
    """Text that was not taken for verse is fitted only here, when the singer's order turns out to have some."""
    performance = choices.performance(piece)
    texts = performance.timeline.form.passed_over
    return choices.performance(fitted(piece, choices.form, texts)) if texts and choices.fit_words else performance
