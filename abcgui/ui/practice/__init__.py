"""The practice controls: the `panel` beside the song, and the `mixer` at its foot."""
