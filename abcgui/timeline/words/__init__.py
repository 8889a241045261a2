"""The words as a singer reads them.

phrase_breaks   how good a place each gap between syllables is for a new line
sung_lines      the lines, under the headings of their sections
"""
