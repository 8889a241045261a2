"""Lays each voice out in ticks as it is written, before any repeat is unfolded.

`voice_walker` fills a `written_track` with the help of `instruments`, `expression`, `ornaments` and `jump_signs`.
"""
