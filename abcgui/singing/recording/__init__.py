"""Marks a recording, as the window marks a live singer.

`sound_file` reads it. `backing` plays the song as the window would, and looks for that sound in it.
`alignment` finds where the song starts, and `grading` joins the steps.
"""
