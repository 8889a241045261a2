"""The words of the open song, as `abcgui.painting` draws them.

The `pane` shows a `lyrics` view for each followed voice, or else a `piano_roll`. `spoken_words` has them for a
screen reader.
"""
