"""Fits untimed words to a tune, as verses of its Piece.

    stanzas     the text, cut into stanzas
    text        which of them are the song's words
    syllables   the ways to split each word
    tune        the notes in the order sung
    alignment   the likeliest note for each syllable
    verses      stanzas and refrains through the repeats, as rows under the notes

`song` makes a Fitting of each version of the text, for the chooser of forms to weigh. `added_words` is for
text that a singer brings.
Nothing is imported until a piece has text, and numpy not until the text has a stanza.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ..music import AddedWords, Piece
from ..timeline import text_numbers

__all__ = ["fit_as_job", "fitted", "may_have_verses", "with_words"]


def with_words(piece: Piece, added: AddedWords | None) -> Piece:
    """The piece with any words that a singer has added, not yet fitted."""
    if not added:
        return piece
    from .added_words import with_words_added

    return with_words_added(piece, added)


def may_have_verses(piece: Piece) -> bool:
    """Whether a piece may have untimed verses. It is quick; if not, `fitted` would find none."""
    if not piece.words or piece.fittings or piece.misfit:
        return False
    from .stanzas import find_stanzas

    return bool(piece.added_lines or find_stanzas(piece.words).stanzas)


def fitted(piece: Piece, form: str = "", order: Sequence[str] = ()) -> Piece:
    """The piece with its untimed stanzas as verses, and only the rest left in `words`; itself if it has none.

    `form` and `order` are as `build_timeline` takes them: any text that the order names is fitted too.
    Raises SongError where the piece passes the limit on notes.
    """
    sung = written = piece.as_written()
    if may_have_verses(sung):
        from .song import with_fitted_verses

        sung = with_fitted_verses(sung)
        if sung.added_lines:
            from .added_words import with_misfit_noted

            sung = with_misfit_noted(sung)
    if (numbers := text_numbers(order)) and sung.with_form(form).words:
        from .text.spare_texts import with_texts

        sung = with_texts(sung.with_form(form), numbers)
    return piece if sung is written else replace(sung, timed_source=piece.timed_source)


def fit_as_job(piece: Piece, progress: Callable[[float], None]) -> Piece | None:
    """Fit a piece in a helper process. Return None if nothing changed, which is quicker to send back."""
    result = fitted(piece)
    return None if result is piece else result
