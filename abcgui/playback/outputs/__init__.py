"""Whatever makes sound.

`interface` is what the scheduler needs of an output, and `discovery` lists and opens them. `synth` is the built-in one,
with its `fonts`. `midi_port` is any other, with `midi_names` and `jack_server`.
"""
