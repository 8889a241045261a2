"""The words as a singer reads them.

voice_words     those of each voice, with any that pass to it from another
phrase_breaks   how good a place each gap between syllables is for a new line
sung_lines      the lines, under the headings of their sections
"""
