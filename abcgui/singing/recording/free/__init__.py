"""Follows a singer who chose their own key and keeps their own time.

`warping` lays a few seconds of pitches along the notes. `following` takes it through a whole recording, and gives
the frames in which each note was sung. `rendition` finds the key, the tempo and any drift from those, and takes
them out of the pitches, which can then be marked as if they had been sung as written.
"""
