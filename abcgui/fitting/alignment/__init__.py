"""Lays one stanza's syllables under a run of notes.

`features` describes syllables and spans of notes, `weights` prices each pairing of the two, `lattice` finds the
cheapest way through and how sure it is, and `learn` makes the weights. This is the only part that needs numpy.
"""

from .lattice import AlignedSyllable, Aligner, Alignment

__all__ = ["AlignedSyllable", "Aligner", "Alignment"]
