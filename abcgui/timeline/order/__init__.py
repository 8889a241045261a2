"""The order of play: which written stretches follow one another in one round of the song.

`play_order` parts the round into `legs`, by the header's part order or else by `jumps`,
and within a leg follows each voice's `repeats`. `route` lays such rounds end to end.
"""
