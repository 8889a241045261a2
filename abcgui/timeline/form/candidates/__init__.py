"""Ways through a song.

patterns      how often repeats are taken and the song goes round
lyric_passes  the row that one voice sings on each pass
rendition     the whole song sung by one pattern
"""
