"""Singing into the microphone. The window loads `switch` and `key_offer`; the rest waits until Sing is pressed.

`switch` turns it on and off. `listening` holds the microphone, and `take` marks what it hears against the open song.
`key_finder` asks for a low and a high note, and `key_offer` has the transposition that then suits the song.
`recorded_take` marks a sound file instead, with no microphone.
"""
