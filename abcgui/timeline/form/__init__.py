"""A song's form: its sections, and the order in which they are sung. docs/verses.md has it in a user's terms.

    evidence     what the words, labels and repeats of a song say, with nothing yet decided
    candidates   each way through the song that the evidence allows, sung from start to end
    lead_line    the one line of words that tells which verse or refrain is being sung
    runs         that line cut into verses and refrains
    passages     cutting and joining music with its words
    sections     a candidate cut into named steps: Opening V1 R V2 R
    objections   what speaks against a candidate, each with its cost
    chooser      the candidate of least cost, with the others kept on offer
    ordering     the steps for an order of the singer's own
    timed_words  the form of words that came with their own times, which leave nothing to choose

`model` is the result. All else in abcgui only reads that.
"""
