"""Lays a Piece out as MusicXML needs it: bars that all voices share, and notes that each have one plain value.

`model` is the result, and `planner` makes it. `events` puts each voice's notes and `words` at their times, `bars`
finds the bars and repeats, and `values` cuts notes at bar lines and into note values.
`fitted_verses` stacks fitted verses under the typed ones, where they will then be sung the same.
"""

from .planner import plan_score

__all__ = ["plan_score"]
