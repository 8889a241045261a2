"""Makes the model's Voices of the parts as they were read.

- `builder` takes each voice draft through the rest.
- `grid` gives each bar one length for all parts, and `form` its repeat signs.
- `lines` sorts a part's events into lines, and those into the voice drafts that become Voices. `staves` does so for
  each part, with `divisi` to part two sections' chords. `ties` checks ties and slurs.
- `signs` deals out clefs, dynamics and the like. `layers` writes the measures.
- `verses` finds the syllables of each verse, and `stanzas` cuts them into lines of words.
"""
