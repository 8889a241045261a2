"""Sound to the singer's pitch.

An `ear` cuts `signals` into spectra and gives each to the `tracker`. What our own loudspeakers play is no singing:
`leak` finds it in the microphone's sound, and `echo` takes it out.
"""
