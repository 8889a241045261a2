"""The order of play: which written stretches follow one another in one round of the song.

`play_order` joins part order and jumps with each voice's `repeats`.
"""
