"""Makes verses of stanzas.

`stanza_aligner` fits words to one plan of the repeats, and `arrangement` ranks the plans, with `refrain_cues` to say
which refrain is whose. `verse_writer` goes verse by verse, `shared_words` fills in what a stanza leaves out, and
`underlay` writes the rows under the notes.
"""
