"""Turns a Timeline into timed MIDI messages, with no clock or device.

`sequencer` does so a little at a time, with `channels` to track what each has been told, and `controls` for its
bends and pedals. `clicks` and `lead_in` add the metronome and the way in for the singer.
`offline` renders the messages to samples, for a file.
"""
