"""Ways to watch a song: its `lyrics`, a `piano_roll` and the `score`. `words_pane` picks between the first two."""
