"""Which words are sung when, and how they are read. docs/verses.md has the rules in a user's terms.

labels              the verse numbers in `1.` or `2-4.`
verse_groups        which music is written for which verses
written_syllables   one `w:` line at its ticks
stacks, choruses    the `w:` lines under some notes, as a row for each verse
stretches           the music cut wherever a pass starts or ends, with its share of the stacks
verses              how often repeats are taken and the song goes round, to sing every verse
singer              the row that one voice sings on each pass
spelled_verses      verses that have a row for each pass, and need none of those rules
pickups             a verse's first syllables, where the repeat does not go back to them
phrase_breaks       how good a place each gap between syllables is for a new line
sung_lines          the lines that a singer reads
"""
