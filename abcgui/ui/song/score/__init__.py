"""The sheet music. A scrolling `view` shows a `sheet` of what `engraving` gives it.

Each `page` of that has a `drawing`, made on another thread.
"""
