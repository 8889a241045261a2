"""MIDI and karaoke files, as a Piece that holds their performance and a rounded copy of its sung parts.

    container   the header and tracks, in whatever they are wrapped
    events      one track's bytes as events, as far as they can be read
    playing     events to notes and tempos, and `controls` to bends, pedals and volumes
    words       text events to syllables, lines and paragraphs
    headings    the title, the credits and the names of parts
    singers     which parts are sung, and to which words
    score       the rounded copy
    cast        each part with its id, its name and any Voice

`tune` is the way in. It has the `reader` take a file through these, and `skim` do just enough for the library.
"""
