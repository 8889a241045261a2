"""The rounded copy: a score of the sung parts, on the file's own beats.

    bars       where the bar lines fall, with a pickup where the file implies one
    keys       the key of each bar, and how its notes are spelled
    rounding   played ticks to the simplest written ones
    lines      a part as one line of notes, or two
    measures   lines as notes, rests, ties and triplets

`copy` takes each sung part through these.
"""
