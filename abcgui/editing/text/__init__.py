"""Knows what the text in the editor means.

`colouring` tells what each part of a line is, and `source_map` joins the text to the notes and syllables made of it.
`resume_place` finds where to go on playing after an edit. `differences` serves those.
"""
