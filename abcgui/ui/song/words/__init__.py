"""The words of the open song.

The `pane` shows a `lyrics` view for each followed voice, or else a `piano_roll`. `lyric_layout` places the lines,
each a `text_block`; `line_painter` draws one with its highlight. `spoken_words` has them for a screen reader.
"""
