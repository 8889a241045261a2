"""From written time to performed time.

`verse_runs` has `rounds` lay the order of play end to end until the verses are sung. `tempo_map` gives those ticks
their seconds, and `timing` makes the Timeline's notes, syllables, chords and bars from both.
"""
