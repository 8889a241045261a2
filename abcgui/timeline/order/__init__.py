"""The order of play: which written spans follow one another in one playthrough of the song.

`play_order` parts the playthrough into `excerpts`, by the header's part order or else by `jumps`,
and within an excerpt follows each voice's `repeats`. `placer` lays such playthroughs end to end.
"""
