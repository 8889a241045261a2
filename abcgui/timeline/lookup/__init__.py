"""Questions about a finished Timeline.

`cursor` tells what sounds at a time; `seeking` finds the time of a bar, line or written note.
"""
