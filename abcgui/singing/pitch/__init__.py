"""Sound to the singer's pitch.

An `ear` cuts `signals` into spectra and gives each to the `tracker`, less any `hum`; `voicing` says whether that pitch
is a voice's. What our own loudspeakers play is no singing: `leak` finds it, and `echo` takes it out.
"""
