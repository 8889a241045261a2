"""MusicXML scores as Pieces. This package is imported only when one is met.

    bytes -> `file` -> elements -> `parts` -> timed events -> `voices` -> Piece

- `tune` is the way in: a score as a Tune, which `skim` summarises and `reader` reads.
- `heading` has the titles and credits, and `part_list` the parts' names and instruments.
- `faults` collects the warnings, each with its bar.
"""
