"""Bass, chords and drums, from chord symbols and `%%MIDI` directives.

The `accompanist` plays the notes that `chord_shapes` finds.
"""
