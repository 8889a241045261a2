"""The library's side of the window: `library` holds its state, `sidebar` lists sources, and `song_list` their tunes."""
