"""Changing a tune's text, with no Qt. Only `folders` is imported before a tune is pasted or edited.

Getting it:  `pasting` finds tunes in an email or a web page, once `unwrapping` has undone its quoting and markup.
             `source` is one tune's text within its file.
Typing:      `colouring` tells what each stretch of a line is, `source_map` joins the text to the notes and
             syllables made of it, and `carrying_on` finds the place to go on playing from. `differences` and
             `stanza_places` serve those. `timing` writes fitted verses as `w:` lines.
Keeping it:  `drafts` holds what is unsaved, in one of the `folders`. `saving` writes it or says what is in the way,
             and `splicing` changes some lines of a file's bytes and no others. `converting` makes a file UTF-8.
"""
