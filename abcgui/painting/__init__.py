"""Draws a `moment` of a song with any QPainter. The window, the stage and a video all show what is drawn here.

    words        the lines, lighting as they are sung
    score        engraved pages, with the sounding notes lit
    piano_roll   the notes as bars, where there are no words or no score
    captions     the title card, and the name of the section being sung

It has no widgets and reads no clock. `colours` has the themes, and `windowless` starts Qt for a helper process.
"""
