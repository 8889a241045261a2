"""Lays each voice out in ticks as it is written, before any repeat is unfolded.

`tracks` is the way in: it chooses the tick, and has a `voice_walker` fill a `written_track` for each voice.
On the way, `instruments` follows `%%MIDI` directives, `expression` and `ornaments` colour the notes,
`jump_signs` recognises D.C. and its kin, `tempo_signs` what changes the tempo, and `swing` dots even notes.
`choir` then names unnamed parts. For music that came with its own timing, `timed_tracks` puts that in their place.
"""
