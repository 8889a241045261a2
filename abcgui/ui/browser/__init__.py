"""The library's side of the window.

`sidebar` lists the sources. `song_list` has the tunes of one: a `search_bar`, a `song_table` with its
`song_model`, `song_delegate` and `columns`, and the `details` of the selected tune.
`type_ahead` sends typing to the search.
`prompts` are its dialogs, and `drops` what may be dragged onto it.
"""
