"""What a song's words and repeats say about its form.

word_sets           which rows are verses, and which may be fingerings, a variant or a translation
languages           whether two rows are in different languages
labels              the verse numbers in `1.` or `2-4.`
verse_groups        which music is written for which verses
written_syllables   one row at its ticks
stacks, refrains    the rows under some notes, one for each verse, and the words that they share
segments            the music cut wherever a pass starts or ends, with its share of the stacks
verse_layout        how the verses lie among the repeats
spelled_verses      verses that have a row for each pass, as fitted ones do
song_words          all of these for one set of words
"""
