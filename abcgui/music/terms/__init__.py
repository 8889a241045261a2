"""The vocabulary of written music, and what each term means.

`chord_names` reads names such as F#m7/A, `tempo_words` rit., a tempo and metronome marks, and `choir_names` the names
of a choir's sections. `musicxml` has MusicXML's names for our symbols, and `common_words` tells a language.
"""
