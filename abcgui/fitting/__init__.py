"""Untimed words to verses of a Piece.

    text -> `stanzas` -> `syllables` -> `alignment` -> rows under the notes

`melody` gives the notes in the order sung and `guide` what the written verses do on them. `written` sets aside the
stanzas that `w:` has already, `readings` lists the ways through the repeats, `singer` fits words to one of them, and
`arrangement` chooses among them, with `parts` to say which refrain is whose. `verses` sings each in turn, `refrains`
fills in what a stanza leaves out, and `underlay` writes the rows. `song` does all this for a Piece.

Nothing is imported until a piece has text, and numpy not until the text has a stanza.
"""

from collections.abc import Callable

from ..music import Piece

__all__ = ["fit_as_job", "fitted", "may_have_verses"]


def may_have_verses(piece: Piece) -> bool:
    """A quick test. If not, `fitted` would give the piece back as it is."""
    if not piece.words or piece.unfitted:
        return False
    from .stanzas import find_stanzas

    return bool(find_stanzas(piece.words).stanzas)


def fitted(piece: Piece) -> Piece:
    """The piece with its untimed stanzas as verses, and only the rest left in `words`; itself if it has none.

    Raises SongError where the piece passes the limit on notes.
    """
    if not may_have_verses(piece):
        return piece
    from .song import with_fitted_verses

    return with_fitted_verses(piece)


def fit_as_job(piece: Piece, progress: Callable[[float], None]) -> Piece | None:
    """For a helper process, from which only a piece that has changed is worth sending back."""
    result = fitted(piece)
    return None if result is piece else result
