"""The `pane` shows the `lyrics` of each followed voice, placed by `lyric_layout`, or else a `piano_roll`."""
