"""Marks a recording, as the window marks a live singer.

`sound_file` reads it, from the blocks of `decoding` and its `phone_formats`. `backing` plays the song as the window
would, and looks for that sound in it, and `hearing` gives the singer's pitches. `alignment` finds where the song
starts, or else `free` follows the singer's own key and time. `grading` joins the steps, and `job` runs it for the
window.
"""
