"""A SoundFont and timed MIDI `messages` to samples. It knows no devices.

`font` reads the file, `voice` sounds one sample for one note, and `mixing` holds the `Sampler` that joins the voices.
`calibration` tunes and levels the fonts that we know. Nothing is imported here, since the window needs `messages`
and must not wait for numpy.
"""
