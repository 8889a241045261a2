"""Several `songs` at once: as one `booklet` of scores or `word_sheets`, or as a folder of rehearsal `tracks`."""
