"""A part's notes, and marks for the pitches sung on them. It needs no numpy, so the window can do it.

`part` takes the notes and lines to sing from a Timeline. `marks` has the rules for a note and a line, and a
`scorecard` applies them as the estimates come. `instrument` knows a synth that is playing the part, and `lateness`
a singer who is steadily behind it. A `grade` is what came of a recording.
`vocal_range` finds a singer's lowest and highest notes, and the key that fits a part between them.
"""
