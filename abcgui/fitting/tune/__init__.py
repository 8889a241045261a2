"""Describes the tune that words are fitted to.

`melody` gives its notes in the order sung, `guide` what the typed verses do on them, and `repeat_plans` the ways to
take its repeats. `written_out_verses` finds one verse in a file that plays several.
"""
