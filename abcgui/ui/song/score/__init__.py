"""The sheet music. A scrolling `view` shows what `engraving` gives it.

Each `page` of that has a `drawing`, made on another thread.
"""
