"""What the window shows, with no widgets: of Qt it uses only QtCore. A `Session` holds the parts together.

song      the open song and its controls
library   the songs to choose from
editing   pasted tunes and the text being edited; imported only when wanted
singing   listening to the singer, and marking

`preferences` hold for every song, `sound` is the output, and `desktop` the entry in the applications menu.
`background` runs slow work, and `path_watch` notices changes to files.
"""

from .session import Session

__all__ = ["Session"]
