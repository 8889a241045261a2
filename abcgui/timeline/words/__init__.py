"""Which words are sung when, and how they are read.

`written_syllables` puts each `w:` line at its ticks, and `stacks` piles those up by verse, with `choruses` shared.
`stretches` cuts the music wherever a pass starts or ends, and `verses` has the rules for what is sung on each pass.
`sung_lines` groups the result into lines for a singer.
"""
