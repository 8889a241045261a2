"""The sheet music. A scrolling `view` shows a `sheet`; each `page` of it has a `drawing`, made on another thread."""
