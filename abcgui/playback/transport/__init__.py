"""Plays, pauses and moves through a song, on time.

`scheduler` is the transport, `thread` runs it, and `listener` is what it tells. `look_ahead` lets settings change
although messages are sent early, and `failover` holds the output that is playing and replaces one that fails.
"""
