"""Keep this timing: fitted verses, written into a tune's text as `w:` lines.

A `w:` line cannot say on which pass it is sung; the chooser decides that. So `keeping` tries each way of stacking
the rows (`lyric_stacking`), has `tune_text` put them in, and takes the first that reads back the same. Where none
does, the repeats are written out, which leaves the chooser nothing to decide.
"""

from .keeping import CannotKeep, NeedsWritingOut, with_timing_kept

__all__ = ["CannotKeep", "NeedsWritingOut", "with_timing_kept"]
