"""What the window shows, with no widgets: of Qt it uses only QtCore. A `Session` holds the parts together.

The song:    `song` reads a tune, and `song_loader` makes it ready to play.
             `player` has the open one, `file_watch` sees it saved, and `word_fitter` fits its untimed verses.
             `practice` and `song_order` change what is chosen for it, which `remembered_choices` keeps and
             `performing` carries out.
             `queue` is the list that it came from, and `sound` the output that it plays on.
The library: `library` has the rows of each of its `sources`, and `indexer` keeps its index up to date.
             `listing` is the list on show, with its search, and `facets` what it can be filtered by.
Editing:     `editing` has pasted tunes and the text being edited. It is imported only when wanted.
Singing:     `singing` listens to the singer, and marks the open song.
The rest:    `preferences` hold for every song, `exporter` writes files, and `background` runs slow work.
"""

from .session import Session

__all__ = ["Session"]
