"""Bass, chords and drums, from chord symbols and `%%MIDI` directives.

The `accompanist` takes a `chord_player` and a `drummer` through the bars. Both strike `patterns`,
which voices each symbol.
"""
