"""The order of play: which written stretches follow one another in one round of the song.

`play_order` parts the round into `excerpts`, by the header's part order or else by `jumps`,
and within a leg follows each voice's `repeats`. `placer` lays such rounds end to end.
"""
