"""The ABC reader, by stage:

- `book`: where a file's tunes lie, and which of a tune's lines are fields, music or neither.
- `header`: the values of fields, and the Signature.
- `body`: lines of music to Voices.
- `words`: `w:` lines to syllables under notes.

`tunebook` is the way in. `reader` takes one tune through the stages a line at a time, and `checks` looks over
the result. `escapes` decodes text for them all.
"""
