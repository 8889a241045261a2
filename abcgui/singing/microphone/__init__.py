"""Listening, in a helper process that exists only while the microphone is open.

`client` is the window's end, and the only module here but `protocol` that it imports. The `helper` takes sound from
`capture` and runs it through `live`, which turns it into estimates. `chirp` measures the delay and the leak.
"""
