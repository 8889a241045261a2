"""From written time to performed time.

`rounds` lays the order of play end to end until the verses are sung, and `tempo_map` gives ticks their seconds.
"""
