"""A Piece as MusicXML 4.0, plain or compressed. This package is imported only when one is written.

Piece -> `plan` (timed notes in bars that all voices share) -> `elements` -> `files`
"""

from .files import compressed_score, plain_score

__all__ = ["compressed_score", "plain_score"]
