"""Sound to pitches to marks. It has no Qt, and nothing is imported here, since the window must not wait for numpy.

    pitch        sound to the singer's pitch, less our own loudspeakers (numpy)
    marking      a part's notes, and marks for the pitches sung on them (plain Python)
    microphone   a helper process that listens, and the window's end of it
    recording    a sound file through `pitch` and `marking`, for `abcgui grade`

A `pitch_estimate` is what passes from the first to the second.
"""
