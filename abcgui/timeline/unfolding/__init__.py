"""From written time to performed time.

`tempo_marks` follows rit., a tempo and the rest as written. `tempo_map` gives the ticks of a form's steps their
seconds, and `timing` makes the Timeline's notes, syllables, chords and bars from both.
"""
