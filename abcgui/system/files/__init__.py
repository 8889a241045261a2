"""Writing files so that a failure, or a kill, never leaves half of one; and names that every system accepts.

names       names from titles, names that are free, and the one spelling of an accented name
scratch     the hidden file that is written first, and clearing away those that a kill has left
attributes  what a file has besides its bytes
writing     replacing and copying
"""

from .names import free_names, is_same_file, name_with, one_spelling, portable_stem
from .scratch import remove_abandoned, scratch_beside
from .writing import copy_without_overwriting, is_read_only, replacing, write_atomically

__all__ = [
    "copy_without_overwriting",
    "free_names",
    "is_read_only",
    "is_same_file",
    "name_with",
    "one_spelling",
    "portable_stem",
    "remove_abandoned",
    "replacing",
    "scratch_beside",
    "write_atomically",
]
