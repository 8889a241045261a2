"""The open song.

`song` reads a row's tune, `song_loader` takes it to a performance, and `word_fitter` fits its untimed verses. `player`
holds it, with its `remembered_choices`. `practice` and `song_order` are its controls, `queue` what comes next, and
`presenter` what the stage shows. `exporter` writes songs to files, as `requests` describes them.
"""
