"""Ways through a song.

patterns      how often repeats are taken and the song goes round
lyric_passes  the row that one voice sings on each pass
pickups     a verse's first syllables, where the repeat does not go back to them
rendition     the whole song sung by one pattern
"""
