"""The practice controls. The `panel` beside the song stacks a section each for `pace`, `loop`, `words` and `mixer`."""
