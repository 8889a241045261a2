"""Describes the tune that words are fitted to.

`melody` gives its notes in the order sung, `guide` what the typed verses do on them, and `repeat_plans` the ways to
take its repeats.
"""
