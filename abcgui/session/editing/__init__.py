"""Pasting and editing, as the window knows them. `Session.editing` imports this when it is first wanted.

`editor` has the text of the open song, which `live_parser` turns into sound as it changes, and which
`draft_keeper` keeps while it is unsaved. `saver` saves it, and `new_tunes` opens pasted and new tunes.
`timing_keeper` writes fitted verses into it. `editing` holds them together.
"""

from .editing import Editing

__all__ = ["Editing"]
