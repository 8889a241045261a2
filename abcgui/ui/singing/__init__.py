"""Singing into the microphone. The window loads only `entry`, which brings in the rest when Sing is first pressed.

The `pane` has a heading with the `meter`, over the `lane` of notes or, when the song has ended, the `results`.
The lane is laid out by `lane_layout`, and the singer's pitch is drawn on it by `trace`. `signs` are the shapes that
say flat, sharp and in tune without colour. `setup_dialog` and `key_dialog` are each used once,
and `recording_dialog` shows the marks of a sound file.
"""
